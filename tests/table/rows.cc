#include "tests/table/rows.h"

#include <cmath>
#include <fstream>
#include <numbers>
#include <random>
#include <set>
#include <sstream>

#include "tests/hitran/fixtures.h"

namespace vecvoigt::test {
namespace {

double ValueOr(const Row& row, const std::string& name, double otherwise) {
  return row.contains(name) ? row.at(name) : otherwise;
}

std::string Delimited(const std::vector<Row>& rows) {
  std::set<std::string> names;
  for (const Row& row : rows) {
    for (const auto& entry : row) names.insert(entry.first);
  }
  std::ostringstream text;
  text.precision(17);
  for (const std::string& name : names) text << name << (name == *names.rbegin() ? '\n' : ',');
  for (const Row& row : rows) {
    for (const std::string& name : names) {
      if (row.contains(name)) text << row.at(name);
      text << (name == *names.rbegin() ? '\n' : ',');
    }
  }
  return text.str();
}

}  // namespace

Row CoRow(const Row& changes) {
  Row row = changes;
  row.insert({{"molec_id", 5},
              {"local_iso_id", 1},
              {"nu", 2100},
              {"sw", 1e-20},
              {"elower", 300},
              {"gamma_air", 0.06},
              {"gamma_self", 0.08},
              {"n_air", 0.7},
              {"delta_air", -0.003}});
  return row;
}

std::vector<Row> RandomRows(std::uint64_t seed, std::size_t count, double first, double last) {
  std::mt19937_64 random(seed);
  const auto between = [&](double low, double high) {
    return low + (high - low) * static_cast<double>(random() >> 11) * 0x1p-53;
  };
  std::vector<Row> rows(count);
  for (Row& row : rows) {
    row = CoRow({{"molec_id", random() % 2 == 0 ? 1 : 5},
                 {"local_iso_id", random() % 2 == 0 ? 1 : 2},
                 {"nu", between(first, last)},
                 {"sw", std::pow(10, between(-24, -20))},
                 {"elower", between(0, 5000)},
                 {"gamma_air", between(0.02, 0.1)},
                 {"n_air", between(-0.2, 0.9)}});
    const auto perhaps = [&](const std::string& name, double low, double high) {
      if (random() % 3 != 0) row[name] = between(low, high);
    };
    for (const std::string gas : {"air", "self", "h2", "he"}) {
      perhaps("gamma_" + gas, 0.02, 0.3);
      perhaps("n_" + gas, -0.2, 1.2);
      perhaps("delta_" + gas, -0.01, 0.01);
      perhaps("deltap_" + gas, -1e-5, 1e-5);
    }
  }
  return rows;
}

LineTable TableOfFiles(const std::vector<std::vector<Row>>& files, const ReadOptions& options) {
  const Folder folder;
  std::vector<std::string> paths;
  paths.reserve(files.size());
  for (const std::vector<Row>& rows : files) {
    paths.push_back(folder.Write(std::to_string(paths.size()) + ".csv", Delimited(rows)));
  }
  return LineTable::read(paths, options);
}

std::vector<Row> ReadHapiRows(const std::string& stem) {
  std::vector<std::string> extras;
  std::ifstream header(stem + ".header");
  std::string text;
  while (std::getline(header, text) && text.find("\"extra\"") == std::string::npos) {
  }
  while (std::getline(header, text) && text.find(']') == std::string::npos) {
    const std::size_t start = text.find('"') + 1;
    extras.push_back(text.substr(start, text.rfind('"') - start));
  }

  std::vector<Row> rows;
  std::ifstream data(stem + ".data");
  while (std::getline(data, text)) {
    const auto field = [&](std::size_t first, std::size_t last) {
      return std::stod(text.substr(first - 1, last - first + 1));
    };
    const auto isotopologue = std::string("-1234567890AB").find(text[2]);
    Row row = {{"molec_id", field(1, 2)},    {"local_iso_id", static_cast<double>(isotopologue)},
               {"nu", field(4, 15)},         {"sw", field(16, 25)},
               {"gamma_air", field(36, 40)}, {"gamma_self", field(41, 45)},
               {"elower", field(46, 55)},    {"n_air", field(56, 59)},
               {"delta_air", field(60, 67)}};
    std::istringstream cells(text.substr(161));
    for (const std::string& name : extras) {
      std::string cell;
      std::getline(cells, cell, ',');
      if (cell != "#" && !name.starts_with("state")) row[name] = std::stod(cell);
    }
    rows.push_back(row);
  }
  return rows;
}

PlainLine InLayer(const Row& row, const Layer& layer, Quantity quantity) {
  constexpr double kBoltzmann = 1.380649e-23;
  constexpr double kLight = 299792458;
  constexpr double kC2 = 100 * 6.62607015e-34 * kLight / kBoltzmann;
  const auto molecule = static_cast<int>(row.at("molec_id"));
  const auto isotopologue = static_cast<int>(row.at("local_iso_id"));
  const double nu = row.at("nu");
  const double t = layer.temperature;
  const IsotopologueData data;
  const double mass = data.mass(molecule, isotopologue) * 1.66053906660e-27;
  PlainLine line = {
      .centre = nu,
      .strength = row.at("sw") * data.partition_sum(molecule, isotopologue, 296) /
                  data.partition_sum(molecule, isotopologue, t) *
                  std::exp(-kC2 * row.at("elower") * (1 / t - 1 / 296.0)) *
                  std::expm1(-kC2 * nu / t) / std::expm1(-kC2 * nu / 296),
      .doppler_hwhm = nu / kLight * std::sqrt(2 * std::numbers::ln2 * kBoltzmann * t / mass),
      .lorentz_hwhm = 0};
  double self = layer.self_fraction;
  if (quantity == Quantity::absorption_coefficient) {
    self = layer.mole_fractions.at(molecule);
    line.strength *= self * layer.pressure * 101325 / (kBoltzmann * t) * 1e-6;
  }
  const auto add = [&](std::string gas, double fraction) {
    if (!row.contains("gamma_" + gas)) gas = row.contains("gamma_default") ? "default" : "air";
    const double pressure = layer.pressure * fraction;
    line.lorentz_hwhm += pressure * row.at("gamma_" + gas) *
                         std::pow(296 / t, ValueOr(row, "n_" + gas, row.at("n_air")));
    line.shift +=
        pressure * (ValueOr(row, "delta_" + gas, 0) + ValueOr(row, "deltap_" + gas, 0) * (t - 296));
  };
  add("self", self);
  if (layer.broadening.empty()) add("air", 1 - self);
  for (const auto& [gas, fraction] : layer.broadening) add(gas, (1 - self) * fraction);
  return line;
}

Exact ExactRows(const std::vector<Row>& rows, const std::vector<double>& grid, const Layer& layer,
                Quantity quantity, const SpectrumOptions& options) {
  std::vector<PlainLine> lines;
  lines.reserve(rows.size());
  for (const Row& row : rows) lines.push_back(InLayer(row, layer, quantity));
  return ExactSum(lines, grid, options);
}

}  // namespace vecvoigt::test
