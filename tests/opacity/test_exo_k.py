"""Exo_k reads the tables of the command that VECVOIGT_COMMAND names.

K_TEST_LINES and K_TEST_RANGE measure the error of correlated k on another list and range.
"""

import os
import subprocess
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

exo_k = pytest.importorskip("exo_k")

EXAMPLE = Path(__file__).resolve().parents[2] / "examples" / "data" / "co_fundamental.par"
LINES = os.environ.get("K_TEST_LINES", EXAMPLE)
GRID = ["--range", os.environ.get("K_TEST_RANGE", "2000:2300"), "--resolving-power", "1e6"]
IS_EXAMPLE = not {"K_TEST_LINES", "K_TEST_RANGE"} & os.environ.keys()
example_only = pytest.mark.skipif(not IS_EXAMPLE, reason="it knows only the example's lines")
TEMPERATURES = [300, 1000, 2000]
BARS = [1e-5, 1e-3, 0.1, 1, 100]


def run(subcommand, *flags, stdin=None):
    command = [os.environ["VECVOIGT_COMMAND"], subcommand, LINES, *GRID, *flags]
    subprocess.run(command, input=stdin, text=True, check=True, timeout=120)


def write_table(path, *flags):
    axes = ["--temperatures", ",".join(map(str, TEMPERATURES))]
    axes += ["--pressures", ",".join(f"{p}bar" for p in BARS)]
    run("table", *axes, *flags, "--output", path)
    return str(path)


@pytest.fixture(scope="module")
def spectra(tmp_path_factory):
    """The grid, and the cross-sections of `vecvoigt spectrum` by pressure and temperature."""
    path = tmp_path_factory.mktemp("spectra") / "co.npy"
    layers = "T,p (bar)\n" + "".join(f"{t},{p}\n" for p in BARS for t in TEMPERATURES)
    run("spectrum", "--layers", "-", "--output", path, stdin=layers)
    rows = np.load(path)
    return rows[0], rows[1:].reshape(len(BARS), len(TEMPERATURES), -1)


@pytest.fixture(scope="module")
def k_table(tmp_path_factory):
    path = write_table(tmp_path_factory.mktemp("k") / "a.h5", "--k-table", "1000")
    return exo_k.Ktable(filename=path, remove_zeros=False)


@example_only
def test_cross_sections(tmp_path, spectra):
    grid, values = spectra
    path = write_table(tmp_path / "a.h5")
    table = exo_k.Xtable(filename=path, remove_zeros=False)
    assert (table.mol, table.p_unit, table.kdata_unit) == ("CO", "bar", "cm^2/molecule")
    assert (table.pgrid.tolist(), table.tgrid.tolist()) == (BARS, TEMPERATURES)
    assert_array_equal(table.wns, grid)
    assert_array_equal(table.kdata, values)

    si = exo_k.Xtable(filename=path, remove_zeros=False, p_unit="Pa", kdata_unit="m^2/molecule")
    assert_allclose(si.pgrid, 1e5 * np.array(BARS), rtol=1e-14)
    assert_allclose(si.kdata, 1e-4 * values, rtol=1e-14)


def cells_of_bins(grid, edges):
    """For each bin, its points and their shares of it."""
    borders = np.concatenate([grid[:1], (grid[1:] + grid[:-1]) / 2, grid[-1:]])
    for low, high in zip(edges, edges[1:]):
        shares = np.diff(np.clip(borders, low, high)) / (high - low)
        yield np.flatnonzero(shares), shares[shares > 0]


@example_only
def test_k_table_has_our_values(k_table, spectra):
    grid, values = spectra
    assert (k_table.mol, k_table.p_unit, k_table.kdata_unit) == ("CO", "bar", "cm^2/molecule")
    assert (k_table.pgrid.tolist(), k_table.tgrid.tolist()) == (BARS, TEMPERATURES)
    assert_allclose(k_table.wnedges, 2000 * np.exp(np.arange(140) / 1000), rtol=1e-15)
    for bin_number, (points, shares) in enumerate(cells_of_bins(grid, k_table.wnedges)):
        for layer in np.ndindex(values.shape[:2]):
            own = values[layer][points]
            order = np.argsort(own)
            expected = own[order][np.searchsorted(np.cumsum(shares[order]), k_table.ggrid)]
            assert_array_equal(k_table.kdata[layer][bin_number], expected)


def test_band_transmittance_is_within_the_documented_error(k_table, spectra):
    """With -s, it prints the errors that docs/opacity-tables.md gives."""
    grid, values = spectra
    amounts = np.logspace(14, 28, 57)  # molecules/cm², from transparent to opaque
    errors = []  # by bin, pressure, temperature and amount
    for bin_number, (points, shares) in enumerate(cells_of_bins(grid, k_table.wnedges)):
        exact = shares @ np.exp(-values[:, :, points, None] * amounts)
        from_k = k_table.weights @ np.exp(-k_table.kdata[:, :, bin_number, :, None] * amounts)
        errors.append(from_k - exact)
        assert exact[..., 0].min() > 0.99 or not IS_EXAMPLE
    in_a_bin = np.abs(errors).max(axis=(0, 2, 3))
    in_the_band = np.abs(np.mean(errors, axis=0)).max(axis=(1, 2))
    print("\nbar:", BARS, "\nin a bin:", in_a_bin, "\nin the band:", in_the_band)
    bin_limit, band_limit = (0.02, 0.002) if IS_EXAMPLE else (0.083, 0.083)
    assert in_a_bin.max() < bin_limit
    assert in_the_band.max() < band_limit
