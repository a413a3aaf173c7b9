#!/usr/bin/env python3
"""Write core/lines/isotopologue_tables.inc from the numbers in the hitran-api package.

The molecules and masses are HITRAN's (Gordon, Rothman et al.). The partition sums are TIPS-2025:
Gamache et al., JQSRT 345, 109568 (2025).
"""

import contextlib
import importlib
import io
import string
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from types import ModuleType

from output import write_or_check

OUTPUT = Path(__file__).resolve().parents[2] / "core/lines/isotopologue_tables.inc"
SUMS_PER_ROW = 12

PREAMBLE = """\
// Written by tools/generate/isotopologues.py from HAPI {version} (hitran-api; MIT licence,
// copyright 2018 HITRAN team). Do not edit.
//
// Molecules and masses: the HITRAN database (Gordon, Rothman et al.).
// Partition sums: TIPS-2025, Gamache et al., JQSRT 345, 109568 (2025).
// isotopologue_tables.h describes the encoding.
"""


def load_hapi() -> ModuleType:
    """Import HAPI without its greeting."""
    with contextlib.redirect_stdout(io.StringIO()):
        return importlib.import_module("hapi.hapi")


def encode(value: float) -> str:
    """Give seven digits and a letter for the exponent; zero for a sum that is not positive."""
    if value <= 0:
        return "0000000a"
    text = f"{value:.6e}"
    mantissa, exponent = text.split("e")
    letter = int(exponent) + 1
    if float(text) != value or not 0 <= letter < len(string.ascii_lowercase):
        sys.exit(f"the partition sum {value!r} does not fit the encoding")
    return mantissa.replace(".", "") + string.ascii_lowercase[letter]


def sum_rows(temperatures: Sequence[float], sums: Sequence[float]) -> Iterator[str]:
    """Give one table as rows of a string literal."""
    if list(temperatures) != [1, *range(10, 10 * len(sums), 10)]:
        sys.exit("a table is not given at 1, 10, 20, ... K")
    for start in range(0, len(sums), SUMS_PER_ROW):
        yield '"' + "".join(encode(value) for value in sums[start : start + SUMS_PER_ROW]) + '"'


def source_lines(hapi: ModuleType) -> Iterator[str]:
    """Give the lines of the generated file."""
    yield PREAMBLE.format(version=hapi.HAPI_VERSION)

    names = {molecule: hapi.moleculeName(molecule) for molecule, _ in hapi.ISO}
    yield f"constexpr std::array<const char*, {max(names)}> kMoleculeNames = {{"
    # HAPI spells an ion's plus sign as "p".
    yield from (f'"{names[number].replace("p", "+")}",' for number in range(1, max(names) + 1))
    yield "};\n"

    keys = sorted(hapi.TIPS_2025_ISOQ_HASH.keys() | hapi.ISO.keys())
    yield f"constexpr std::array<BuiltInIsotopologue, {len(keys)}> kIsotopologues = {{{{"
    for key in keys:
        mass = hapi.molecularMass(*key) if key in hapi.ISO else 0
        rows = sum_rows(hapi.TIPS_2025_ISOT_HASH[key], hapi.TIPS_2025_ISOQ_HASH[key])
        yield f"{{{key[0]}, {key[1]}, {mass!r},\n" + "\n".join(rows) + "sv},"
    yield "}};"


def files() -> dict[Path, str]:
    return {OUTPUT: "\n".join([*source_lines(load_hapi()), ""])}


if __name__ == "__main__":
    write_or_check(__doc__, files)
