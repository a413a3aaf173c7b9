"""Functions that follow the rules of NumPy's ufuncs.

Besides a ufunc's keywords (`out`, `where`, `dtype`, …) each takes `tolerance`, `threads`, `method`
and `isa`.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from vecvoigt import _core
from vecvoigt._ufuncs import NO_OUT, Inputs, Keywords, call, dispatches, outputs, run

_FLOAT32_ROUNDING = 1e-7


def _is_float32(inputs: Inputs, keywords: Keywords) -> bool:
    """Whether all inputs but Python's numbers are float32, and the caller has named no type."""
    typed = [value for value in inputs if type(value) not in (int, float)]
    return (
        bool(typed)
        and all(getattr(getattr(value, "dtype", None), "char", None) == "f" for value in typed)
        and keywords.get("dtype") is None
        and "signature" not in keywords
    )


def _in_float32(inputs: Inputs, keywords: Keywords) -> Keywords:
    """Left alone, NumPy widens float32 beside Python's numbers, and before 2.0 beside its own."""
    others = {key: value for key, value in keywords.items() if key != "dtype"}
    return others | {"signature": (*[np.float32] * len(inputs), None)}


def _refuse_a_spline_for_each_point(x: Any, y: Any, keywords: Keywords) -> None:
    """The loops build a table for each run of equal y, which suits rows and not points."""
    if keywords.get("method", "auto") in ("auto", "table_free", "table-free"):
        return
    if np.shape(y) == np.shape(x) and 1 < np.size(y) == np.unique(y).size:
        raise ValueError(
            "a spline method needs one y for all points, or for each row of them; "
            "use the automatic or table-free method"
        )


def _of_z(name: str, inputs: Inputs, keywords: Keywords) -> Any:
    if "method" in keywords:
        _refuse_a_spline_for_each_point(inputs[0], np.imag(inputs[0]), keywords)
    return run(name, inputs, keywords)


def _of_x_and_y(name: str, inputs: Inputs, keywords: Keywords) -> Any:
    _refuse_a_spline_for_each_point(inputs[0], inputs[1], keywords)
    if _is_float32(inputs, keywords):
        keywords = _in_float32(inputs, keywords)
    return run(name, inputs, keywords)


def _without_masked_widths(inputs: Inputs) -> Inputs:
    """A point that any input masks has no width to refuse, so there a negative one becomes 0."""
    if not any(isinstance(value, np.ma.MaskedArray) for value in inputs):
        return inputs
    mask = np.ma.getmask(inputs[0]) | np.ma.getmask(inputs[1]) | np.ma.getmask(inputs[2])

    def cleared(width: Any) -> Any:
        data = np.ma.getdata(width)
        hidden = mask & (data < 0)
        if not hidden.any():
            return width
        return np.ma.masked_array(np.where(hidden, data.dtype.type(0), data), hidden | mask)

    return inputs[0], cleared(inputs[1]), cleared(inputs[2])


def _profile(name: str, inputs: Inputs, keywords: Keywords) -> Any:
    x, sigma, gamma = inputs = _without_masked_widths(inputs)
    for width in sigma, gamma:
        _refuse_a_spline_for_each_point(x, width, keywords)
    has_out = bool(outputs(keywords))
    if has_out:  # The loop would find a negative width too, but only after writing to `out`.
        where = keywords.get("where", True)
        signs = [
            -float(np.any(np.less(np.ma.getdata(width), 0) & where)) for width in (sigma, gamma)
        ]
        _core.voigt_profile(0.0, *signs)
    if not _is_float32(inputs, keywords):
        return run(name, inputs, keywords)
    if not has_out and 0 < (keywords.get("tolerance") or 1) < _FLOAT32_ROUNDING:
        raise ValueError(f"tolerance is {keywords['tolerance']}, which float32 cannot hold")
    if not any(type(value) in (int, float) for value in inputs):
        return run(name, inputs, _in_float32(inputs, keywords))
    # Rounding sigma instead of the result would cost two digits in a Gaussian tail.
    profile = run(name, inputs, keywords)
    return profile if has_out else profile.astype(np.float32)


def wofz(z: ArrayLike, /, out: Any = NO_OUT, **keywords: Any) -> Any:
    """The Faddeeva function w(z) = exp(−z²)·erfc(−iz), as `scipy.special.wofz`.

    The relative error of each part is below `tolerance` for Im z ≥ 0: by default 1e-13, or 2e-6
    for float32 and complex64, which give complex64. In double it may be as low as 4e-15. `threads`
    is the most threads to use.
    """
    return call(_of_z, "wofz", (z,), out, keywords)


def faddeeva(x: ArrayLike, y: ArrayLike, /, out: Any = NO_OUT, **keywords: Any) -> Any:
    """w(x + iy), as `wofz`, without building the complex array. One y for many x is fastest."""
    return call(_of_x_and_y, "faddeeva", (x, y), out, keywords)


def voigt_k(x: ArrayLike, y: ArrayLike, /, out: Any = NO_OUT, **keywords: Any) -> Any:
    """The Voigt function K(x, y) = Re w(x + iy). Keywords are those of `wofz`."""
    return call(_of_x_and_y, "voigt_k", (x, y), out, keywords)


def voigt_l(x: ArrayLike, y: ArrayLike, /, out: Any = NO_OUT, **keywords: Any) -> Any:
    """L(x, y) = Im w(x + iy). Keywords are those of `wofz`."""
    return call(_of_x_and_y, "voigt_l", (x, y), out, keywords)


def wofz_derivative(z: ArrayLike, /, out: Any = NO_OUT, **keywords: Any) -> Any:
    """w′(z) in complex128, within 1e-11 of |w′| for Im z ≥ 0, also where |z| is large."""
    return call(run, "wofz_derivative", (z,), out, keywords)


def wofz_with_derivative(z: ArrayLike, /, out: Any = NO_OUT, **keywords: Any) -> tuple[Any, Any]:
    """w(z) and w′(z) in complex128, in one pass. `out` is a tuple of two arrays."""
    if dispatches(z) and (out is NO_OUT or out is None):  # dask takes no ufunc of two results.
        return wofz(z, out, **{"dtype": complex} | keywords), wofz_derivative(z, out, **keywords)
    w, derivative = call(run, "wofz_with_derivative", (z,), out, keywords)
    return w, derivative


def voigt_profile(
    x: ArrayLike, sigma: ArrayLike, gamma: ArrayLike, /, out: Any = NO_OUT, **keywords: Any
) -> Any:
    """The area-normalised Voigt profile, as `scipy.special.voigt_profile`.

    `sigma` is the Gaussian's standard deviation and `gamma` the Lorentzian's half width at half
    maximum. With both zero the profile is infinite at x = 0 and zero elsewhere. A negative width
    raises ValueError: bound the widths in a fit, or use `vecvoigt.special.voigt_profile`. Keywords
    are those of `wofz`.
    """
    return call(_profile, "voigt_profile", (x, sigma, gamma), out, keywords)
