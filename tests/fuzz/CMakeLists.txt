if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "VECVOIGT_BUILD_FUZZERS needs libFuzzer: add -DCMAKE_CXX_COMPILER=clang++")
endif()
find_package(nlohmann_json REQUIRED)

set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
add_custom_target(fuzzers)

# vecvoigt_add_fuzzer(NAME SOURCE...) builds NAME_fuzzer.cc as the program fuzz_NAME. The test of
# that name starts from corpus/NAME and keeps what it finds in the build folder.
function(vecvoigt_add_fuzzer name)
  add_executable(fuzz_${name} ${name}_fuzzer.cc ${ARGN})
  vecvoigt_instrument(fuzz_${name})
  add_dependencies(fuzzers fuzz_${name})
  set(found ${CMAKE_CURRENT_BINARY_DIR}/corpus/${name})
  file(MAKE_DIRECTORY ${found})
  add_test(NAME fuzz_${name} COMMAND fuzz_${name} -max_total_time=${VECVOIGT_FUZZ_SECONDS}
                                     -timeout=10 ${found} ${CMAKE_CURRENT_SOURCE_DIR}/corpus/${name})
endfunction()

function(vecvoigt_instrument target)
  vecvoigt_compile_options(${target})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
  target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
  target_compile_options(${target} PRIVATE -O1 -gline-tables-only ${sanitizers})
  target_link_options(${target} PRIVATE ${sanitizers})
endfunction()

set(VECVOIGT_FUZZ_SECONDS 5 CACHE STRING "How long each fuzzer runs as a test")

# The readers alone, so that the kernels need not be built with instrumentation.
file(GLOB readers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/core/lines/text/*.cc
     ${PROJECT_SOURCE_DIR}/core/lines/line_list.cc)
add_library(fuzzed_readers OBJECT ${readers})
vecvoigt_instrument(fuzzed_readers)
target_link_libraries(fuzzed_readers PRIVATE nlohmann_json::nlohmann_json)

vecvoigt_add_fuzzer(par $<TARGET_OBJECTS:fuzzed_readers>)
vecvoigt_add_fuzzer(hapi_table $<TARGET_OBJECTS:fuzzed_readers>)

file(GLOB table_reader CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tools/cli/table/*.cc)
vecvoigt_add_fuzzer(table ${table_reader} ${PROJECT_SOURCE_DIR}/tools/cli/text.cc)
