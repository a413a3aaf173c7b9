// Records with invented numbers, and a folder to write them to.
#pragma once

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "vecvoigt/hitran.hpp"

namespace vecvoigt::test {

// The first 67 characters of a record, which hold all that a spectrum needs.
inline const std::string kNumbers =
    " 52 2100.123456 1.234E-21 3.000E+01.05600.062  123.45670.71-.008358";

inline const std::string kRecord = kNumbers +
                                   "              1              0                    P 12      "
                                   "123456 1 2 3 4 5 6    46.0   50.0";
inline const std::string kOldRecord = kNumbers + "  2  1             P 12 456 1 2 3";

// kRecord with `text` from this column on, counted from 1 as in HITRAN's papers.
inline std::string With(std::size_t column, const std::string& text) {
  return std::string(kRecord).replace(column - 1, text.size(), text);
}

inline std::vector<double> Fields(const HitranLine& line) {
  return {static_cast<double>(line.molecule),
          static_cast<double>(line.isotopologue),
          line.wavenumber,
          line.intensity,
          line.lower_state_energy,
          line.air_hwhm,
          line.self_hwhm,
          line.air_exponent,
          line.self_exponent,
          line.air_shift,
          line.self_shift,
          line.air_shift_slope,
          line.self_shift_slope};
}

inline const std::vector<double> kRecordFields = {
    5, 2, 2100.123456, 1.234e-21, 123.4567, 0.056, 0.062, 0.71, 0.71, -0.008358, 0, 0, 0};

class Folder {
 public:
  Folder() : path_((std::filesystem::temp_directory_path() / "vecvoigt-XXXXXX").string()) {
    if (mkdtemp(path_.data()) == nullptr) throw std::runtime_error("cannot create " + path_);
  }
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  [[nodiscard]] std::string Path(const std::string& name) const { return path_ + "/" + name; }

  // Returns the file's path.
  std::string Write(const std::string& name, const std::string& content) const {
    // Some file systems wait for the disk when a file is written over.
    if (std::filesystem::is_regular_file(Path(name))) std::filesystem::remove(Path(name));
    std::ofstream(Path(name), std::ios::binary) << content;
    return Path(name);
  }

 private:
  std::string path_;
};

inline LineList ReadText(const std::string& content) {
  return read_line_list(Folder().Write("lines.par", content));
}

// The message with which `call` is refused, if it is with this code.
template <class Call>
std::string Refusal(ErrorCode code, const Call& call) {
  try {
    call();
  } catch (const Error& error) {
    return error.code() == code ? error.what() : "another code";
  }
  return "accepted";
}

inline bool Has(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace vecvoigt::test
