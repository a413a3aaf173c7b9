#!/usr/bin/env python3
"""Write the arbitrary-precision values of the Hartmann-Tran profile in tests/shapes/exact/.

Most come from the closed form, and the rest from the integral over speed, which has no Faddeeva
function and no square root. Arb's ball arithmetic (python-flint) makes every digit certain.
"""

import math
import random
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from exact_values import settle
from flint import acb, arb
from output import write_or_check

TARGET = Path(__file__).resolve().parents[2] / "tests" / "shapes" / "exact" / "hartmann_tran.inc"


class Shape(NamedTuple):
    """A line at 0, with the fields of vv_ht_shape."""

    doppler_hwhm: float
    gamma0: float
    delta0: float = 0
    gamma2: float = 0
    delta2: float = 0
    nu_vc: complex = 0
    eta: complex = 0


def symbols(shape: Shape) -> tuple[arb, acb, acb, acb, acb]:
    """D, C0 - 3 C2/2, C2, nu_VC and eta."""
    c2 = acb(shape.gamma2, shape.delta2)
    slowest = acb(shape.gamma0, shape.delta0) - 1.5 * c2
    return shape.doppler_hwhm / arb(2).log().sqrt(), slowest, c2, acb(shape.nu_vc), acb(shape.eta)


def f(z: acb) -> acb:
    return arb.pi().sqrt() * (z * z).exp() * z.erfc()


def closed_form(shape: Shape, point: float) -> list[arb]:
    doppler, slowest, c2, nu_vc, eta = symbols(shape)
    s = (1 - eta) * slowest + nu_vc - acb(0, point)
    c = (1 - eta) * c2
    g = (doppler + (doppler**2 + 4 * s * c).sqrt()) / 2
    a, b = acb(0), acb(0)
    for sign, z in [(1, s / g)] if c == 0 else [(1, s / g), (-1, g / c)]:
        term = f(z)
        a += sign * term / doppler
        b += sign * ((1 - z * z) * term + z) / doppler
    value = a / arb.pi() / (1 - (nu_vc - eta * slowest) * a + eta * c2 * b)
    return [value.real, value.imag]


def over_speed(shape: Shape, point: float) -> list[arb]:
    doppler, slowest, c2, nu_vc, eta = symbols(shape)

    def integrand(power: int, v: acb, analytic: bool) -> acb:
        q = (1 - eta) * (slowest + c2 * v * v) + nu_vc - acb(0, point)
        turn = acb(0, doppler) * v
        logs = (q + turn).log(analytic=analytic) - (q - turn).log(analytic=analytic)
        return 2 / arb.pi().sqrt() * v**power * (-v * v).exp() * logs / acb(0, doppler)

    # Speeds above 10 weigh less than 1e-40.
    a, b = (acb.integral(partial(integrand, power), 0, 10) for power in (1, 3))
    value = a / arb.pi() / (1 - (nu_vc - eta * slowest) * a + eta * c2 * b)
    return [value.real, value.imag]


def short(value: float) -> float:
    """Three digits, so that the table is small and does not depend on the C library."""
    return float(f"{value:.3g}")


def random_shape(rng: random.Random, kind: int, lowest: float = -6, highest: float = 5) -> Shape:
    """Kinds 0 to 7 switch the speed dependence, nu_VC and eta on and off."""
    doppler = short(10 ** rng.uniform(-4, 0))
    gamma0 = doppler * 10 ** rng.choice([rng.uniform(lowest, highest), rng.uniform(-2, 1.5)])
    gamma2 = gamma0 * rng.choice([0.6, rng.uniform(0, 0.6), 0.1, 10 ** rng.uniform(-8, -1)])
    delta2 = gamma2 * rng.choice([0, rng.uniform(-1, 1), rng.uniform(-1, 1), rng.uniform(-50, 50)])
    nu_vc = gamma0 * 10 ** rng.uniform(-2, 2) * complex(1, rng.choice([0, rng.uniform(-1, 1)]))
    eta = rng.choice([1, rng.random(), rng.random(), 1 - 10 ** rng.uniform(-3, -1)])
    if kind & 1 and kind & 4:  # keeps Re I positive
        delta2 = max(-gamma2, min(gamma2, delta2))
    return Shape(
        doppler,
        short(gamma0),
        short(gamma0 * rng.uniform(-1, 1)),
        short(gamma2) if kind & 1 else 0,
        short(delta2) if kind & 1 else 0,
        complex(short(nu_vc.real), short(nu_vc.imag)) if kind & 2 else 0,
        short(eta) if kind & 4 else 0,
    )


def points_of(rng: random.Random, shape: Shape, count: int) -> list[float]:
    """Points near the peak, where the two formulas meet, and out to 1e7 widths."""
    width = max(shape.doppler_hwhm, shape.gamma0)
    spread = shape.doppler_hwhm + math.hypot(shape.gamma2, shape.delta2)
    draws: list[Callable[[], float]] = [
        lambda: width * rng.uniform(0, 3),
        lambda: spread * rng.uniform(0, 10),
        lambda: spread * 10 ** rng.uniform(0.7, 2),
        lambda: width * 10 ** rng.uniform(0, 7),
    ]
    return [shape.delta0 + rng.choice([-1, 1]) * short(draws[k % 4]()) for k in range(count)]


CORNERS = [
    *(
        Shape(0.01, 0.01 * ratio, 0, short(0.006 * ratio), 0, nu_vc * ratio, eta)
        for ratio in (1e-6, 1, 1e5)
        for nu_vc in (0, 1)
        for eta in (0, 1)
    ),
    Shape(0.0351, 0.0113, -0.0264, 0.000374, 0.0178, 0.0721 - 0.0161j),  # H2 in argon
    Shape(0.0059, 0.07, -0.006, 0.007, 0.001, 0.03 + 0.002j, 0.3 - 0.04j),  # a mixture
    Shape(0.0059, 0.007, 0.001, 0.0007, -0.0003, 0.005 - 0.001j, 0.6 + 0.1j),
    Shape(1, 0.75, 0, 0.5),  # no width at rest
    Shape(1, 0.01, 0, 0, 0.1),  # a shift that depends on speed, and a width that does not
    Shape(1, 0, nu_vc=0.5),  # narrowing alone
    Shape(1, 1e-30, gamma2=1e-31),  # the Gaussian counts far out
    Shape(1e-9, 1, 0.1, 0.15, 0.02),  # next to no Doppler width
]


def rows() -> Iterator[str]:
    rng = random.Random(13)
    closed = CORNERS + [random_shape(rng, k % 8 | k // 8 % 2) for k in range(100)]
    # The integrand is singular where a speed has no width, so these keep clear of eta = 1.
    integrated = CORNERS[12:15] + [random_shape(rng, 2 * k % 4 | 1, -1, 2) for k in range(5)]
    for method, shapes in ((closed_form, closed), (over_speed, integrated)):
        yield f"// By {method.__name__}"
        for shape in shapes:
            fields = [*shape[:5], *(f"{{{z.real!r}, {z.imag!r}}}" for z in shape[5:])]
            yield f"{{{{0, {', '.join(map(str, fields))}}}, {{"
            for point in points_of(rng, shape, 8 if method is closed_form else 4):
                re, im = settle(partial(method, shape, point))
                yield f"  {{{point!r}, {re!r}, {im!r}}},"
            yield "}},"


def files() -> dict[Path, str]:
    head = (
        "// Written by tools/generate/shape_values.py: an HtShape, then points with Re I and Im I."
    )
    return {TARGET: "\n".join([head, *rows(), ""])}


if __name__ == "__main__":
    write_or_check(__doc__, files)
