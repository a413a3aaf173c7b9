"""Turns the caller's arguments into what the compiled module takes."""

import enum
import functools
import operator
from collections.abc import Mapping
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from vecvoigt import _core
from vecvoigt._units import NUMBER, WAVENUMBER, Unit, magnitude

Array: TypeAlias = NDArray[np.float64]

_Enum = TypeVar("_Enum", bound=enum.Enum)
_Value = TypeVar("_Value")
_Result = TypeVar("_Result", bound=NDArray[Any])


def plain_array(name: str, values: Any, unit: Unit) -> NDArray[Any]:
    """The numbers in `unit`. A masked one has no value to compute with, so it is refused."""
    if type(values) is np.ndarray:
        return values
    array = np.asanyarray(magnitude(name, values, unit))
    if np.any(np.ma.getmask(values)) or np.any(np.ma.getmask(array)):
        raise ValueError(f"{name} has masked values; fill them or leave them out")
    return np.asarray(array)


def real_array(name: str, values: ArrayLike, unit: Unit = NUMBER) -> Array:
    """Contiguous, aligned float64; a copy only if it must be."""
    array = plain_array(name, values, unit)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must hold real numbers, not {array.dtype}")
    array = np.asarray(array, np.float64, order="C")
    return array if array.flags.aligned else array.copy()


def real_vector(name: str, values: ArrayLike, unit: Unit = NUMBER) -> Array:
    array = real_array(name, values, unit)
    if array.ndim != 1:
        raise ValueError(f"{name} must have one dimension, but its shape is {array.shape}")
    return array


def real_number(name: str, value: float, unit: Unit = NUMBER) -> float:
    if type(value) is float:
        return value
    array = real_array(name, value, unit)
    if array.ndim != 0:
        raise TypeError(f"{name} must be one number, but its shape is {array.shape}")
    return float(array)


def complex_number(name: str, value: complex, unit: Unit = NUMBER) -> complex:
    array = plain_array(name, value, unit)
    if array.ndim != 0 or array.dtype.kind not in "biufc":
        raise TypeError(f"{name} must be one number, not {value!r}")
    return complex(array)


def by_gas(name: str, fractions: Any) -> list[tuple[Any, Any]]:
    """The items of a dict, a Series or a DataFrame; none for None."""
    if fractions is not None and not hasattr(fractions, "items"):
        raise TypeError(f"{name} must map gases to their fractions, as {{'H2': 1}} does")
    return [] if fractions is None else list(fractions.items())


def broadcast(arrays: Mapping[str, Array]) -> dict[str, Array]:
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items() if array.ndim)
        raise ValueError(f"these shapes do not broadcast together: {shapes}") from None
    return {name: np.broadcast_to(array, shape) for name, array in arrays.items()}


def wavenumber_bounds(name: str, bounds: Any) -> tuple[float, float]:
    """Two ascending wavenumbers, from those or from two ascending wavelengths."""
    first, last = bounds
    ends = real_number(name, first, WAVENUMBER), real_number(name, last, WAVENUMBER)
    if not first <= last:
        raise ValueError(f"{name} is ({first}, {last}); it must ascend")
    return min(ends), max(ends)


def unmasked(grid: ArrayLike) -> ArrayLike:
    """A masked grid is computed whole, and `masked_like` then masks the result."""
    return grid.data if isinstance(grid, np.ma.MaskedArray) else grid


def masked_like(grid: ArrayLike, result: _Result) -> _Result:
    if not isinstance(grid, np.ma.MaskedArray) or not np.any(grid.mask):
        return result
    return cast(
        _Result, np.ma.masked_array(result, np.broadcast_to(grid.mask, result.shape).copy())
    )


def choice(name: str, value: str, choices: type[_Enum]) -> _Enum:
    """The member called `value`, where a hyphen may stand for an underscore, as in the command."""
    member = choices.__members__.get(str(value).replace("-", "_"))
    if member is None:
        listed = ", ".join(map(repr, choices.__members__))
        raise ValueError(f"{name} is {value!r}; it must be one of {listed}")
    return member


def one_width(kind: str, **by_measure: _Value | None) -> tuple[str, _Value]:
    """The one measure that the Gaussian or the Lorentz width was given in, and its value."""
    given = [(measure, value) for measure, value in by_measure.items() if value is not None]
    if len(given) != 1:
        keywords = ", ".join(f"{kind}_{measure}" for measure in by_measure)
        raise TypeError(f"give exactly one of {keywords}")
    return given[0]


def tolerance_or_default(tolerance: float | None) -> float:
    """The library takes 0 for its default, so a 0 from the caller must not reach it."""
    if tolerance is None:
        return 0.0
    if not tolerance > 0:
        raise ValueError(f"tolerance is {tolerance}; it must be positive, or None for the default")
    return float(tolerance)


def threads_or_default(threads: int | None) -> int:
    return 0 if threads is None else operator.index(threads)


@functools.lru_cache
def options(
    tolerance: float | None = None,
    threads: int | None = None,
    method: str = "auto",
    isa: str = "auto",
) -> _core.Options:
    return _core.Options(
        tolerance_or_default(tolerance),
        threads_or_default(threads),
        choice("method", method, _core.Method),
        isa,
    )
