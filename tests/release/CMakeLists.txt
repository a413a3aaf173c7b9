# Programs written for version 0.1.0; see README.md. The command lines and the Python program are
# run by cli/test_release.py and python/test_release.py.
if(CMAKE_CROSSCOMPILING)
  return()
endif()

function(vecvoigt_add_release_test name expected source)
  add_executable(release_${name} ${source})
  target_link_libraries(release_${name} PRIVATE ${ARGN})
  set_target_properties(release_${name} PROPERTIES C_STANDARD 99 CXX_STANDARD 20 UNITY_BUILD OFF
                                                   LINKER_LANGUAGE CXX)
  target_compile_options(release_${name} PRIVATE -O0)
  add_test(NAME release_${name}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/compare
                   ${CMAKE_CURRENT_SOURCE_DIR}/expected/${expected}.txt
                   $<TARGET_FILE:release_${name}>
                   ${PROJECT_SOURCE_DIR}/examples/data/co_fundamental.par)
endfunction()

vecvoigt_add_release_test(c c program.c vecvoigt::vecvoigt)
vecvoigt_add_release_test(c_as_compiled_then c program.c vecvoigt::vecvoigt)
target_compile_definitions(release_c_as_compiled_then PRIVATE AS_COMPILED_THEN)
vecvoigt_add_release_test(cxx cxx program.cc vecvoigt::vecvoigt)
if(TARGET vecvoigt_fortran)
  vecvoigt_add_release_test(fortran fortran program.f90 vecvoigt_fortran)
endif()

if(CMAKE_SIZEOF_VOID_P EQUAL 8)
  add_executable(release_interface interface.c)
  set_target_properties(release_interface PROPERTIES C_STANDARD 11)
  target_link_libraries(release_interface PRIVATE vecvoigt::vecvoigt)
  add_test(NAME release_interface COMMAND release_interface)
endif()
