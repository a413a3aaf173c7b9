"""HITRAN and HITEMP line lists, and the masses and partition sums that go with them."""

import math
import operator
import os
from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from vecvoigt import _core
from vecvoigt._arguments import (
    Array,
    broadcast,
    real_array,
    real_number,
    real_vector,
    wavenumber_bounds,
)
from vecvoigt._units import (
    DALTON,
    INTENSITY,
    KELVIN,
    NUMBER,
    PER_CM,
    PER_CM_ATM,
    PER_CM_ATM_K,
    WAVENUMBER,
)

Path: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes]
Paths: TypeAlias = Path | Iterable[Path]

LINE_DTYPE: np.dtype[np.void] = np.dtype(
    {
        "names": [name for name, _, _ in _core.LINE_FIELDS],
        "formats": [kind for _, kind, _ in _core.LINE_FIELDS],
        "offsets": [offset for _, _, offset in _core.LINE_FIELDS],
        "itemsize": _core.LINE_SIZE,
    },
    align=True,
)
_FIELD_UNITS = (
    {"wavenumber": WAVENUMBER, "intensity": INTENSITY, "lower_state_energy": PER_CM}
    | dict.fromkeys(["air_hwhm", "self_hwhm", "air_shift", "self_shift"], PER_CM_ATM)
    | dict.fromkeys(["air_shift_slope", "self_shift_slope"], PER_CM_ATM_K)
)


def molecule_number(molecule: str | int) -> int:
    """HITRAN's number of a formula such as "CO2", in any case. A number stands for itself."""
    number = (
        _core.molecule_number(molecule) if isinstance(molecule, str) else operator.index(molecule)
    )
    if number is None or number <= 0:
        raise ValueError(f"{molecule!r} is no HITRAN molecule; give a formula ('CO2') or a number")
    return number


def molecule_name(number: int) -> str:
    """The formula of HITRAN's molecule `number`."""
    name = _core.molecule_name(operator.index(number))
    if not name:
        raise ValueError(f"HITRAN has no molecule {number}")
    return name


def encoded_path(path: Path) -> bytes:
    encoded = os.fsencode(path)
    if b"\0" in encoded:  # The library would take it for the end of the path.
        raise ValueError(f"the path {path!r} holds a null byte")
    return encoded


def encoded_paths(paths: Paths) -> list[bytes]:
    listed = [paths] if isinstance(paths, str | bytes | os.PathLike) else list(paths)
    for path in listed:
        os.stat(path)  # raises FileNotFoundError and its kin
    return [encoded_path(path) for path in listed]


def isotopologue_or_all(isotopologue: int | None) -> int:
    if isotopologue is not None and operator.index(isotopologue) < 1:
        raise ValueError(f"isotopologue is {isotopologue}; HITRAN's numbers start at 1")
    return operator.index(isotopologue or 0)


def read_line_list(
    paths: Paths,
    *,
    molecule: str | int | None = None,
    isotopologue: int | None = None,
    wavenumber_range: tuple[float, float] | None = None,
) -> NDArray[np.void]:
    """Reads line lists into an array of `LINE_DTYPE`, in the files' order.

    Only the lines of `molecule` with centres in `wavenumber_range` (cm⁻¹, both ends included) take
    memory. For a spectrum, let that range reach one wing beyond each end of the grid.
    `LineTable.read` keeps the columns that `LINE_DTYPE` has no fields for.
    """
    encoded = encoded_paths(paths)
    first, last = -math.inf, math.inf
    if wavenumber_range is not None:
        first, last = wavenumber_bounds("wavenumber_range", wavenumber_range)
    number = 0 if molecule is None else molecule_number(molecule)
    records = _core.read_line_list(encoded, number, isotopologue_or_all(isotopologue), first, last)
    return records.view(LINE_DTYPE)


def _column_names(lines: Any) -> list[Any]:
    if hasattr(lines, "keys"):  # a DataFrame, a dict, or a table of astropy or xarray
        return list(getattr(lines, "variables", lines).keys())
    return list(lines.dtype.names or ())


def line_bytes(lines: Any) -> NDArray[np.uint8]:
    """The bytes of `LINE_DTYPE` records, from those or from any columns with their names."""
    if isinstance(lines, str | bytes | os.PathLike):
        raise TypeError(f"lines is the path {lines!r}; read it first, with LineTable.read")
    given = lines if hasattr(lines, "keys") else np.asanyarray(lines)
    if type(given) is not np.ndarray or given.dtype != LINE_DTYPE:
        # NumPy would convert the fields by position, whatever their names.
        names = LINE_DTYPE.names or ()
        if missing := [name for name in names if name not in _column_names(given)]:
            raise TypeError(
                "lines must be a LineTable, or have the fields of LINE_DTYPE, as what "
                f"read_line_list returns does; it lacks the fields {', '.join(missing)}"
            )
        columns = broadcast(
            {name: real_array(name, given[name], _FIELD_UNITS.get(name, NUMBER)) for name in names}
        )
        given = np.zeros(columns["wavenumber"].shape, LINE_DTYPE)
        for name, column in columns.items():
            if LINE_DTYPE[name].kind == "i" and np.any(column != np.rint(column.clip(-1e9, 1e9))):
                raise ValueError(f"{name} must hold HITRAN's numbers, which are whole")
            given[name] = column
    records: NDArray[np.uint8] = np.ascontiguousarray(given).reshape(-1).view(np.uint8)
    return records.copy() if records.ctypes.data % LINE_DTYPE.alignment else records


class IsotopologueData:
    """Masses and total internal partition sums Q(T).

    It starts with HITRAN's masses and the sums of TIPS-2025 (Gamache et al.). The setters replace
    them or add others.
    """

    def __init__(self) -> None:
        self._data = _core.IsotopologueData()
        self._masses: dict[tuple[int, int], float] = {}
        self._tables: dict[tuple[int, int], tuple[Array, Array]] = {}

    def __getstate__(self) -> dict[str, Any]:
        """What the setters were given, so that `multiprocessing` can send it to its workers."""
        return {"masses": self._masses, "tables": self._tables}

    def __setstate__(self, state: dict[str, Any]) -> None:
        IsotopologueData.__init__(self)
        for key, daltons in state["masses"].items():
            self.set_mass(key[0], key[1], daltons)
        for key, table in state["tables"].items():
            self.set_partition_sums(*key, *table)

    def mass(self, molecule: str | int, isotopologue: int) -> float:
        """In daltons."""
        return self._data.mass(molecule_number(molecule), isotopologue)

    def partition_sum(self, molecule: str | int, isotopologue: int, temperature: float) -> float:
        """Q at a temperature in K."""
        kelvin = real_number("temperature", temperature, KELVIN)
        return self._data.partition_sum(molecule_number(molecule), isotopologue, kelvin)

    def set_mass(self, molecule: str | int, isotopologue: int, daltons: float) -> None:
        key = molecule_number(molecule), isotopologue
        daltons = real_number("daltons", daltons, DALTON)
        self._data.set_mass(*key, daltons)
        self._masses[key] = daltons

    def set_partition_sums(
        self, molecule: str | int, isotopologue: int, temperatures: ArrayLike, sums: ArrayLike
    ) -> None:
        """The temperatures (K) ascend, at any spacing, and reach 296 K from both sides."""
        key = molecule_number(molecule), isotopologue
        table = (
            real_vector("temperatures", temperatures, KELVIN).copy(),
            real_vector("sums", sums).copy(),
        )
        self._data.set_partition_sums(*key, *table)
        self._tables[key] = table
