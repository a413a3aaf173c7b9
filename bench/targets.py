"""The speed and memory that the library aims for, and where each is read from a run."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from labels import LOOP_RANGES, call_label, input_label
from results import FROM_MEMORY, IN_CACHE, Results, ratio

RANGES = (10, 100, 1000)


class Target(NamedTuple):
    what: str
    measured: float | None
    at_least: float | None = None
    at_most: float | None = None

    @property
    def goal(self) -> str:
        return f"≥ {self.at_least:g}" if self.at_least is not None else f"≤ {self.at_most:g}"

    @property
    def verdict(self) -> str:
        if self.measured is None:
            return ""
        too_low = self.at_least is not None and self.measured < self.at_least
        too_high = self.at_most is not None and self.measured > self.at_most
        return "MISSED" if too_low or too_high else "met"


def print_targets(targets: list[Target]) -> None:
    width = max((len(target.what) for target in targets), default=0)
    print()
    for target in targets:
        measured = "" if target.measured is None else f"{target.measured:.2f}"
        print(f"{target.what:{width}} {measured:>8}   {target.goal:8} {target.verdict}")


def one_y_targets(results: Results) -> Iterator[Target]:
    for order, goals in (("sorted", (90, 30, 18)), ("shuffled", (40, 15, 12))):
        for limit, goal in zip(RANGES, goals):
            speed = results.times_libcerf(results.row("w", f"{order}{limit}"))
            yield Target(f"w, {order} x on ±{limit}: × libcerf", speed, at_least=goal)
    memcpy = results.baseline("memcpy", "K", FROM_MEMORY)
    for limit in RANGES:
        time = results.time(results.row("K", f"sorted{limit}", "1e-6"))
        yield Target(f"K at 1e-6 on ±{limit}: time ÷ memcpy", ratio(time, memcpy), at_most=1.1)
    for exponent in (7, 8):
        megabytes = ratio(results.extra_bytes.get(str(10**exponent)), 1e6)
        yield Target(f"extra memory at 1e{exponent} points: MB", megabytes, at_most=1)


def any_y_targets(results: Results) -> Iterator[Target]:
    random = results.row("w_z", "random")
    lines = results.row("line_w", "lines")
    yield Target("random z: × libcerf", results.times_libcerf(random), at_least=20)
    mixed = results.times_libcerf(results.row("w_z", "mixed"))
    yield Target("mixed z: × libcerf", mixed, at_least=12)
    finest = results.times_libcerf(results.row("w_z", "random", "4e-15"))
    yield Target("random z at 4e-15: × libcerf", finest, at_least=8)
    yield Target("random z: two threads × one", results.scaling(random, 2), at_least=1.8)
    yield Target("256 points, a new y each: × libcerf", results.times_libcerf(lines), at_least=12)


def loop_targets(results: Results) -> Iterator[Target]:
    kinds = (("vectorised", "loop", (8, 4, 3)), ("unvectorised", "scalar_loop", (2, 1.5, 1)))
    for kind, call, goals in kinds:
        for function in ("K", "voigt"):
            for limit, goal in zip(LOOP_RANGES, goals):
                speed = results.times_libcerf(results.row(f"{call}_{function}", f"sorted{limit}"))
                what = f"{kind} loop over vv_{function.lower()} on ±{limit}: × libcerf"
                yield Target(what, speed, at_least=goal)


def float_targets(results: Results) -> Iterator[Target]:
    for call, points in (("w", "sorted10"), ("K", "sorted10"), ("w_z", "random")):
        in_double = results.time(results.row(call, points, "1e-6"), IN_CACHE)
        in_float = results.time(results.row(f"float_{call}", points, "2e-6"), IN_CACHE)
        what = f"{call_label(call)}, {input_label(points)}, in cache: float × double at 1e-6"
        yield Target(what, ratio(in_double, in_float), at_least=1.6)


def choice_targets(results: Results) -> Iterator[Target]:
    for row, penalties in results.sweeps().items():
        worst = max(penalties, key=penalties.__getitem__)
        case = f"{call_label(row.call)}, {input_label(row.input)}"
        what = f"{case}: automatic ÷ better method, at its worst (n = {worst})"
        yield Target(what, penalties[worst], at_most=1.2)


def all_targets(results: Results) -> list[Target]:
    groups = (one_y_targets, any_y_targets, loop_targets, float_targets, choice_targets)
    return [target for group in groups for target in group(results)]
