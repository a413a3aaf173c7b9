if(NOT TARGET vecvoigt_fortran)
  return()
endif()

# add_fortran_test(NAME MODULE [FLAG...]) runs all the tests against the library MODULE.
function(add_fortran_test name module)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${name})
  file(MAKE_DIRECTORY ${folder})
  add_executable(test_${name} array_tests.f90 checks.f90 function_tests.f90 host_tests.f90 main.f90
                              shape_tests.f90 simd_loop.f90 table_tests.f90)
  vecvoigt_fortran_options(test_${name})
  target_link_libraries(test_${name} PRIVATE ${module} OpenMP::OpenMP_CXX)
  target_compile_options(test_${name} PRIVATE $<$<Fortran_COMPILER_ID:GNU>:-O0 -fopenmp> ${ARGN})
  # The C++ driver knows the library's sanitizers, if any.
  set_target_properties(test_${name} PROPERTIES LINKER_LANGUAGE CXX Fortran_MODULE_DIRECTORY ${folder})
  add_test(NAME ${name} COMMAND test_${name} ${PROJECT_SOURCE_DIR}/examples/data/co_fundamental.par
           WORKING_DIRECTORY ${folder})
  # The module never prints, not even that the compiler made a temporary array in it.
  set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "vecvoigt\\.f90")
endfunction()

add_fortran_test(fortran vecvoigt_fortran)
if(NOT CMAKE_Fortran_COMPILER_ID STREQUAL "GNU")
  return()
endif()

# add_module_with_flags(NAME FLAG...) builds the module as a model would: with the model's own flags
# alone, so without OpenMP.
function(add_module_with_flags name)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${name})
  add_library(${name} STATIC ${PROJECT_SOURCE_DIR}/bindings/fortran/vecvoigt.f90)
  set_target_properties(${name} PROPERTIES Fortran_MODULE_DIRECTORY ${folder}
                                           POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${name} PRIVATE ${ARGN})
  target_include_directories(${name} INTERFACE ${folder})
  target_link_libraries(${name} INTERFACE vecvoigt::vecvoigt)
endfunction()

set(layout -fdefault-real-8 -fdefault-integer-8 -fpack-derived)
add_module_with_flags(module_checked -O0 -fcheck=all -finit-real=snan -fno-automatic
                      -fno-realloc-lhs ${layout})
add_fortran_test(fortran_checked module_checked -ffpe-trap=invalid,zero,overflow ${layout})
add_module_with_flags(module_fast -Ofast)
add_fortran_test(fortran_fast module_fast)

# The loop of simd_loop.f90 calls the vector variants, and gets the right values from them.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|aarch64")
  set_source_files_properties(simd_loop.f90 PROPERTIES COMPILE_OPTIONS -O2)
  foreach(function IN ITEMS k l voigt)
    add_test(NAME fortran_vector_${function}
             COMMAND ${CMAKE_NM} "$<FILTER:$<TARGET_OBJECTS:test_fortran>,INCLUDE,simd_loop>")
    set_tests_properties(fortran_vector_${function}
                         PROPERTIES PASS_REGULAR_EXPRESSION "U _ZGV[a-zN0-9]+_vv_${function}\n")
  endforeach()
endif()
