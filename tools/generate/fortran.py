#!/usr/bin/env python3
"""Writes bindings/fortran/vecvoigt.f90 from the fypp sources in bindings/fortran/src/.

With --check it writes nothing, and fails if the checked-in file differs.
"""

import re
import sys
from pathlib import Path

import fypp
from output import write_or_check

FOLDER = Path(__file__).resolve().parents[2] / "bindings" / "fortran"
WIDTH = 100


def folded(line: str) -> list[str]:
    """Continues a long statement after a comma, where fypp would cut it anywhere."""
    indent = " " * (len(line) - len(line.lstrip()) + 4)
    lines = []
    while len(line) > WIDTH:
        masked = re.sub(r"'[^']*'|!.*", lambda match: "x" * len(match[0]), line)
        cut = masked.rfind(", ", 0, WIDTH - 1)
        if cut < 0:
            sys.exit(f"this line is too long, and has no comma to fold it at:\n{line}")
        lines.append(line[:cut] + ", &")
        line = indent + line[cut + 2 :]
    return [*lines, line]


def module_text() -> str:
    options = fypp.FyppOptions()
    options.no_folding = True
    text = fypp.Fypp(options).process_file(str(FOLDER / "src" / "vecvoigt.fypp"))
    lines = [part for line in text.splitlines() for part in folded(line.rstrip())]
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)).strip() + "\n"


def files() -> dict[Path, str]:
    return {FOLDER / "vecvoigt.f90": module_text()}


if __name__ == "__main__":
    write_or_check(__doc__, files)
