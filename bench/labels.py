"""What a reader is shown in place of the benchmarks' short names (bench/faddeeva.cc, calls.cc)."""

from __future__ import annotations

import re
from enum import Enum, auto
from typing import NamedTuple

LOOP_RANGES = (6, 240, 9600)


class Job(Enum):
    ONE_Y = auto()
    ANY_Z = auto()
    LINES = auto()
    LOOP = auto()


# The title and the introduction of each job's table.
JOBS = {
    Job.ONE_Y: "Many x and one y\n\n"
    "x is equally spaced, and y is 1e-8. A time includes building any table, except with a `Plan`.",
    Job.ANY_Z: "Any z\n\n"
    "Random z has x uniform on 0…6, and mixed z on ±50. In both, y is log-uniform on 1e-4…5.",
    Job.LINES: "One call for each line\n\n"
    "A line is 256 equally spaced x on ±10, with a y of its own, log-uniform on 1e-4…5.",
}


class Call(NamedTuple):
    job: Job
    label: str


# In the order of the tables.
CALLS = {
    "w": Call(Job.ONE_Y, "w"),
    "K": Call(Job.ONE_Y, "K"),
    "L": Call(Job.ONE_Y, "L"),
    "K_and_L": Call(Job.ONE_Y, "K and L as two arrays"),
    "plan_w": Call(Job.ONE_Y, "w from a `Plan`"),
    "plan_K": Call(Job.ONE_Y, "K from a `Plan`"),
    "float_w": Call(Job.ONE_Y, "w in float"),
    "float_K": Call(Job.ONE_Y, "K in float"),
    "w_z": Call(Job.ANY_Z, "w"),
    "w_xy": Call(Job.ANY_Z, "w from arrays of x and y"),
    "float_w_z": Call(Job.ANY_Z, "w in float"),
    "dw_z": Call(Job.ANY_Z, "w′"),
    "w_dw_z": Call(Job.ANY_Z, "w and w′"),
    "single_w": Call(Job.ANY_Z, "w, one call for each point"),
    "line_w": Call(Job.LINES, "w"),
    "profile": Call(Job.LINES, "the profile"),
    "add_profile": Call(Job.LINES, "the profile, added to an array"),
    "profile_derivatives": Call(Job.LINES, "the profile and its three derivatives"),
    "loop_K": Call(Job.LOOP, "`vv_k`"),
    "loop_voigt": Call(Job.LOOP, "`vv_voigt`"),
}

METHODS = {
    "auto": "",
    "spline": ", spline",
    "table_free": ", table-free",
    "paper": ", the paper's spline",
    "paper_dense": ", the paper's dense spline",
}

INPUTS = {
    "core": "sorted x on ±4 with y = 0.5",
    "random": "random z",
    "mixed": "mixed z",
    "lines": "lines of 256",
}


def call_label(call: str, method: str = "auto") -> str:
    return CALLS[call].label + METHODS[method]


def input_label(name: str) -> str:
    return INPUTS.get(name) or re.sub(r"(\d+)", r" x on ±\1", name)
