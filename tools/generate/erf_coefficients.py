#!/usr/bin/env python3
"""Write kernels/erf/coefficients.h: minimax fits to the relative errors of real error functions."""

import math
from collections.abc import Callable, Sequence
from pathlib import Path

from flint import acb, arb, ctx
from minimax import Fit, Sample, fit
from output import write_or_check

OUTPUT = Path(__file__).resolve().parents[2] / "kernels" / "erf" / "coefficients.h"
NODES = 240
FIT_REACH = 2**27  # beyond it, the first term of each asymptotic series is exact in double


def unit_nodes() -> list[float]:
    """Chebyshev's nodes in (0, 1), cut short so that they do not depend on the C library."""
    return [round((1 - math.cos(math.pi * (k + 0.5) / NODES)) / 2, 8) for k in range(NODES)]


def half_line(middle: float) -> list[arb]:
    """Nodes up to FIT_REACH, half of them below `middle`."""
    return [*(arb(middle * t / (1 - t)) for t in unit_nodes()), arb(FIT_REACH)]


def samples(points: Sequence[arb], function: Callable[[arb], arb], power: int) -> list[Sample]:
    """The relative error of function(x), as a function of x**power."""
    values = [function(x).mid() for x in points]
    return [
        Sample(acb((x**power).mid()), acb(value), acb((1 / value).mid()))
        for x, value in zip(points, values, strict=True)
    ]


def erfcx(x: arb) -> arb:
    return (x * x).exp() * x.erfc()


def dawson_over_x(x: arb) -> arb:
    return (-x * x).exp() * x.erfi() * arb.pi().sqrt() / (2 * x)


def array(name: str, coefficients: Sequence[arb], divisor: arb) -> str:
    rows = "".join(f"    {float((c / divisor).mid())!r},\n" for c in coefficients)
    return f"inline constexpr std::array<double, {len(coefficients)}> {name} = {{\n{rows}}};\n"


def section(comment: str, name: str, result: Fit) -> str:
    """P and Q with Q(0) = 1, or P alone if Q is constant."""
    text = f"\n// {comment} Error {result.error:.0e}.\n"
    text += array(name + "P", result.numerator, result.denominator[0])
    if len(result.denominator) > 1:
        text += array(name + "Q", result.denominator, result.denominator[0])
    return text


def header() -> str:
    ctx.prec = 1200
    erf_fit = fit(samples([arb(t) for t in unit_nodes()], lambda x: x.erf() / x, 2), 11, 0, 16)
    erfcx_fit = fit(samples(half_line(3), erfcx, 1), 10, 11, 16)
    dawson_fit = fit(samples(half_line(4), dawson_over_x, 2), 17, 18, 20)
    return (
        "// Written by tools/generate/erf_coefficients.py.\n"
        "// Polynomials start with their constant term. Errors are those of exact arithmetic.\n"
        "#pragma once\n\n#include <array>\n\nnamespace vecvoigt::kernels {\n\n"
        f"inline constexpr double kFitReach = {FIT_REACH};\n\n// clang-format off"
        + section("erf(x) = x·P(x²) for |x| < 1.", "kErf", erf_fit)
        + section("erfcx(x) = P(x)/Q(x) for 0 ≤ x ≤ kFitReach.", "kErfcx", erfcx_fit)
        + section("dawson(x) = x·P(x²)/Q(x²) for |x| ≤ kFitReach.", "kDawson", dawson_fit)
        + "// clang-format on\n\n}  // namespace vecvoigt::kernels\n"
    )


def files() -> dict[Path, str]:
    return {OUTPUT: header()}


if __name__ == "__main__":
    write_or_check(__doc__, files)
