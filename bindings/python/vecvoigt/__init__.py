"""The Voigt and Faddeeva functions, and line-by-line spectra, on SIMD and threads.

`vecvoigt.special` takes the place of seven functions of scipy.special.
"""

from vecvoigt import _core, special
from vecvoigt._core import active_isa, active_threads, has_hdf5, supported_isas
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
from vecvoigt._opacity import write_opacity_table
from vecvoigt._profile import (
    ProfileDerivatives,
    line_profile,
    line_profile_derivatives,
    voigt_hwhm,
)
from vecvoigt._shapes import beta_correction, ht_profile, rautian_profile, sdv_profile
from vecvoigt._spectrum import resolving_power_grid, spectrum, sum_lines, uniform_grid
from vecvoigt._table import LineListWarning, LineSpecies, LineTable, pack_lines

__version__: str = _core.version()

__all__ = [
    "LINE_DTYPE",
    "IsotopologueData",
    "LineListWarning",
    "LineSpecies",
    "LineTable",
    "ProfileDerivatives",
    "active_isa",
    "active_threads",
    "beta_correction",
    "faddeeva",
    "has_hdf5",
    "ht_profile",
    "line_profile",
    "line_profile_derivatives",
    "molecule_name",
    "molecule_number",
    "pack_lines",
    "rautian_profile",
    "read_line_list",
    "resolving_power_grid",
    "sdv_profile",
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
    "write_opacity_table",
]
