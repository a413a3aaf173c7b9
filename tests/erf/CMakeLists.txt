# The loops over points are here, without Catch2, so that they are optimised.
add_library(erf_harness STATIC harness.cc)
vecvoigt_compile_options(erf_harness)
target_compile_options(erf_harness PRIVATE -O1 -ffp-contract=off)
target_include_directories(erf_harness PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(erf_harness PUBLIC vecvoigt::vecvoigt)

vecvoigt_add_test(erf erf_test.cc)
target_link_libraries(test_erf PRIVATE erf_harness)

# Programs written for other libraries, with nothing of ours on the include path but compat/.
foreach(language c cc)
  set(target test_compat_${language})
  add_executable(${target} compat_test.${language})
  vecvoigt_compile_options(${target})
  set_target_properties(${target} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF CXX_STANDARD 11)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/include/vecvoigt/compat)
  target_link_libraries(${target} PRIVATE $<TARGET_LINKER_FILE:vecvoigt>
                                          ${VECVOIGT_RUNTIME_LIBRARIES})
  set_target_properties(${target} PROPERTIES BUILD_RPATH $<TARGET_FILE_DIR:vecvoigt>)
  add_dependencies(${target} vecvoigt)
  add_test(NAME compat_${language} COMMAND ${target})
endforeach()
