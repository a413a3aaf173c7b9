#!/usr/bin/env python3
"""Compare the cross-sections of `vecvoigt spectrum` with HAPI's, at every grid point.

HAPI (the hitran-api package) reads the same files and runs its own code, but with SciPy's wofz for
its w(z) and with the constants of CODATA 2018. For shapes beyond Voigt's it is also given the
values that vecvoigt falls back on, such as temperature exponents. The status is 1 if any point
differs by more than the tolerance.
"""

from __future__ import annotations

import argparse
import contextlib
import functools
import importlib
import io
import itertools
import json
import math
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import wofz

Array = NDArray[np.float64]

ROOT = Path(__file__).resolve().parent.parent
EXAMPLE = ROOT / "examples/data/co_fundamental.par"
TOLERANCE = 1e-6
# Below this both programs lose digits to underflow, so the error is taken relative to it.
SMALLEST_VALUE = 1e-290
# Off the lines' six decimals, so that rounding never decides whether a point is inside a cut-off.
GRID_OFFSET = 3e-7

BOLTZMANN = 1.380649e-16  # erg/K
SECOND_RADIATION_CONSTANT = 6.62607015e-27 * 2.99792458e10 / BOLTZMANN  # cm K
DALTON = 1.66053906660e-27  # kg

TEMPERATURES = (150.0, 296.0, 700.0, 1500.0)  # K
PRESSURES = (1e-6, 1e-3, 0.1, 1.0, 30.0)  # atm
SELF_FRACTIONS = (0.0, 0.3, 1.0)
WINGS = ((25.0, 0.0), (0.0, 50.0), (2.0, 20.0))  # 1/cm, and half-widths
SHAPE_TEMPERATURES = (200.0, 296.0, 700.0)
SHAPE_PRESSURES = (1e-5, 1e-3, 0.1, 1.0, 10.0)

SELF_EXTRAS = {"n_self": 0.6, "delta_self": 4e-3, "deltap_air": 2e-5, "deltap_self": -3e-5}
SHAPE_EXTRAS = {
    "nu_HT_air": 0.02,
    "eta_HT_air": 0.2,
    "Y_HT_air_296": 5e-3,
    "gamma_HT_0_air_296": 0.06,
    "delta_HT_2_air_296": 5e-4,
    "delta_HT_0_air_296": -3e-3,
    "kappa_HT_air": 1.1,
}
# Every line has this, since HAPI ignores the eta of a line with no speed dependence.
SPEED_DEPENDENCE = {"gamma_HT_2_air_296": 6e-3}

# Where a line lacks the first column, vecvoigt takes the second, or 0. A * stands for a gas.
STAND_INS = (
    ("n_*", "n_air"),
    ("n_sdv_*_296", "n_*"),
    ("n_gamma_sdv_2_*_296", "n_sdv_*_296"),
    ("n_sd_*", "n_*"),
    ("deltap_sdv_*_296", None),
    ("y_sdv_*_296", "y_*"),
    ("n_ht_*_296", "n_*"),
    ("n_gamma_ht_2_*_296", "n_ht_*_296"),
    ("deltap_ht_*_296", None),
    ("delta_ht_2_*_700", "delta_ht_2_*_296"),
    ("y_ht_*_296", "y_*"),
)


@dataclass(frozen=True)
class Case:
    """One spectrum. A wing of 0 is not given."""

    temperature: float
    pressure: float
    self_fraction: float
    wing: float
    wing_halfwidths: float
    start: float
    step: float
    points: int
    profile: str = "voigt"
    mixing: bool = False
    foreign: tuple[tuple[str, float], ...] = (("air", 1.0),)
    molecule: int = 0  # all

    def diluent(self) -> dict[str, float]:
        """Give each gas's share of the whole."""
        foreign = {gas: share * (1 - self.self_fraction) for gas, share in self.foreign}
        return {**foreign, "self": self.self_fraction}

    def arguments(self) -> list[str]:
        """Give the command's flags."""
        stop = self.start + self.step * (self.points - 1)
        flags = {
            "--range": f"{self.start:.7f}:{stop:.7f}",
            "--step": f"{self.step:g}",
            "--temperature": f"{self.temperature:g}",
            "--pressure": f"{self.pressure:g}",
            "--self-fraction": f"{self.self_fraction:g}",
            "--wing": f"{self.wing:g}",
            "--wing-halfwidths": f"{self.wing_halfwidths:g}",
            "--profile": self.profile,
            "--broadening": ",".join(f"{gas}={share:g}" for gas, share in self.foreign),
            "--molecule": str(self.molecule),
        }
        words = [word for flag in flags.items() if flag[1] != "0" for word in flag]
        return words + ["--line-mixing"] * self.mixing


