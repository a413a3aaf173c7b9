"""Converts arguments that carry a unit, or refuses them.

The quantities of astropy and Pint convert themselves. A unit that is only a label, as in xarray and
netCDF4, must be one of the spellings listed here. None of those packages is imported.
"""

import sys
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np


class Unit(NamedTuple):
    """What an argument's plain numbers mean."""

    name: str
    base: Any  # a unit that astropy and Pint can convert to, or None if nothing converts
    size: float = 1.0  # of this unit, in `base`
    labels: Mapping[str, float] | None = None  # the size of each in this unit; None takes any
    spectral: bool = False  # whether a wavelength or a frequency may stand for it


_ATM = 101325.0
_PER_CM = dict.fromkeys(["1/cm", "cm-1", "cm^-1", "cm**-1", "cm^{-1}", "cm⁻¹"], 1.0)

NUMBER = Unit("a plain number", "")
KELVIN = Unit("K", "K", labels=dict.fromkeys(["K", "kelvin", "Kelvin", "degK"], 1.0))
DALTON = Unit("Da", "Da", labels=dict.fromkeys(["Da", "u", "amu", "AMU", "g/mol"], 1.0))
CM = Unit("cm", "cm", labels={"mm": 0.1, "cm": 1.0, "m": 1e2, "km": 1e5})
PER_CM = Unit("cm⁻¹", "1/cm", labels=_PER_CM)
WAVENUMBER = PER_CM._replace(spectral=True)  # a position, unlike a width or a step
PER_CM_ATM = Unit("cm⁻¹/atm", "1/(cm*Pa)", 1 / _ATM, {f"{cm}/atm": 1.0 for cm in _PER_CM})
PER_CM_ATM_K = Unit("cm⁻¹/(atm K)", "1/(cm*Pa*K)", 1 / _ATM, {})
INTENSITY = Unit("cm/molecule", "cm", labels={"cm/molecule": 1.0})
ATM = Unit(
    "atm",
    "Pa",
    _ATM,
    {"atm": 1.0, "Pa": 1 / _ATM, "kPa": 1e3 / _ATM, "bar": 1e5 / _ATM, "MPa": 1e6 / _ATM}
    | dict.fromkeys(["hPa", "mbar", "mb", "millibar", "millibars"], 1e2 / _ATM)
    | dict.fromkeys(["Torr", "torr"], 1 / 760),
)
FRACTION = Unit(
    "a mole fraction",
    "",
    labels=dict.fromkeys(["1", "mol/mol", "mol mol-1", "mol mol**-1", "vmr"], 1.0)
    | dict.fromkeys(["%", "percent"], 1e-2)
    | dict.fromkeys(["ppm", "ppmv", "1e-6", "umol/mol", "µmol/mol"], 1e-6)
    | dict.fromkeys(["ppb", "ppbv", "1e-9", "nmol/mol"], 1e-9),
)


def _is_astropy(unit: Any) -> bool:
    return type(unit).__module__.startswith("astropy.units")


def _split(values: Any) -> tuple[Any, Any]:
    """The numbers, and their unit: astropy's, Pint's, a label or None."""
    if hasattr(values, "attrs"):  # xarray and pandas, whose other attributes may be data
        data = getattr(getattr(values, "variable", None), "data", None)
        inner = (None, None) if data is None else _split(data)
        label = values.attrs.get("units")
        return inner if inner[1] is not None else (values, str(label) if label else None)
    if _is_astropy(getattr(values, "unit", None)):
        return np.asarray(values), values.unit
    if hasattr(values, "m_as"):
        return values.magnitude, values.units
    label = getattr(values, "units", None)
    return values, str(label) if label is not None and str(label) else None


def pure_number(function: str, operand: Any) -> Any:
    """An elementwise function's operand. A quantity must have no dimension, as x/σ has none."""
    if isinstance(_split(operand)[1], str | None):
        return operand
    try:
        return magnitude(f"an argument of {function}", operand, NUMBER)
    except ValueError as error:
        raise TypeError(*error.args) from None


def unit_of_grid(grid: Any) -> Unit:
    """For calls that work in any unit: that of the grid, which its centres and widths share."""
    unit = _split(grid)[1]
    if unit is None:
        return Unit("the grid's unit, which is not given", None)
    name = f"the grid's {unit}"
    if isinstance(unit, str):
        return PER_CM if unit in _PER_CM else Unit(name, None, labels={unit: 1.0})
    return Unit(name, unit, labels={str(unit): 1.0})


def _wide(numbers: Any) -> Any:
    array = np.asarray(numbers)
    return array.astype(np.promote_types(array.dtype, np.float64), copy=False)


def _converted(numbers: Any, given: Any, wanted: Unit) -> Any:
    if isinstance(given, str):
        return numbers if wanted.labels is None else _wide(numbers) * wanted.labels[given]
    if wanted.base is None:
        raise TypeError
    numbers = _wide(numbers)
    if _is_astropy(given):
        units = sys.modules["astropy.units"]
        equivalent = units.spectral() if wanted.spectral else []
        equivalent = units.temperature() if wanted is KELVIN else equivalent
        return given.to(wanted.base, numbers, equivalent) / wanted.size
    contexts = ["spectroscopy"] if wanted.spectral else []
    return given._REGISTRY.Quantity(numbers, given).to(wanted.base, *contexts).m / wanted.size


def magnitude(name: str, values: Any, wanted: Unit) -> Any:
    """`values` in the unit `wanted`. Those without a unit are in it already."""
    if type(values) in (np.ndarray, float, int):
        return values
    if isinstance(values, list | tuple):
        return [magnitude(name, value, wanted) for value in values]
    numbers, given = _split(values)
    if given is None:
        return values
    try:
        return _converted(numbers, given, wanted)
    except (KeyError, TypeError, ValueError):
        raise ValueError(
            f"{name} is in '{given}', which vecvoigt cannot convert to {wanted.name}; "
            "convert it yourself, and give plain numbers"
        ) from None
