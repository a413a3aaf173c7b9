"""Any line list as a table, and packed lists."""

import warnings
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple, NoReturn, TypeAlias

import numpy as np
from numpy.typing import NDArray

from vecvoigt import _core
from vecvoigt._arguments import Array, choice, real_number, threads_or_default, wavenumber_bounds
from vecvoigt._hitran import (
    Path,
    Paths,
    encoded_path,
    encoded_paths,
    isotopologue_or_all,
    line_bytes,
    molecule_number,
)
from vecvoigt._units import DALTON

Molecules: TypeAlias = str | int | Iterable[str | int]

# The library selects lines by their reach. With this wing (cm⁻¹), that is by their centres.
_NO_WING = 1e-9


class LineListWarning(UserWarning):
    """A reader had to assume something, or the lines lack what a spectrum asked of them."""


class LineSpecies(NamedTuple):
    """One isotopologue in a table."""

    molecule: int  # HITRAN's number, or one from 1001 for a molecule that HITRAN lacks
    isotopologue: int  # HITRAN's number; 0 for an ExoMol set
    formula: str
    name: str  # ExoMol's, such as "12C-16O"; otherwise empty
    mass: float  # Da; 0 if it is unknown


def _names(molecule: Molecules | None) -> list[str]:
    """Formulas and numbers, as text; none stands for all."""
    if molecule is None:
        return []
    given = molecule if isinstance(molecule, Iterable) else [molecule]
    text = given if isinstance(given, str) else ",".join(map(str, given))
    if not text:
        raise ValueError("molecule is empty; give None to keep all molecules")
    return [name.strip() for name in text.split(",")]


def _read_options(
    molecules: list[str],
    isotopologue: int | None,
    wavenumber_range: tuple[float, float] | None,
    line_positions: str,
    mass: float | None,
    threads: int | None,
) -> _core.ReadOptions:
    reach = None
    if wavenumber_range is not None:
        reach = _core.LineReach(*wavenumber_bounds("wavenumber_range", wavenumber_range), _NO_WING)
    daltons = 0.0 if mass is None else real_number("mass", mass, DALTON)
    if mass is not None and not daltons > 0:
        raise ValueError(f"mass is {mass}; it must be positive")
    return _core.ReadOptions(
        reach,
        ",".join(molecules),
        isotopologue_or_all(isotopologue),
        choice("line_positions", line_positions, _core.LinePositions),
        daltons,
        threads_or_default(threads),
    )


def _text(encoded: bytes) -> str:
    return encoded.decode(errors="backslashreplace")


def warn(messages: Iterable[str]) -> None:
    """Warns at the line that called the function that calls this one."""
    for message in messages:
        warnings.warn(message, LineListWarning, stacklevel=3)


class LineTable:
    """Lines in columns, sorted once by wavenumber, for any number of calls of `spectrum`.

    It never changes, so threads can share it. `table["gamma_h2"]` is a read-only column, with NaN
    where a line lacks the value.
    """

    def __init__(self, lines: Any) -> None:
        """Copies an array of `LINE_DTYPE`, or a DataFrame or dict with the same names."""
        if isinstance(lines, LineTable):
            lines = lines._table
        is_ours = isinstance(lines, _core.LineTable)
        self._table: _core.LineTable = (
            lines if is_ours else _core.table_from_records(line_bytes(lines))
        )

    @classmethod
    def read(
        cls,
        paths: Paths,
        *,
        molecule: Molecules | None = None,
        isotopologue: int | None = None,
        wavenumber_range: tuple[float, float] | None = None,
        line_positions: str = "energies",
        mass: float | None = None,
        threads: int | None = None,
    ) -> "LineTable":
        """Reads .par files, HAPI and delimited tables, ExoMol sets and packed lists.

        They may be compressed. Only the lines of `molecule` (one or several) with centres in
        `wavenumber_range` (cm⁻¹) are kept; let that reach one wing beyond each end of the grid.
        An ExoMol line lies at the difference of its "energies", or where it is "listed". `mass`
        (Da) is for an ExoMol set that does not give it.
        """
        molecules = _names(molecule)
        options = _read_options(
            molecules, isotopologue, wavenumber_range, line_positions, mass, threads
        )
        table = cls(_core.read_table(encoded_paths(paths), options))
        warn(table.warnings)
        warn(
            f"no line of {name!r} was kept, and HITRAN has no such molecule"
            for name in molecules
            if not name.isdigit() and table._table.molecule_number(name) is None
        )
        return table

    def __len__(self) -> int:
        return self._table.size()

    def __getitem__(self, name: str) -> Array:
        if name not in self:
            raise KeyError(f"no column {name!r}; the table has {', '.join(self.columns)}")
        return self._table.column(name.lower())

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and name.lower() in self.columns

    def __iter__(self) -> Iterator[str]:
        return iter(self.columns)

    def __repr__(self) -> str:
        formulas = ", ".join(dict.fromkeys(species.formula for species in self.species))
        return f"<LineTable of {len(self)} lines{formulas and ': '}{formulas}>"

    def __copy__(self) -> "LineTable":
        return self

    def __deepcopy__(self, memo: object) -> "LineTable":
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            "a LineTable cannot be pickled; write the list with pack_lines, and let each process "
            "read that"
        )

    @property
    def columns(self) -> tuple[str, ...]:
        """HITRAN's parameter names in lower case, such as "nu", "sw" and "gamma_h2"."""
        return tuple(self._table.column_names())

    @property
    def species(self) -> tuple[LineSpecies, ...]:
        return tuple(
            LineSpecies(molecule, isotopologue, _text(formula), _text(name), mass)
            for molecule, isotopologue, formula, name, mass in self._table.species()
        )

    @property
    def species_indices(self) -> NDArray[np.uint16]:
        """For each line, an index into `species`."""
        return self._table.species_indices()

    @property
    def lines_read(self) -> int:
        """Kept or not."""
        return self._table.lines_read()

    @property
    def warnings(self) -> tuple[str, ...]:
        """What the readers had to assume."""
        return tuple(map(_text, self._table.warnings()))

    def molecule_number(self, molecule: str | int) -> int:
        """As the function of this name, but it also knows the table's own molecules."""
        own = self._table.molecule_number(molecule) if isinstance(molecule, str) else None
        return own or molecule_number(molecule)


def pack_lines(
    paths: Paths,
    output: Path,
    *,
    molecule: Molecules | None = None,
    isotopologue: int | None = None,
    wavenumber_range: tuple[float, float] | None = None,
    line_positions: str = "energies",
    mass: float | None = None,
    threads: int | None = None,
) -> int:
    """Writes what `LineTable.read` would read as a packed list (.npz); returns how many lines.

    The lists may be larger than memory. The output appears only when it is whole.
    """
    options = _read_options(
        _names(molecule), isotopologue, wavenumber_range, line_positions, mass, threads
    )
    count, messages = _core.pack_lines(encoded_paths(paths), encoded_path(output), options)
    warn(map(_text, messages))
    return count
