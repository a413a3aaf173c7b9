// The forms in which spectra are saved. docs/output-files.md defines them; they only ever grow.
#pragma once

#include <memory>
#include <span>

#include "tools/cli/output/formats.h"
#include "tools/cli/spectrum/spectrum_job.h"

namespace vecvoigt::cli {

// Takes a job's rows in order.
class SpectrumWriter {
 public:
  SpectrumWriter() = default;
  SpectrumWriter(const SpectrumWriter&) = delete;
  SpectrumWriter& operator=(const SpectrumWriter&) = delete;
  virtual ~SpectrumWriter() = default;

  virtual void Append(std::span<const double> row) = 0;
  virtual void Finish() = 0;
};

// Refuses a job that cannot be saved in `format`. It needs no lines.
void CheckFormat(Format format, const SpectrumJob& job);

// The file and the job must outlive a writer.
std::unique_ptr<SpectrumWriter> MakeWriter(Format format, OutputFile& file, const SpectrumJob& job);
std::unique_ptr<SpectrumWriter> MakePlotWriter(OutputFile& file, const SpectrumJob& job);

// In netcdf_writer.cc, which only a build with netCDF has.
std::unique_ptr<SpectrumWriter> MakeNetcdfWriter(OutputFile& file, const SpectrumJob& job);

bool BuiltWithNetcdf();

}  // namespace vecvoigt::cli
