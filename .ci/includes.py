"""Checks that no #include runs against the direction of calls in docs/development.md."""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PUBLIC = "include"

# From the bottom up. A part may include itself and those before it.
LIBRARY = (
    "kernels/simd",
    "kernels/faddeeva",
    "kernels/erf",
    "kernels/shapes",
    "kernels/spectrum",
    "kernels",
    PUBLIC,
    "dispatch",
    "core/base",
    "core/faddeeva",
    "core/erf",
    "core/shapes",
    "core/lines",
    "core/spectrum",
    "core/opacity",
    "core/c_api",
)

# These may include themselves and only what is listed.
ALLOWED = {
    PUBLIC: (),
    "core/reference": (PUBLIC,),  # it checks the kernels, so it shares nothing with them
    "tools": (PUBLIC, "core/base"),  # for text, numbers and output files
    "bindings": (PUBLIC,),
    "bench": (PUBLIC,),
    "examples": (PUBLIC,),
}


def part_of(path: Path) -> str | None:
    parts = [part for part in (*LIBRARY, *ALLOWED) if path.is_relative_to(ROOT / part)]
    return max(parts, key=len, default=None)


def includes_of(source: Path) -> Iterator[tuple[int, Path]]:
    """The line and the file of each #include that names one of the project's files."""
    for number, line in enumerate(source.read_text(encoding="utf-8").splitlines(), 1):
        if match := re.match(r'\s*#\s*include\s*["<]([^">]+)', line):
            candidates = (folder / match[1] for folder in (source.parent, ROOT, ROOT / PUBLIC))
            if found := next(filter(Path.is_file, candidates), None):
                yield number, found.resolve()


def faults_of(name: str) -> Iterator[str]:
    part = part_of(ROOT / name)
    if part is None:
        yield f"{name}: its folder has no place in {Path(__file__).relative_to(ROOT)}"
        return
    allowed = ALLOWED[part] if part in ALLOWED else LIBRARY[: LIBRARY.index(part)]
    for number, included in includes_of(ROOT / name):
        if part_of(included) not in (part, *allowed):
            yield f"{name}:{number}: {part}/ may not include {included.relative_to(ROOT)}"


def main() -> None:
    command = ["git", "ls-files", "*.c", "*.cc", "*.h", "*.hh", "*.hpp", ":!tests/"]
    names = subprocess.check_output(command, cwd=ROOT, text=True).splitlines()
    faults = [fault for name in names for fault in faults_of(name)]
    print(*faults, f"includes: {len(names)} files, {len(faults)} faults", sep="\n")
    sys.exit(1 if faults or not names else 0)


if __name__ == "__main__":
    main()
