find_package(nlohmann_json 3.7 QUIET)
if(NOT nlohmann_json_FOUND)
  message(FATAL_ERROR "vecvoigt needs nlohmann-json 3.7 or later "
                      "(Debian and Ubuntu: apt-get install nlohmann-json3-dev)")
endif()

# The imported target is not visible where vecvoigt is defined, and only its headers are needed.
get_target_property(json_folders nlohmann_json::nlohmann_json INTERFACE_INCLUDE_DIRECTORIES)
target_include_directories(vecvoigt SYSTEM PRIVATE ${json_folders})

# vecvoigt_optional_library(NAME SUFFIX HEADER LIBRARY PACKAGE) makes the option VECVOIGT_WITH_NAME,
# for the library that reads files with this suffix. The macro of that name is 1 or 0.
function(vecvoigt_optional_library name suffix header library package)
  set(option VECVOIGT_WITH_${name})
  set(${option} AUTO CACHE STRING "Read ${suffix} line lists, with lib${library}: ON, OFF or AUTO")
  set(found 0)
  # A cross build would find the build machine's headers.
  if(${option} AND NOT (${option} STREQUAL "AUTO" AND CMAKE_CROSSCOMPILING))
    find_path(VECVOIGT_${name}_INCLUDE_DIR ${header})
    find_library(VECVOIGT_${name}_LIBRARY ${library})
    mark_as_advanced(VECVOIGT_${name}_INCLUDE_DIR VECVOIGT_${name}_LIBRARY)
    if(VECVOIGT_${name}_INCLUDE_DIR AND VECVOIGT_${name}_LIBRARY)
      set(found 1)
      target_include_directories(vecvoigt SYSTEM PRIVATE ${VECVOIGT_${name}_INCLUDE_DIR})
      target_link_libraries(vecvoigt PRIVATE ${VECVOIGT_${name}_LIBRARY})
      set_property(GLOBAL APPEND PROPERTY VECVOIGT_OPTIONAL_LIBRARIES ${VECVOIGT_${name}_LIBRARY})
      set_property(GLOBAL APPEND PROPERTY VECVOIGT_OPTIONAL_INCLUDE_DIRS
                                          ${VECVOIGT_${name}_INCLUDE_DIR})
    elseif(NOT ${option} STREQUAL "AUTO")
      message(FATAL_ERROR "${option} is on, but lib${library} is missing: install ${package}")
    endif()
  endif()
  set_property(GLOBAL APPEND PROPERTY VECVOIGT_OPTIONAL_DEFINITIONS ${option}=${found})
endfunction()

vecvoigt_optional_library(BZIP2 .bz2 bzlib.h bz2 libbz2-dev)
vecvoigt_optional_library(ZLIB .gz zlib.h z zlib1g-dev)
vecvoigt_optional_library(LZMA .xz lzma.h lzma liblzma-dev)
vecvoigt_optional_library(LIBARCHIVE .zip archive.h archive libarchive-dev)

get_property(definitions GLOBAL PROPERTY VECVOIGT_OPTIONAL_DEFINITIONS)
message(STATUS "vecvoigt line lists: ${definitions}")
set_source_files_properties(
  bytes/bzip2.cc bytes/compression.cc bytes/gzip.cc bytes/xz.cc bytes/zip.cc
  TARGET_DIRECTORY vecvoigt PROPERTIES COMPILE_DEFINITIONS "${definitions}")
