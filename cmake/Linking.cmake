# How the library is linked: its soname, its exports, and what a static one needs after it.

set_target_properties(vecvoigt PROPERTIES VERSION ${PROJECT_VERSION}
                                          SOVERSION ${PROJECT_VERSION_MAJOR})
# With no macro of its own, a shared build compiles as a static one does, and ccache serves both.
set_target_properties(vecvoigt PROPERTIES DEFINE_SYMBOL "")

get_target_property(VECVOIGT_LIBRARY_TYPE vecvoigt TYPE)
if(VECVOIGT_LIBRARY_TYPE STREQUAL "SHARED_LIBRARY" AND CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  target_link_options(vecvoigt PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/exports.map")
  # Symbols are bound at loading, so that the loader never runs in the middle of a kernel.
  target_link_options(vecvoigt PRIVATE "LINKER:-z,now")
  set_property(TARGET vecvoigt APPEND PROPERTY LINK_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/exports.map)
endif()

# The C++ headers need C++20. CMake rejects that requirement in a parent project without C++.
if(PROJECT_IS_TOP_LEVEL OR VECVOIGT_PARENT_HAS_CXX)
  target_compile_features(vecvoigt INTERFACE cxx_std_20)
endif()

# The C++ and OpenMP runtimes, spelled out: a project with only C or Fortran has neither a C++
# driver nor OpenMP::OpenMP_CXX to supply them.
set(VECVOIGT_RUNTIME_LIBRARIES ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER VECVOIGT_RUNTIME_LIBRARIES INCLUDE REGEX "^(stdc\\+\\+|c\\+\\+|c\\+\\+abi|m)$")
foreach(name IN LISTS OpenMP_CXX_LIB_NAMES)
  if(name MATCHES "^(gomp|pthread)$")
    list(APPEND VECVOIGT_RUNTIME_LIBRARIES ${name})
  else() # LLVM's and Intel's runtimes lie where other compilers do not look.
    list(APPEND VECVOIGT_RUNTIME_LIBRARIES ${OpenMP_${name}_LIBRARY})
  endif()
endforeach()
list(REMOVE_DUPLICATES VECVOIGT_RUNTIME_LIBRARIES)

if(VECVOIGT_LIBRARY_TYPE STREQUAL "STATIC_LIBRARY")
  # Replaces the private dependencies that CMake would pass on, which are all header-only but these.
  get_property(optional_libraries GLOBAL PROPERTY VECVOIGT_OPTIONAL_LIBRARIES)
  set_property(TARGET vecvoigt PROPERTY INTERFACE_LINK_LIBRARIES ${optional_libraries}
                                        ${VECVOIGT_RUNTIME_LIBRARIES})
endif()

# Sets `result` to what follows a static vecvoigt on a link line, each word after a blank. An optional
# library is given by name, not by file, so that a link with -static takes its archive.
function(vecvoigt_link_flags result)
  set(flags "")
  get_property(optional_libraries GLOBAL PROPERTY VECVOIGT_OPTIONAL_LIBRARIES)
  foreach(library IN LISTS optional_libraries)
    cmake_path(GET library PARENT_PATH folder)
    cmake_path(GET library STEM name)
    if(NOT folder IN_LIST CMAKE_C_IMPLICIT_LINK_DIRECTORIES)
      string(APPEND flags " -L${folder}")
    endif()
    string(REGEX REPLACE "^lib" "" name ${name})
    string(APPEND flags " -l${name}")
  endforeach()
  list(TRANSFORM VECVOIGT_RUNTIME_LIBRARIES PREPEND -l REGEX "^[^/]" OUTPUT_VARIABLE runtimes)
  list(JOIN runtimes " " runtimes)
  set(${result} "${flags} ${runtimes}" PARENT_SCOPE)
endfunction()
