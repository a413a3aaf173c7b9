"""Line-by-line spectra."""

from collections.abc import Callable, Iterator, Mapping, MutableMapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from vecvoigt import _core
from vecvoigt._arguments import (
    Array,
    broadcast,
    by_gas,
    choice,
    masked_like,
    one_width,
    real_array,
    real_number,
    real_vector,
    threads_or_default,
    tolerance_or_default,
    unmasked,
    wavenumber_bounds,
)
from vecvoigt._hitran import IsotopologueData, line_bytes, molecule_number
from vecvoigt._table import LineTable, warn
from vecvoigt._units import (
    ATM,
    CM,
    FRACTION,
    KELVIN,
    NUMBER,
    PER_CM,
    WAVENUMBER,
    Unit,
    unit_of_grid,
)


def uniform_grid(first: float, last: float, step: float) -> Array:
    """first + i·step up to `last`, which is included if it falls on a step."""
    given = {"first": first, "last": last, "step": step}
    return _core.uniform_grid(*(real_number(name, value, PER_CM) for name, value in given.items()))


def resolving_power_grid(first: float, last: float, resolving_power: float) -> Array:
    """first·exp(i/resolving_power) up to `last`."""
    return _core.resolving_power_grid(
        *wavenumber_bounds("the range", (first, last)),
        real_number("resolving_power", resolving_power),
    )


def sum_options(
    unit: Unit,
    wing: float | None,
    wing_halfwidths: float | None,
    subtract_pedestal: bool,
    tolerance: float | None,
    summation: str,
    threads: int | None,
    isa: str,
    profile: str = "voigt",
    line_mixing: bool = False,
) -> _core.SpectrumOptions:
    distance = 0.0 if wing is None else real_number("wing", wing, unit)
    halfwidths = 0.0 if wing_halfwidths is None else real_number("wing_halfwidths", wing_halfwidths)
    if not distance and not halfwidths and (wing is not None or wing_halfwidths is not None):
        raise ValueError("the wing is 0; give a positive wing or wing_halfwidths, or neither")
    return _core.SpectrumOptions(
        distance,
        halfwidths,
        bool(subtract_pedestal),
        tolerance_or_default(tolerance),
        choice("summation", summation, _core.Summation),
        threads_or_default(threads),
        isa,
        choice("profile", profile, _core.Profile),
        bool(line_mixing),
    )


def _fractions(name: str, given: Any, key_of: Callable[[Any], Any]) -> dict[Any, tuple[str, Array]]:
    """For each gas, by its key in the library: what to call it in a message, and its fractions."""
    items = by_gas(name, given)
    fractions = {}
    for gas, values in items:
        label = f"{name}[{gas!r}]"
        fractions[key_of(gas)] = label, real_array(label, values, FRACTION)
    if len(fractions) != len(items):
        raise ValueError(f"{name} names a molecule twice: {[gas for gas, _ in items]}")
    return fractions


def _layers(
    columns: dict[str, Array],
    mole_fractions: dict[int, tuple[str, Array]],
    broadening: dict[str, tuple[str, Array]],
) -> tuple[list[_core.Layer], tuple[int, ...]]:
    """The layers in C order, and the shape that they came in."""
    arrays = broadcast(columns | dict(mole_fractions.values()) | dict(broadening.values()))
    values = {name: array.ravel().tolist() for name, array in arrays.items()}
    layers = [
        _core.Layer(
            values["temperature"][i],
            values["pressure"][i],
            values["self_fraction"][i],
            {number: values[label][i] for number, (label, _) in mole_fractions.items()},
            values["path_length"][i] if "path_length" in values else None,
            {gas: values[label][i] for gas, (label, _) in broadening.items()},
        )
        for i in range(arrays["temperature"].size)
    ]
    return layers, arrays["temperature"].shape


def report_warnings(counts: Mapping[str, int], profile: str, line_mixing: bool) -> Iterator[str]:
    if counts["lines_used"] == 0:
        yield "no line reaches the grid"
        return
    if count := counts["lines_without_self_width"]:
        yield f"{count} lines have a self-broadened width of 0"
    if count := counts["lines_without_energy"]:
        yield (
            f"{count} lines have an unknown lower-state energy, "
            "so their intensity is uncertain away from 296 K"
        )
    if count := counts["lines_without_foreign_width"]:
        yield f"{count} lines lack the width in one of the broadening gases, and take air's"
    if profile == "sdv" and not counts["speed_dependent_lines"]:
        yield "no line has speed-dependent parameters, so all are Voigt lines"
    if profile == "ht" and not counts["hartmann_tran_lines"]:
        yield (
            f"no line has Hartmann–Tran parameters; {counts['speed_dependent_lines']} are "
            "speed-dependent Voigt lines, and the others Voigt lines"
        )
    if line_mixing and not counts["mixed_lines"]:
        yield "no line has a line-mixing coefficient"
    if count := counts["negative_values"]:
        cause = "line mixing" if line_mixing else "the Hartmann-Tran profile"
        yield f"{cause} made {count} values negative; they are kept as they are"


