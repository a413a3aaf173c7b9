"""Writes kernels/faddeeva/coefficients.h. Needs python-flint and clang-format."""

import math
import subprocess
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from flint import acb, arb, arb_mat, ctx
from minimax import Fit, Sample, fit
from output import write_or_check

ctx.prec = 640
OUTPUT = Path(__file__).resolve().parents[2] / "kernels/faddeeva/coefficients.h"
STRIP_HEIGHT = 0.25
GROUP = 8  # spline segments that are fitted together
TINY = 1e-30  # stands in for an axis, where one part of w vanishes but its relative error does not
ROOT_PI = arb.pi().sqrt()
ONE_AT_ZERO = Sample(acb(0), acb(1), acb(1e12))  # makes w(0) exactly 1


@dataclass(frozen=True)
class Grade:
    """The degrees that one accuracy grade needs."""

    name: str
    core_radius: float
    strip: int
    upper: int
    phase: int
    exp: int
    ring_levels: int
    far: int
    spline: int | None
    # These cost a few operations, and damp rounding errors that only the finest grade would notice.
    split_strip: bool = False
    upper_levels: int = 0


GRADES = (
    Grade(
        "Finest",
        7.75,
        strip=16,
        upper=14,
        phase=8,
        exp=11,
        ring_levels=13,
        far=6,
        spline=None,
        split_strip=True,
        upper_levels=2,
    ),
    Grade("Fine", 7.5, strip=14, upper=14, phase=7, exp=10, ring_levels=11, far=5, spline=7),
    Grade("Coarse", 6.25, strip=8, upper=7, phase=4, exp=5, ring_levels=5, far=2, spline=3),
)


def faddeeva(z: acb) -> acb:
    """w(z)."""
    return ((-z * z).exp() * (acb(0, -1) * z).erfc()).mid()


def spaced(low: float, high: float, count: int) -> list[float]:
    """Points from low to high that crowd towards both ends."""
    return [low + (high - low) * math.sin(math.pi / 2 * k / count) ** 2 for k in range(count + 1)]


def box(width: float, low: float, high: float) -> list[acb]:
    """Points on the edge of 0 <= x <= width, low <= y <= high, and on two lines across it."""
    heights = (low, low + (high - low) / 100, low + (high - low) / 10, high)
    across = [acb(x, y) for y in heights for x in spaced(TINY, width, 90)]
    return across + [acb(x, y) for x in (TINY, width) for y in spaced(low, high, 30)]


def by_parts(at: acb, value: acb, w: acb, dw_dvalue: acb) -> Iterator[Sample]:
    """The two samples whose errors are the relative errors of K and of L."""
    yield Sample(at, value.mid(), (dw_dvalue / w.real).mid())
    yield Sample(at, value.mid(), (dw_dvalue / acb(0, w.imag)).mid())


def strip_tail(radius: float, degree: int) -> Fit:
    """g in w = exp(-u) + (i/sqrt(pi)) z / (u - g(u)), where u = z^2."""
    samples: list[Sample] = []
    for z in box(radius, TINY, STRIP_HEIGHT):
        u, w = z * z, faddeeva(z)
        rest = w - (-u).exp()
        below = acb(0, 1) * z / (ROOT_PI * rest)
        samples += by_parts(u, u - below, w, rest / below)
    return fit(samples, degree, degree)


def upper_tail(radius: float, degree: int, levels: int) -> Fit:
    """r in w = 1 / (sqrt(pi) (s + r(s))), where s = -iz, or the r that many levels further down.

    Level k of Laplace's fraction is r = (k/2) / (s + the next r).
    """
    samples: list[Sample] = []
    for z in box(radius, STRIP_HEIGHT, radius):
        s, w = acb(0, -1) * z, faddeeva(z)
        r, dw_dr = 1 / (ROOT_PI * w) - s, -ROOT_PI * w * w
        for k in range(1, levels + 1):
            r, dw_dr = k / (2 * r) - s, dw_dr * (-2 * r * r / k)
        samples += by_parts(s, r, w, dw_dr)
    return fit(samples, degree - 1, degree)


