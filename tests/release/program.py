"""Uses every Python name of version 0.1.0. Its argument is examples/data/co_fundamental.par."""

import pickle
import sys
import warnings
from pathlib import Path

import numpy as np

import vecvoigt as vv

PATH = sys.argv[1]
STORED = Path(__file__).parent / "stored"
X = np.array([0.5, -3, 40])
Y = np.array([0.25, 2, 1])
GRID = [2147.05, 2147.1, 2150.8]
LAYERS = {"temperature": [296, 220], "pressure": [1, 0.1]}


def show(label, result):
    array = np.asarray(result)
    parts = [array.real, array.imag] if np.iscomplexobj(array) else [array]
    print(label, type(result).__name__, array.dtype, array.shape, *np.ravel(parts).tolist())


def show_error(label, kind, call):
    try:
        call()
    except kind:
        print(label, kind.__name__)


def queries():
    print(vv.__version__.count("."), vv.supported_isas()[-1], vv.active_threads() >= 1)
    print(vv.active_isa() in vv.supported_isas(), vv.molecule_number("co2"), vv.molecule_name(5))
    show_error("negative width", ValueError, lambda: vv.voigt_profile(X, -1.0, 1.0))
    show_error("complex x", TypeError, lambda: vv.voigt_k(1j, 1.0))
    show_error("no width", TypeError, lambda: vv.line_profile(X, lorentz_hwhm=1))
    show_error("missing file", OSError, lambda: vv.read_line_list("no-such-file.par"))


def elementwise(x, y):
    show("wofz", vv.wofz(x + 1j * y))
    show("faddeeva", vv.faddeeva(x, y[:2, None], threads=1, isa="portable"))
    show("voigt_k", vv.voigt_k(x, 0.25))
    show("voigt_l", vv.voigt_l(x, y, out=np.zeros_like(x), where=x > 0))
    show("voigt_profile", vv.voigt_profile(x, 1.0, 0.5))


def faddeeva():
    print("within 1e-13")
    elementwise(X, Y)
    show("scalar", vv.wofz(1 + 2j))
    show("integers", vv.voigt_k([1, 2], 1))
    show("dtype", vv.wofz(X.astype(np.complex64) + 1j, dtype=complex))
    print(vv.voigt_k(np.ma.masked_less(X, 0), 1.0).mask.tolist())
    print("within 1e-11")
    show("derivative", vv.wofz_derivative(X + 1j * Y))
    show("with derivative", vv.wofz_with_derivative(X + 1j * Y))
    print("within 2e-6")
    elementwise(X.astype(np.float32), Y.astype(np.float32))
    for method in ["auto", "spline", "table_free", "paper", "paper_dense"]:
        show(method, vv.faddeeva(X, 0.25, tolerance=2e-6, method=method))


def profiles():
    print("within 1e-11")
    for gaussian in ["gaussian_sigma", "gaussian_hwhm", "gaussian_fwhm"]:
        widths = {gaussian: 1.5, "lorentz_hwhm" if "sigma" in gaussian else "lorentz_fwhm": 0.4}
        show("profile", vv.line_profile(X, 0.2, mixing=1e-3, tolerance=1e-12, threads=1, **widths))
        show("hwhm", vv.voigt_hwhm(**widths))
    derivatives = vv.line_profile_derivatives(grid=X, centre=0.2, mixing=1e-3, **widths)
    print(*vv.ProfileDerivatives._fields)
    show("derivatives", derivatives)
    print("within 1e-9")
    grid = vv.uniform_grid(first=0, last=2, step=0.5)
    lines = {"centres": [1.5, 0.25], "strengths": [1, 3], "tolerance": 1e-9, **widths}
    for summation in ["auto", "direct", "fast"]:
        show(summation, vv.sum_lines(grid, wing=1.1, summation=summation, **lines))
    show("pedestal", vv.sum_lines(grid, wing_halfwidths=20, subtract_pedestal=True, **lines))


def line_lists():
    print("within 0")
    print(vv.LINE_DTYPE.itemsize, *(f"{n} {t} {at}" for n, (t, at) in vv.LINE_DTYPE.fields.items()))
    lines = vv.read_line_list([PATH, Path(PATH)], molecule="CO", wavenumber_range=(2147, 2200))
    print(type(lines).__name__, lines.dtype == vv.LINE_DTYPE, len(lines), *lines[1].tolist())


def own_isotopologues():
    own = vv.IsotopologueData()
    own.set_mass("CO", 1, daltons=30)
    own.set_partition_sums(5, 1, temperatures=[100, 200, 400], sums=[40, 75, 150])
    return own


def spectra():
    print("within 1e-15")
    pickled = pickle.loads((STORED / "isotopologues.pickle").read_bytes())
    for data in [vv.IsotopologueData(), own_isotopologues(), pickled]:
        print(data.mass("CO", 1), data.partition_sum(5, isotopologue=1, temperature=251.5))

    print("within 1e-6")
    lines = vv.read_line_list(PATH)
    show("one layer", vv.spectrum(lines=lines, grid=GRID, temperature=296, pressure=1))
    show("table", vv.spectrum(lines, GRID, temperature=[[296], [220]], pressure=[1, 0.1]))
    options = {"self_fraction": 0.1, "wing": 10, "isotopologues": pickled, "threads": 1}
    show("strong", vv.spectrum(lines[lines["intensity"] > 1e-20], GRID, **LAYERS, **options))
    gas = {"mole_fractions": {"CO": [1e-6, 0.2]}, **LAYERS}
    show("absorption", vv.spectrum(lines, GRID, quantity="absorption_coefficient", **gas))
    gas["path_length"] = [1000, 0.01]
    show("optical depth", vv.spectrum(lines, GRID, quantity="optical_depth", **gas))
    show("path", vv.spectrum(lines, GRID, quantity="transmittance", whole_path=True, **gas))
    show("saved lines", vv.spectrum(np.load(STORED / "lines.npy"), GRID, **LAYERS))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        show_error("far away", vv.LineListWarning, lambda: vv.spectrum(lines, [1.0], **LAYERS))


def store():
    np.save(STORED / "lines.npy", vv.read_line_list(PATH, wavenumber_range=(2146, 2152)))
    (STORED / "isotopologues.pickle").write_bytes(pickle.dumps(own_isotopologues()))


if __name__ == "__main__":
    if sys.argv[2:] == ["--store"]:
        store()
    for part in [queries, faddeeva, profiles, line_lists, spectra]:
        part()
