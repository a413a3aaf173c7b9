"""Calls a compiled ufunc with vecvoigt's options, on NumPy's arrays and on other libraries'."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from vecvoigt import _arguments, _core
from vecvoigt._units import pure_number

Inputs: TypeAlias = tuple[Any, ...]
Keywords: TypeAlias = dict[str, Any]
# What happens around a ufunc, once the inputs are NumPy's own: its name, inputs and keywords.
Compute: TypeAlias = Callable[[str, Inputs, Keywords], Any]

_OPTIONS = ("tolerance", "threads", "method", "isa")
_NUMPY_DISPATCH = np.ndarray.__array_ufunc__


class _NoOut:
    """The default of `out`. NumPy tells it from None, which silences its warning about `where`."""

    def __repr__(self) -> str:
        return "<no value>"


NO_OUT: Any = _NoOut()


def _options_in(keywords: Keywords) -> Keywords:
    return {name: keywords[name] for name in _OPTIONS if name in keywords}


def run(name: str, inputs: Inputs, keywords: Keywords) -> Any:
    """The ufunc's loops find the options in a thread-local, which is set for this one call."""
    ufunc = getattr(_core, name)
    chosen = keywords and _options_in(keywords)
    if not chosen:
        return ufunc(*inputs, **keywords)
    others = {key: value for key, value in keywords.items() if key not in chosen}
    previous = _core.exchange_ufunc_options(_arguments.options(**chosen))
    try:
        return ufunc(*inputs, **others)
    finally:
        _core.exchange_ufunc_options(previous)


class _BoundUfunc:
    """Stands for a ufunc and its keywords before dask, xarray or pandas.

    They may call it later, block by block, on other threads or in other processes, where a
    thread-local would not follow.
    """

    def __init__(self, compute: Compute, name: str, keywords: Keywords) -> None:
        self.compute, self.__name__, self.keywords = compute, name, keywords

    def __getattr__(self, attribute: str) -> Any:
        if attribute not in ("nin", "nout", "nargs", "types", "ntypes", "signature", "identity"):
            raise AttributeError(attribute)
        return getattr(getattr(_core, self.__name__), attribute)

    def __call__(self, *inputs: Any, out: Any = NO_OUT, **keywords: Any) -> Any:
        return call(self.compute, self.__name__, inputs, out, self.keywords | keywords)


def dispatches(operand: Any) -> bool:
    return getattr(type(operand), "__array_ufunc__", None) not in (None, _NUMPY_DISPATCH)


def outputs(keywords: Keywords) -> list[Any]:
    """The arrays given as `out`."""
    out = keywords.get("out")
    return [array for array in out if array is not None] if isinstance(out, tuple) else []


def call(compute: Compute, name: str, inputs: Inputs, out: Any, keywords: Keywords) -> Any:
    """Computes now, or hands the call to an operand that has its own `__array_ufunc__`."""
    if out is None:
        out = (None,) * getattr(_core, name).nout
    if out is not NO_OUT:
        keywords["out"] = out if isinstance(out, tuple) or out is ... else (out,)
    operands = (*inputs, *outputs(keywords), keywords.get("where")) if keywords else inputs
    foreign: list[Any] = [operand for operand in operands if dispatches(operand)]
    if not foreign:
        return compute(name, inputs, keywords)
    numbers = tuple(pure_number(name, operand) for operand in inputs)
    if any(number is not operand for number, operand in zip(numbers, inputs, strict=True)):
        return call(compute, name, numbers, NO_OUT, keywords)

    # Faults that show in the scalars and options are raised now, and with their own message.
    _arguments.options(**_options_in(keywords))
    arrays = {"out": keywords.pop("out")} if outputs(keywords) else {}
    if "where" in keywords:
        arrays["where"] = keywords.pop("where")
    bound = _BoundUfunc(compute, name, keywords)
    samples = tuple(map(_sample, inputs))
    if not any(sample is None for sample in samples):
        compute(name, samples, {key: keywords[key] for key in keywords if key != "out"})
    for operand in foreign:
        result = type(operand).__array_ufunc__(operand, bound, "__call__", *inputs, **arrays)
        if result is not NotImplemented:
            return result
    kinds = ", ".join(type(operand).__name__ for operand in foreign)
    raise TypeError(f"{name} cannot be computed on these operands of type {kinds}")


def _sample(operand: Any) -> Any:
    """A scalar itself; for an array, one harmless element of its type, if that is NumPy's."""
    if np.isscalar(operand):
        return operand
    dtype = getattr(operand, "dtype", None)
    return np.ones(1, dtype) if isinstance(dtype, np.dtype) else None
