"""Tables as people and spreadsheets save them: read right, or refused with the cause."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import GRID, columns, refuse, succeed

LAYERS = f"spectrum co.par {GRID} --layers - --output -"
PLAIN = "temperature,pressure\n296,1\n250.5,0.25\n"


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(mark, encoding, newline):
    text = f"{mark}x,y,Straße\n−1.5,2,é\n3,\u00a04,\n".replace("\n", newline)
    assert_array_equal(columns("eval", stdin=text.encode(encoding))[:2], [[-1.5, 3], [2, 4]])


@pytest.mark.parametrize(
    "text",
    [
        "1.5 2\n-3 0.25",
        "  1.5\t 2\n\n\t-3   .25  \n",
        "1.5, 2,\n-3, 0.25,\n,,\n",
        "1,5;2\n-3;0,25\n",
        "1,5 2\n-3 0,25\n",
        "1,5\t2\n-3\t2,5E-01\n",
        '"1,5","2"\n"-3","0,25"\n',
        ",1.5,2\n,-3,0.25\n",
        "+1.5D0 0x1p1\n-3e0 25d-2\n",
        "Y;X\n2;1,5\n0,25;-3\n",
        ",x,y\n0,1.5,2\n1,-3,0.25\n",
        "# y x\n2 1.5\n0.25 -3\n",
        "# y values follow x\n1.5 2 # first\n% more\n-3 0.25\n",
        "sep=:\nx:y\n1.5:2\n-3:0.25\n",
        "Run 7, second try\n\nIm(z),Re(z)\n2,1.5\n0.25,-3\n",
        'x,y,note\n1.5,2,"a, ""b""\nc"\n-3,0.25\n',
        'x,y,note\n="1.5",\'2,5" disc\n-3,0.25,no #2\n',
        "| x | y |\n|---|---|\n| 1.5 | 2 |\n| -3 | 0.25 |\n",
    ],
)
def test_pairs(text):
    assert_array_equal(columns("eval", stdin=text)[:2], [[1.5, -3], [2, 0.25]])


@pytest.mark.parametrize(
    ("text", "flags", "x"),
    [
        ("1,5\n2\n", "", [1.5, 2]),
        ("x\n2\n1,5\n", "", [2, 1.5]),
        ("1.013\n2\n", "", [1.013, 2]),
        ("1,013\n0,5\n", "", [1.013, 0.5]),
        ("1,013\n", "--decimal-mark comma", [1.013]),
        ("1,013\n", "--decimal-mark point", [1013]),
        ("1.013\n2.000,5\n", "", [1013, 2000.5]),
        ("1,013\n2,000.5\n", "", [1013, 2000.5]),
        ("n;x\na;1 013,5\nb;2'000\n", "", [1013.5, 2000]),
        ('n,x\na,"1,013"\nb,0.5\n', "", [1013, 0.5]),
    ],
)
def test_decimal_marks_and_thousands(text, flags, x):
    assert_array_equal(columns(f"eval --y 1 {flags}", stdin=text)[0], x)


@pytest.mark.parametrize(
    ("text", "phrase"),
    [("# gamma nu\n1 2\n", "taken as a comment"), ("x (GHz),y\n1,2\n", "plain number")],
)
def test_heading_that_does_not_count_is_reported(text, phrase):
    assert phrase in succeed("eval", stdin=text).stderr


def test_title_without_header_is_reported():
    result = succeed("eval --y 1", stdin="My points\n1\n2\n")
    assert "line 1: 'My points' is taken as a title" in result.stderr
    assert len(result.stdout.splitlines()) == 3


@pytest.mark.parametrize(
    ("flags", "text", "phrase"),
    [
        ("--y 1", "", "empty"),
        ("--y 1", "x\n", "no rows"),
        ("--y 1", "abc\n", "line 1: 'abc'"),
        ("--y 1", "1\n\nabc\n3\n", "line 3: 'abc' is not a number"),
        ("--y 1", "1\r\n2x\r\n", "line 2: '2x'"),
        ("--y 1", "1.O\n2\n", "line 1: '1.O'"),
        ("--y 1", "1\n1e999\n", "line 2: '1e999' is too large"),
        ("--y 1", "1\n#N/A\n3\n", "line 2: '#N/A'"),
        ("--y 1", "#DIV/0!\n3\n", "line 1: '#DIV/0!'"),
        ("--y 1", 'x\n1\n""\n3\n', "line 3: the cell is empty"),
        ("--y 1", "1 2\n", "2 numbers instead of 1"),
        ("--y 1", "1\n1 100\n", "line 2"),
        ("--y 1", "x,y\n1,2\n", "has a column y"),
        ("--y 1", "1,013\n", "ambiguous"),
        ("--y 1", "1.013\n0,5\n", "ambiguous"),
        ("--y 1", "detuning\n1\n", "looks like a header"),
        ("--y 1", "a,b\n1,5\n", "looks like a header"),
        ("", "gamma nu\n1 2\n", "looks like a header"),
        ("", "gamma;nu\n\n1;2\n", "looks like a header"),
        ("", "1.013;2\n", "ambiguous"),
        ("", "1\n2\n", "--y"),
        ("", "O 2\n3 4\n", "line 1"),
        ("", "1 2\n3\n", "line 2"),
        ("", "1,2\n,4\n", "line 2, column 1: the cell is empty"),
        ("", ",1,2\n3,4,5\n", "line 2"),
        ("", "x,y\n1,5,2\n", "decimal commas"),
        ("", "x,y,\n1,5,2\n", "decimal commas"),
        ("", "x,y\n1,2\nx,y\n3,4\n", "line 3"),
        ("", "x,y,x\n1,2,3\n", "both 'x' and 'x'"),
        ("", "x,n,y,m\n1,2,3,4\n1,3,4\n", "line 3: the row has fewer cells"),
        ("", 'x,y,note\n1,2,"\n3,4,"\n', "line 2: a quote is not closed"),
        ("", "n,x,y\na,1,2\n#####,,\nb,#REF!,2\n", "line 4"),
        ("", "a,1,2\nn,x,y\nb,3,4\n", "line 1: a row above the header"),
        ("", b"PK\x03\x04", "save the table as CSV"),
        ("", b"1 2\n3 4\n5 6\n\0", "line 4: a zero byte"),
        ("", "1 2\n".encode("utf-16")[:-1], "cut short"),
    ],
)
def test_bad_points(flags, text, phrase):
    refuse(f"eval {flags}", "standard input", phrase, stdin=text)


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("PRESSURE;Temperature\n1;296\n0,25;250,5\n", ""),
        ("T [K]\tp [hPa]\n296\t1013.25\n250.5\t253.3125\n", ""),
        ("T/K\t\tp/Pa\n296\t\t101325\n250.5\t\t25331.25\n", ""),
        ("temperature (K)  pressure (mbar)\n296 1013.25\n250.5 253.3125\n", ""),
        ("temperature_k,pressure_in_bar\n296,1.01325\n250.5,0.2533125\n", ""),
        ("temperature,pressure\nK,hPa\n296,1013.25\n250.5,253.3125\n", ""),
        ("# temperature pressure\n# [K] [hPa]\n296 1013.25\n250.5 253.3125\n", ""),
        ('"temperature\n(K)","pressure\n(kPa)"\n296,101.3250\n250.5,25.33125\n', ""),
        ("temperature,pressure\n296,1013.25\n250.5,253.3125\n", "--pressure-unit hpa"),
        ("Temperatur;T (°C);p\n1;22,85;1\n2;-22,65;0,25\n".encode("cp1252"), ""),
        ("Temperature and pressure, 1976\n,\n" + PLAIN + ",\n", ""),
        ("Date,2024\nname,T,p error,p\nsurface,296,9,1\nCO,250.5,9,0.25\n", ""),
        ("T [deg C],Pressure (H Pa)\n22.85,1013.25\n-22.65,253.3125\n", ""),
        ("T (deg C) p (hectopascal)\n22.85 1013.25\n-22.65 253.3125\n", ""),
        ("T (deg K),p\n296,1\n250.5,0.25\n", ""),
        ("Cell Pressure /Torr,Cell Temperature /C\n760,22.85\n190,-22.65\n", ""),
        ("cell temperature,T,p\n300,296,1\n300,250.5,0.25\n", ""),
        ("T,p (MPa)\n296,0.101325\n250.5,0.02533125\n", ""),
        ("T,p (mPa)\n296,101325e3\n250.5,25331250\n", ""),
        ("T,p (mmHg)\n296,759.99989172561\n250.5,189.9999729314\n", ""),
        ("T (K),p (mb)\nK,hPa\n296,1013.25\n250.5,253.3125\n", ""),
        ("#what: z pressure temp\n#units: km g/(cm.s^2) K\n0 1013250 296\n9 253312.5 250.5\n", ""),
        ("# units: hPa K\n# columns: p T\n1013.25 296\n253.3125 250.5\n", ""),
        (
            "-----------------------------------\n"
            "     PRES   HGHT   TEMP   DWPT  DRCT\n"
            "      hPa      m      C      C   deg\n"
            "-----------------------------------\n"
            "1013.2500         22.85    0.8   325\n"
            " 253.3125  10000 -22.65\n",
            "",
        ),
        ("sep=;\ntemperature;pressure;\n296;1;\n250.5;0.25;\n", ""),
    ],
)
def test_layers(text, flags):
    expected = columns(LAYERS, stdin=PLAIN)
    assert expected.shape == (3, 201)
    assert_allclose(columns(f"{LAYERS} {flags}", stdin=text), expected, rtol=1e-11)


@pytest.mark.parametrize(
    ("text", "flags", "phrase"),
    [
        ("296,1\n", "", "no header"),
        ("Druck,Temperatur\n1,296\n", "", "line 1: no temperature column was recognised"),
        ("#what: z NO\n#units: km ppm\n0 3e-4\n", "", "line 1: no temperature column"),
        ("Inlet Pressure /Torr,Wall Temperature /C\n60.1,24.8\n", "", "no temperature column"),
        ("@PRESSURE\nbar\n@SPECIES\nH2 CO\n0.1 1000\n", "", "line 1, '@PRESSURE', which is taken"),
        ("T,p (hPa)\nK,Pa\n296,1\n", "", "two units, hPa and Pa"),
        ("T p\n# degF psi\n70 14\n", "", "no unit that suits"),
        ("T p\n# [Ra] [at]\n530 1\n", "", "no unit that suits"),
        ("T,p\n# units: SI,SI\n296,101325\n", "", "no unit that suits"),
        (
            "  T    p    z\n296  1.0  0.0\n250       9.0\n",
            "",
            "line 3, column 'p': the cell is empty",
        ),
        ("  T    p    z\n296  1.0  0.0\n250  9.0\n", "", "line 3"),
        ("temperature,height\n296,1\n", "", "no column pressure"),
        ("temperature,pressure (psi)\n296,1\n", "", "atm, hPa"),
        ("temperature,pressure\nK,psi\n296,1\n", "", "atm, hPa"),
        ("temperature (F),pressure\n70,1\n", "", "'temperature (F)'"),
        ("T,p (atm),p (hPa)\n296,1,1013\n", "", "rename or remove"),
        ("T,p (hPa)\n296,1013\n", "--pressure-unit Pa", "says hPa"),
        ("T;p (hPa)\n296;1.013\n", "", "--decimal-mark"),
        ("T,p\n296,1\n250,\n", "", "line 3, column 'p': the cell is empty"),
        ("T,p\n296,1\n250,-1\n", "", "line 3, column 'p': -1 is negative"),
        ("name,T,p\na,296,1\nb,250,0.5\nAverage:,273,0.75\n", "", "line 4: the row 'Average:'"),
        ("T,p (hPa)\n296,-999\n", "", "negative (the cell is '-999')"),
        ("T,p (hPa, log10)\n296,3\n", "", "'p (hPa, log10)' has no unit that suits"),
        ("T,p\n0,1\n", "", "line 2, column 'T'"),
        ("T,p\nnan,1\n", "", "not a finite number"),
        ("T,p\n296 K,1\n", "", "a unit belongs in the heading"),
        ("T,p,self_fraction\n296,1,21\n", "", "more than 1"),
        ("T,p,self fraction\n296,1,0\n", "--self-fraction 0.1", "leave one out"),
    ],
)
def test_bad_layers(text, flags, phrase):
    refuse(f"{LAYERS} {flags}", phrase, stdin=text)


def test_pressure_that_looks_like_hectopascals_is_a_warning():
    assert "--pressure-unit" in succeed(LAYERS, stdin="T,p\n296,1013\n").stderr
    assert "warning" not in succeed(LAYERS, stdin="T,p (atm)\n296,1013\n").stderr


def test_savetxt_with_a_header():
    np.savetxt("a.txt", [[1, 296], [0.25, 250.5]], header="pressure temperature")
    assert_array_equal(
        columns(LAYERS, stdin=Path("a.txt").read_text()), columns(LAYERS, stdin=PLAIN)
    )


ONE_POINT = "spectrum co.par --range 2100:2101 --step 1 --layers units.csv -o -"
DEPTH = f"{ONE_POINT} --quantity optical-depth"


def with_layers(text, arguments=ONE_POINT, attempt=succeed, phrases=()):
    Path("units.csv").write_text(text)
    return attempt(arguments, *phrases)


@pytest.mark.parametrize(
    "text",
    [
        "z T p n\n# km K hPa cm-3\n20 220 55 1.8e18\n",
        "T p\n# units: K hPa\n220 55\n",
        "T,p\n# US standard\n# K,hPa\n220,55\n",
    ],
)
def test_units_in_a_comment_count(text):
    assert with_layers(text).stdout == with_layers("T (K),p (hPa)\n220,55\n").stdout


def test_unknown_unit_in_a_comment_is_refused():
    with_layers("T p\n# K psi\n220 14\n", attempt=refuse, phrases=["psi"])


def test_unit_in_a_remark_is_warned_of():
    assert "mentions hPa" in with_layers("# all pressures are in hPa\nT,p\n220,55\n").stderr
    assert "mentions C" in with_layers("# temperatures in deg C\nT,p\n25,1\n").stderr
    assert "mentions km" in with_layers("# all in km\nT,p,CO,path\n288,1,0,1\n", DEPTH).stderr
    assert "mentions" not in with_layers("# pressures in hPa\nT,p/hPa\n220,55\n").stderr


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        ("# pressure in psi\nT,p,CO,path\n288,14,0,1\n", "line 1 mentions psi"),
        ("Degrees Fahrenheit\nT,p,CO,path\n70,1,0,1\n", "line 1 mentions Fahrenheit"),
        ("# mass mixing ratios\nT,p,CO,path\n288,1,0,1\n", "line 1 mentions mass mixing"),
        ("T,p,CO,path\n288,55,0,1\n# pressures in hPa\n", "line 3 mentions hPa"),
        ("T,T_unit,p,CO,path\n25,C,1,0,1\n", "column 'T_unit' mentions C"),
        ("T,p,CO,path,H2_broadening\n288,1,0,1,1\n", "'H2_broadening' is not used"),
    ],
)
def test_words_that_were_meant_to_count_are_warned_of(text, phrase):
    assert phrase in with_layers(text, f"{DEPTH} --quiet").stderr


@pytest.mark.parametrize(("unit", "length"), [("m", 1), ("mm", 1000), ("cm", 100), ("km", 0.001)])
def test_unit_in_both_the_heading_and_the_row_counts_once(unit, length):
    twice = with_layers(f"T,p,CO,path ({unit})\nK,atm,-,{unit}\n288,1,1e-7,{length}\n", DEPTH)
    assert twice.stdout == with_layers("T,p,CO,path\n288,1,1e-7,100\n", DEPTH).stdout


def test_gas_without_lines_is_listed_as_not_used():
    summary = with_layers("T,p,H2,He,CO,path\n288,1,0.8,0.1,1e-7,1\n", DEPTH).stderr
    assert "Columns not used: 'H2', 'He'\n" in summary


@pytest.mark.parametrize(
    "text",
    [
        "T,p,path,CO (nmol/mol)\n288,1,1,125\n",
        "T,p,path,CO [µmol mol-1]\n288,1,1,0.125\n",
        "T,p,path,CO\nK,atm,cm,mol mol-1\n288,1,1,1.25e-7\n",
        "#what: T p path air CO\n#units: K atm cm 1/cm**3 ppV\n288 1 1 2e19 1.25e-7\n",
        "T p path H2 H2- CO\n288 1 1 0.83 1e-34 1.25e-7\n",
        "T p path CO- CO CO+ Co\n288 1 1 0.1 1.25e-7 0.1 0.1\n",
        "T,p,path,O3,O3,CO\n288,1,1,0,0,1.25e-7\n",
        "T,p,path,H2O,CO (ppm)\n288,1,1,7750,0.125\n",
        "No.,T,p,path,CO\n7,288,1,1,1.25e-7\n",
    ],
)
def test_mole_fractions(text):
    expected = columns(DEPTH.replace("units.csv", "-"), stdin="T,p,path,CO\n288,1,1,1.25e-7\n")
    assert_allclose(columns(DEPTH.replace("units.csv", "-"), stdin=text), expected, rtol=1e-14)


@pytest.mark.parametrize("flags", ["", "--molecule CO"])
def test_gas_above_one_shows_that_the_unit_is_missing(flags):
    text = "T,p,path,H2O,CO\n288,1,1,7750,0.15\n"
    with_layers(text, f"{DEPTH} {flags}", refuse, ["'H2O': 7750", "unit is missing", "CO (ppm)"])


def test_anion_is_not_its_molecule():
    with_layers("T,p,path,CO-\n288,1,1,0.1\n", DEPTH, refuse, ["no mole fraction"])


def test_column_of_a_gas_matters_only_with_its_lines():
    plain = with_layers("T,p,CO,path\n288,1,1e-7,1\n", DEPTH)
    more = with_layers("T,p,CO,path,H2O (g/kg),O3\n288,1,1e-7,1,5,#N/A\n", DEPTH)
    assert more.stdout == plain.stdout
    with_layers("T,p,CO (g/kg),path\n288,1,5,1\n", DEPTH, refuse, ["g/kg"])


def test_megametres_do_not_pass_for_millimetres():
    with_layers("T,p,CO,path (Mm)\n288,1,1e-7,1\n", DEPTH, refuse, ["path (Mm)", "cm, mm"])
    with_layers("T,p,CO,PATH (MM)\n288,1,1e-7,1\n", DEPTH)


def test_excess_gas_and_idle_isotopologue_are_warned_of():
    assert "add up to 1.8" in with_layers("T,p,CO,N2,path\n288,1,.9,.9,1\n", DEPTH).stderr
    assert "CO:19" in with_layers("T,p\n288,1\n", f"{ONE_POINT} --mass CO:19=28").stderr
