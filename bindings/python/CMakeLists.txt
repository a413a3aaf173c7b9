find_package(Python 3.10 COMPONENTS Interpreter Development.Module NumPy)
if(NOT Python_FOUND)
  message(FATAL_ERROR "The Python package needs Python 3.10 or later with its headers "
                      "(apt install python3-dev) and NumPy.")
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_hint OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED HINTS ${nanobind_hint})

file(GLOB sources CONFIGURE_DEPENDS src/*.cc)
# A domain of its own keeps our types apart from those of other modules that hold the library.
nanobind_add_module(vecvoigt_python NB_DOMAIN vecvoigt NB_SUPPRESS_WARNINGS NOMINSIZE ${sources})
vecvoigt_compile_options(vecvoigt_python)
set_target_properties(vecvoigt_python PROPERTIES OUTPUT_NAME _core)
# These only convert arguments.
set_source_files_properties(src/lines.cc src/module.cc src/profiles.cc src/spectra.cc
                            PROPERTIES COMPILE_OPTIONS -Os)
target_compile_options(vecvoigt_python PRIVATE -fno-fast-math)
target_include_directories(vecvoigt_python PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(vecvoigt_python PRIVATE vecvoigt::vecvoigt Python::NumPy)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  # The module must call its own copy of the library, even in a process that has loaded another.
  target_link_options(vecvoigt_python PRIVATE LINKER:--exclude-libs,ALL)
endif()

if(SKBUILD)
  set_property(TARGET vecvoigt_python PROPERTY INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS vecvoigt_python DESTINATION vecvoigt)
  if(TARGET vecvoigt_command)
    set_property(TARGET vecvoigt_command PROPERTY INSTALL_RPATH_USE_LINK_PATH ON)
    install(TARGETS vecvoigt_command DESTINATION ${SKBUILD_SCRIPTS_DIR})
  endif()
else()
  # The whole package, for PYTHONPATH=<build>/python.
  set(package_dir ${PROJECT_BINARY_DIR}/python/vecvoigt)
  set_target_properties(vecvoigt_python PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package_dir})
  file(MAKE_DIRECTORY ${package_dir})
  file(GLOB package_files CONFIGURE_DEPENDS vecvoigt/*.py vecvoigt/*.pyi vecvoigt/py.typed)
  foreach(path IN LISTS package_files)
    cmake_path(GET path FILENAME name)
    file(CREATE_LINK ${path} ${package_dir}/${name} SYMBOLIC)
  endforeach()
endif()
