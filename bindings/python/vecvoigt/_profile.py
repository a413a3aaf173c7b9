"""One line's profile, with each width named by its measure."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from vecvoigt import _core
from vecvoigt._arguments import (
    Array,
    masked_like,
    one_width,
    options,
    real_array,
    real_number,
    unmasked,
)
from vecvoigt._units import NUMBER, Unit, unit_of_grid


class ProfileDerivatives(NamedTuple):
    """A derivative by a width is by the measure that the width was given in."""

    profile: Array
    by_centre: Array
    by_gaussian: Array
    by_lorentz: Array


def _width(kind: str, unit: Unit, **by_measure: float | None) -> tuple[str, float]:
    measure, value = one_width(kind, **by_measure)
    return measure, real_number(f"{kind}_{measure}", value, unit)


def line_profile(
    grid: ArrayLike,
    centre: float = 0.0,
    *,
    gaussian_sigma: float | None = None,
    gaussian_hwhm: float | None = None,
    gaussian_fwhm: float | None = None,
    lorentz_hwhm: float | None = None,
    lorentz_fwhm: float | None = None,
    mixing: float = 0.0,
    tolerance: float | None = None,
    threads: int | None = None,
) -> Array:
    """The area-normalised Voigt profile, (K + mixing·L)/(σ√(2π)), in the grid's shape.

    Give one Gaussian and one Lorentz width, in the grid's unit. `mixing` is Rosenkranz's
    first-order coefficient, already multiplied by the pressure.
    """
    unit = unit_of_grid(grid)
    points = real_array("grid", unmasked(grid), unit)
    profile = np.empty(points.shape)
    _core.line_profile(
        points,
        real_number("centre", centre, unit),
        _width("gaussian", unit, sigma=gaussian_sigma, hwhm=gaussian_hwhm, fwhm=gaussian_fwhm),
        _width("lorentz", unit, hwhm=lorentz_hwhm, fwhm=lorentz_fwhm),
        real_number("mixing", mixing),
        profile,
        options(tolerance, threads),
    )
    return masked_like(grid, profile)


def line_profile_derivatives(
    grid: ArrayLike,
    centre: float = 0.0,
    *,
    gaussian_sigma: float | None = None,
    gaussian_hwhm: float | None = None,
    gaussian_fwhm: float | None = None,
    lorentz_hwhm: float | None = None,
    lorentz_fwhm: float | None = None,
    mixing: float = 0.0,
    tolerance: float | None = None,
    threads: int | None = None,
) -> ProfileDerivatives:
    """`line_profile` and its derivatives. At least one width must be positive."""
    unit = unit_of_grid(grid)
    points = real_array("grid", unmasked(grid), unit)
    rows = np.empty((4, *points.shape))
    _core.line_profile_derivatives(
        points,
        real_number("centre", centre, unit),
        _width("gaussian", unit, sigma=gaussian_sigma, hwhm=gaussian_hwhm, fwhm=gaussian_fwhm),
        _width("lorentz", unit, hwhm=lorentz_hwhm, fwhm=lorentz_fwhm),
        real_number("mixing", mixing),
        rows,
        options(tolerance, threads),
    )
    return ProfileDerivatives(*masked_like(grid, rows))


def voigt_hwhm(
    *,
    gaussian_sigma: float | None = None,
    gaussian_hwhm: float | None = None,
    gaussian_fwhm: float | None = None,
    lorentz_hwhm: float | None = None,
    lorentz_fwhm: float | None = None,
) -> float:
    """The profile's half width at half maximum, without mixing, to 1e-13."""
    return _core.voigt_hwhm(
        _width("gaussian", NUMBER, sigma=gaussian_sigma, hwhm=gaussian_hwhm, fwhm=gaussian_fwhm),
        _width("lorentz", NUMBER, hwhm=lorentz_hwhm, fwhm=lorentz_fwhm),
    )
