#!/usr/bin/env python3
"""Compute the files in examples/data: a band of carbon monoxide and a standard atmosphere."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from output import write_or_check

FOLDER = Path(__file__).resolve().parents[2] / "examples/data"

# The ground state of 12C16O as Dunham coefficients Y[k, l] in 1/cm, from the constants of Huber
# and Herzberg, Constants of Diatomic Molecules (1979).
DUNHAM = {
    (1, 0): 2169.81358,  # omega_e
    (2, 0): -13.28831,  # -omega_e x_e
    (3, 0): 0.010511,  # omega_e y_e
    (4, 0): 5.74e-5,  # omega_e z_e
    (0, 1): 1.93128087,  # B_e
    (1, 1): -0.01750441,  # -alpha_e
    (2, 1): 5.49e-7,  # gamma_e
    (0, 2): -6.12147e-6,  # -D_e
}
TRANSITION_MOMENT = 0.107  # debye, from v = 0 to 1, rounded
EINSTEIN_FACTOR = 3.1361887e-7  # A = this * wavenumber^3 * moment^2, in 1/s, 1/cm and debye
SECOND_RADIATION_CONSTANT = 1.438776877  # cm K
SPEED_OF_LIGHT = 2.99792458e10  # cm/s
REFERENCE_TEMPERATURE = 296.0  # K
HIGHEST_J = 60
WEAKEST_INTENSITY = 1e-28  # cm/molecule


@dataclass(frozen=True)
class Isotopologue:
    """An isotopologue of CO, with HITRAN's number and abundance."""

    number: int
    carbon_mass: float  # Da
    oxygen_mass: float  # Da
    abundance: float
    spin_weight: int

    @property
    def reduced_mass(self) -> float:
        """In daltons."""
        return self.carbon_mass * self.oxygen_mass / (self.carbon_mass + self.oxygen_mass)


ISOTOPOLOGUES = (
    Isotopologue(1, 12.0, 15.99491462, 0.986544, 1),
    Isotopologue(2, 13.00335484, 15.99491462, 0.0110836, 2),
    Isotopologue(3, 12.0, 17.99915961, 0.00197822, 1),
)


def mass_ratio(species: Isotopologue) -> float:
    """Give the factor by which the vibration is slower than that of 12C16O."""
    return math.sqrt(ISOTOPOLOGUES[0].reduced_mass / species.reduced_mass)


def energy(species: Isotopologue, v: int, j: int) -> float:
    """Give a level's energy above the lowest, in 1/cm."""
    rho = mass_ratio(species)
    return math.fsum(
        y * rho ** (k + 2 * n) * ((v + 0.5) ** k * (j * (j + 1)) ** n - 0.5**k * 0**n)
        for (k, n), y in DUNHAM.items()
    )


def boltzmann(level: float) -> float:
    """Give the Boltzmann factor at 296 K of an energy in 1/cm."""
    return math.exp(-SECOND_RADIATION_CONSTANT * level / REFERENCE_TEMPERATURE)


def partition_sum(species: Isotopologue) -> float:
    """Give Q at 296 K, without the nuclear spin's weight."""
    levels = itertools.product(range(4), range(100))
    return math.fsum((2 * j + 1) * boltzmann(energy(species, v, j)) for v, j in levels)


def without_leading_zero(value: float, decimals: int) -> str:
    """Write a number below 1 as Fortran does in a narrow field."""
    return f"{value:.{decimals}f}".replace("0.", ".", 1)


