"""Runs the command, and computes expected values without it."""

import io
import math
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest

COMMAND = os.environ["VECVOIGT_COMMAND"]
EXAMPLES = Path(__file__).resolve().parents[2] / "examples" / "data"

# CODATA 2018.
BOLTZMANN = 1.380649e-23
LIGHT = 299792458.0
DALTON = 1.66053906660e-27
C2 = 1.438776877

CO, CO2 = 5, 2
MASSES = {CO: 27.994915, CO2: 43.98983}

# molecule, wavenumber, intensity, air width, self width, lower-state energy, exponent, shift
CO_LINES = [
    (CO, 2100.250031, 2e-19, 0.06, 0.09, 100.0, 0.7, -0.003),
    (CO, 2101.700017, 5e-20, 0.05, 0.07, 800.0, 0.6, 0.002),
    (CO, 2110.000013, 4e-19, 0.07, 0.08, 10.0, 0.75, 0.0),
    (CO, 2500.0, 4e-19, 0.07, 0.08, 10.0, 0.75, 0.0),
]
CO2_LINES = [(CO2, 2100.900011, 1e-20, 0.08, 0.1, 50.0, 0.7, -0.001)]
EXOMOL_ENERGIES = [2010.5, 2099.75, 2101.25, 2160.5, 2222.5, 2290.5]

GRID = "--range 2100:2102 --step 0.01"
ROOM = "--temperature 296 --pressure 1"


def run(arguments, stdin=b"", launcher=(), **options):
    """The finished process, with its output as text. Arguments are split at blanks."""
    result = subprocess.run(
        [*launcher, COMMAND, *arguments.split()],
        input=stdin.encode() if isinstance(stdin, str) else stdin,
        capture_output=True,
        timeout=120,
        **options,
    )
    result.stdout, result.stderr = result.stdout.decode(), result.stderr.decode()
    return result


def succeed(arguments, **options):
    result = run(arguments, **options)
    assert result.returncode == 0, result.stderr
    return result


def refuse(arguments, *phrases, **options):
    """Expects a failure that is no crash, with no result and one message that has the phrases."""
    result = run(arguments, **options)
    assert result.returncode in (1, 2), result.stderr
    assert result.stderr.count("vecvoigt: error: ") == 1, result.stderr
    assert result.stdout == ""
    for phrase in phrases:
        assert phrase in result.stderr
    return result


def columns(arguments, **options):
    """The columns of the CSV on standard output."""
    text = succeed(arguments, **options).stdout
    return np.loadtxt(io.StringIO(text), delimiter=",", skiprows=1, ndmin=2).T


def files():
    return sorted(os.listdir())


def skip_without_netcdf():
    if "netCDF output: yes" not in " ".join(succeed("info").stdout.split()):
        refuse(f"spectrum co.par {GRID} {ROOM} -o a.nc", "no netCDF")
        pytest.skip("built without netCDF")


def skip_without_hdf5():
    if "HDF5 opacity tables: yes" not in " ".join(succeed("info").stdout.split()):
        refuse(f"table co.par {GRID} --temperatures 296 --pressures 1 -o a.h5", "no HDF5")
        pytest.skip("built without HDF5")


def record(line, isotopologue=1):
    molecule, nu, intensity, air, self_width, energy, exponent, shift = line
    air_text, shift_text = f"{air:.4f}"[1:], f"{shift:.6f}".replace("0.", ".")
    return (
        f"{molecule:2d}{isotopologue}{nu:12.6f}{intensity:10.3E} 1.000E+00{air_text}"
        f"{self_width:5.3f}{energy:10.4f}{exponent:4.2f}{shift_text:>8}"
    ).ljust(160) + "\n"


def write_lines(name, lines):
    Path(name).write_text("".join(map(record, lines)))


