"""Seven of scipy.special's ufuncs, with the same types and the same values for odd arguments.

Replace ``from scipy.special import voigt_profile`` by ``from vecvoigt.special import
voigt_profile``. They take no options: the tolerance is 1e-13, and long arrays use all threads.
"""

import contextlib

import numpy as np

from vecvoigt import _core

__all__ = ["dawsn", "erf", "erfc", "erfcx", "erfi", "voigt_profile", "wofz"]


def _adopt(name: str) -> np.ufunc:
    """The extension's ufunc, marked so that pickle finds it here."""
    ufunc: np.ufunc = getattr(_core.special, name)
    with contextlib.suppress(AttributeError):  # before NumPy 2.2, pickle searches the modules
        ufunc.__module__ = __name__
    return ufunc


dawsn = _adopt("dawsn")
erf = _adopt("erf")
erfc = _adopt("erfc")
erfcx = _adopt("erfcx")
erfi = _adopt("erfi")
voigt_profile = _adopt("voigt_profile")
wofz = _adopt("wofz")
