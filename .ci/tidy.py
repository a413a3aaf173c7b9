"""Runs clang-tidy on every C and C++ source that git tracks.

    tidy.py BUILD_FOLDER...     folders with a compile_commands.json

clang-tidy spends nearly all its time on system headers, so sources with the same flags are joined
and checked as one.
"""

from __future__ import annotations

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
CLANG_TIDY = ("clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}")
SKIP_UNUSED_TEMPLATES = "-fdelayed-template-parsing"  # saves a third of the time
INSTRUCTION_SETS = {"portable", "avx2", "avx512", "neon"}
# What has a bearing on how a source reads. Warnings and code generation are the compilers' job.
FLAG = re.compile(r"-[DI].+|-std=.+|-fopenmp.*|-isystem")
# For the sources that no folder builds, such as those of projects that use the installed library.
PLAIN_FLAGS = {".c": ("-xc", "-std=c99"), ".cc": ("-xc++", "-std=c++20", "-fopenmp")}


class Batch(NamedTuple):
    flags: tuple[str, ...]
    sources: list[Path]


def run(*command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False
    )


def flags_of(command: str, source: Path) -> tuple[str, ...]:
    words = shlex.split(command)
    flags = [PLAIN_FLAGS[source.suffix][0]]
    if "aarch64-linux-gnu" in words[0]:
        flags.append("--target=aarch64-linux-gnu")
    for before, word in pairwise(words):
        if before == "-isystem" or FLAG.fullmatch(word):
            flags.append(word)
    return tuple(flags)


def sources_by_flags(folders: list[Path]) -> list[Batch]:
    """Each source once, and each kernel once for every instruction set."""
    tracked = {ROOT / name for name in run("git", "ls-files", "*.c", "*.cc").stdout.splitlines()}
    if not tracked:
        raise SystemExit("git lists no source")
    chosen: dict[tuple[Path, str], tuple[str, ...]] = {}
    for folder in folders:
        for entry in json.loads((folder / "compile_commands.json").read_text()):
            source = Path(entry["file"]).resolve()
            if source in tracked:
                isa = "".join(re.findall(r"/vecvoigt_kernels_(\w+)\.dir/", entry["command"]))
                chosen.setdefault((source, isa), flags_of(entry["command"], source))
    if missing := INSTRUCTION_SETS - {isa for _, isa in chosen}:
        raise SystemExit(f"no folder compiles kernels for {', '.join(sorted(missing))}")
    for source in sorted(tracked - {source for source, _ in chosen}):
        chosen[source, ""] = (*PLAIN_FLAGS[source.suffix], f"-I{ROOT}", f"-I{ROOT / 'include'}")

    groups: dict[tuple[str, ...], list[Path]] = {}
    for (source, _), flags in chosen.items():
        groups.setdefault(flags, []).append(source)
    return [Batch(*group) for group in groups.items()]


def run_joined(batch: Batch, *command: str) -> subprocess.CompletedProcess[str]:
    """Runs the command, with {} replaced by a file that holds all the sources, and the flags.

    What it prints names the sources' own lines.
    """
    places = []
    with tempfile.NamedTemporaryFile("w", encoding="utf-8", suffix=batch.sources[0].suffix) as file:
        for source in batch.sources:
            for number, line in enumerate(source.read_text(encoding="utf-8").split("\n"), 1):
                file.write(line + "\n")
                places.append(f"{source}:{number}")
        file.flush()
        folders = sorted({f"-iquote{source.parent}" for source in batch.sources})
        words = (word.format(file.name) for word in command)
        done = run(*words, *batch.flags, *folders, SKIP_UNUSED_TEMPLATES)
    place = re.compile(re.escape(file.name) + r":(\d+)")
    done.stdout = place.sub(lambda match: places[int(match[1]) - 1], done.stdout)
    return done


def joinable(batch: Batch) -> list[Batch]:
    """Splits off the sources that do not compile after the others, as when a name clashes."""
    if len(batch.sources) == 1:
        return [batch]
    syntax = run_joined(
        batch, "clang", "-fsyntax-only", "-w", "-ferror-limit=0", batch.flags[0], "{}"
    )
    if syntax.returncode == 0:
        return [batch]
    faulty = set(re.findall(r"^(/[^:]+):\d+:\d+: (?:fatal )?error", syntax.stdout, re.MULTILINE))
    later = [source for source in batch.sources[1:] if str(source) in faulty]
    later = later or batch.sources[len(batch.sources) // 2 :]
    first = [source for source in batch.sources if source not in later]
    return joinable(Batch(batch.flags, first)) + joinable(Batch(batch.flags, later))


def passes(batch: Batch) -> bool:
    done = run_joined(batch, *CLANG_TIDY, "{}", "--")
    if done.returncode != 0:
        print(done.stdout, flush=True)
    return done.returncode == 0


def main() -> None:
    groups = sources_by_flags([Path(folder) for folder in sys.argv[1:]])
    jobs = int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or len(os.sched_getaffinity(0)))
    with ThreadPoolExecutor(jobs) as pool:
        batches = [batch for parts in pool.map(joinable, groups) for batch in parts]
        failures = list(pool.map(passes, batches)).count(False)
    count = sum(len(batch.sources) for batch in batches)
    print(f"clang-tidy: {count} sources in {len(batches)} batches, {failures} with findings")
    sys.exit(1 if failures else 0)


if __name__ == "__main__":
    main()
