"""The Voigt and Faddeeva functions, and line-by-line spectra, on SIMD and threads.

`wofz` and `voigt_profile` take the place of scipy.special's.
"""

from vecvoigt import _core, special
from vecvoigt._core import active_isa, active_threads, supported_isas
from vecvoigt._elementwise import (
    faddeeva,
    voigt_k,
    voigt_l,
    voigt_profile,
    wofz,
    wofz_derivative,
    wofz_with_derivative,
)
from vecvoigt._hitran import (
    LINE_DTYPE,
    IsotopologueData,
    molecule_name,
    molecule_number,
    read_line_list,
)
from vecvoigt._profile import (
    ProfileDerivatives,
    line_profile,
    line_profile_derivatives,
    voigt_hwhm,
)
from vecvoigt._spectrum import LineListWarning, spectrum, sum_lines, uniform_grid

__version__: str = _core.version()

__all__ = [
    "LINE_DTYPE",
    "IsotopologueData",
    "LineListWarning",
    "ProfileDerivatives",
    "active_isa",
    "active_threads",
    "faddeeva",
    "line_profile",
    "line_profile_derivatives",
    "molecule_name",
    "molecule_number",
    "read_line_list",
    "special",
    "spectrum",
    "sum_lines",
    "supported_isas",
    "uniform_grid",
    "voigt_hwhm",
    "voigt_k",
    "voigt_l",
    "voigt_profile",
    "wofz",
    "wofz_derivative",
    "wofz_with_derivative",
]
