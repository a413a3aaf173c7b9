# Builds the Fortran module from `source` as the static library vecvoigt_fortran. A .mod file suits
# only the compiler that wrote it, so a project that uses vecvoigt compiles its own.
function(vecvoigt_add_fortran_module source)
  set(module_dir ${CMAKE_CURRENT_BINARY_DIR}/vecvoigt_fortran_modules)
  file(MAKE_DIRECTORY ${module_dir})
  add_library(vecvoigt_fortran STATIC ${ARGN} "${source}")
  set_target_properties(
    vecvoigt_fortran PROPERTIES Fortran_FORMAT FREE Fortran_MODULE_DIRECTORY ${module_dir}
                                POSITION_INDEPENDENT_CODE ON)
  target_include_directories(vecvoigt_fortran INTERFACE $<BUILD_INTERFACE:${module_dir}>)
  if(CMAKE_Fortran_COMPILER_ID STREQUAL "GNU")
    # Callers may be threads, so nothing may be static. Without -fopenmp-simd the .mod file would not
    # tell of the vector variants. The module only hands arguments on, and -O3 is slow to compile.
    target_compile_options(vecvoigt_fortran PRIVATE -frecursive -fopenmp-simd
                                                    $<$<CONFIG:Release>:-O1>)
  endif()
  target_link_libraries(vecvoigt_fortran INTERFACE vecvoigt::vecvoigt)
endfunction()