def write_table(name, lines, **more):
    """A table with HITRAN's parameter names, and more columns."""
    names = ["molec_id", "nu", "sw", "gamma_air", "gamma_self", "elower", "n_air", "delta_air"]
    rows = [(1, *line, *rest) for line, *rest in zip(lines, *more.values())]
    rows.insert(0, ("local_iso_id", *names, *more))
    Path(name).write_text("".join(",".join(map(str, row)) + "\n" for row in rows))


def write_exomol_set(folder, mass=None):
    """AlH with Q = T/100 and lines from the ground state, each in a piece of its own, that have
    g′ = 3, A = 20/s and 0.08 cm⁻¹/bar in H2. The listed positions are 0.01 cm⁻¹ too high."""
    os.mkdir(folder)
    stem = f"{folder}/27Al-1H__Test"
    states = ["1 0.0 1 0\n"]
    for number, energy in enumerate(EXOMOL_ENERGIES, start=2):
        states.append(f"{number} {energy} 3 1\n")
        first = int(energy) // 50 * 50
        piece = Path(f"{stem}__{first:05d}-{first + 50:05d}.trans")
        piece.write_text(f"{number} 1 20.0 {energy + 0.01:.6f}\n")
    Path(f"{stem}.states").write_text("".join(states))
    Path(f"{stem}.pf").write_text("".join(f"{t} {t / 100}\n" for t in range(100, 1000, 50)))
    Path(f"{folder}/27Al-1H__H2.broad").write_text("a0 0.08 0.5 0\na0 0.07 0.5 1\n")
    if mass:
        Path(f"{stem}.def").write_text(
            f"{mass} {mass * DALTON} # Isotopologue mass (Da) and (kg)\n"
        )


def with_faults():
    """An environment in which flock fails and MPI allows no threads."""
    options = os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"
    return {**os.environ, "LD_PRELOAD": os.environ["VECVOIGT_FAULTS"], "ASAN_OPTIONS": options}


def write_layers(count, name="layers.csv"):
    rows = [f"{296 - 80 * i / count},{0.9 ** (i % 40)}\n" for i in range(count)]
    Path(name).write_text("temperature,pressure\n" + "".join(rows))


def integral(z, power=1):
    """w(z) = (i/π) ∫ exp(−t²)/(z − t) dt by the trapezoidal rule: to rounding for Im z ≥ 0.25."""
    t = np.arange(-224, 225) / 32
    terms = np.exp(-t * t) / (np.asarray(z)[..., None] - t) ** power
    return 1j / math.pi * terms.sum(axis=-1) / 32


def cross_section(
    lines, grid, pressure=1.0, self_fraction=0.0, temperature=296.0, q_ratio=1.0, **settings
):
    """The sum by its definition. `q_ratio` is Q(296)/Q(T)."""
    total = np.zeros_like(grid)
    for molecule, nu, intensity, air, self_width, energy, exponent, shift in lines:
        strength = intensity * q_ratio * math.exp(-C2 * energy * (1 / temperature - 1 / 296))
        strength *= math.expm1(-C2 * nu / temperature) / math.expm1(-C2 * nu / 296)
        mass = settings.get("mass", MASSES[molecule]) * DALTON
        width = nu / LIGHT * math.sqrt(2 * BOLTZMANN * temperature / mass)
        lorentz = pressure * ((1 - self_fraction) * air + self_fraction * self_width)
        lorentz *= (296 / temperature) ** exponent
        centre = nu + pressure * (1 - self_fraction) * shift
        wing = max(settings.get("wing", 25), settings.get("halfwidths", 0) * lorentz)
        shape = integral((grid - centre + 1j * lorentz) / width).real
        if settings.get("pedestal"):
            shape -= integral((wing + 1j * lorentz) / width).real
        inside = (grid > nu - wing) & (grid <= nu + wing)
        total += inside * shape * strength / (width * math.sqrt(math.pi))
    return total


def absorption(lines, grid, fraction, pressure=1.0):
    """In cm⁻¹, at 296 K."""
    density = fraction * pressure * 101325 / (BOLTZMANN * 296) * 1e-6
    return density * cross_section(lines, grid, pressure, fraction)
