import enum
from collections.abc import Mapping, Sequence
from typing import TypeAlias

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
        /,
    ) -> None: ...

class SpectrumReport:
    @property
    def lines_used(self) -> int: ...
    @property
    def lines_without_self_width(self) -> int: ...
    @property
    def lines_without_energy(self) -> int: ...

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
def read_line_list(
    paths: Sequence[bytes], molecule: int, first: float, last: float, /
) -> NDArray[np.uint8]: ...
def molecule_number(name: str, /) -> int | None: ...
def molecule_name(number: int, /) -> str: ...
def uniform_grid(first: float, last: float, step: float, /) -> _Array: ...
def spectra(
    lines: NDArray[np.uint8],
    grid: _Array,
    layers: Sequence[Layer],
    quantity: Quantity,
    whole_path: bool,
    result: _Array,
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
