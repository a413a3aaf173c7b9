#include "core/opacity/hdf5_skeleton.h"

#include <algorithm>
#include <cfenv>
#include <fstream>
#include <functional>
#include <mutex>
#include <numeric>

#include "core/base/arguments.h"
#include "core/base/output_file.h"
#include "vecvoigt/opacity.hpp"

#if VECVOIGT_WITH_HDF5
#include <hdf5.h>
#endif

bool vecvoigt::has_hdf5() { return VECVOIGT_WITH_HDF5 != 0; }

namespace vecvoigt::opacity {

std::size_t Gap::Bytes() const {
  return std::accumulate(shape.begin(), shape.end(), sizeof(double), std::multiplies<>());
}

void RequireHdf5() {
  if (has_hdf5()) return;
  core::Refuse(
      "this build has no HDF5, which opacity tables need; install libhdf5-dev and build with "
      "-DVECVOIGT_WITH_HDF5=ON");
}

#if VECVOIGT_WITH_HDF5

namespace {

// While it lives, libhdf5 is this thread's alone, prints nothing, and springs no floating-point
// trap when it probes the machine's numbers.
class Hdf5Session {
 public:
  Hdf5Session() {
    std::feholdexcept(&environment_);
    knows_printer_ = H5Eget_auto2(H5E_DEFAULT, &printer_, &printer_data_) >= 0;
    if (knows_printer_) H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  }
  Hdf5Session(const Hdf5Session&) = delete;
  Hdf5Session& operator=(const Hdf5Session&) = delete;
  ~Hdf5Session() {
    if (knows_printer_) H5Eset_auto2(H5E_DEFAULT, printer_, printer_data_);
    std::fesetenv(&environment_);
  }

 private:
  static inline std::mutex mutex_;
  std::scoped_lock<std::mutex> lock_{mutex_};
  std::fenv_t environment_{};
  H5E_auto2_t printer_ = nullptr;
  void* printer_data_ = nullptr;
  bool knows_printer_ = false;
};

struct Hdf5Failure {
  std::string cause;
};

// Returns what a function of libhdf5 returned, unless that is a failure.
template <class Result>
Result Checked(Result result) {
  if (result >= 0) return result;
  const H5E_walk2_t keep_innermost = [](unsigned, const H5E_error2_t* error, void* text) {
    *static_cast<const char**>(text) = error->desc;
    return 0;
  };
  const char* cause = nullptr;
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_DOWNWARD, keep_innermost, static_cast<void*>(&cause));
  throw Hdf5Failure{cause != nullptr ? cause : "no cause given"};
}

// Owns any object of libhdf5.
class Hdf5Object {
 public:
  explicit Hdf5Object(hid_t id) : id_(Checked(id)) {}
  Hdf5Object(const Hdf5Object&) = delete;
  Hdf5Object& operator=(const Hdf5Object&) = delete;
  ~Hdf5Object() { H5Idec_ref(id_); }

  operator hid_t() const { return id_; }

