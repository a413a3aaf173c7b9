"""Times the Hartmann-Tran profile beside HAPI's, and speed-dependent spectra beside Voigt's.

All is on one thread. The profile is that of a CO2 line near 6240 cm-1, on the line's core and on
±25 cm-1. The spectra are whole runs of `vecvoigt spectrum` on 6175:6525 with step 0.001 and wing
25, in 20 layers from 1 to 1e-4 atm, and in 20 equal layers at each of three pressures.
"""

from __future__ import annotations

import argparse
import contextlib
import ctypes
import functools
import importlib
import io
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from measure import output_of
from spectrum import ROOT, atmosphere
from targets import Target, print_targets

Array = NDArray[np.float64]

CENTRE = 6240.1
DOPPLER_HWHM = 0.0059
POINTS = 10_001
LAYERS = 20
# gamma0, delta0, gamma2, delta2, nu_vc and eta
SHAPES = {
    "SDV, 1 atm": (0.07, -0.006, 0.007, 0.0, 0.0, 0.0),
    "SDV, 0.1 atm": (0.007, -0.0006, 0.0007, 0.0, 0.0, 0.0),
    "SDV, 0.001 atm": (7e-5, -6e-6, 7e-6, 0.0, 0.0, 0.0),
    "HT, 1 atm": (0.07, -0.006, 0.007, 0.0005, 0.02, 0.2),
    "HT, 0.1 atm": (0.007, -0.0006, 0.0007, 5e-5, 0.002, 0.2),
    "HT, 0.001 atm": (7e-5, -6e-6, 7e-6, 5e-7, 2e-5, 0.2),
    "Rautian, 0.1 atm": (0.007, -0.0006, 0.0, 0.0, 0.002, 0.0),
}
# Half of each grid's range, and how many times faster than HAPI the profile is to be there.
RANGES = ((0.07, 8), (25, 12))


class HtShape(ctypes.Structure):
    _fields_ = (("size", ctypes.c_size_t), ("fields", ctypes.c_double * 11))


class Options(ctypes.Structure):
    _fields_ = (
        ("size", ctypes.c_size_t),
        ("tolerance", ctypes.c_double),
        ("threads", ctypes.c_int),
        ("others", ctypes.c_int * 3),
    )


def best_seconds(calls: Sequence[Callable[[], object]], repetitions: int) -> list[float]:
    """The calls take turns, so that a busy spell of the machine does not fall on one alone."""
    best = [float("inf")] * len(calls)
    for _ in range(repetitions):
        for index, call in enumerate(calls):
            start = time.perf_counter()
            call()
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def our_call(
    library: ctypes.CDLL, shape: Sequence[float], grid: Array, out: Array, tolerance: float
) -> Callable[[], object]:
    fields = (CENTRE, DOPPLER_HWHM, *shape[:5], 0, shape[5])
    return functools.partial(
        library.vv_ht_profile,
        ctypes.c_void_p(grid.ctypes.data),
        ctypes.c_size_t(grid.size),
        ctypes.pointer(HtShape(ctypes.sizeof(HtShape), fields)),
        ctypes.c_void_p(out.ctypes.data),
        ctypes.pointer(Options(ctypes.sizeof(Options), tolerance, 1)),
    )


def profile_targets(build: Path, repetitions: int) -> Iterator[Target]:
    library = ctypes.CDLL(str(build.resolve() / "libvecvoigt.so"))
    with contextlib.redirect_stdout(io.StringIO()):
        hapi = importlib.import_module("hapi.hapi")
    print(f"{'ns a point':26} {'HAPI':>7} {'1e-6':>7} {'1e-10':>7} {'× HAPI at 1e-6':>15}")
    for reach, goal in RANGES:
        grid = CENTRE + np.linspace(-reach, reach, POINTS)
        gains = []
        for name, shape in SHAPES.items():
            gamma0, delta0, gamma2, delta2, nu_vc, eta = shape
            theirs = functools.partial(
                hapi.pcqsdhc, CENTRE, DOPPLER_HWHM, gamma0, gamma2, delta0, delta2, nu_vc, eta, grid
            )
            out = np.zeros(POINTS)
            ours = [our_call(library, shape, grid, out, tolerance) for tolerance in (1e-6, 1e-10)]
            seconds = best_seconds([theirs, *ours], repetitions)
            if not np.allclose(out, theirs()[0], rtol=0.1, atol=1e-4 * out.max()):
                raise SystemExit(f"{name}: HAPI and vecvoigt computed different profiles")
            gains.append(seconds[0] / seconds[1])
            times = " ".join(f"{value * 1e9 / POINTS:7.1f}" for value in seconds)
            print(f"{f'{name}, ±{reach}':26} {times} {gains[-1]:15.1f}", flush=True)
        yield Target(f"profile on ±{reach}, least: × HAPI", min(gains), at_least=goal)


def spectrum_targets(arguments: argparse.Namespace, folder: Path) -> Iterator[Target]:
    command = arguments.build / "bin" / "vecvoigt"
    flags = ["spectrum", arguments.lines, "--molecule", "CO2", "--range", "6175:6525"]
    flags += ["--step", 0.001, "--threads", 1, "--quiet"]
    flags += ["--layers", folder / "layers.csv", "--output", folder / "spectrum.npy"]
    commands = [[command, *flags, "--profile", "sdv", "--line-mixing"], [command, *flags]]
    if arguments.release:
        commands.append([arguments.release, *flags])
    jobs = {"1 to 1e-4 atm": atmosphere(LAYERS)}
    jobs |= {f"{pressure:g} atm": [(250.0, pressure)] * LAYERS for pressure in (1, 0.1, 1e-3)}
    print(f"\n{'seconds':14} {'SDV and mixing':>15} {'Voigt':>15} {'Voigt, 0.1.0':>15}")
    for name, layers in jobs.items():
        rows = [f"{temperature},{pressure}\n" for temperature, pressure in layers]
        (folder / "layers.csv").write_text("temperature,pressure\n" + "".join(rows))
        calls = [functools.partial(output_of, *words) for words in commands]
        seconds = best_seconds(calls, arguments.repetitions)
        print(f"{name:14}", *(f"{value:15.3f}" for value in seconds), flush=True)
        ratio = seconds[0] / seconds[2] if arguments.release else None
        yield Target(f"spectrum, {name}: ÷ Voigt in 0.1.0", ratio, at_most=4)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="(default: build)")
    parser.add_argument(
        "--lines", type=Path, help="HITRAN's CO2 near 6200 cm-1 with SDV columns, for the spectra"
    )
    parser.add_argument("--release", type=Path, help="the command of vecvoigt 0.1.0, to compare")
    parser.add_argument("--repetitions", type=int, default=5, help="(default: 5)")
    arguments = parser.parse_args()
    if arguments.repetitions < 1:
        parser.error("--repetitions must be at least 1")
    for path in (arguments.build / "libvecvoigt.so", arguments.lines, arguments.release):
        if path is not None and not path.is_file():
            parser.error(f"there is no file {path}")

    targets = list(profile_targets(arguments.build, 5 * arguments.repetitions))
    if arguments.lines:
        with tempfile.TemporaryDirectory() as folder:
            targets += spectrum_targets(arguments, Path(folder))
    print_targets(targets)


if __name__ == "__main__":
    main()
