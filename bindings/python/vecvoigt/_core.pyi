import enum
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

_Array: TypeAlias = NDArray[np.float64]
_Width: TypeAlias = tuple[str, float]
_Widths: TypeAlias = tuple[str, _Array]

wofz: np.ufunc
faddeeva: np.ufunc
voigt_k: np.ufunc
voigt_l: np.ufunc
voigt_profile: np.ufunc
wofz_derivative: np.ufunc
wofz_with_derivative: np.ufunc
special: object  # a module with the ufuncs of vecvoigt.special

LINE_SIZE: int
LINE_FIELDS: list[tuple[str, str, int]]

class Method(enum.Enum):
    auto = 0
    spline = 1
    table_free = 2
    paper = 3
    paper_dense = 4

class Summation(enum.Enum):
    auto = 0
    direct = 1
    fast = 2

class Quantity(enum.Enum):
    cross_section = 0
    absorption_coefficient = 1
    optical_depth = 2
    transmittance = 3

class Profile(enum.Enum):
    voigt = 0
    sdv = 1
    ht = 2

class LinePositions(enum.Enum):
    energies = 0
    listed = 1

class Options:
    def __init__(self, tolerance: float, threads: int, method: Method, isa: str, /) -> None: ...

class SpectrumOptions:
    def __init__(
        self,
        wing: float,
        wing_halfwidths: float,
        subtract_pedestal: bool,
        tolerance: float,
        summation: Summation,
        threads: int,
        isa: str,
        profile: Profile,
        line_mixing: bool,
        /,
    ) -> None: ...

class Layer:
    def __init__(
        self,
        temperature: float,
        pressure: float,
        self_fraction: float,
        mole_fractions: Mapping[int, float],
        path_length: float | None,
        broadening: Mapping[str, float],
        /,
    ) -> None: ...

class OpacitySpec:
    def __init__(
        self,
        temperatures: Sequence[float],
        pressures: Sequence[float],
        bin_edges: Sequence[float],
        self_fraction: float,
        broadening: Mapping[str, float],
        doi: str,
        /,
    ) -> None: ...

class SpectrumReport:
    def counts(self) -> dict[str, int]: ...

class HtShape:
    def __init__(
        self,
        centre: float,
        doppler_hwhm: float,
        gamma0: float,
        delta0: float,
        gamma2: float,
        delta2: float,
        nu_vc: complex,
        eta: complex,
        mixing: float,
        /,
    ) -> None: ...

class LineReach:
    def __init__(self, first: float, last: float, wing: float, /) -> None: ...

class ReadOptions:
    def __init__(
        self,
        reach: LineReach | None,
        molecule: str,
        isotopologue: int,
        line_positions: LinePositions,
        mass: float,
        threads: int,
        /,
    ) -> None: ...

class LineTable:
    def size(self) -> int: ...
    def lines_read(self) -> int: ...
    def warnings(self) -> list[bytes]: ...
    def species(self) -> list[tuple[int, int, bytes, bytes, float]]: ...
    def species_indices(self) -> NDArray[np.uint16]: ...
    def molecule_number(self, formula: str, /) -> int | None: ...
    def column_names(self) -> list[str]: ...
    def column(self, name: str, /) -> _Array: ...

class IsotopologueData:
    def mass(self, molecule: int, isotopologue: int, /) -> float: ...
    def partition_sum(self, molecule: int, isotopologue: int, temperature: float, /) -> float: ...
    def set_mass(self, molecule: int, isotopologue: int, daltons: float, /) -> None: ...
    def set_partition_sums(
        self, molecule: int, isotopologue: int, temperatures: _Array, sums: _Array, /
    ) -> None: ...

def version() -> str: ...
def active_isa() -> str: ...
def active_threads() -> int: ...
def supported_isas() -> list[str]: ...
def exchange_ufunc_options(options: Options, /) -> Options: ...
def line_profile(
    grid: _Array,
    centre: float,
    gaussian: _Width,
    lorentz: _Width,
    mixing: float,
    profile: _Array,
    options: Options,
    /,
) -> None: ...
def line_profile_derivatives(
    grid: _Array,
    centre: float,
    gaussian: _Width,
    lorentz: _Width,
    mixing: float,
    four_rows: _Array,
    options: Options,
    /,
) -> None: ...
def voigt_hwhm(gaussian: _Width, lorentz: _Width, /) -> float: ...
def ht_profile(
    grid: _Array, shape: HtShape, profile: NDArray[Any], options: Options, /
) -> None: ...
def complex_ht_profile(
    grid: _Array, shape: HtShape, values: NDArray[Any], options: Options, /
) -> None: ...
def add_ht_profile(
    grid: _Array, shape: HtShape, strength: float, sum: _Array, options: Options, /
) -> None: ...
def beta_correction(doppler_hwhm: float, nu_vc: float, mass_ratio: float, /) -> float: ...
def read_table(paths: Sequence[bytes], options: ReadOptions, /) -> LineTable: ...
def table_from_records(lines: NDArray[np.uint8], /) -> LineTable: ...
def pack_lines(
    paths: Sequence[bytes], output: bytes, options: ReadOptions, /
) -> tuple[int, list[bytes]]: ...
def read_line_list(
    paths: Sequence[bytes], molecule: int, isotopologue: int, first: float, last: float, /
) -> NDArray[np.uint8]: ...
def molecule_number(name: str, /) -> int | None: ...
def molecule_name(number: int, /) -> str: ...
def uniform_grid(first: float, last: float, step: float, /) -> _Array: ...
def resolving_power_grid(first: float, last: float, resolving_power: float, /) -> _Array: ...
def spectra(
    lines: LineTable | NDArray[np.uint8],
    grid: _Array,
    layers: Sequence[Layer],
    quantity: Quantity,
    whole_path: bool,
    result: _Array,
    options: SpectrumOptions,
    isotopologues: IsotopologueData,
    /,
) -> SpectrumReport: ...
def has_hdf5() -> bool: ...
def write_opacity_table(
    lines: LineTable,
    grid: _Array,
    spec: OpacitySpec,
    path: bytes,
    options: SpectrumOptions,
    isotopologues: IsotopologueData,
    /,
) -> SpectrumReport: ...
def sum_lines(
    grid: _Array,
    centres: _Array,
    strengths: _Array,
    gaussian: _Widths,
    lorentz: _Widths,
    sum: _Array,
    options: SpectrumOptions,
    /,
) -> None: ...