def branch_records(species: Isotopologue, v: int, step: int) -> Iterator[tuple[float, str]]:
    """Give wavenumber and record of each line from (v, J) to (v + 1, J + step)."""
    population = species.abundance / partition_sum(species)
    # As for a harmonic oscillator, with no coupling to the rotation.
    moment_squared = TRANSITION_MOMENT**2 * (v + 1) * mass_ratio(species)
    for j in range(max(0, -step), HIGHEST_J + 1):
        lower = energy(species, v, j)
        wavenumber = energy(species, v + 1, j + step) - lower
        m = max(j, j + step)  # the Hoenl-London factor
        upper_weight = 2 * (j + step) + 1
        einstein_a = EINSTEIN_FACTOR * wavenumber**3 * moment_squared * m / upper_weight
        intensity = (
            population * upper_weight * boltzmann(lower) * (1 - boltzmann(wavenumber)) * einstein_a
        ) / (8 * math.pi * SPEED_OF_LIGHT * wavenumber**2)
        if intensity < WEAKEST_INTENSITY:
            continue
        # Widths, their exponent and the shift are smooth stand-ins of the usual size.
        air_width = 0.040 + 0.024 * math.exp(-m / 35) + 0.022 * math.exp(-m / 3.5)
        record = (
            f" 5{species.number}{wavenumber:12.6f}{intensity:10.3E}{einstein_a:10.3E}"
            f"{without_leading_zero(air_width, 4)}{1.09 * air_width:5.3f}{lower:10.4f}"
            f"0.75{without_leading_zero(-0.003, 6)}{v + 1:15d}{v:15d}{'computed':>15}"
            f"     {'R' if step > 0 else 'P'}{j:3d}      000000 0 0 0 0 0 0 "
            f"{species.spin_weight * upper_weight:7.1f}{species.spin_weight * (2 * j + 1):7.1f}"
        )
        yield wavenumber, record


def co_band() -> Iterator[str]:
    """Give the fundamental and the first hot band as records of 160 characters."""
    branches = itertools.product(ISOTOPOLOGUES, (0, 1), (-1, 1))
    lines = sorted(line for branch in branches for line in branch_records(*branch))
    return (record for _, record in lines)


# The defining constants of the U.S. Standard Atmosphere, 1976 (NOAA, NASA and USAF).
SEA_LEVEL_TEMPERATURE = 288.15  # K
EARTH_RADIUS = 6356.766  # km
HYDROSTATIC_CONSTANT = 9.80665 * 28.9644 / 8.31432  # g M / R in K/km
# Each region's top in geopotential km, and its temperature gradient in K/km.
REGIONS = ((11.0, -6.5), (20.0, 0.0), (32.0, 1.0), (47.0, 2.8), (51.0, 0.0))

LAYER_BOUNDARIES = (*range(10), *range(10, 20, 2), *range(20, 40, 5), 40, 50)  # km
CO_MOLE_FRACTION = 1e-7


def standard_state(altitude: float) -> tuple[float, float]:
    """Give temperature (K) and pressure (atm) at a geometric altitude of up to 51 km."""
    height = EARTH_RADIUS * altitude / (EARTH_RADIUS + altitude)
    base, temperature, pressure = 0.0, SEA_LEVEL_TEMPERATURE, 1.0
    for top, gradient in REGIONS:
        rise = max(0.0, min(height, top) - base)
        if gradient == 0:
            pressure *= math.exp(-HYDROSTATIC_CONSTANT * rise / temperature)
        else:
            pressure *= (1 + gradient * rise / temperature) ** (-HYDROSTATIC_CONSTANT / gradient)
        temperature += gradient * rise
        base = top
    return temperature, pressure


def atmosphere() -> Iterator[str]:
    """Give the layers file, with each layer's state taken at its middle."""
    yield "# The U.S. Standard Atmosphere of 1976 up to 50 km, computed at each layer's middle."
    yield "# The mole fraction of CO is a round figure and no part of the standard."
    yield "altitude (km),temperature (K),pressure (atm),path_length (km),CO"
    for bottom, top in zip(LAYER_BOUNDARIES, LAYER_BOUNDARIES[1:]):
        middle = (bottom + top) / 2
        temperature, pressure = standard_state(middle)
        yield f"{middle:g},{temperature:.2f},{pressure:.5g},{top - bottom},{CO_MOLE_FRACTION:g}"


def files() -> dict[Path, str]:
    contents = {"co_fundamental.par": co_band(), "standard_atmosphere.csv": atmosphere()}
    return {FOLDER / name: "\n".join([*lines, ""]) for name, lines in contents.items()}


if __name__ == "__main__":
    write_or_check(__doc__, files)
