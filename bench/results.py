"""The figures of one run of the benchmarks, and their JSON form."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import NamedTuple

# The lengths of bench/inputs.h.
IN_CACHE = 16_384
FROM_MEMORY = 10_000_000

METHODS = ("auto", "spline", "table_free")


class Row(NamedTuple):
    """One way to call the library, at any length and on any number of threads."""

    call: str
    input: str
    method: str
    tolerance: str
    isa: str

    @staticmethod
    def of(name: str) -> Row:
        """The row of a benchmark named table/… or sweep/… (see bench/faddeeva.cc)."""
        return Row(*name.split("/")[1:6])

    @property
    def is_loop(self) -> bool:
        """Whether it is a loop over points, which is timed in the cache only."""
        return "loop_" in self.call

    @property
    def libcerf(self) -> str:
        """The name of the benchmark that it is compared with."""
        same_loop = "/" + self.call.removeprefix("scalar_") if self.is_loop else ""
        return f"libcerf/{self.input}{same_loop}"


def points_of(name: str) -> int:
    return int(name.split("/")[6])


def threads_of(name: str) -> int:
    return int(name.split("/")[7])


def ratio(numerator: float | None, denominator: float | None) -> float | None:
    return None if numerator is None or denominator is None else numerator / denominator


@dataclass
class Results:
    """A figure that the run left out is None."""

    context: dict[str, str]
    ns_per_point: dict[str, float]  # the fastest repetition, by the benchmark's name
    median_ns_per_point: dict[str, float]
    choice_penalty: dict[str, float]  # automatic over the better method: the median, by sweep name
    extra_bytes: dict[str, int]  # by the number of points

    @staticmethod
    def read(path: Path) -> Results:
        return Results(**json.loads(path.read_text(encoding="utf-8")))

    def write(self, path: Path) -> None:
        path.write_text(json.dumps(asdict(self), indent=1) + "\n", encoding="utf-8")

    def row(self, call: str, points: str, tolerance: str = "1e-13") -> Row:
        """The row in which the library chooses method and instruction set."""
        return Row(call, points, "auto", tolerance, self.context["isa"])

    def names(self, group: str) -> list[str]:
        return [name for name in self.ns_per_point if name.startswith(group + "/")]

    def time(
        self, row: Row, n: int = FROM_MEMORY, threads: int = 1, group: str = "table"
    ) -> float | None:
        return self.ns_per_point.get("/".join([group, *row, str(n), str(threads)]))

    def baseline(self, *parts: object) -> float | None:
        return self.ns_per_point.get("/".join(map(str, parts)))

    def no_arithmetic(self, call: str) -> float | None:
        """The fastest of the loops that only move the call's data from memory."""
        loops = ("plain", "streaming", "prefetched")
        times = (self.baseline(loop, call, FROM_MEMORY) for loop in loops)
        return min((time for time in times if time is not None), default=None)

    def times_libcerf(self, row: Row) -> float | None:
        ours = self.time(row, IN_CACHE if row.is_loop else FROM_MEMORY)
        return ratio(self.baseline(row.libcerf), ours)

    def scaling(self, row: Row, threads: int) -> float | None:
        return ratio(self.time(row), self.time(row, threads=threads))

    def sweeps(self) -> dict[Row, dict[int, float]]:
        """The penalty of each automatic choice, by length."""
        sweeps: dict[Row, dict[int, float]] = {}
        for name, penalty in self.choice_penalty.items():
            sweeps.setdefault(Row.of(name), {})[points_of(name)] = penalty
        return sweeps
