"""The packed format, as a program that has only NumPy and docs/packed-lists.md sees it."""

import os
import struct
import subprocess
import zipfile
import zlib

import numpy as np
import pytest

COMMAND = os.environ["VECVOIGT_COMMAND"]
COLUMNS = ["nu", "sw", "elower", "gamma_air", "gamma_self", "n_air"]
ROWS = np.array(
    [[2100 + i * 7 % 23, 1e-20 * (i + 1), 10.0 * i, 0.05, 0.06, 0.7] for i in range(23)]
)
ISOTOPOLOGUES = 1 + np.arange(23) % 2


def xxh64(data):
    p1, p2, p3 = 0x9E3779B185EBCA87, 0xC2B2AE3D27D4EB4F, 0x165667B19E3779F9
    p4, p5, size = 0x85EBCA77C2B2AE63, 0x27D4EB2F165667C5, 2**64

    def turn(x, bits):
        return (x % size << bits | x % size >> 64 - bits) % size

    def mix(lane, word):
        return turn(lane + word * p2, 31) * p1 % size

    h, rest = p5, data
    if len(data) >= 32:
        lanes = [p1 + p2, p2, 0, -p1]
        while len(rest) >= 32:
            lanes, rest = list(map(mix, lanes, struct.unpack("<4Q", rest[:32]))), rest[32:]
        h = sum(map(turn, lanes, (1, 7, 12, 18)))
        for lane in lanes:
            h = (h ^ mix(0, lane)) * p1 + p4
    h += len(data)
    while len(rest) >= 8:
        h, rest = turn(h ^ mix(0, int.from_bytes(rest[:8], "little")), 27) * p1 + p4, rest[8:]
    if len(rest) >= 4:
        h, rest = turn(h ^ int.from_bytes(rest[:4], "little") * p1, 23) * p2 + p3, rest[4:]
    for byte in rest:
        h = turn(h ^ byte * p5, 11) * p1
    for shift, prime in (33, p2), (29, p3), (32, 1):
        h = (h % size ^ h % size >> shift) * prime
    return h


def run(*arguments):
    return subprocess.run([COMMAND, *map(str, arguments)], capture_output=True, text=True)


def spectrum(path):
    layer = ["--temperature", 296, "--pressure", 1, "--output", path.with_suffix(".npy")]
    return run("spectrum", path, "--range", "2100:2130", "--step", 1, *layer)


@pytest.fixture
def packed(tmp_path):
    header = ",".join(["molec_id", "local_iso_id", *COLUMNS])
    rows = np.column_stack([np.full(23, 5), ISOTOPOLOGUES, ROWS])
    np.savetxt(tmp_path / "co.csv", rows, "%.17g", ",", header=header, comments="")
    result = run("pack", tmp_path / "co.csv", "--output", tmp_path / "co.npz")
    assert result.returncode == 0, result.stderr
    return tmp_path / "co.npz"


def test_numpy_opens_it(packed):
    order = np.argsort(ROWS[:, 0], kind="stable")
    with np.load(packed) as arrays:
        assert arrays.zip.testzip() is None
        assert arrays["format_version"] == 1
        assert arrays["column_names"].astype(str).tolist() == COLUMNS
        assert np.array_equal(np.column_stack([arrays[name] for name in COLUMNS]), ROWS[order])
        species = arrays["species_index"]
        assert np.array_equal(arrays["species/isotopologue"][species], ISOTOPOLOGUES[order])
        assert arrays["species/molecule"].tolist() == [5, 5]
        assert arrays["species/formula"].tolist() == [b"CO", b"CO"]
        assert arrays["species/mass"].tolist() == [27.994915, 28.99827]
        rows = arrays["species/partition_rows"][0]
        table = arrays["partition/temperature"][:rows], arrays["partition/sum"][:rows]
        assert np.interp(296, *table) == pytest.approx(107.42, abs=0.01)
        (warning,) = arrays["warnings"]
        assert b"no column delta_air" in warning
        assert arrays["chunks/bounds"][0, 2].tolist() == [[0, 220, 0], [10, 210, 0]]
        assert xxh64(b"abc") == 0x44BC2CF5AD770999
        checksums = [xxh64(arrays[name].tobytes()) for name in [*COLUMNS, "species_index"]]
        assert arrays["chunks/checksums"].tolist() == [checksums]


def rewrite(path, name, index, value):
    """Changes one value, and mends every checksum."""
    with np.load(path) as opened:
        arrays = dict(opened)
    arrays[name][index] = value
    arrays["chunks/checksums"][0] = np.array(
        [xxh64(arrays[column].tobytes()) for column in [*COLUMNS, "species_index"]], np.uint64
    )
    data = bytearray(path.read_bytes())
    with zipfile.ZipFile(path) as archive:
        for member in archive.infolist():
            lengths = struct.unpack_from("<HH", data, member.header_offset + 26)
            start = member.header_offset + 30 + sum(lengths)
            end = start + member.file_size
            values = arrays[member.filename[:-4]].tobytes()
            assert (end - len(values)) % 64 == 0
            data[end - len(values) : end] = values
            entry = data.index(member.filename.encode(), archive.start_dir) - 46
            while not data.startswith(b"PK\1\2", entry):
                entry = data.index(member.filename.encode(), entry + 47) - 46
            for place in member.header_offset + 14, entry + 16:
                struct.pack_into("<I", data, place, zlib.crc32(data[start:end]))
    path.write_bytes(data)


@pytest.mark.parametrize(
    ("name", "index", "value", "phrase"),
    [
        ("format_version", (), 2, "format version 2"),
        ("nu", 5, 2110, "out of order"),
        ("nu", 22, 9000, "bounds"),
        ("sw", 3, np.nan, "bounds"),
        ("gamma_air", 3, 5, "bounds"),
        ("gamma_air", 3, -0.05, "bounds"),
        ("elower", 1, np.nextafter(220, 300), "bounds"),
        ("species_index", 3, 2, "bounds"),
        ("chunks/bounds", (0, 1, 0, 0), -1, "impossible"),
        ("chunks/bounds", (0, 1, 0, 1), np.nan, "impossible"),
        ("chunks/bounds", (0, 1, 0, 2), 1, "missing"),
        ("species/partition_rows", 0, 10**9, "shape"),
        ("column_names", 1, b"nu", "columns"),
    ],
)
def test_right_checksums_do_not_make_wrong_content_pass(packed, name, index, value, phrase):
    rewrite(packed, "sw", 3, 2e-20)
    assert spectrum(packed).returncode == 0
    rewrite(packed, name, index, value)
    result = spectrum(packed)
    assert result.returncode in (1, 2)
    assert phrase in result.stderr


def test_another_npz_is_named_as_such(tmp_path):
    np.savez(tmp_path / "other.npz", nu=ROWS[:, 0])
    assert "is not a packed line list" in spectrum(tmp_path / "other.npz").stderr