def strip_phase(radius: float, degree: int) -> tuple[Fit, Fit]:
    """cos(t) and sin(t)/t in t^2, where t = 2xy, weighted by what they add to K and to L."""
    cosine, sinc = [ONE_AT_ZERO], [ONE_AT_ZERO]
    for z in box(radius, TINY, STRIP_HEIGHT):
        t, w, size = 2 * z.real * z.imag, faddeeva(z), abs((-z * z).exp())
        cosine.append(Sample(acb(t * t), acb(t.cos()), acb(size / w.real)))
        sinc.append(Sample(acb(t * t), acb(t.sinc()), acb(size * t / w.imag)))
    return fit(cosine, degree, 0), fit(sinc, degree, 0)


def polynomial(function: Callable[[acb], acb], low: float, high: float, degree: int) -> Fit:
    """The polynomial with the least absolute error on an interval, for a function with f(0) = 1."""
    points = [acb(t) for t in spaced(low, high, 200)]
    return fit([ONE_AT_ZERO, *(Sample(t, function(t).mid(), acb(1)) for t in points)], degree, 0)


def fraction_tail(levels: int) -> Fit:
    """g in w = (i/sqrt(pi)) z / (u - g(u)) for Laplace's fraction with this many levels."""
    # From the innermost level outwards, above/below = z - (k/2)/(the level inside), in powers of z.
    above, below = [Fraction(0), Fraction(1)], [Fraction(1)]
    for k in range(levels, 1, -1):
        shifted = zip([Fraction(0), *above], [*below, Fraction(0), Fraction(0)], strict=True)
        above, below = [a - Fraction(k, 2) * b for a, b in shifted], above
    # g = z * (1/2) / (above/below). Both sides have one parity, so every second power is left.
    top = [c / 2 for c in [Fraction(0), *below]]
    first = levels % 2
    return Fit([arb(float(c)) for c in top[first::2]], [arb(float(c)) for c in above[first::2]], 0)


def array(name: str, values: Sequence[float | arb], note: str = "") -> str:
    """A C++ definition."""
    comment = f"// {note}\n" if note else ""
    numbers = ", ".join(repr(float(value)) for value in values)
    return f"{comment}static constexpr std::array<double, {len(values)}> {name} = {{{numbers}}};\n"


def error_note(result: Fit) -> str:
    """What a fit's comment says."""
    return f"Error {result.error:.1e}." if result.error else ""


def fitted(name: str, result: Fit) -> str:
    """A fitted polynomial as C++."""
    return array(name, result.numerator, error_note(result))


def tail(name: str, result: Fit, split: bool = True) -> str:
    """A rational function as a C++ struct, as a constant plus P/Q.

    Splitting off the limit at infinity saves a term of P, but cancels a few bits near 0.
    Q(0) is scaled to 1, which keeps the kernels' squares of Q within the range of float.
    """
    top = [c / result.denominator[0] for c in result.numerator]
    bottom = [c / result.denominator[0] for c in result.denominator]
    limit = arb(0)
    if split and len(top) == len(bottom):
        limit = top[-1] / bottom[-1]
        top = [p - limit * q for p, q in zip(top[:-1], bottom[:-1], strict=True)]
    constant = f"static constexpr double kConstant = {float(limit)!r};\n"
    members = array("kP", top, error_note(result)) + array("kQ", bottom)
    return f"struct {name} {{\n{members}{constant}}};\n"


def chebyshev_nodes(count: int, width: int) -> list[arb]:
    """Nodes from -1/2 to width - 1/2, with so few bits that adding a segment's number is exact."""
    angles = [math.pi * (k + 0.5) / count for k in range(count)]
    return [arb(round((width * math.sin(a / 2) ** 2 - 0.5) * 2**16) / 2**16) for a in angles]


def vandermonde(points: Sequence[arb], terms: int) -> arb_mat:
    """The matrix from a polynomial's coefficients to its values at the points."""
    return arb_mat([[point**k for k in range(terms)] for point in points])


