#!/usr/bin/env python3
"""Times the reading of a .par file, plain and compressed, and of the same lines as a CSV table.

Every figure is the fastest of some runs of vv_line_list_read that keep all lines, each in a fresh
process. The runs take turns, so that a busy machine slows all alike. A .bz2 is compared with bzcat,
and the plain file with another build's library, if --baseline names one.
"""

from __future__ import annotations

import argparse
import bz2
import ctypes
import gzip
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent.parent
DISTINCT_RECORDS = 20_000  # several blocks of bzip2, so that repeating them compresses no better
FIELDS = {
    "molec_id": (0, 2),
    "local_iso_id": (2, 3),
    "nu": (3, 15),
    "sw": (15, 25),
    "gamma_air": (35, 40),
    "gamma_self": (40, 45),
    "elower": (45, 55),
    "n_air": (55, 59),
    "delta_air": (59, 67),
}


def invented_records() -> list[bytes]:
    """Lines like those of hot CO2."""
    chance = random.Random(1)
    records = []
    for i in range(DISTINCT_RECORDS):
        j = chance.randrange(120)
        states = "".join(
            "       " + "".join(f"{chance.randrange(6):2}" for _ in range(4)) for _ in range(2)
        )
        records.append(
            f" 2{chance.choice('1111223')}{2000 + (i + chance.random()) / 1e3:12.6f}"
            f"{10 ** chance.uniform(-60, -20):10.3E}{10 ** chance.uniform(-6, 2):10.3E}"
            f".{900 - 3 * j:04}{0.12 - j / 2e3:5.3f}{chance.uniform(0, 20000):10.4f}"
            f"{0.78 - j / 1e3:4.2f}-.00{2000 + 20 * j}{states}{'':20}{chance.choice('PQR')}{j:3}e"
            f"     345550 1 1 2 1 1 1 {2 * j + 3:7.1f}{2 * j + 1:7.1f}".encode()
        )
    return records


def read_here(library: str, path: str) -> float:
    read = ctypes.CDLL(library).vv_line_list_read
    paths = (ctypes.c_char_p * 1)(os.fsencode(path))
    handle = ctypes.c_void_p()
    start = time.perf_counter()
    if read(paths, ctypes.c_size_t(1), None, None, ctypes.byref(handle)) != 0:
        sys.exit(f"{library} cannot read {path}")
    return time.perf_counter() - start


def read_apart(library: Path, path: Path, threads: int) -> float:
    command = [sys.executable, __file__, "--one", str(library), str(path)]
    environment = os.environ | {"OMP_NUM_THREADS": str(threads)}
    return float(subprocess.check_output(command, env=environment))


def bzcat(path: Path) -> float:
    start = time.perf_counter()
    subprocess.run(["bzcat", path], stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def library_of(path: Path) -> Path:
    """From the library itself, its build folder, or the command in that folder's bin/."""
    for candidate in (path / "libvecvoigt.so", path.parent.parent / "libvecvoigt.so"):
        if ".so" not in path.name and candidate.exists():
            return candidate.resolve()
    return path.resolve()


def as_csv(records: list[bytes]) -> bytes:
    rows = (b",".join(record[a:b].strip() for a, b in FIELDS.values()) for record in records)
    return b"\n".join(rows) + b"\n"


def report(times: dict[str, float]) -> None:
    for name, nanoseconds in times.items():
        print(f"{name:32} {nanoseconds:8.0f} ns a line")
    for what, ours, theirs, goal in (
        (".par, one thread: × baseline", ".par, 1 thread", ".par, baseline", 2.5),
        (".bz2, two threads: × bzcat", ".bz2, 2 threads", ".bz2, bzcat", 1.7),
    ):
        if theirs in times:
            speed = times[theirs] / times[ours]
            print(f"{what:32} {speed:8.2f}  (≥ {goal}: {'met' if speed >= goal else 'MISSED'})")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the folder to measure")
    parser.add_argument("--baseline", type=Path, help="another build's folder, library or command")
    parser.add_argument("--list", type=Path, help="a .par file to repeat, not invented lines")
    parser.add_argument("--lines", type=int, default=2_000_000, help="a quarter as many compressed")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--only", default="", help="the rows whose names hold this, such as .bz2")
    parser.add_argument("--one", nargs=2, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.one:
        print(read_here(*arguments.one))
        return

    records = arguments.list.read_bytes().splitlines() if arguments.list else invented_records()
    text = b"\n".join(records) + b"\n"
    copies = max(1, arguments.lines // len(records))
    fewer = max(1, copies // 4)
    contents: dict[str, tuple[int, Callable[[], bytes]]] = {
        ".par": (copies, lambda: text * copies),
        ".csv": (fewer, lambda: ",".join(FIELDS).encode() + b"\n" + as_csv(records) * fewer),
        ".gz": (fewer, lambda: gzip.compress(text, 6) * fewer),
        ".bz2": (fewer, lambda: bz2.compress(text * fewer)),
    }
    library = library_of(arguments.build)
    rows: dict[str, tuple[Callable[[], float], int]] = {}
    with tempfile.TemporaryDirectory() as folder:
        for kind, (repeats, content) in contents.items():
            if arguments.only not in kind:
                continue
            path = Path(folder) / f"lines{kind}"
            path.write_bytes(content())
            lines = repeats * len(records)
            rows[f"{kind}, 1 thread"] = partial(read_apart, library, path, 1), lines
            rows[f"{kind}, 2 threads"] = partial(read_apart, library, path, 2), lines
            if kind == ".par" and arguments.baseline:
                baseline = library_of(arguments.baseline)
                rows[".par, baseline"] = partial(read_apart, baseline, path, 1), lines
            if kind == ".bz2":
                rows[".bz2, bzcat"] = partial(bzcat, path), lines
        times = dict.fromkeys(rows, float("inf"))
        for _ in range(arguments.runs):
            for name, (run, lines) in rows.items():
                times[name] = min(times[name], 1e9 * run() / lines)
    report(times)


if __name__ == "__main__":
    main()