def spectrum(
    lines: Any,
    grid: ArrayLike,
    *,
    temperature: ArrayLike,
    pressure: ArrayLike,
    quantity: str = "cross_section",
    self_fraction: ArrayLike = 0.0,
    mole_fractions: Mapping[str, ArrayLike] | Mapping[int, ArrayLike] | None = None,
    broadening: Mapping[str, ArrayLike] | None = None,
    path_length: ArrayLike | None = None,
    whole_path: bool = False,
    profile: str = "voigt",
    line_mixing: bool = False,
    wing: float | None = None,
    wing_halfwidths: float | None = None,
    subtract_pedestal: bool = False,
    tolerance: float | None = None,
    summation: str = "auto",
    threads: int | None = None,
    isa: str = "auto",
    isotopologues: IsotopologueData | None = None,
    report: MutableMapping[str, int] | None = None,
) -> Array:
    """The spectrum of lines on a sorted grid (cm⁻¹), for one layer or for many.

    `lines` is a `LineTable`, or anything that one can be made from.

    `temperature` (K), `pressure` (atm), `self_fraction`, `path_length` (cm) and the values of
    `mole_fractions` and `broadening` broadcast together to the layers' shape. The result has that
    shape followed by the grid's, or only the grid's for the `whole_path`. `quantity` is one of:

    - "cross_section", cm²/molecule, for the lines of one molecule
    - "absorption_coefficient", cm⁻¹, which needs `mole_fractions` such as {"CO": 1e-7}
    - "optical_depth" and "transmittance", which also need `path_length`

    `broadening` is the make-up of the foreign gas, such as {"H2": 0.85, "He": 0.15}; by default it
    is air. `profile` is "voigt", "sdv" or "ht". Those two and `line_mixing` use columns that only
    `LineTable.read` keeps. A dict given as `report` receives the counts of each kind of line.

    A line counts within the larger of `wing` (cm⁻¹) and `wing_halfwidths` of its position; with
    neither, within 25 cm⁻¹. Each point is within `tolerance`, by default 1e-6, of the exact sum.
    """
    points = real_vector("grid", unmasked(grid), WAVENUMBER)
    columns = {
        "temperature": real_array("temperature", temperature, KELVIN),
        "pressure": real_array("pressure", pressure, ATM),
        "self_fraction": real_array("self_fraction", self_fraction, FRACTION),
    }
    if path_length is not None:
        columns["path_length"] = real_array("path_length", path_length, CM)
    is_table = isinstance(lines, LineTable)
    absorbers = _fractions(
        "mole_fractions", mole_fractions, lines.molecule_number if is_table else molecule_number
    )
    layers, shape = _layers(columns, absorbers, _fractions("broadening", broadening, str))
    wanted = choice("quantity", quantity, _core.Quantity)
    if wanted is _core.Quantity.cross_section:
        if absorbers or path_length is not None:
            raise ValueError(
                "a cross-section takes self_fraction, not mole_fractions or path_length; "
                "for those, choose another quantity"
            )
    elif np.any(columns["self_fraction"]):
        raise ValueError(f"{quantity} takes its self fractions from mole_fractions")
    options = sum_options(
        PER_CM,
        wing,
        wing_halfwidths,
        subtract_pedestal,
        tolerance,
        summation,
        threads,
        isa,
        profile,
        line_mixing,
    )
    result = np.empty(points.shape if whole_path else shape + points.shape)
    counts = _core.spectra(
        lines._table if is_table else line_bytes(lines),
        points,
        layers,
        wanted,
        bool(whole_path),
        result,
        options,
        (isotopologues or IsotopologueData())._data,
    ).counts()
    if report is not None:
        report.update(counts)
    if result.size:
        warn(report_warnings(counts, profile, line_mixing))
    return masked_like(grid, result)


def sum_lines(
    grid: ArrayLike,
    centres: ArrayLike,
    strengths: ArrayLike,
    *,
    gaussian_sigma: ArrayLike | None = None,
    gaussian_hwhm: ArrayLike | None = None,
    gaussian_fwhm: ArrayLike | None = None,
    lorentz_hwhm: ArrayLike | None = None,
    lorentz_fwhm: ArrayLike | None = None,
    wing: float | None = None,
    wing_halfwidths: float | None = None,
    subtract_pedestal: bool = False,
    tolerance: float | None = None,
    summation: str = "auto",
    threads: int | None = None,
    isa: str = "auto",
) -> Array:
    """Σ strength × profile on a sorted grid, for lines that are not HITRAN's.

    Centres, strengths, one Gaussian and one Lorentz width broadcast together. Centres, widths and
    `wing` have the grid's unit. The other keywords are those of `spectrum`.
    """
    unit = unit_of_grid(grid)
    points = real_vector("grid", unmasked(grid), unit)
    gaussian = one_width("gaussian", sigma=gaussian_sigma, hwhm=gaussian_hwhm, fwhm=gaussian_fwhm)
    lorentz = one_width("lorentz", hwhm=lorentz_hwhm, fwhm=lorentz_fwhm)
    given = {
        "centres": (centres, unit),
        "strengths": (strengths, NUMBER),
        f"gaussian_{gaussian[0]}": (gaussian[1], unit),
        f"lorentz_{lorentz[0]}": (lorentz[1], unit),
    }
    arrays = broadcast({name: real_array(name, *pair) for name, pair in given.items()})
    positions, areas, gaussian_widths, lorentz_widths = map(np.ravel, arrays.values())
    total = np.empty(points.shape)
    _core.sum_lines(
        points,
        positions,
        areas,
        (gaussian[0], gaussian_widths),
        (lorentz[0], lorentz_widths),
        total,
        sum_options(
            unit, wing, wing_halfwidths, subtract_pedestal, tolerance, summation, threads, isa
        ),
    )
    return masked_like(grid, total)
