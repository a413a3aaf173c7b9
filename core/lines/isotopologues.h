// The name, mass and partition sum of a species: its own, or else those of an IsotopologueData.
#pragma once

#include <string>

#include "core/lines/block.h"
#include "vecvoigt/hitran.hpp"

namespace vecvoigt::lines {

inline constexpr double kBoltzmann = 1.380649e-23;  // J/K

// The built-in data for null.
const IsotopologueData& DataOrBuiltIn(const IsotopologueData* data);

// Such as "CO", "AlH" or "molecule 99".
std::string MoleculeName(const Species& species);

// Both throw as the members of IsotopologueData do.
double MassOf(const Species& species, const IsotopologueData& data);
double PartitionSumOf(const Species& species, const IsotopologueData& data, double temperature);

// The mass, or `otherwise` if it is unknown.
double MassOr(const Species& species, const IsotopologueData& data, double otherwise);

// σ√2 of the Doppler profile over ν₀, at a temperature in K and for a mass in Da.
double DopplerPerWavenumber(double temperature, double mass);

// Throws (bad_input) if the species' own mass or partition sums cannot be right.
void CheckSpecies(const Species& species);

}  // namespace vecvoigt::lines
