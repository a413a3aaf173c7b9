find_package(Catch2 REQUIRED)

# Catch2 2 and 3 differ only in their headers and in who provides main(); see support/catch.h.
add_library(vecvoigt_test_support STATIC support/main.cc)
vecvoigt_compile_options(vecvoigt_test_support)
target_include_directories(vecvoigt_test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(vecvoigt_test_support PUBLIC vecvoigt::vecvoigt Catch2::Catch2)
target_compile_definitions(
  vecvoigt_test_support PUBLIC VECVOIGT_CATCH_MAJOR=${Catch2_VERSION_MAJOR}
                               VECVOIGT_DATA_DIR="${VECVOIGT_DATA_DIR}")

# The programs with a case tagged [kernel], which tools/emulate/run runs on other CPUs.
add_custom_target(kernel_tests)
set(kernel_test_list ${CMAKE_CURRENT_BINARY_DIR}/kernel_tests.txt)
file(WRITE ${kernel_test_list} "")

# vecvoigt_add_test(NAME SOURCE...) builds the Catch2 program test_NAME and runs it as test NAME.
function(vecvoigt_add_test name)
  add_executable(test_${name} ${ARGN})
  vecvoigt_compile_options(test_${name})
  target_link_libraries(test_${name} PRIVATE vecvoigt_test_support)
  # Optimising Catch2's macros takes far longer than running them.
  target_compile_options(test_${name} PRIVATE -O0)
  add_test(NAME ${name} COMMAND test_${name})
  foreach(source IN LISTS ARGN)
    file(STRINGS ${source} tagged REGEX "\".*\\[kernel\\].*\"")
    if(tagged)
      add_dependencies(kernel_tests test_${name})
      file(APPEND ${kernel_test_list} "${CMAKE_CURRENT_BINARY_DIR}/test_${name}\n")
      break()
    endif()
  endforeach()
endfunction()
target_compile_options(vecvoigt_test_support PRIVATE -O0)

# vecvoigt_add_c_test(NAME SOURCE) does the same for a program in strict C99.
function(vecvoigt_add_c_test name source)
  add_executable(test_${name} ${source})
  vecvoigt_compile_options(test_${name})
  set_target_properties(test_${name} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
  target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(test_${name} PRIVATE vecvoigt::vecvoigt m)
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

option(VECVOIGT_BUILD_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)

# Every folder with a CMakeLists.txt holds tests.
file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
list(TRANSFORM folders REPLACE /CMakeLists.txt "")
if(NOT VECVOIGT_BUILD_FUZZERS)
  list(REMOVE_ITEM folders fuzz)
endif()
if(NOT VECVOIGT_BUILD_COMMAND)
  list(REMOVE_ITEM folders cli)
endif()
foreach(folder IN LISTS folders)
  add_subdirectory(${folder})
endforeach()
