file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cc)
set_source_files_properties(erf/point.cc faddeeva/loops.cc faddeeva/point.cc spectrum/sum.cc
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Only Highway's headers are used, so nothing that links vecvoigt needs Highway.
find_path(VECVOIGT_HIGHWAY_INCLUDE_DIR hwy/highway.h DOC "The folder that holds hwy/highway.h")
if(NOT VECVOIGT_HIGHWAY_INCLUDE_DIR)
  message(FATAL_ERROR "Google Highway 1.0.3 or later is needed. Install it (Debian and Ubuntu: "
                      "libhwy-dev) or set VECVOIGT_HIGHWAY_INCLUDE_DIR.")
endif()

# Compiles every source for one instruction set; see simd/target.h.
function(vecvoigt_add_kernels isa)
  set(target vecvoigt_kernels_${isa})
  add_library(${target} OBJECT)
  vecvoigt_library_sources(${target} ${sources})
  vecvoigt_library_options(${target})
  target_include_directories(${target} SYSTEM PRIVATE ${VECVOIGT_HIGHWAY_INCLUDE_DIR})
  target_compile_definitions(${target} PRIVATE VV_TARGET=${isa} HWY_IS_DEBUG_BUILD=0
                                               HWY_DISABLE_PCLMUL_AES HWY_DISABLE_F16C ${ARGN})
  target_sources(vecvoigt PRIVATE $<TARGET_OBJECTS:${target}>)
  string(TOUPPER ${isa} name)
  target_compile_definitions(vecvoigt PRIVATE VV_HAVE_${name})
endfunction()

vecvoigt_add_kernels(portable HWY_COMPILE_ONLY_SCALAR)
if(CMAKE_SIZEOF_VOID_P EQUAL 8 AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
  vecvoigt_add_kernels(avx2 HWY_COMPILE_ONLY_STATIC HWY_BASELINE_TARGETS=HWY_AVX2)
  option(VECVOIGT_WITH_AVX512 "Build the AVX-512 kernels" ON)
  if(VECVOIGT_WITH_AVX512)
    vecvoigt_add_kernels(avx512 HWY_COMPILE_ONLY_STATIC HWY_BASELINE_TARGETS=HWY_AVX3)
  endif()
elseif(CMAKE_SIZEOF_VOID_P EQUAL 8 AND CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  # Every AArch64 CPU has NEON. The last definition stops Highway from asking for AES as well.
  vecvoigt_add_kernels(
    neon HWY_COMPILE_ONLY_STATIC "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)"
    TOOLCHAIN_MISS_SYS_AUXV_H)
endif()
