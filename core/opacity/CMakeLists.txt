# A parallel HDF5 would tie every user of the library to one MPI.
function(vecvoigt_refuse_parallel_hdf5 folder result)
  if(EXISTS ${folder}/H5pubconf.h)
    file(STRINGS ${folder}/H5pubconf.h is_parallel REGEX "^#define H5_HAVE_PARALLEL ")
    if(is_parallel)
      set(${result} "in ${folder} is not a serial one" PARENT_SCOPE)
    endif()
  endif()
endfunction()

# Not FindHDF5, which hands on the flags of HDF5's compiler wrapper, and MPI's with them.
vecvoigt_optional_library(
  HDF5 PURPOSE "Write opacity tables" HEADER hdf5.h PATH_SUFFIX hdf5/serial
  LIBRARY hdf5 hdf5_serial PACKAGE libhdf5-dev UNFIT vecvoigt_refuse_parallel_hdf5)
message(STATUS "vecvoigt opacity tables: VECVOIGT_WITH_HDF5=${HDF5_found}")

set_source_files_properties(hdf5_skeleton.cc TARGET_DIRECTORY vecvoigt
                            PROPERTIES COMPILE_DEFINITIONS VECVOIGT_WITH_HDF5=${HDF5_found})
# Naming /usr/include again would hide the C headers from the C++ library.
if(HDF5_found AND NOT VECVOIGT_HDF5_INCLUDE_DIR IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
  set_source_files_properties(hdf5_skeleton.cc TARGET_DIRECTORY vecvoigt
                              PROPERTIES COMPILE_OPTIONS "-isystem;${VECVOIGT_HDF5_INCLUDE_DIR}")
endif()