def replace_constant(function: Any, old: float, new: float) -> None:
    """Change a number that is written into a function's body."""
    constants = function.__code__.co_consts
    if old not in constants:
        sys.exit(f"this HAPI's {function.__name__} lacks the constant {old}; use hitran-api 1.3")
    replaced = tuple(new if constant == old else constant for constant in constants)
    function.__code__ = function.__code__.replace(co_consts=replaced)


def faddeeva_parts(x: Array, y: Array) -> tuple[Array, Array]:
    """Give w(x + iy) in the form that HAPI expects."""
    w = wofz(x + 1j * y)
    return w.real, w.imag


def quietly() -> contextlib.redirect_stdout[io.StringIO]:
    """Drop what HAPI prints."""
    return contextlib.redirect_stdout(io.StringIO())


def load_hapi() -> Any:
    """Import HAPI, and give it an exact w(z) and today's constants."""
    with quietly():
        hapi: Any = importlib.import_module("hapi.hapi")
    hapi.VARIABLES["CPF"] = hapi.cpf3 = faddeeva_parts
    # Below this bound on |X/Y|, which points near a peak reach at 1e-5 atm, it raises IndexError.
    replace_constant(hapi.pcqsdhc, 3e-8, 0.0)
    hapi.cBolts = BOLTZMANN
    replace_constant(
        hapi.EnvironmentDependency_Intensity, 1.4388028496642257, SECOND_RADIATION_CONSTANT
    )
    replace_constant(hapi.calculate_parameter_GammaD, 1.66053873e-27, DALTON)
    return hapi


class HapiTable:
    """A line list as HAPI reads it."""

    def __init__(self, hapi: Any, path: Path) -> None:
        self.hapi = hapi
        self.path = path
        # HAPI writes a header beside a .par file, so it gets a copy.
        with tempfile.TemporaryDirectory() as folder, quietly():
            for source in (path, path.with_suffix(".header")):
                if source.exists():
                    shutil.copyfile(source, Path(folder, "all" + source.suffix))
            hapi.db_begin(folder)
        self.columns = hapi.LOCAL_TABLE_CACHE.pop("all")["data"]
        self.wavenumbers: Array = np.asarray(self.columns["nu"])

    def highest_temperature(self) -> float:
        """Give the temperature up to which all its isotopologues have partition sums."""
        keys = set(zip(self.columns["molec_id"], self.columns["local_iso_id"]))
        return float(min(self.hapi.TIPS_2025_ISOT_HASH[key][-1] for key in keys))

    def near(self, case: Case, grid: Array) -> NDArray[np.bool_]:
        """Mark generously the lines that may reach the grid; HAPI is slow to skip the others."""
        lorentz = np.maximum(self.columns["gamma_air"], self.columns["gamma_self"]) * case.pressure
        halfwidth = 5 * np.asarray(lorentz) + 1e-4 * self.wavenumbers
        reach = 1 + np.maximum(case.wing, case.wing_halfwidths * halfwidth)
        chosen = (self.columns["molec_id"] == case.molecule) | (case.molecule == 0)
        return np.asarray(
            chosen & (self.wavenumbers + reach > grid[0]) & (self.wavenumbers - reach < grid[-1])
        )

    def cross_section(self, case: Case, grid: Array) -> tuple[Array, Array]:
        """Give HAPI's spectrum in cm^2/molecule, and the sum that the tolerance refers to."""
        near = self.near(case, grid)
        columns = {name.lower(): column[near] for name, column in self.columns.items()}
        if case.profile != "voigt":
            add_stand_ins(columns, case.diluent())
        self.hapi.LOCAL_TABLE_CACHE["near"] = {"data": columns}
        name = {"voigt": "Voigt", "sdv": "SDVoigt", "ht": "HT"}[case.profile]
        line_shape = getattr(self.hapi, f"PROFILE_{name.upper()}")
        scale = np.zeros(grid.size)

        def profile(**line: Any) -> Array:
            window = line["WnGrid"]
            if window.size == 0:
                return np.zeros(0)
            mixed: Array = line_shape(**line)
            plain = line_shape(**{**line, "YRosen": 0}) if line["YRosen"] else mixed
            scale[np.searchsorted(grid, window[0]) :][: window.size] += plain + abs(mixed - plain)
            return mixed

        with quietly():
            _, values = self.hapi.absorptionCoefficient_Generic(
                profile=profile,
                calcpars=getattr(self.hapi, f"calculateProfileParameters{name}"),
                LineMixingRosen=case.mixing,
                SourceTables="near",
                Environment={"T": case.temperature, "p": case.pressure},
                Diluent=case.diluent(),
                WavenumberGrid=grid,
                WavenumberWing=case.wing,
                WavenumberWingHW=case.wing_halfwidths,
                partitionFunction=functools.cache(self.hapi.PYTIPS2025),
            )
        return np.asarray(values), scale


