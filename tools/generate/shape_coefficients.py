#!/usr/bin/env python3
"""Write kernels/shapes/coefficients.h: the wing's series and the sets of poles.

kernels/shapes/wing.h and centre.h say how they are used. The series is exact, and the poles are
computed with Arb (python-flint) at 400 bits.
"""

import math
from fractions import Fraction
from pathlib import Path

from flint import acb, acb_mat, acb_poly, arb, ctx
from output import write_or_check

TARGET = Path(__file__).resolve().parents[2] / "kernels" / "shapes" / "coefficients.h"
WING_TERMS = 16

# Poles, the least Re Z, and the span and stretch of the nodes, which a search found best.
POLE_SETS = [
    (6, 3, 6.0, 0.6),
    (6, 2, 5.0, 0.6),
    (8, 2, 6.4, 0.6),
    (8, 1, 4.9, 0.6),
    (10, 3, 7.7, 1.0),
    (10, 1, 5.7, 0.6),
    (10, 0, 5.5, 0.2),
    (12, 2, 7.5, 1.0),
    (12, 1, 6.0, 1.0),
    (12, 0, 5.5, 0.5),
    (14, 1, 7.4, 0.6),
    (14, 0, 6.5, 0.5),
    (16, 1, 7.2, 1.0),
    (16, 0, 7.0, 0.5),
    (18, 0, 7.0, 0.7),
]

# A power series in u whose term n is homogeneous in c and D: [n][j] multiplies c^(n-2j) D^(2j).
Series = list[list[Fraction]]