 private:
  hid_t id_;
};

// Strings have variable length, without which Exo_k cannot read a unit.
void AddAttributes(hid_t owner, const Attributes& attributes) {
  const Hdf5Object scalar(H5Screate(H5S_SCALAR));
  const Hdf5Object text_type(H5Tcopy(H5T_C_S1));
  Checked(H5Tset_size(text_type, H5T_VARIABLE));
  Checked(H5Tset_cset(text_type, H5T_CSET_UTF8));
  const auto add = [&](const std::string& name, hid_t type, const void* value) {
    const Hdf5Object made(H5Acreate2(owner, name.c_str(), type, scalar, H5P_DEFAULT, H5P_DEFAULT));
    Checked(H5Awrite(made, type, value));
  };
  for (const auto& [name, value] : attributes) {
    if (const auto* whole = std::get_if<int>(&value)) add(name, H5T_NATIVE_INT, whole);
    if (const auto* real = std::get_if<double>(&value)) add(name, H5T_NATIVE_DOUBLE, real);
    if (const auto* text = std::get_if<std::string>(&value)) {
      const char* characters = text->c_str();
      add(name, text_type, static_cast<const void*>(&characters));
    }
  }
}

// Returns where its values start. They are written only if `values` is not null.
std::size_t AddArray(hid_t file, const Dataset& dataset, hid_t type,
                     const std::vector<hsize_t>& shape, const void* values) {
  const Hdf5Object space(H5Screate_simple(static_cast<int>(shape.size()), shape.data(), nullptr));
  const Hdf5Object creation(H5Pcreate(H5P_DATASET_CREATE));
  Checked(H5Pset_layout(creation, H5D_CONTIGUOUS));
  Checked(H5Pset_alloc_time(creation, H5D_ALLOC_TIME_EARLY));
  Checked(H5Pset_fill_time(creation, H5D_FILL_TIME_NEVER));
  Checked(H5Pset_obj_track_times(creation, false));  // so that equal tables are equal files
  const Hdf5Object made(
      H5Dcreate2(file, dataset.name.c_str(), type, space, H5P_DEFAULT, creation, H5P_DEFAULT));
  if (values != nullptr) Checked(H5Dwrite(made, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values));
  AddAttributes(made, dataset.attributes);
  const haddr_t start = H5Dget_offset(made);
  if (start == HADDR_UNDEF) throw Hdf5Failure{dataset.name + " has no place in the file"};
  return start;
}

void AddDataset(hid_t file, const Dataset& dataset, Skeleton& skeleton) {
  if (const auto* gap = std::get_if<Gap>(&dataset.content)) {
    skeleton.gap_starts[dataset.name] =
        AddArray(file, dataset, H5T_NATIVE_DOUBLE, {gap->shape.begin(), gap->shape.end()}, nullptr);
  } else if (const auto* text = std::get_if<std::string>(&dataset.content)) {
    const Hdf5Object type(H5Tcopy(H5T_C_S1));
    Checked(H5Tset_size(type, std::max<std::size_t>(text->size(), 1)));
    Checked(H5Tset_strpad(type, H5T_STR_NULLPAD));
    AddArray(file, dataset, type, {1}, text->c_str());
  } else {
    AddArray(file, dataset, H5T_NATIVE_INT, {}, &std::get<int>(dataset.content));
  }
}

// Writes a sparse file, and returns the starts of its gaps.
Skeleton WriteWithGaps(const std::string& path, const Attributes& attributes,
                       const std::vector<Dataset>& datasets) {
  const Hdf5Session session;
  const Hdf5Object creation(H5Pcreate(H5P_FILE_CREATE));
  Checked(H5Pset_obj_track_times(creation, false));
  const Hdf5Object access(H5Pcreate(H5P_FILE_ACCESS));
  Checked(H5Pset_fapl_sec2(access));
#if H5_VERSION_GE(1, 12, 1) || (H5_VERSION_GE(1, 10, 7) && H5_VERS_MINOR == 10)
  // No other process knows this file, and some file systems have no locks.
  Checked(H5Pset_file_locking(access, false, true));
#endif
  const Hdf5Object file(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, creation, access));
  Skeleton skeleton;
  AddAttributes(file, attributes);
  for (const Dataset& dataset : datasets) AddDataset(file, dataset, skeleton);
  Checked(H5Fflush(file, H5F_SCOPE_LOCAL));
  return skeleton;
}

// Reads what lies between the gaps, and returns whether it could.
bool ReadPieces(const std::string& path, const std::vector<Dataset>& datasets, Skeleton& skeleton) {
  std::ifstream file(path, std::ios::binary | std::ios::ate);
  if (!file) return false;
  skeleton.file_bytes = static_cast<std::size_t>(file.tellg());
  std::map<std::size_t, std::size_t> gaps = {{skeleton.file_bytes, 0}};  // start and length
  for (const Dataset& dataset : datasets) {
    const auto* gap = std::get_if<Gap>(&dataset.content);
    if (gap != nullptr) gaps[skeleton.gap_starts.at(dataset.name)] = gap->Bytes();
  }
  std::size_t offset = 0;
  for (const auto& [start, length] : gaps) {
    if (start < offset) return false;
    std::string& piece = skeleton.pieces[offset];
    piece.resize(start - offset);
    file.seekg(static_cast<std::streamoff>(offset));
    file.read(piece.data(), static_cast<std::streamsize>(piece.size()));
    offset = start + length;
  }
  return file.good() && offset == skeleton.file_bytes;
}

}  // namespace

Skeleton LayOut(const std::string& path, const Attributes& attributes,
                const std::vector<Dataset>& datasets) {
  constexpr std::size_t kMostSkeletonBytes = 1 << 15;
  std::size_t bytes = kMostSkeletonBytes;
  for (const Dataset& dataset : datasets) {
    if (const auto* gap = std::get_if<Gap>(&dataset.content)) bytes += gap->Bytes();
  }
  core::OutputFile scratch(path, core::OutputFile::Temporary::kNamed);
  const std::string cannot = "cannot write " + scratch.name() + ": ";
  if (scratch.written_directly()) {
    throw Error(ErrorCode::io, cannot + "a table needs a regular file");
  }
  scratch.Reserve(bytes);  // a full disk must show here, and not to libhdf5
  try {
    Skeleton skeleton = WriteWithGaps(scratch.temporary_path(), attributes, datasets);
    if (ReadPieces(scratch.temporary_path(), datasets, skeleton)) return skeleton;
    throw Error(ErrorCode::io, cannot + "its temporary file cannot be read back");
  } catch (const Hdf5Failure& failure) {
    throw Error(ErrorCode::io, cannot + "HDF5 says: " + failure.cause);
  }
}

#else

Skeleton LayOut(const std::string& /*path*/, const Attributes& /*attributes*/,
                const std::vector<Dataset>& /*datasets*/) {
  RequireHdf5();
  return {};
}

#endif

}  // namespace vecvoigt::opacity
