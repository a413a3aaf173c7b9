set(VECVOIGT_WITH_HDF5 AUTO CACHE STRING "Write opacity tables, with libhdf5: ON, OFF or AUTO")
set(found 0)
# A cross build would find the build machine's headers.
if(VECVOIGT_WITH_HDF5 AND NOT (VECVOIGT_WITH_HDF5 STREQUAL "AUTO" AND CMAKE_CROSSCOMPILING))
  # Not FindHDF5, which hands on the flags of HDF5's compiler wrapper, and MPI's with them.
  find_path(VECVOIGT_HDF5_INCLUDE_DIR hdf5.h PATH_SUFFIXES hdf5/serial)
  find_library(VECVOIGT_HDF5_LIBRARY NAMES hdf5 hdf5_serial NAMES_PER_DIR)
  mark_as_advanced(VECVOIGT_HDF5_INCLUDE_DIR VECVOIGT_HDF5_LIBRARY)
  set(is_parallel "")
  if(EXISTS ${VECVOIGT_HDF5_INCLUDE_DIR}/H5pubconf.h)
    file(STRINGS ${VECVOIGT_HDF5_INCLUDE_DIR}/H5pubconf.h is_parallel
         REGEX "^#define H5_HAVE_PARALLEL ")
  endif()
  # A parallel HDF5 would tie every user of the library to one MPI.
  if(VECVOIGT_HDF5_INCLUDE_DIR AND VECVOIGT_HDF5_LIBRARY AND NOT is_parallel)
    set(found 1)
    target_link_libraries(vecvoigt PRIVATE ${VECVOIGT_HDF5_LIBRARY})
    set_property(GLOBAL APPEND PROPERTY VECVOIGT_OPTIONAL_LIBRARIES ${VECVOIGT_HDF5_LIBRARY})
    # Naming /usr/include again would hide the C headers from the C++ library.
    if(NOT VECVOIGT_HDF5_INCLUDE_DIR IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
      set_source_files_properties(
        hdf5_skeleton.cc TARGET_DIRECTORY vecvoigt
        PROPERTIES COMPILE_OPTIONS "-isystem;${VECVOIGT_HDF5_INCLUDE_DIR}")
    endif()
  elseif(NOT VECVOIGT_WITH_HDF5 STREQUAL "AUTO")
    message(FATAL_ERROR "VECVOIGT_WITH_HDF5 is on, but a serial libhdf5 is missing: install "
                        "libhdf5-dev, or set VECVOIGT_HDF5_INCLUDE_DIR and VECVOIGT_HDF5_LIBRARY")
  endif()
endif()

message(STATUS "vecvoigt opacity tables: VECVOIGT_WITH_HDF5=${found}")
set_property(GLOBAL APPEND PROPERTY VECVOIGT_OPTIONAL_DEFINITIONS VECVOIGT_WITH_HDF5=${found})
set_source_files_properties(hdf5_skeleton.cc TARGET_DIRECTORY vecvoigt
                            PROPERTIES COMPILE_DEFINITIONS VECVOIGT_WITH_HDF5=${found})
