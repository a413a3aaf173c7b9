# The loops over points are here, without Catch2, so that they are optimised.
add_library(faddeeva_harness STATIC harness/cases.cc harness/close_runs.cc harness/faults.cc
                                    harness/points.cc harness/profiles.cc harness/routine.cc)
vecvoigt_compile_options(faddeeva_harness)
target_compile_options(faddeeva_harness PRIVATE -O1 -ffp-contract=off)
target_include_directories(faddeeva_harness PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(faddeeva_harness PUBLIC vecvoigt::vecvoigt)

vecvoigt_add_test(faddeeva_kernel kernel_test.cc loops_test.cc stores_test.cc)
# The library hides its kernels, so stores_test.cc gets a copy.
foreach(isa portable avx2 avx512 neon)
  if(TARGET vecvoigt_kernels_${isa})
    string(TOUPPER ${isa} name)
    target_sources(test_faddeeva_kernel PRIVATE $<TARGET_OBJECTS:vecvoigt_kernels_${isa}>)
    target_compile_definitions(test_faddeeva_kernel PRIVATE VV_HAVE_${name})
  endif()
endforeach()

# Loops over the vector variants of one kind. The plain ones get these flags, and GCC must turn them
# into calls of that kind. Those that name the variants get only the first flag.
function(add_user_loops kind)
  string(REGEX MATCH "[0-9]+$" lanes ${kind})
  foreach(source user_loops variant_loops)
    add_library(${source}_${kind} OBJECT ${source}.c)
    vecvoigt_compile_options(${source}_${kind})
    target_include_directories(${source}_${kind} PRIVATE ${PROJECT_SOURCE_DIR})
    target_compile_definitions(${source}_${kind} PRIVATE VV_KIND=${kind} VV_LANES=${lanes})
    target_link_libraries(${source}_${kind} PRIVATE vecvoigt::vecvoigt)
    target_link_libraries(test_faddeeva_kernel PRIVATE ${source}_${kind})
  endforeach()
  target_compile_options(user_loops_${kind} PRIVATE -O3 ${ARGN})
  target_compile_options(variant_loops_${kind} PRIVATE ${ARGV1})
  if(CMAKE_C_COMPILER_ID STREQUAL GNU AND lanes GREATER 1 AND NOT CMAKE_C_FLAGS MATCHES "sanitize|-m")
    add_test(NAME faddeeva_vectorised_${kind}
             COMMAND ${CMAKE_NM} --undefined-only $<TARGET_OBJECTS:user_loops_${kind}>)
    set_tests_properties(
      faddeeva_vectorised_${kind}
      PROPERTIES PASS_REGULAR_EXPRESSION
                 "_ZGV${kind}vv_vv_k.*_ZGV${kind}vv_vv_l.*_ZGV${kind}vvv_vv_voigt" ENVIRONMENT LC_ALL=C)
  endif()
endfunction()

if(TARGET vecvoigt_kernels_avx2)
  add_user_loops(bN2 -msse2)
  add_user_loops(cN4 -mavx)
  add_user_loops(dN4 -mavx2 -mfma)
  add_user_loops(eN8 -mavx512f)
elseif(TARGET vecvoigt_kernels_neon)
  add_user_loops(nN1 -ftree-vectorize)
  add_user_loops(nN2 -ftree-vectorize)
endif()

vecvoigt_add_test(faddeeva_resources resources_test.cc)
if(NOT CMAKE_CXX_FLAGS MATCHES "sanitize")
  target_compile_definitions(test_faddeeva_resources PRIVATE $<$<CONFIG:Release>:VECVOIGT_PLAIN_RELEASE>)
endif()
vecvoigt_add_test(faddeeva accuracy_test.cc arrays_test.cc choice_test.cc interface_test.cc
                  profile_test.cc reference_test.cc)
target_link_libraries(test_faddeeva_kernel PRIVATE faddeeva_harness)
target_link_libraries(test_faddeeva_resources PRIVATE faddeeva_harness OpenMP::OpenMP_CXX)
target_link_libraries(test_faddeeva PRIVATE faddeeva_harness OpenMP::OpenMP_CXX)
target_compile_definitions(test_faddeeva PRIVATE VECVOIGT_VERSION="${PROJECT_VERSION}")

add_test(NAME faddeeva_published COMMAND test_faddeeva [published])
set_tests_properties(faddeeva_published PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED")

foreach(name portable avx2 avx512 neon unheard-of)
  add_test(NAME faddeeva_isa_${name} COMMAND test_faddeeva [isa-variable])
  add_test(NAME faddeeva_loops_${name} COMMAND test_faddeeva_kernel [loops])
  set_tests_properties(faddeeva_isa_${name} faddeeva_loops_${name}
                       PROPERTIES ENVIRONMENT VECVOIGT_ISA=${name})
endforeach()

vecvoigt_add_c_test(faddeeva_c c_interface_test.c)
target_compile_definitions(test_faddeeva_c PRIVATE VECVOIGT_VERSION="${PROJECT_VERSION}")

add_executable(accuracy_sweep sweep.cc)
vecvoigt_compile_options(accuracy_sweep)
target_link_libraries(accuracy_sweep PRIVATE faddeeva_harness)

add_test(NAME faddeeva_sweep COMMAND accuracy_sweep 200)
add_test(NAME faddeeva_huge COMMAND test_faddeeva_resources [huge])
set_tests_properties(faddeeva_sweep faddeeva_huge PROPERTIES LABELS slow)
