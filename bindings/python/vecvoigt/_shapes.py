"""Line shapes beyond Voigt's: the Hartmann–Tran profile and its limits."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from vecvoigt import _core
from vecvoigt._arguments import (
    complex_number,
    masked_like,
    options,
    real_array,
    real_number,
    unmasked,
)
from vecvoigt._units import unit_of_grid


def ht_profile(
    grid: ArrayLike,
    centre: float = 0.0,
    *,
    doppler_hwhm: float,
    gamma0: float,
    delta0: float = 0.0,
    gamma2: float = 0.0,
    delta2: float = 0.0,
    nu_vc: complex = 0.0,
    eta: complex = 0.0,
    mixing: float = 0.0,
    dispersion: bool = False,
    strength: float = 1.0,
    add_to: NDArray[Any] | None = None,
    tolerance: float | None = None,
    threads: int | None = None,
) -> NDArray[Any]:
    """The Hartmann–Tran profile of area `strength`, in the grid's shape.

    At v times the most probable speed, the collisional half-width is gamma0 + gamma2·(v² − 3/2),
    and the shift likewise. `nu_vc` is the frequency of velocity-changing collisions, and `eta`
    their correlation with dephasing. All but `eta` and `mixing`, which is Rosenkranz's coefficient
    times the pressure, have the grid's unit.

    With `dispersion` the result is complex, and its imaginary part is the dispersion. With `add_to`
    it is added to that array, which is returned. The tolerance is 1e-10 by default; 1e-6 is faster.
    """
    unit = unit_of_grid(grid)
    points = real_array("grid", unmasked(grid), unit)
    shape = _core.HtShape(
        real_number("centre", centre, unit),
        real_number("doppler_hwhm", doppler_hwhm, unit),
        real_number("gamma0", gamma0, unit),
        real_number("delta0", delta0, unit),
        real_number("gamma2", gamma2, unit),
        real_number("delta2", delta2, unit),
        complex_number("nu_vc", nu_vc, unit),
        complex_number("eta", eta),
        real_number("mixing", mixing),
    )
    area = real_number("strength", strength)
    if not math.isfinite(area):
        raise ValueError(f"strength is {area}; it must be finite")
    chosen = options(tolerance, threads)
    if add_to is not None and (not isinstance(add_to, np.ndarray) or add_to.shape != points.shape):
        raise ValueError(f"add_to must be an array with the grid's shape, {points.shape}")
    in_place = type(add_to) is np.ndarray and add_to.dtype == np.float64 and add_to.flags.carray
    if add_to is not None and in_place and not dispersion and not np.ma.is_masked(grid):
        _core.add_ht_profile(points, shape, area, add_to, chosen)
        return add_to
    values = np.empty(points.shape, complex if dispersion else float)
    (_core.complex_ht_profile if dispersion else _core.ht_profile)(points, shape, values, chosen)
    if area != 1:
        values *= area
    values = masked_like(grid, values)
    if add_to is None:
        return values
    add_to += values
    return add_to


def sdv_profile(
    grid: ArrayLike,
    centre: float = 0.0,
    *,
    doppler_hwhm: float,
    gamma0: float,
    gamma2: float,
    **keywords: Any,
) -> NDArray[Any]:
    """The speed-dependent Voigt profile: `ht_profile` without `nu_vc` and `eta`."""
    _refuse("sdv_profile", keywords, "nu_vc", "eta")
    return ht_profile(
        grid, centre, doppler_hwhm=doppler_hwhm, gamma0=gamma0, gamma2=gamma2, **keywords
    )


def rautian_profile(
    grid: ArrayLike,
    centre: float = 0.0,
    *,
    doppler_hwhm: float,
    gamma0: float,
    nu_vc: complex,
    **keywords: Any,
) -> NDArray[Any]:
    """Dicke narrowing by hard collisions: `ht_profile` without `gamma2`, `delta2` and `eta`."""
    _refuse("rautian_profile", keywords, "gamma2", "delta2", "eta")
    return ht_profile(
        grid, centre, doppler_hwhm=doppler_hwhm, gamma0=gamma0, nu_vc=nu_vc, **keywords
    )


def _refuse(function: str, keywords: dict[str, Any], *names: str) -> None:
    for name in names:
        if name in keywords:
            raise TypeError(f"{function} has no {name}; use ht_profile")


def beta_correction(doppler_hwhm: float, nu_vc: float, mass_ratio: float) -> float:
    """The factor by which the modified Hartmann–Tran profile multiplies the real part of `nu_vc`.

    `mass_ratio` is the perturber's mass over the absorber's.
    """
    unit = unit_of_grid(doppler_hwhm)
    return _core.beta_correction(
        real_number("doppler_hwhm", doppler_hwhm, unit),
        real_number("nu_vc", nu_vc, unit),
        real_number("mass_ratio", mass_ratio),
    )
