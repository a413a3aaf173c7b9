#include <fcntl.h>
#include <netcdf.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <numeric>

#include "tools/cli/spectrum/writers.h"
#include "tools/cli/text.h"

namespace vecvoigt::cli {
namespace {

// Raised only if a name changes its meaning; new variables and attributes leave it alone.
constexpr int kFormatVersion = 1;

// A writer that fails leaves its file open: HDF5 can crash when it closes one that it could not
// write, and the process is about to end.
class NetcdfWriter final : public SpectrumWriter {
 public:
  NetcdfWriter(OutputFile& file, const SpectrumJob& job) : file_(file), job_(job) {
    if (file.written_directly()) {
      RefuseArgument("--output: netCDF needs a regular file, which " + file.name() + " is not");
    }
    Create();
    int earlier_mode = 0;
    Check(nc_set_fill(id_, NC_NOFILL, &earlier_mode));
    Check(nc_def_dim(id_, "layer", job.layers.size(), &layer_dimension_));
    Check(nc_def_dim(id_, "wavenumber", job.grid.size(), &wavenumber_dimension_));
    WriteSettings();
    const int grid = Define("wavenumber", NC_DOUBLE, {wavenumber_dimension_}, "wavenumber", "cm-1");
    Check(nc_put_var_double(id_, grid, job.grid.data()));
    WriteLayers();
    DefineResult();
  }

  void Append(std::span<const double> row) override {
    errno = 0;
    if (job_.request.whole_path) return Check(nc_put_var_double(id_, result_, row.data()));
    const std::array<std::size_t, 2> start = {rows_written_++, 0};
    const std::array<std::size_t, 2> count = {1, row.size()};
    Check(nc_put_vara_double(id_, result_, start.data(), count.data(), row.data()));
  }

  void Finish() override {
    errno = 0;
    Check(nc_sync(id_));
    Check(nc_close(id_));
  }

 private:
  // netCDF rewrites paths: a backslash becomes a slash, and some pass for URLs. So it gets only the
  // file's own name, from within the folder.
  void Create() {
#ifdef O_PATH
    constexpr int kOnlyToReturn = O_PATH;
#else
    constexpr int kOnlyToReturn = O_RDONLY;
#endif
    const std::string& path = file_.temporary_path();
    const std::size_t name = path.rfind('/') + 1;
    const int earlier_folder = open(".", kOnlyToReturn | O_CLOEXEC);
    if (chdir(path.substr(0, name).c_str()) != 0) FailOnFile("write", file_.name());
    errno = 0;
    const int status = nc_create(path.c_str() + name, NC_NETCDF4 | NC_CLOBBER, &id_);
    const int cause = errno;
    // No file is opened by a relative name after this, so a folder that has gone is no fault.
    if (earlier_folder >= 0 && fchdir(earlier_folder) == 0) close(earlier_folder);
    errno = cause;
    // netCDF calls every failure of HDF5 here "Permission denied".
    if (status == EACCES && cause != 0) FailOnFile("write", file_.name());
    Check(status);
  }

  void Check(int status) const {
    if (status == NC_NOERR) return;
    // netCDF reports a full disk only as "HDF error".
    if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG) FailOnFile("write", file_.name());
    throw Error(ErrorCode::io, "cannot write " + file_.name() + ": " + nc_strerror(status));
  }

  void SetText(int variable, const char* name, const std::string& text) const {
    Check(nc_put_att_text(id_, variable, name, text.size(), text.data()));
  }

  void SetNumber(const char* name, nc_type type, double value) const {
    Check(nc_put_att_double(id_, NC_GLOBAL, name, type, 1, &value));
  }

  int Define(const std::string& name, nc_type type, const std::vector<int>& dimensions,
             const std::string& long_name, const char* unit) const {
    int variable = 0;
    Check(nc_def_var(id_, name.c_str(), type, static_cast<int>(dimensions.size()),
                     dimensions.data(), &variable));
    Check(nc_def_var_chunking(id_, variable, NC_CONTIGUOUS, nullptr));
    SetText(variable, "long_name", long_name);
    SetText(variable, "units", unit);
    return variable;
  }