def interpolation(degree: int) -> str:
    """The nodes of a group of segments, and the matrix from values there to coefficients.

    One polynomial with twice the terms goes through the values. Each segment then interpolates
    that polynomial at its own Chebyshev nodes. The matrix is ordered by node, segment and power.
    """
    terms = degree + 1
    nodes, own = chebyshev_nodes(2 * terms, GROUP), chebyshev_nodes(terms, 1)
    to_polynomial = vandermonde(nodes, 2 * terms).inv()
    matrices = []
    for segment in range(GROUP):
        to_own = vandermonde([segment + t for t in own], 2 * terms) * to_polynomial
        matrices.append(vandermonde(own, terms).inv() * to_own)
    basis = [
        m[power, node] for node in range(2 * terms) for m in matrices for power in range(terms)
    ]
    return (
        f"static constexpr std::size_t kSplineTerms = {terms};\n"
        + array("kSplineNodes", nodes)
        + "alignas(64) "
        + array("kSplineBasis", basis)
    )


def asymptotic_series(degree: int) -> list[float]:
    """(2k - 1)!! / (2^k sqrt(pi)): Laplace's fraction multiplied out in powers of 1/z^2."""
    return [float(math.prod(range(1, 2 * k, 2)) / (2**k * ROOT_PI)) for k in range(degree + 1)]


def inverse_pi_words(count: int) -> str:
    """The first bits of 1/pi, 32 at a time: enough to reduce the product of any two doubles."""
    with ctx.workprec(32 * count + 64):
        bits = int((arb(2) ** (32 * count) / arb.pi()).floor().unique_fmpz())
    words = ", ".join(f"0x{bits >> 32 * k & 0xFFFFFFFF:08x}" for k in reversed(range(count)))
    return f"static constexpr std::array<std::uint32_t, {count}> kInversePiWords = {{{words}}};\n"


def grade_struct(grade: Grade) -> str:
    """Everything that depends on the accuracy grade."""
    cosine, sinc = strip_phase(grade.core_radius, grade.phase)
    reach = math.log(2) / 2 + 1e-4
    members = [
        f"static constexpr double kCoreRadius = {grade.core_radius};\n",
        f"static constexpr int kUpperLevels = {grade.upper_levels};\n",
        tail("StripTail", strip_tail(grade.core_radius, grade.strip), grade.split_strip),
        tail("UpperTail", upper_tail(grade.core_radius, grade.upper, grade.upper_levels)),
        tail("RingTail", fraction_tail(grade.ring_levels)),
        fitted("kStripCos", cosine),
        fitted("kStripSinc", sinc),
        fitted("kExp", polynomial(acb.exp, -reach, reach, grade.exp)),
        array("kFarSeries", asymptotic_series(grade.far)),
        "" if grade.spline is None else interpolation(grade.spline),
    ]
    return f"struct {grade.name} {{\n{''.join(members)}}};\n"


def header() -> str:
    quarter_turn_squared = (math.pi / 2 + 1e-6) ** 2
    shared = [
        f"static constexpr double kStripHeight = {STRIP_HEIGHT};\n",
        f"static constexpr std::size_t kSplineGroup = {GROUP};\n",
        fitted("kCos", polynomial(lambda u: u.sqrt().cos(), 0, quarter_turn_squared, 8)),
        fitted("kSinc", polynomial(lambda u: u.sqrt().sinc(), 0, quarter_turn_squared, 7)),
        array("kDerivativeSeries", asymptotic_series(19)),
        tail("PaperTail", fraction_tail(4)),
        inverse_pi_words(68),
    ]
    parts = [
        "// Written by tools/generate/coefficients.py, which says what each array approximates.\n"
        "// Polynomials start with their constant term. Errors are those of exact arithmetic.\n"
        "#pragma once\n\n#include <array>\n#include <cstddef>\n#include <cstdint>\n",
        "namespace vecvoigt::kernels {\n",
        *shared,
        *map(grade_struct, GRADES),
        "}  // namespace vecvoigt::kernels",
    ]
    formatter = ["clang-format", f"--assume-filename={OUTPUT}"]
    return subprocess.check_output(formatter, input="\n".join(parts) + "\n", encoding="utf-8")


def files() -> dict[Path, str]:
    return {OUTPUT: header()}


if __name__ == "__main__":
    write_or_check(__doc__, files)
