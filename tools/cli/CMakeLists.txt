find_package(CLI11 2 QUIET)
if(NOT CLI11_FOUND)
  message(FATAL_ERROR "The vecvoigt command needs CLI11 2: install libcli11-dev, or configure "
                      "with -DVECVOIGT_BUILD_COMMAND=OFF")
endif()

# Not netCDF's own CMake package: some builds lack it, and others ask for HDF5's and MPI's.
find_path(VECVOIGT_NETCDF_INCLUDE_DIR netcdf.h)
find_library(VECVOIGT_NETCDF_LIBRARY netcdf)
mark_as_advanced(VECVOIGT_NETCDF_INCLUDE_DIR VECVOIGT_NETCDF_LIBRARY)
set(VECVOIGT_WITH_NETCDF AUTO CACHE STRING "Let the command write netCDF: ON, OFF or AUTO")
option(VECVOIGT_WITH_MPI "Let the command share its work among MPI ranks" OFF)

set(with_netcdf OFF)
if(VECVOIGT_WITH_NETCDF AND VECVOIGT_NETCDF_INCLUDE_DIR AND VECVOIGT_NETCDF_LIBRARY)
  set(with_netcdf ON)
elseif(VECVOIGT_WITH_NETCDF AND NOT VECVOIGT_WITH_NETCDF STREQUAL "AUTO")
  message(FATAL_ERROR "VECVOIGT_WITH_NETCDF is on, but netCDF is missing: install libnetcdf-dev")
endif()
message(STATUS "vecvoigt command: netCDF ${with_netcdf}, MPI ${VECVOIGT_WITH_MPI}")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cc)
list(FILTER sources EXCLUDE REGEX "/netcdf_writer.cc$")
# The library hides its symbols, so the command has its own copy of output_file.cc.
add_executable(vecvoigt_command ${sources} ${PROJECT_SOURCE_DIR}/core/base/output_file.cc)
vecvoigt_compile_options(vecvoigt_command)
set_target_properties(vecvoigt_command PROPERTIES OUTPUT_NAME vecvoigt
                                                  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
target_include_directories(vecvoigt_command PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(vecvoigt_command PRIVATE vecvoigt::vecvoigt CLI11::CLI11)
target_compile_options(vecvoigt_command PRIVATE -fno-fast-math -ffp-contract=off)
# Flags and messages compile several times faster with less optimisation, and run for a millisecond.
file(GLOB flags arguments/*.cc opacity/flags.cc)
file(GLOB messages job/*.cc opacity/opacity.cc spectrum/layers*.cc spectrum/netcdf_writer.cc pack.cc)
set_source_files_properties(${flags} PROPERTIES COMPILE_OPTIONS -O0)
set_source_files_properties(${messages} PROPERTIES COMPILE_OPTIONS $<$<NOT:$<CONFIG:Debug>>:-O1>)

set_source_files_properties(
  spectrum/writers.cc PROPERTIES COMPILE_DEFINITIONS VECVOIGT_WITH_NETCDF=$<BOOL:${with_netcdf}>)
if(with_netcdf)
  target_sources(vecvoigt_command PRIVATE spectrum/netcdf_writer.cc)
  target_include_directories(vecvoigt_command SYSTEM PRIVATE ${VECVOIGT_NETCDF_INCLUDE_DIR})
  target_link_libraries(vecvoigt_command PRIVATE ${VECVOIGT_NETCDF_LIBRARY})
endif()

set_source_files_properties(
  job/ranks.cc PROPERTIES COMPILE_DEFINITIONS VECVOIGT_WITH_MPI=$<BOOL:${VECVOIGT_WITH_MPI}>)
if(VECVOIGT_WITH_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX)
  if(NOT MPI_FOUND)
    message(FATAL_ERROR "VECVOIGT_WITH_MPI is on, but MPI is missing: install libopenmpi-dev")
  endif()
  target_link_libraries(vecvoigt_command PRIVATE MPI::MPI_CXX)
endif()
