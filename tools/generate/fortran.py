#!/usr/bin/env python3
"""Writes bindings/fortran/vecvoigt.f90 from the fypp sources in bindings/fortran/src/.

With --check it writes nothing, and fails if the checked-in file differs.
"""

import argparse
import re
import sys
from pathlib import Path

import fypp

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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    target = FOLDER / "vecvoigt.f90"
    if not parser.parse_args().check:
        target.write_text(module_text(), encoding="ascii")
    elif target.read_text(encoding="ascii") != module_text():
        sys.exit(f"{target} is out of date; edit src/*.fypp and run tools/generate/fortran.py")


if __name__ == "__main__":
    main()
