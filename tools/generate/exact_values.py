#!/usr/bin/env python3
"""Write the tables of arbitrary-precision values in tests/faddeeva/exact/.

Every value comes from Arb's ball arithmetic (python-flint), at a precision that is raised until
each real number is certain to 80 bits or certain to lie outside the range of double.
"""

import math
import random
import struct
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path

from flint import acb, arb, ctx
from output import write_or_check

FOLDER = Path(__file__).resolve().parents[2] / "tests" / "faddeeva" / "exact"
LARGEST = sys.float_info.max
SMALLEST = 5e-324

Row = Sequence[float]


def is_settled(value: arb) -> bool:
    """Whether the ball is narrow enough to name a double."""
    return bool(
        value.rel_accuracy_bits() >= 80
        or abs(value) < arb(2) ** -1100
        or abs(value) > arb(2) ** 1100
    )


def to_double(value: arb) -> float:
    if abs(value) > LARGEST:
        return math.inf if value > 0 else -math.inf
    if abs(value) < arb(2) ** -1100:
        return 0.0
    return float(value.mid().str(30, radius=False))


def settle(compute: Callable[[], Sequence[arb]]) -> list[float]:
    """The values of `compute`, rounded to double."""
    for doublings in range(9):
        ctx.prec = 128 << doublings
        values = compute()
        if all(is_settled(value) for value in values):
            return [to_double(value) for value in values]
    raise ArithmeticError(f"{compute} has not settled at {ctx.prec} bits")


def w_and_derivative(z: acb) -> tuple[acb, acb]:
    if z.imag > 1000:  # erfc's error bound is useless here, so use Tricomi's function
        w = (-z * z).hypgeom_u(0.5, 0.5) / arb.pi().sqrt()
    else:
        w = (-z * z).exp() * (acb(0, -1) * z).erfc()
    return w, -2 * z * w + acb(0, 2) / arb.pi().sqrt()


def faddeeva(x: float, y: float) -> list[arb]:
    w, dw = w_and_derivative(acb(x, y))
    if x == 0:  # w is real on this axis, which no ball can prove
        return [w.real, arb(0), arb(0), dw.imag]
    return [w.real, w.imag, dw.real, dw.imag]


def single(value: float) -> float:
    """The nearest float, so that the row serves the float functions too."""
    return float(struct.unpack("f", struct.pack("f", value))[0])


def grid_points() -> Iterator[tuple[float, float]]:
    """Rows of equal y that cross every domain, for the functions of one y."""
    xs = [0, 1e-30, 1e-14, 1e-6, 0.003, 0.03, 0.11, 0.25, 0.6, 0.92, 1.5, 2.1, 2.7, 3.3, 3.9, 4.4]
    xs += [4.99, 5.5, 6.24, 6.25, 6.9, 7.49, 7.5, 8.1, 9.2, 12, 19, 26.5, 27.9, 28, 34.9, 35.1]
    xs += [99, 1e3, 3e4, 1e6, 1e9, 1e10, 1e17, 1e19, 1e37]
    ys = [0, 1e-30, 1e-14, 9e-9, 1.1e-8, 1e-5, 0.01, 0.24, 0.5, 1.7, 4.5, 6.3, 7.4, 7.6, 27, 36]
    ys += [1e4, 1e10, 1e19, -1e-9, -0.3, -3, -8.5]
    for y in ys:
        yield from ((single(x), single(y)) for x in xs)
    extremes = [0, SMALLEST, 1e-300, 1e-160, 1, 26, 1e77, 1e150, 1e160, 1e200, LARGEST]
    for y in [*extremes, 1e-8, -1e-300, -26, -27, -1e160]:
        yield from ((x, y) for x in extremes)


def scattered_points() -> Iterator[tuple[float, float]]:
    """Points that each have a y of their own."""
    uniform = random.Random(2022).uniform
    for _ in range(80):
        yield single(uniform(-8, 8)), single(uniform(0, 8))
        yield single(uniform(-9, 9)), single(10 ** uniform(-14, 0))
        yield single(10 ** uniform(-14, 10)), single(10 ** uniform(-14, 10))
        yield single(uniform(-12, 12)), -single(10 ** uniform(-3, 1))
    step = math.sqrt(math.pi / 12)  # the poles of the trapezoidal rule
    for y in (0, 1e-12):
        yield from ((k * step / 2, y) for k in range(1, 25))
    for x in (12.1, 1234.567, 1e5 + 0.1, 1e9 / 3, 1e15 / 7, 1e30):  # only the phase is large
        yield x, -x
        yield -x, -math.sqrt(x * x + 30)