def product_term(a: Series, b: Series, n: int, first: int = 0) -> list[Fraction]:
    """Term n of the product of a and b, without the terms of a before `first`."""
    term = [Fraction(0)] * (n // 2 + 1)
    for k in range(first, n + 1):
        for i, x in enumerate(a[k]):
            for j, y in enumerate(b[n - k]):
                term[i + j] += x * y
    return term


def moments(count: int) -> Series:
    """The means of (-X)^n, where X = c (v^2 - 3/2) + i D v_z, over Maxwell's distribution."""

    def term(n: int, j: int) -> Fraction:
        # The mean of exp(-tX) is the sum of exp(3ct/2) (1 + ct)^(-3/2-j) (-D^2 t^2/4)^j / j!.
        total, binomial = Fraction(0), Fraction(1)
        for k in range(n - 2 * j + 1):
            total += binomial * Fraction(3, 2) ** (n - 2 * j - k) / math.factorial(n - 2 * j - k)
            binomial *= (Fraction(-3, 2) - j - k) / (k + 1)
        return total * Fraction(-1, 4) ** j * math.factorial(n) / math.factorial(j)

    return [[term(n, j) for j in range(n // 2 + 1)] for n in range(count)]


def wing_series() -> tuple[Series, Series]:
    """u/A and B/A - 3/2."""
    count = WING_TERMS + 2
    m = moments(count + 1)
    inverse: Series = [[Fraction(1)]]
    for n in range(1, count):
        inverse.append([-x for x in product_term(m, inverse, n, first=1)])
    by_c = [
        [-m[n + 1][j] * (n + 1 - 2 * j) / (n + 1) for j in range(n // 2 + 1)] for n in range(count)
    ]
    return inverse, [product_term(by_c, inverse, n) for n in range(count)]


def norms(n: int) -> tuple[float, float]:
    """The n-th roots of the means of |v^2 - 3/2|^n and of |v_z|^n, rounded up."""
    step = 0.01
    speeds = [k * step for k in range(1200)]
    speed = sum(abs(v * v - 1.5) ** n * v * v * math.exp(-v * v) for v in speeds) * 4 * step
    means = [x / math.sqrt(math.pi) for x in (speed, math.gamma((n + 1) / 2))]
    first, second = (math.ceil(100 * mean ** (1 / n)) / 100 for mean in means)
    return first, second


def f(z: acb) -> acb:
    return arb.pi().sqrt() * (z * z).exp() * z.erfc()


def fit(poles: int, height: int, span: float, stretch: float) -> list[tuple[acb, acb]]:
    """The (z, a) with Im z > 0 of f(Z) = sum of a/(Z + z).

    The last level of f = 1/(Z + 1/(2(Z + P/Q))) interpolates on the line Re Z = height.
    """
    m = poles - 2
    places = [arb(2 * j + 1) / (2 * m) for j in range(m)]
    nodes = [
        acb(height, side * span * t * (1 + stretch * t**4)) for t in places for side in (1, -1)
    ]
    tails = [1 / (2 * (1 / f(z) - z)) - z for z in nodes]
    pairs = list(zip(nodes, tails, strict=True))
    rows = [[z**k for k in range(m)] + [-t * z**k for k in range(m)] for z, t in pairs]
    found = acb_mat(rows).solve(acb_mat([[t * z**m] for z, t in pairs]), algorithm="approx")
    p = acb_poly([found[k, 0].real.mid() for k in range(m)])
    q = acb_poly([*(found[m + k, 0].real.mid() for k in range(m)), 1])
    variable = acb_poly([0, 1])
    above = variable * q + p
    below = variable * above + q * acb(0.5)
    roots = sorted((r for r in below.roots(tol=1e-50) if r.imag < 0), key=lambda r: float(r.imag))
    if 2 * len(roots) != poles or not all(r.real < 0 for r in roots):
        raise ArithmeticError(f"the fit of {poles} poles has a real pole, or one with Re Z > 0")
    return [(-r, above(r) / below.derivative()(r)) for r in roots]


def error_of(pairs: list[tuple[acb, acb]], height: int) -> float:
    """The largest (1 + |Z|^2) times the relative error of f', with an allowance for rounding."""
    poles = pairs + [(z.conjugate(), a.conjugate()) for z, a in pairs]
    worst = 0.0
    for x in [*(k / 10 for k in range(120)), 15, 20, 30, 60]:
        at = acb(height, x)
        slope = sum((-a / (at + z) ** 2 for z, a in poles), acb(0))
        worst = max(worst, float(abs(slope / (2 * at * f(at) - 2) - 1) * (1 + abs(at) ** 2)))
    return worst + 8e-15 * sum(float(abs(a)) for _, a in poles)


def braces(values: list[float]) -> str:
    return "{" + ", ".join(map(repr, values)) + "}"


def array(declaration: str, rows: list[str]) -> str:
    return f"inline constexpr {declaration} = {{\n" + "".join(f"    {r},\n" for r in rows) + "};\n"


def series_text(name: str, series: Series) -> str:
    rows = [braces([float(x) for x in term]) for term in series]
    return array(f"WingTable {name}", rows)


def poles_text() -> str:
    sets: list[str] = []
    rows: list[str] = []
    for poles, height, span, stretch in POLE_SETS:
        pairs = fit(poles, height, span, stretch)
        sets.append(f"{{{height}, {error_of(pairs, height):.1e}, {len(rows)}, {len(pairs)}}}")
        for z, a in pairs:
            numbers = (z, 2 * a, 2 * a * (1 - z * z))
            rows.append(
                "{" + ", ".join(braces([float(n.real), float(n.imag)]) for n in numbers) + "}"
            )
    return array("PoleSet kPoleSets[]", sets) + "\n" + array("PolePair kPolePairs[]", rows)


def text() -> str:
    ctx.prec = 400
    inverse, speed = wing_series()
    sizes = [braces(list(norms(terms + 2))) for terms in range(WING_TERMS + 1)]
    return f"""// Written by tools/generate/shape_coefficients.py. See wing.h and centre.h.
#pragma once

#include <cstddef>

namespace vecvoigt::kernels {{

// clang-format off
inline constexpr std::size_t kWingTerms = {WING_TERMS};

// A power series in u. Entry [n][j] multiplies uⁿ·c^(n−2j)·D^(2j).
using WingTable = double[kWingTerms + 2][kWingTerms / 2 + 1];

// u/A
{series_text("kInverseSeries", inverse)}
// B/A − 3/2
{series_text("kSpeedSeries", speed)}
// Row k holds the norms of order k + 2 of v² − 3/2 and of v_z.
{array("double kSpeedNorms[kWingTerms + 1][2]", sizes)}
// A pole and its conjugate. The numbers are complex.
struct PolePair {{
  double z[2];
  double for_a[2];  // 2a
  double for_b[2];  // 2a·(1 − z²)
}};

struct PoleSet {{
  double height;      // it holds for Re Z ≥ height
  double error;       // the largest (1 + |Z|²) × the relative error of f′, rounding included
  std::size_t first;  // in kPolePairs
  std::size_t pairs;
}};

// The cheapest come first.
{poles_text()}// clang-format on

}}  // namespace vecvoigt::kernels
"""


def files() -> dict[Path, str]:
    return {TARGET: text()}


if __name__ == "__main__":
    write_or_check(__doc__, files)
