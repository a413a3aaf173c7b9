# vecvoigt inside other people's programs.
add_test(NAME guest_old_cxx COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check-old-cxx ${CMAKE_CXX_COMPILER}
                                    ${PROJECT_SOURCE_DIR}/include)

# Sanitizers and emulators need stack and address space of their own.
if(CMAKE_CROSSCOMPILING OR CMAKE_CXX_FLAGS MATCHES "-fsanitize" OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  return()
endif()

add_library(guest_jobs MODULE jobs.cc)
vecvoigt_compile_options(guest_jobs)
target_compile_options(guest_jobs PRIVATE -O1 -Wno-missing-field-initializers)
target_compile_definitions(
  guest_jobs PRIVATE VECVOIGT_EXAMPLE_LINES="${PROJECT_SOURCE_DIR}/examples/data/co_fundamental.par")
target_link_libraries(guest_jobs PRIVATE vecvoigt::vecvoigt OpenMP::OpenMP_CXX)

foreach(host guest_host guest_host_threadprivate)
  add_executable(${host} host.cc)
  vecvoigt_compile_options(${host})
  target_link_libraries(${host} PRIVATE OpenMP::OpenMP_CXX ${CMAKE_DL_LIBS})
  add_dependencies(${host} guest_jobs)
endforeach()
target_compile_definitions(guest_host_threadprivate PRIVATE GUEST_THREADPRIVATE_BYTES=1030000)

# vecvoigt_add_guest_test(NAME HOST JOB SITUATION VARIABLE=VALUE...)
function(vecvoigt_add_guest_test name host job situation)
  add_test(NAME guest_${name} COMMAND ${host} $<TARGET_FILE:guest_jobs> ${job} ${situation})
  set_tests_properties(guest_${name} PROPERTIES TIMEOUT 120
                                                ENVIRONMENT "OMP_WAIT_POLICY=passive;${ARGN}")
endfunction()

set(few OMP_NUM_THREADS=4)
set(many OMP_NUM_THREADS=64)
vecvoigt_add_guest_test(orphaned_for guest_host orphaned_for plain ${few})
vecvoigt_add_guest_test(orphaned_for_nowait guest_host orphaned_for_nowait plain ${few})
vecvoigt_add_guest_test(forks_then_loads guest_host all forks_then_loads ${few})
vecvoigt_add_guest_test(loads_then_forks guest_host all loads_then_forks ${few})

foreach(job long_array spectra reader)
  vecvoigt_add_guest_test(limited_${job} guest_host ${job} limited ${many})
endforeach()
vecvoigt_add_guest_test(nearly_full guest_host arrays nearly_full OMP_NUM_THREADS=8 OMP_STACKSIZE=10M)
vecvoigt_add_guest_test(huge_stacks guest_host all limited ${few} OMP_STACKSIZE=1G)

vecvoigt_add_guest_test(small_stacks guest_host all plain ${few} OMP_STACKSIZE=64K)
vecvoigt_add_guest_test(small_stacks_in_gnu_only guest_host arrays plain ${few} OMP_STACKSIZE=32K
                        KMP_STACKSIZE=16M)
vecvoigt_add_guest_test(small_stacks_of_host guest_host all from_own_threads OMP_STACKSIZE=64K)
vecvoigt_add_guest_test(threadprivate guest_host_threadprivate all plain ${few} OMP_STACKSIZE=1M)