def profile(offset: float, sigma: float, gamma: float, mixing: float) -> list[arb]:
    """V and its derivatives by centre, sigma and gamma."""
    if sigma == 0:
        pole = acb(offset, gamma)
        shape = acb(0, 1) / (arb.pi() * pole)
        values = [shape, shape / pole, acb(0), acb(0, -1) * shape / pole]
    else:
        unit = arb(sigma) * arb(2).sqrt()
        z = acb(offset, gamma) / unit
        w, dw = (part / (unit * arb.pi().sqrt()) for part in w_and_derivative(z))
        values = [w, -dw / unit, -(w + z * dw) / sigma, acb(0, 1) * dw / unit]
    return [value.real + mixing * value.imag for value in values]


def profile_arguments() -> Iterator[tuple[float, float, float, float]]:
    shapes = [(1.0, gamma, 0.0) for gamma in (0, 1e-12, 1e-5, 0.1, 1.3, 9, 50)]
    shapes += [(1e-12, 1, 0), (0, 1, 0), (0.002, 0.07, 0), (3e-90, 1e-90, 0), (1e90, 3e90, 0)]
    shapes += [(1, 0.4, 0.05), (0.01, 2, -0.02), (0, 1, 0.05), (1, 0, 0.05)]
    for sigma, gamma, mixing in shapes:
        for widths in (0, 1e-7, -0.3, 0.8, 2, -4.5, 7, 9.9, -11, 20, 37, -45, 1e3, 1e7):
            yield widths * max(sigma, gamma), sigma, gamma, mixing


def voigt_arguments() -> Iterator[tuple[float, float, float]]:
    """Offsets and widths for the profile at single points, out to the ends of double's range."""
    uniform = random.Random(11).uniform
    shapes = [(0.7, gamma) for gamma in (0, 1e-200, 1e-12, 1e-5, 0.1, 1.3, 9, 50)]
    shapes += [(1e-12, 1), (0, 1), (3e-275, 1e-275), (0, 1e-307), (3e-308, 1e-315), (1e280, 3e280)]
    for sigma, gamma in shapes:
        for widths in (0, 1e-7, 0.8, 4.5, 9.9, 11, 20, 33.3, 45, 1e3, 1e12):
            yield widths * max(sigma, gamma), sigma, gamma
    for _ in range(40):  # where the rounding of x/sigma counts most
        sigma = 10 ** uniform(-3, 0)
        yield uniform(30, 37.5) * sigma, sigma, 0
    yield from ((LARGEST, LARGEST, LARGEST), (1, SMALLEST, 1), (1e200, 1e-200, 1e190))


def voigt(offset: float, sigma: float, gamma: float) -> list[arb]:
    return profile(offset, sigma, gamma, 0)[:1]


def half_width(sigma: float, gamma: float) -> float:
    """The offset at which the profile has half its height, by bisection."""
    ctx.prec = 512
    unit = arb(sigma) * arb(2).sqrt()

    def height(offset: arb) -> arb:
        return w_and_derivative(acb(offset, gamma) / unit)[0].real

    half = height(arb(0)) / 2
    low, high = arb(0), arb(2 * (sigma + gamma))
    for _ in range(80):
        middle = (low + high) / 2
        low, high = (middle, high) if height(middle) > half else (low, middle)
    return to_double(low)


def table(columns: str, rows: Iterable[Row]) -> str:
    def literal(value: float) -> str:
        return repr(float(value)).replace("inf", "kInf")

    lines = ["// Written by tools/generate/exact_values.py.", f"// {columns}"]
    lines += ["{" + ",".join(map(literal, row)) + "}," for row in rows]
    return "\n".join(lines) + "\n"


def tables() -> dict[str, str]:
    points = [*grid_points(), *scattered_points()]
    widths = [(1.0, 10 ** (k / 2)) for k in range(-26, 27, 2)]
    widths += [(1, 0), (1, 0.3), (1, 2.5), (1, 6), (1, 30), (2e-200, 1e-200), (1e200, 2e200)]
    return {
        "faddeeva.inc": table(
            "x, y, K, L, Re w', Im w'", ([*z, *settle(partial(faddeeva, *z))] for z in points)
        ),
        "profile.inc": table(
            "offset, sigma, gamma, mixing, V, dV/dcentre, dV/dsigma, dV/dgamma",
            ([*given, *settle(partial(profile, *given))] for given in profile_arguments()),
        ),
        "voigt.inc": table(
            "offset, sigma, gamma, V",
            ([*given, *settle(partial(voigt, *given))] for given in voigt_arguments()),
        ),
        "half_width.inc": table(
            "sigma, gamma, half width", ([*pair, half_width(*pair)] for pair in widths)
        ),
    }


def files() -> dict[Path, str]:
    return {FOLDER / name: text for name, text in tables().items()}


if __name__ == "__main__":
    write_or_check(__doc__, files)
