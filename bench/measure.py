"""Runs the benchmark programs."""

from __future__ import annotations

import json
import os
import platform
import re
import statistics
import subprocess
from pathlib import Path
from typing import Any

from results import FROM_MEMORY, IN_CACHE, METHODS, Results, Row, points_of

MEMORY_POINTS = (10**7, 10**8)
BYTES_PER_POINT = 24
# Passes in cache are brief and the most disturbed by other work, so they are repeated more.
IN_CACHE_REPETITIONS = 5


def output_of(*command: object) -> str:
    arguments = [str(part) for part in command]
    done = subprocess.run(arguments, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(f"{arguments[0]} failed with status {done.returncode}: {done.stderr}")
    return done.stdout


def system_field(file: str, field: str) -> str | None:
    match = re.search(rf"^{field}\s*:\s*(.*)$", Path(file).read_text(), re.MULTILINE)
    return match[1] if match else None


def with_baselines(names: list[str], chosen: list[str]) -> list[str]:
    """Adds what the chosen rows of the table are compared with, keeping the program's order."""
    wanted = set(chosen)
    for name in chosen:
        if name.startswith("table/"):
            row = Row.of(name)
            wanted.add(row.libcerf)
            for loop in ("plain", "streaming", "prefetched", "memcpy"):
                wanted.add(f"{loop}/{row.call}/{points_of(name)}")
    return [name for name in names if name in wanted]


def short_name(name: str) -> str:
    """The name without the settings that Google Benchmark appends."""
    return name.split("/min_time:")[0]


def measure_memory(program: Path, lengths: list[int]) -> dict[str, int]:
    """Leaves out a length whose arrays do not fit the free memory."""
    free = int((system_field("/proc/meminfo", "MemAvailable") or "0").split()[0]) * 1024
    return {str(n): int(output_of(program, n)) for n in lengths if n * BYTES_PER_POINT < 0.8 * free}


def choose(program: Path, pattern: str, quick: bool, cpu_time: bool) -> list[str]:
    names = [short_name(name) for name in output_of(program, "--benchmark_list_tests").split()]
    chosen = [name for name in names if re.search(pattern, name)]
    if quick:
        chosen = [n for n in chosen if not n.startswith("sweep/") or points_of(n) <= 100_000]
    if cpu_time:  # which counts the calling thread alone
        chosen = [n for n in chosen if not n.startswith("table/") or n.endswith("/1")]
    if not chosen:
        raise SystemExit(f"no benchmark matches '{pattern}'; the names are like {names[1]}")
    return with_baselines(names, chosen)


def run_interleaved(program: Path, names: list[str], repetitions: int) -> Any:
    return json.loads(
        output_of(
            program,
            f"--benchmark_filter=^({'|'.join(names)})/min_time",
            f"--benchmark_repetitions={repetitions}",
            "--benchmark_enable_random_interleaving=true",
            "--benchmark_format=json",
        )
    )


def describe(report: Any, repetitions: int, cpu_time: bool) -> dict[str, str]:
    keys = ("date", "vecvoigt", "isa", "libcerf", "compiler")
    return {
        **{key: report["context"][key] for key in keys},
        "cpu": system_field("/proc/cpuinfo", "model name") or platform.machine(),
        "cores": str(len(os.sched_getaffinity(0))),
        "clock": "CPU time" if cpu_time else "wall clock",
        "repetitions": str(repetitions),
    }


def measure(folder: Path, pattern: str, repetitions: int, quick: bool, cpu_time: bool) -> Results:
    """Runs the benchmarks whose names match, with their repetitions in random order."""
    program = folder / "bench_faddeeva"
    names = choose(program, pattern, quick, cpu_time)
    brief = [name for name in names if str(IN_CACHE) in name.split("/") or "/loop_" in name]
    others = [name for name in names if name not in brief]
    batches = [(brief, IN_CACHE_REPETITIONS * repetitions), (others, repetitions)]
    reports = [run_interleaved(program, batch, count) for batch, count in batches if batch]

    times: dict[str, list[float]] = {}
    penalties: dict[str, list[float]] = {}
    for run in (run for report in reports for run in report["benchmarks"]):
        name = short_name(run["name"])
        if run["run_type"] != "iteration":
            continue
        if name.startswith("sweep/"):
            for method in METHODS:
                times.setdefault(name.replace("/auto/", f"/{method}/"), []).append(run[method])
            penalty = run["auto"] / min(run["spline"], run["table_free"])
            penalties.setdefault(name, []).append(penalty)
        else:
            nanoseconds = run["cpu_time" if cpu_time else "real_time"]
            times.setdefault(name, []).append(nanoseconds / run["points"])

    lengths = [] if pattern else [FROM_MEMORY] if quick else list(MEMORY_POINTS)
    return Results(
        describe(reports[0], repetitions, cpu_time),
        {name: min(times[name]) for name in sorted(times)},
        {name: statistics.median(times[name]) for name in sorted(times)},
        {name: statistics.median(penalties[name]) for name in names if name in penalties},
        measure_memory(folder / "bench_memory", lengths),
    )
