if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "VECVOIGT_BUILD_FUZZERS needs libFuzzer: add -DCMAKE_CXX_COMPILER=clang++")
endif()
find_package(nlohmann_json REQUIRED)

set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
add_custom_target(fuzzers)

# vecvoigt_add_fuzzer(NAME) builds NAME_fuzzer.cc as the program fuzz_NAME. The test of
# that name starts from corpus/NAME and keeps what it finds in the build folder.
function(vecvoigt_add_fuzzer name)
  add_executable(fuzz_${name} ${name}_fuzzer.cc)
  target_link_libraries(fuzz_${name} PRIVATE fuzzed_readers)
  vecvoigt_instrument(fuzz_${name})
  add_dependencies(fuzzers fuzz_${name})
  set(found ${CMAKE_CURRENT_BINARY_DIR}/corpus/${name})
  file(MAKE_DIRECTORY ${found})
  add_test(NAME fuzz_${name} COMMAND fuzz_${name} ${duration} -timeout=10 ${found}
                                     ${CMAKE_CURRENT_SOURCE_DIR}/corpus/${name})
endfunction()

function(vecvoigt_instrument target)
  vecvoigt_compile_options(${target})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
  target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
  target_compile_options(${target} PRIVATE -O1 -gline-tables-only ${sanitizers})
  target_link_options(${target} PRIVATE ${sanitizers})
endfunction()

set(VECVOIGT_FUZZ_SECONDS 5 CACHE STRING "How long each fuzzer runs as a test; 0 replays its corpus")

# The library hides the readers, so they go into an archive, from which the linker takes only what a
# fuzzer uses.
if(VECVOIGT_FUZZ_SECONDS EQUAL 0)
  # A replay needs no coverage, so the library's own objects serve.
  set(duration -runs=0)
  get_target_property(readers vecvoigt SOURCES)
  list(FILTER readers INCLUDE REGEX "TARGET_OBJECTS")
  list(APPEND readers $<TARGET_OBJECTS:vecvoigt>)
else()
  # The readers alone, so that the kernels need not be built with instrumentation.
  set(duration -max_total_time=${VECVOIGT_FUZZ_SECONDS})
  file(GLOB_RECURSE readers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/core/lines/*.cc
       ${PROJECT_SOURCE_DIR}/core/base/*.cc)
  list(FILTER readers EXCLUDE REGEX "/core/base/settings.cc$") # which chooses among the kernels
endif()
add_library(fuzzed_readers STATIC ${readers})
set_target_properties(fuzzed_readers PROPERTIES LINKER_LANGUAGE CXX)
vecvoigt_instrument(fuzzed_readers)
get_property(definitions GLOBAL PROPERTY VECVOIGT_OPTIONAL_DEFINITIONS)
get_property(libraries GLOBAL PROPERTY VECVOIGT_OPTIONAL_LIBRARIES)
get_property(folders GLOBAL PROPERTY VECVOIGT_OPTIONAL_INCLUDE_DIRS)
target_compile_definitions(fuzzed_readers PUBLIC ${definitions})
target_include_directories(fuzzed_readers SYSTEM PUBLIC ${folders})
target_link_libraries(fuzzed_readers PUBLIC OpenMP::OpenMP_CXX nlohmann_json::nlohmann_json
                                            ${libraries})

file(GLOB names CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_fuzzer.cc)
list(TRANSFORM names REPLACE "_fuzzer.cc$" "")
foreach(name IN LISTS names)
  vecvoigt_add_fuzzer(${name})
endforeach()

file(GLOB table_reader CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tools/cli/input/*.cc)
target_sources(fuzz_table PRIVATE ${table_reader} ${PROJECT_SOURCE_DIR}/tools/cli/text.cc)
