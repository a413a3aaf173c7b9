"""The code in docs/python.md runs as it is typed."""

import re
from pathlib import Path

import pytest
from numpy.testing import assert_allclose

ROOT = Path(__file__).parents[2]


@pytest.mark.filterwarnings("error")
def test_every_block_runs(tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    names = {}
    for block in re.findall(r"^```python\n(.*?)^```$", page, re.DOTALL | re.MULTILINE):
        if "write_opacity_table" not in block or names["vecvoigt"].has_hdf5():
            exec(block, names)
    assert_allclose(names["half_width"], 0.0701, rtol=1e-3)
    assert names["rows"].shape == (2, 300_001)
    assert 0 < names["transmittance"].min() < 0.9
    assert (tmp_path / "co.npz").is_file()
