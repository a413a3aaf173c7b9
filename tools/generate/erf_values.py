#!/usr/bin/env python3
"""Write the arbitrary-precision values of the error functions in tests/erf/exact/."""

import random
import sys
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path

from exact_values import settle
from flint import acb, arb
from output import write_or_check

FOLDER = Path(__file__).resolve().parents[2] / "tests" / "erf" / "exact"
LARGEST = sys.float_info.max


def erfcx_right(z: acb) -> acb:
    """erfcx for Re z >= 0. Far out, Arb bounds Tricomi's function much better than erfc."""
    if abs(z) > 1000 and z.real > 0:
        return (z * z).hypgeom_u(0.5, 0.5) / arb.pi().sqrt()
    return (z * z).exp() * z.erfc()


def functions(z: acb) -> list[acb]:
    """erf, erfc, erfcx, erfi and Dawson's function, for Im z >= 0."""
    half_sqrt_pi = arb.pi().sqrt() / 2
    erfcx = erfcx_right(z) if z.real >= 0 else 2 * (z * z).exp() - erfcx_right(-z)
    if abs(z) > 1000 and z.imag > 0 and not z.real.is_zero():
        dawson = acb(0, half_sqrt_pi) * ((-z * z).exp() - erfcx_right(acb(0, -1) * z))
    else:
        dawson = half_sqrt_pi * (-z * z).exp() * z.erfi()
    return [z.erf(), z.erfc(), erfcx, z.erfi(), dawson]


def complex_row(x: float, y: float) -> list[arb]:
    return [part for value in functions(acb(x, y)) for part in (value.real, value.imag)]


def real_row(x: float) -> list[arb]:
    return [value.real for value in functions(acb(x))]


def short(value: float) -> float:
    """Six digits, which keeps the table small and independent of the C library."""
    return float(f"{value:.6g}")


def quadrant_points() -> Iterator[tuple[float, float]]:
    """Points with x >= y >= 0: each seam of the kernels from both sides, and scattered ones."""
    heights = [0, 5e-324, 3e-300, 1e-30, 5.9e-8, 6e-8, 1e-3, 0.2499, 0.25]
    for x in [0, 1e-300, 1e-9, 0.01, 0.25, 0.924, 2, 5, 7.499, 7.5, 15, 26.7, 28, 37.9, 1025, 1e12]:
        yield from ((x, y) for y in heights if y <= x)
    # Where erfcx and dawson leave out the Gaussian.
    yield from [(7.99, 6e-8), (8.01, 6e-8), (8.01, 1e-30), (8.01, 0.25), (12, 8.9), (12, 9)]
    # The first zeros of erf and erfc, where exp overflows, and the diagonal.
    yield from [(1.880943, 1.450616), (2.616575, 2.244659), (1.991467, 1.354810), (26.71, 1)]
    yield from [(27.2, 1), (40, 29.8), (1023.9, 1023.6), (1024.2, 1023.9), (3001, 1000)]
    yield from ((x, x) for x in [0.5, 1, 6, 30, 1023, 1024, 1e8, 1e160, LARGEST])
    yield from [(1e300, 1), (LARGEST, 1e-300), (1e8 + 2e-6, 1e8)]
    generator = random.Random(11)
    for radius in (1, 3, 8, 30):
        for _ in range(12):
            x = generator.uniform(0, radius)
            yield short(x), short(generator.uniform(0, x))


def complex_points() -> list[tuple[float, float]]:
    """The upper half plane; the tests mirror it."""
    points = {p for x, y in quadrant_points() for p in [(x, y), (y, x), (-x, y), (-y, x)]}
    return sorted({(x + 0.0, y + 0.0) for x, y in points})


def real_points() -> list[float]:
    sizes = [5e-324, 3e-308, 1e-200, 1e-17, 1e-8, 1e-3, 0.999999, 1, 5.99, 6, 26.5, 26.62, 26.63]
    sizes += [26.71, 26.72, 27, 27.2, 27.3, 1e3, 1e5, 2.0**27, 2.0**27 + 1, 1e20, 1e200, LARGEST]
    generator = random.Random(12)
    sizes += [short(generator.uniform(0, end)) for end in (1, 4, 10, 27) for _ in range(20)]
    return sorted([0, *sizes, *(-size for size in sizes)])


def table(columns: str, rows: Iterable[Sequence[float]]) -> str:
    lines = ["// Written by tools/generate/erf_values.py.", f"// {columns}"]
    for row in rows:
        lines.append("{" + ",".join(repr(float(v)).replace("inf", "kInf") for v in row) + "},")
    return "\n".join(lines) + "\n"


def tables() -> dict[str, str]:
    return {
        "complex.inc": table(
            "x, y, and both parts of erf, erfc, erfcx, erfi and dawson",
            ([*z, *settle(partial(complex_row, *z))] for z in complex_points()),
        ),
        "real.inc": table(
            "x, erf, erfc, erfcx, erfi, dawson",
            ([x, *settle(partial(real_row, x))] for x in real_points()),
        ),
    }


def files() -> dict[Path, str]:
    return {FOLDER / name: text for name, text in tables().items()}


if __name__ == "__main__":
    write_or_check(__doc__, files)