def add_stand_ins(columns: dict[str, Any], gases: Iterable[str]) -> None:
    """Fill the gaps for which HAPI and vecvoigt have different rules."""
    masked: Any = np.ma  # parts of it lack annotations
    missing = masked.masked_all(len(columns["nu"]))
    for gas, (pattern, source) in itertools.product(gases, STAND_INS):
        name = pattern.replace("*", gas)
        given = columns.get(name, missing)
        other = columns.get(source.replace("*", gas), missing) if source else 0.0
        columns[name] = masked.where(masked.getmaskarray(given), other, given)


def write_table(hapi: Any, path: Path, some: dict[str, float], every: dict[str, float]) -> Path:
    """Write the example's lines as a HAPI table, with invented values for some or every line."""
    extras = {**some, **every}
    header = {
        **hapi.HITRAN_DEFAULT_HEADER,
        "extra": list(extras),
        "extra_format": dict.fromkeys(extras, "%10.3e"),
        "extra_separator": ",",
    }
    path.with_suffix(".header").write_text(json.dumps(header))
    with path.open("w") as table:
        for row, record in enumerate(EXAMPLE.read_text().splitlines()):
            values = (f"{v:10.3e}" if row >> i & 1 else "#" for i, v in enumerate(some.values()))
            print(record, *values, *every.values(), sep=",", file=table)
    return path


