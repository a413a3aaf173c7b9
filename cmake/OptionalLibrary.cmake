# vecvoigt_optional_library(NAME PURPOSE text HEADER file LIBRARY name... PACKAGE name
#                           [PATH_SUFFIX folder] [UNFIT function])
# makes the option VECVOIGT_WITH_NAME, and links vecvoigt with the library if it is wanted and found.
# It sets NAME_found to 1 or 0, which is also the value for the macro VECVOIGT_WITH_NAME. The caller
# adds VECVOIGT_NAME_INCLUDE_DIR to the sources that need it.
# UNFIT(folder result) may set `result` to the reason why the headers in `folder` will not do.
function(vecvoigt_optional_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "PURPOSE;HEADER;PACKAGE;PATH_SUFFIX;UNFIT" "LIBRARY")
  set(option VECVOIGT_WITH_${name})
  set(folder VECVOIGT_${name}_INCLUDE_DIR)
  set(library VECVOIGT_${name}_LIBRARY)
  list(GET arg_LIBRARY 0 stem)
  set(${option} AUTO CACHE STRING "${arg_PURPOSE}, with lib${stem}: ON, OFF or AUTO")
  set(found 0)
  # A cross build would find the build machine's headers.
  if(${option} AND NOT (${option} STREQUAL "AUTO" AND CMAKE_CROSSCOMPILING))
    find_path(${folder} ${arg_HEADER} PATH_SUFFIXES ${arg_PATH_SUFFIX})
    find_library(${library} NAMES ${arg_LIBRARY} NAMES_PER_DIR)
    mark_as_advanced(${folder} ${library})
    set(fault "")
    if(NOT ${folder} OR NOT ${library})
      set(fault "is missing")
    elseif(arg_UNFIT)
      cmake_language(CALL ${arg_UNFIT} ${${folder}} fault)
    endif()
    if(NOT fault)
      set(found 1)
      target_link_libraries(vecvoigt PRIVATE ${${library}})
      set_property(GLOBAL APPEND PROPERTY VECVOIGT_OPTIONAL_LIBRARIES ${${library}})
    elseif(NOT ${option} STREQUAL "AUTO")
      message(FATAL_ERROR "${option} is on, but lib${stem} ${fault}: install ${arg_PACKAGE}, "
                          "or set ${folder} and ${library}")
    endif()
  endif()
  set_property(GLOBAL APPEND PROPERTY VECVOIGT_OPTIONAL_DEFINITIONS ${option}=${found})
  set(${name}_found ${found} PARENT_SCOPE)
endfunction()