  void WriteSettings() const {
    const SpectrumRequest& request = job_.request;
    const SpectrumOptions& options = job_.options;
    SetNumber("vecvoigt_format_version", NC_INT, kFormatVersion);
    SetText(NC_GLOBAL, "source", std::string("vecvoigt ") + version());
    SetText(NC_GLOBAL, "quantity", NamesOf(request.quantity).variable);
    SetNumber("whole_path", NC_INT, request.whole_path ? 1 : 0);
    SetText(NC_GLOBAL, "molecules", job_.MoleculeNames());
    SetText(NC_GLOBAL, "line_lists", Joined(request.lists.paths, "\n"));
    SetNumber("lines_read", NC_INT64, static_cast<double>(job_.survey.lines_read));
    SetNumber("lines_used", NC_INT64, static_cast<double>(job_.report.lines_used));
    WriteGridSettings(request.grid);
    if (request.layers_file) SetText(NC_GLOBAL, "layers_file", *request.layers_file);
    SetNumber("wing", NC_DOUBLE, options.wing);
    SetNumber("wing_halfwidths", NC_DOUBLE, options.wing_halfwidths);
    SetNumber("subtract_pedestal", NC_INT, options.subtract_pedestal ? 1 : 0);
    SetNumber("tolerance", NC_DOUBLE, options.tolerance);
    SetText(NC_GLOBAL, "method",
            std::array{"auto", "direct", "fast"}.at(static_cast<std::size_t>(options.summation)));
    SetText(NC_GLOBAL, "profile",
            std::array{"voigt", "sdv", "ht"}.at(static_cast<std::size_t>(options.profile)));
    SetNumber("line_mixing", NC_INT, options.line_mixing ? 1 : 0);
    if (request.lists.isotopologue != 0)
      SetNumber("isotopologue", NC_INT, request.lists.isotopologue);
    SetText(NC_GLOBAL, "instruction_set", isa_name(active_isa({.isa = options.isa})));

    std::vector<std::string> sums = {"TIPS-2025"};
    for (const auto& [isotopologue, path] : request.lists.partition_sum_files) {
      sums.push_back(IsotopologueName(isotopologue) + "=" + path);
    }
    std::vector<std::string> masses = {"HITRAN"};
    for (const auto& [isotopologue, mass] : request.lists.masses) {
      masses.push_back(IsotopologueName(isotopologue) + "=" + ToText(mass));
    }
    std::vector<std::string> sets;
    for (const LineSpecies& species : job_.survey.species) {
      if (!species.name.empty()) sets.push_back(species.name + "=" + ToText(species.mass));
    }
    std::sort(sets.begin(), sets.end());
    SetText(NC_GLOBAL, "partition_sums", Joined(sums, "\n"));
    SetText(NC_GLOBAL, "masses", Joined(masses, "\n"));
    if (!sets.empty()) SetText(NC_GLOBAL, "exomol_masses", Joined(sets, "\n"));
    if (request.lists.line_positions == LinePositions::listed) {
      SetText(NC_GLOBAL, "line_positions", "listed");
    }
  }

  void WriteGridSettings(const GridRequest& grid) const {
    if (grid.file) SetText(NC_GLOBAL, "grid_file", *grid.file);
    if (grid.resolving_power) SetNumber("resolving_power", NC_DOUBLE, *grid.resolving_power);
    if (!grid.step) return;
    if (grid.step->unit && grid.step->unit->inverse) {
      const double in_cm = 1 / grid.step->InBaseUnit();
      SetNumber("wavelength_step", NC_DOUBLE, 1e7 * in_cm);
    } else {
      SetNumber("step", NC_DOUBLE, grid.step->InBaseUnit());
    }
  }

  template <class Get>
  void WriteByLayer(const std::string& name, const std::string& long_name, const char* unit,
                    Get get) {
    std::vector<double> values(job_.layers.size());
    std::transform(job_.layers.begin(), job_.layers.end(), values.begin(), get);
    WriteValues(name, long_name, unit, values);
  }

  void WriteValues(const std::string& name, const std::string& long_name, const char* unit,
                   const std::vector<double>& values) {
    const int variable = Define(name, NC_DOUBLE, {layer_dimension_}, long_name, unit);
    Check(nc_put_var_double(id_, variable, values.data()));
    coordinates_.push_back(name);
  }

  void WriteLayers() {
    std::vector<int> numbers(job_.layers.size());
    std::iota(numbers.begin(), numbers.end(), 1);
    const int variable = Define("layer", NC_INT, {layer_dimension_}, "layer number", "1");
    Check(nc_put_var_int(id_, variable, numbers.data()));
    WriteByLayer("temperature", "temperature", "K", [](const Layer& l) { return l.temperature; });
    WriteByLayer("pressure", "pressure", "atm", [](const Layer& l) { return l.pressure; });
    if (job_.request.quantity == Quantity::cross_section) {
      WriteByLayer("self_fraction", "self-broadening fraction", "1",
                   [](const Layer& layer) { return layer.self_fraction; });
    }
    if (job_.layers.front().path_length) {
      WriteByLayer("path_length", "path length", "cm",
                   [](const Layer& layer) { return layer.path_length.value_or(0); });
    }
    for (const std::string& gas : job_.molecules) {
      if (!job_.mole_fractions.contains(gas)) continue;
      WriteValues("mole_fraction_" + gas, "mole fraction of " + gas, "1",
                  job_.mole_fractions.at(gas));
    }
    for (const auto& entry : job_.layers.front().broadening) {
      const std::string& gas = entry.first;
      WriteByLayer("broadening_" + gas, "share of " + gas + " in the foreign gas", "1",
                   [&](const Layer& layer) { return layer.broadening.at(gas); });
    }
  }

  void DefineResult() {
    const QuantityNames& names = NamesOf(job_.request.quantity);
    std::vector<int> dimensions = {wavenumber_dimension_};
    if (!job_.request.whole_path) dimensions.insert(dimensions.begin(), layer_dimension_);
    result_ = Define(names.variable, NC_DOUBLE, dimensions, names.words, names.unit);
    if (!job_.request.whole_path) SetText(result_, "coordinates", Joined(coordinates_, " "));
  }

  OutputFile& file_;
  const SpectrumJob& job_;
  int id_ = -1;
  int layer_dimension_ = -1;
  int wavenumber_dimension_ = -1;
  int result_ = -1;
  std::vector<std::string> coordinates_;
  std::size_t rows_written_ = 0;
};

}  // namespace

std::unique_ptr<SpectrumWriter> MakeNetcdfWriter(OutputFile& file, const SpectrumJob& job) {
  return std::make_unique<NetcdfWriter>(file, job);
}

}  // namespace vecvoigt::cli
