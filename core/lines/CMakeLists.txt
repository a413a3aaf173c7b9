find_package(nlohmann_json 3.7 QUIET)
if(NOT nlohmann_json_FOUND)
  message(FATAL_ERROR "vecvoigt needs nlohmann-json 3.7 or later "
                      "(Debian and Ubuntu: apt-get install nlohmann-json3-dev)")
endif()

# The imported target is not visible where vecvoigt is defined, and only its headers are needed.
get_target_property(json_folders nlohmann_json::nlohmann_json INTERFACE_INCLUDE_DIRECTORIES)
target_include_directories(vecvoigt SYSTEM PRIVATE ${json_folders})

# The library that reads files with this suffix.
function(vecvoigt_decompressor name suffix header library package)
  vecvoigt_optional_library(${name} PURPOSE "Read ${suffix} line lists" HEADER ${header}
                            LIBRARY ${library} PACKAGE ${package})
  if(${name}_found)
    target_include_directories(vecvoigt SYSTEM PRIVATE ${VECVOIGT_${name}_INCLUDE_DIR})
    set_property(GLOBAL APPEND PROPERTY VECVOIGT_OPTIONAL_INCLUDE_DIRS
                                        ${VECVOIGT_${name}_INCLUDE_DIR})
  endif()
endfunction()

vecvoigt_decompressor(BZIP2 .bz2 bzlib.h bz2 libbz2-dev)
vecvoigt_decompressor(ZLIB .gz zlib.h z zlib1g-dev)
vecvoigt_decompressor(LZMA .xz lzma.h lzma liblzma-dev)
vecvoigt_decompressor(LIBARCHIVE .zip archive.h archive libarchive-dev)

get_property(definitions GLOBAL PROPERTY VECVOIGT_OPTIONAL_DEFINITIONS)
message(STATUS "vecvoigt line lists: ${definitions}")
set_source_files_properties(
  bytes/bzip2.cc bytes/compression.cc bytes/gzip.cc bytes/xz.cc bytes/zip.cc
  TARGET_DIRECTORY vecvoigt PROPERTIES COMPILE_DEFINITIONS "${definitions}")
