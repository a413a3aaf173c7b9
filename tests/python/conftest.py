"""Values that several tests share, none of them from vecvoigt."""

import numpy as np
import pytest
from scipy import integrate


@pytest.fixture(scope="session")
def speed_integral():
    """The complex Hartmann–Tran profile as an integral over speed, which needs no w."""

    def profile(detuning, doppler_hwhm, c0, c2=0, nu_vc=0, eta=0):
        doppler = doppler_hwhm / np.sqrt(np.log(2))

        def integrands(v):
            width = c0 + c2 * (v * v - 1.5)
            q = (1 - eta) * width + nu_vc - 1j * np.asarray(detuning)
            logs = np.log(q + 1j * doppler * v) - np.log(q - 1j * doppler * v)
            kernel = 2 / np.sqrt(np.pi) * v * np.exp(-v * v) * logs / (1j * doppler)
            return np.array([kernel, (nu_vc - eta * width) * kernel])

        plain, narrowing = integrate.quad_vec(integrands, 0, 8, epsrel=1e-12)[0]
        return plain / (1 - narrowing) / np.pi

    return profile
