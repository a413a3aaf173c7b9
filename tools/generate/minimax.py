"""Weighted rational minimax fits with real coefficients, in arbitrary precision."""

from collections.abc import Sequence
from dataclasses import dataclass

from flint import acb, arb, arb_mat


@dataclass(frozen=True)
class Sample:
    """One condition on a function f: its error here is Re(weight * (f(at) - value))."""

    at: acb
    value: acb
    weight: acb


@dataclass(frozen=True)
class Fit:
    """P/Q with monic Q, constant terms first, and its largest error over the samples."""

    numerator: list[arb]
    denominator: list[arb]
    error: float


def evaluate(coefficients: Sequence[arb], at: acb) -> acb:
    """The polynomial with these coefficients, constant term first."""
    total = acb(0)
    for coefficient in reversed(coefficients):
        total = total * at + coefficient
    return total.mid()


def least_squares(rows: list[list[arb]]) -> list[arb]:
    """Minimises |Ax - b|, where b is the last column of the rows and A is the rest."""
    matrix = arb_mat(rows).mid()
    gram = (matrix.transpose() * matrix).mid().tolist()[:-1]
    left = arb_mat([row[:-1] for row in gram])
    right = arb_mat([row[-1:] for row in gram])
    return [entry.mid() for entry in left.solve(right, algorithm="approx").entries()]


def fit(samples: Sequence[Sample], top: int, bottom: int, rounds: int = 30) -> Fit:
    """Fits P/Q of degrees top and bottom.

    Each round solves the linearised problem P - value * Q = 0, divided by the last round's Q
    (Sanathanan and Koerner), and then weighs the worst samples more (Lawson).
    """
    powers = [[(s.at**k).mid() for k in range(max(top, bottom) + 1)] for s in samples]
    emphasis = [1.0] * len(samples)
    divisors = [acb(1)] * len(samples)
    fits = []
    for round_number in range(rounds):
        rows = []
        for sample, power, stress, divisor in zip(samples, powers, emphasis, divisors, strict=True):
            scale = sample.weight * stress**0.5 / divisor
            scaled_value = scale * sample.value
            rows.append(
                [(scale * p).real for p in power[: top + 1]]
                + [-(scaled_value * p).real for p in power[:bottom]]
                + [(scaled_value * power[bottom]).real]
            )
        solution = least_squares(rows)
        numerator, denominator = solution[: top + 1], [*solution[top + 1 :], arb(1)]
        divisors = [evaluate(denominator, s.at) for s in samples]
        errors = [
            abs(float((s.weight * (evaluate(numerator, s.at) / q - s.value)).real))
            for s, q in zip(samples, divisors, strict=True)
        ]
        worst = max(errors)
        fits.append(Fit(numerator, denominator, worst))
        if round_number >= 4:
            emphasis = [s * (e / worst + 1e-3) for s, e in zip(emphasis, errors, strict=True)]
            largest = max(emphasis)
            emphasis = [max(s / largest, 1e-8) for s in emphasis]
    return min(fits, key=lambda candidate: candidate.error)
