"""Opacity tables in HDF5 files."""

import math
import warnings
from collections.abc import Mapping, MutableMapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from vecvoigt import _core
from vecvoigt._arguments import Array, by_gas, real_array, real_number, real_vector
from vecvoigt._hitran import IsotopologueData, Path, encoded_path
from vecvoigt._spectrum import report_warnings, sum_options
from vecvoigt._table import LineTable, warn
from vecvoigt._units import ATM, FRACTION, KELVIN, PER_CM, WAVENUMBER, Unit

_ENOUGH_POINTS = 99  # in a bin: a hundred, less one that rounding may cost


def _axis(name: str, values: ArrayLike, unit: Unit) -> list[float]:
    """One value or a list of them."""
    numbers: list[float] = real_vector(name, np.atleast_1d(real_array(name, values, unit))).tolist()
    return numbers


def _edges_for(resolving_power: float, grid: Array) -> Array:
    """As many whole bins as the grid holds, from its lowest point on."""
    if not (grid.size and 0 < grid.min() < grid.max() < math.inf):
        raise ValueError("k_table needs a finite grid that starts above 0 cm⁻¹")
    bins = math.log(grid.max() / grid.min()) * resolving_power
    if not 1 <= bins < grid.size:
        raise ValueError(
            f"k_table is {resolving_power}, which makes {bins:.3g} bins of {grid.size} points; "
            "there must be a bin at least, and each should have some 1000 points"
        )
    return _core.resolving_power_grid(grid.min(), grid.max(), resolving_power)


def _bin_edges(k_table: float | None, bin_edges: ArrayLike | None, grid: Array) -> list[float]:
    """Ascending wavenumbers, or none for a table of cross-sections."""
    if k_table is not None and bin_edges is not None:
        raise TypeError("give k_table or bin_edges, not both")
    if k_table is not None:
        bin_edges = _edges_for(real_number("k_table", k_table), grid)
    if bin_edges is None:
        return []
    edges = _axis("bin_edges", bin_edges, WAVENUMBER)
    if len(edges) < 2:
        raise ValueError("bin_edges needs two edges at least; leave it out for cross-sections")
    return edges[::-1] if edges[0] > edges[-1] else edges


def _warn_of_coarse_bins(grid: Array, edges: list[float]) -> None:
    ascending = grid if grid[0] < grid[-1] else grid[::-1]
    counts = ascending.searchsorted(edges[1:], "right") - ascending.searchsorted(edges[:-1])
    if counts.min() < _ENOUGH_POINTS:
        warnings.warn(
            f"a bin of the k-table has only {counts.min()} of the grid's points, which sample its "
            "lines poorly; some 1000 are usual",
            stacklevel=3,
        )


def write_opacity_table(
    lines: Any,
    grid: ArrayLike,
    path: Path,
    *,
    temperatures: ArrayLike,
    pressures: ArrayLike,
    k_table: float | None = None,
    bin_edges: ArrayLike | None = None,
    doi: str = "",
    self_fraction: float = 0.0,
    broadening: Mapping[str, float] | None = None,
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
) -> None:
    """Writes one molecule's cross-sections for every pair of a temperature and a pressure, as HDF5.

    The grid is in cm⁻¹, `temperatures` in K and `pressures` in atm, though the file has bar. With
    `k_table`, a resolving power, or with `bin_edges` (cm⁻¹), the file holds correlated-k
    coefficients instead. `doi` names the line list for the file's readers. The other keywords are
    those of `spectrum`, with one value for all layers. The file appears only when it is whole.
    """
    points = real_vector("grid", grid, WAVENUMBER)
    edges = _bin_edges(k_table, bin_edges, points)
    spec = _core.OpacitySpec(
        _axis("temperatures", temperatures, KELVIN),
        _axis("pressures", pressures, ATM),
        edges,
        real_number("self_fraction", self_fraction, FRACTION),
        {
            gas: real_number(f"broadening[{gas!r}]", fraction, FRACTION)
            for gas, fraction in by_gas("broadening", broadening)
        },
        doi,
    )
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
    counts = _core.write_opacity_table(
        LineTable(lines)._table,
        points,
        spec,
        encoded_path(path),
        options,
        (isotopologues or IsotopologueData())._data,
    ).counts()
    if report is not None:
        report.update(counts)
    warn(report_warnings(counts, profile, line_mixing))
    if edges:
        _warn_of_coarse_bins(points, edges)