def voigt_cases(table: HapiTable, short: bool) -> Iterator[Case]:
    """Give each (T, p) on a stretch of its own, and then the whole list on a coarser grid."""
    states = list(itertools.product(TEMPERATURES, PRESSURES))
    highest = table.highest_temperature()
    for index, (temperature, pressure) in enumerate(states):
        # The short run keeps 150 K at 1e-6 atm, 296 K at 1 atm and 1500 K at 30 atm.
        if short and index not in (0, 8, 19):
            continue
        share = 7 * index % len(states) / (len(states) - 1)
        centre = float(np.quantile(table.wavenumbers, share, method="nearest"))
        step = 0.0005 if pressure < 0.1 else 0.002
        points = 501 if short else 4001
        start = round(max(0.0, centre - step * points / 2), 3) + GRID_OFFSET
        fraction = SELF_FRACTIONS[(index + index // 3) % 3]
        state = (min(temperature, highest), pressure, fraction)
        yield Case(*state, *WINGS[index % 3], start, step, points)
    if not short:
        low = max(0, math.floor(table.wavenumbers.min()) - 30)
        high = math.ceil(table.wavenumbers.max()) + 30
        yield Case(250, 0.5, 0.01, 25, 0, low + GRID_OFFSET, 0.01, 100 * (high - low) + 1)


def shape_cases(table: HapiTable, short: bool) -> Iterator[Case]:
    """Give each (T, p) around a strong line of one molecule, mostly with line mixing."""
    names = {name.lower() for name in table.columns}
    molecules = np.unique(np.asarray(table.columns["molec_id"]))
    for index, state in enumerate(itertools.product(SHAPE_TEMPERATURES, SHAPE_PRESSURES)):
        # The short run keeps 200 K at 1e-5 atm, 296 K at 0.1 atm, and 700 K at 1 and 10 atm.
        if short and index not in (0, 7, 13, 14):
            continue
        molecule = int(molecules[-1] if index % 4 == 3 else molecules[0])
        own = np.flatnonzero(table.columns["molec_id"] == molecule)
        strongest = own[np.argsort(table.columns["sw"][own])[::-1]]
        step = 0.0005 if state[1] < 0.1 else 0.002
        points = 501 if short else 4001
        start = round(table.wavenumbers[strongest[3 * index]] - step * points / 2, 3) + GRID_OFFSET
        # HAPI mixes the eta and nu_VC of two gases in another way, so those stay in pure air.
        is_ht = "gamma_ht_0_air_296" in names
        case = Case(
            *state,
            0 if is_ht else SELF_FRACTIONS[index % 3 % 2],
            *WINGS[(index + index // 3) % 3],
            start,
            step,
            points,
            profile="ht" if is_ht else "sdv",
            mixing=index % 6 != 5,
            molecule=molecule,
        )
        if "gamma_he" in names and index % 4 == 1:
            gases = (("h2", 0.5), ("he", 0.3), ("h2o", 0.2))
            case = replace(case, profile="voigt", mixing=False, foreign=gases)
        elif "gamma_he" in names and index % 4 == 3:
            case = replace(case, foreign=(("air", 0.6), ("he", 0.3), ("h2", 0.1)))
        yield case


def run_command(command: Path, path: Path, case: Case, output: Path) -> tuple[Array, Array]:
    """Give the command's grid and spectrum."""
    words = [str(command.resolve()), "spectrum", str(path), *case.arguments()]
    words += ["--output", str(output)]
    result = subprocess.run(words, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        sys.exit(f"{' '.join(words)} failed:\n{result.stderr}")
    grid, values = np.load(output)
    expected = case.start + case.step * np.arange(case.points)
    if grid.shape != expected.shape or not np.allclose(grid, expected, rtol=1e-14, atol=1e-12):
        sys.exit(f"{' '.join(words)} gave another grid than the one asked for")
    return grid, values


def compare(table: HapiTable, cases: Iterable[Case], command: Path, folder: Path) -> float:
    """Print and return the largest relative difference on one list."""
    path = table.path
    results = []
    for case in cases:
        grid, values = run_command(command, path, case, folder / "spectrum.npy")
        expected, scale = table.cross_section(case, grid)
        errors = np.abs(values - expected) / np.maximum(scale, SMALLEST_VALUE)
        results.append((float(np.nan_to_num(errors, nan=np.inf).max()), case, scale))
    worst, case, _ = max(results, key=lambda result: result[0])
    points = sum(np.count_nonzero(scale > SMALLEST_VALUE) for _, _, scale in results)
    if points == 0:
        sys.exit(f"every spectrum of {path} is zero, so nothing was compared")
    print(f"{path.name}: {worst:.1e} in {len(results)} spectra with {points} nonzero points")
    print("  worst with", *case.arguments(), flush=True)
    return worst


def main() -> None:
    """Compare on the example list and on every list in the data folder."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--command", type=Path, default=ROOT / "build/bin/vecvoigt")
    parser.add_argument(
        "--data",
        type=Path,
        default=ROOT.parent / "shared/data",
        help="folder whose lines/ holds .par files and HAPI tables, each of one molecule, and "
        "whose shapes/ holds HAPI tables with speed dependence or mixing",
    )
    parser.add_argument("--only", choices=["voigt", "shapes"], help="one kind of comparison")
    parser.add_argument("--short", action="store_true", help="three narrow spectra a list")
    arguments = parser.parse_args()
    if not arguments.command.is_file():
        sys.exit(f"{arguments.command} is missing; build it, or name it with --command")

    public = sorted(p for p in arguments.data.glob("lines/*") if p.suffix in (".par", ".data"))
    if not public:
        print(f"{arguments.data / 'lines'} has no line lists; comparing on the example alone")
    hapi = load_hapi()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        plain = [
            EXAMPLE,
            write_table(hapi, folder / "co_with_extras.data", SELF_EXTRAS, {}),
            *public,
        ]
        shaped = [write_table(hapi, folder / "co_with_shapes.data", SHAPE_EXTRAS, SPEED_DEPENDENCE)]
        shaped += sorted(arguments.data.glob("shapes/*.data"))
        worst = 0.0
        for kind, cases, paths in (("voigt", voigt_cases, plain), ("shapes", shape_cases, shaped)):
            for path in paths if arguments.only in (None, kind) else []:
                table = HapiTable(hapi, path)
                found = compare(table, cases(table, arguments.short), arguments.command, folder)
                worst = max(worst, found)
    print(f"largest relative difference: {worst:.1e} (tolerance {TOLERANCE:g})")
    sys.exit(0 if worst <= TOLERANCE else 1)


if __name__ == "__main__":
    main()
