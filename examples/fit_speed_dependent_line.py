"""Fits a speed-dependent CO2 line with mixing, and shows what a plain Voigt fit leaves behind."""

import numpy as np
from numpy.typing import NDArray

import vecvoigt

Array = NDArray[np.float64]

CENTRE = 6240.1  # cm⁻¹
DOPPLER_HWHM = 0.0058  # known from the temperature and the mass
NOISE = 2e-3
NAMES = ["area", "delta0", "gamma0", "gamma2", "mixing"]
TRUTH = np.array([0.5, -0.0012, 0.015, 0.0018, 0.002])

grid = np.linspace(CENTRE - 0.2, CENTRE + 0.2, 2001)


def model(parameters: Array) -> Array:
    area, delta0, gamma0, gamma2, mixing = parameters
    profile = vecvoigt.sdv_profile(
        grid,
        CENTRE,
        doppler_hwhm=DOPPLER_HWHM,
        gamma0=gamma0,
        gamma2=gamma2,
        delta0=delta0,
        mixing=mixing,
    )
    return np.asarray(area * profile)


def fit(measured: Array, guess: Array, free: list[int]) -> tuple[Array, Array]:
    """Gauss–Newton steps. The default tolerance, 1e-10, is tight enough for finite differences."""
    step = 1e-6
    parameters = guess.copy()
    nudges = step * np.eye(guess.size)[free]
    for _ in range(10):
        line = model(parameters)
        jacobian = np.column_stack([(model(parameters + nudge) - line) / step for nudge in nudges])
        parameters[free] += np.linalg.lstsq(jacobian, measured - line, rcond=None)[0]
    return parameters, NOISE * np.sqrt(np.diag(np.linalg.inv(jacobian.T @ jacobian)))


measured = model(TRUTH) + np.random.default_rng(1).normal(0, NOISE, grid.size)
voigt, _ = fit(measured, np.array([0.4, 0, 0.012, 0, 0]), free=[0, 1, 2])
best, errors = fit(measured, voigt, free=[0, 1, 2, 3, 4])

for name, value, error, true_value in zip(NAMES, best, errors, TRUTH, strict=True):
    print(f"{name}: {value:.6f} ± {error:.6f} (true {true_value})")
for name, parameters in (("Voigt", voigt), ("speed-dependent Voigt", best)):
    print(f"{name}: the residual is {np.std(measured - model(parameters)) / NOISE:.1f} × the noise")
