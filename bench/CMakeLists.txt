find_package(benchmark REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(CERF REQUIRED IMPORTED_TARGET libcerf)

# vecvoigt_add_benchmark(NAME SOURCE...) builds the program bench_NAME on the public headers.
function(vecvoigt_add_benchmark name)
  add_executable(bench_${name} ${ARGN})
  vecvoigt_compile_options(bench_${name})
  target_include_directories(bench_${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(bench_${name} PRIVATE vecvoigt::vecvoigt)
  set_target_properties(bench_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                 ${CMAKE_CURRENT_BINARY_DIR})
endfunction()

vecvoigt_add_benchmark(memory memory.cc)

vecvoigt_add_benchmark(faddeeva faddeeva.cc baselines.cc calls.cc inputs.cc libcerf.c)
target_link_libraries(bench_faddeeva PRIVATE benchmark::benchmark PkgConfig::CERF)
foreach(kind vectorised scalar)
  add_library(bench_${kind}_loops OBJECT user_loops.c)
  vecvoigt_compile_options(bench_${kind}_loops)
  target_include_directories(bench_${kind}_loops PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_definitions(bench_${kind}_loops PRIVATE VV_LOOPS=${kind}_loops)
  target_compile_options(bench_${kind}_loops PRIVATE -O3)
  if(TARGET vecvoigt_kernels_avx2)
    target_compile_options(bench_${kind}_loops PRIVATE -mavx2 -mfma)
  endif()
  target_link_libraries(bench_${kind}_loops PRIVATE vecvoigt::vecvoigt)
  target_link_libraries(bench_faddeeva PRIVATE bench_${kind}_loops)
endforeach()
target_compile_definitions(bench_scalar_loops PRIVATE VECVOIGT_NO_VECTOR_VARIANTS)
target_compile_definitions(
  bench_faddeeva
  PRIVATE VECVOIGT_LIBCERF_VERSION="${CERF_VERSION}"
          VECVOIGT_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}")

vecvoigt_add_benchmark(spectrum_libcerf spectrum_libcerf.c)
target_link_libraries(bench_spectrum_libcerf PRIVATE PkgConfig::CERF m)

# The benchmarks of other jobs each have a folder.
file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
list(TRANSFORM folders REPLACE /CMakeLists.txt "")
foreach(folder IN LISTS folders)
  add_subdirectory(${folder})
endforeach()
