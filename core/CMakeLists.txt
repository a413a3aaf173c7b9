file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cc)
vecvoigt_library_sources(vecvoigt ${sources})

file(GLOB reference CONFIGURE_DEPENDS reference/*.cc)
set_source_files_properties(${reference} TARGET_DIRECTORY vecvoigt
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_source_files_properties(base/settings.cc TARGET_DIRECTORY vecvoigt
                            PROPERTIES COMPILE_DEFINITIONS VV_VERSION="${PROJECT_VERSION}")

# The vector variants of vecvoigt/point.h. A compiler passes a wide vector in its register only if
# the whole source is compiled for that register. It must make no variants of its own.
function(vecvoigt_add_variants lanes)
  set(target vecvoigt_variants_${lanes})
  add_library(${target} OBJECT c_api/vector_variants.c)
  vecvoigt_library_options(${target})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_compile_definitions(${target} PRIVATE VV_LANES=${lanes} VECVOIGT_NO_VECTOR_VARIANTS)
  target_compile_options(${target} PRIVATE ${ARGN})
  target_sources(vecvoigt PRIVATE $<TARGET_OBJECTS:${target}>)
endfunction()

set_source_files_properties(
  c_api/point.cc TARGET_DIRECTORY vecvoigt
  PROPERTIES COMPILE_DEFINITIONS VECVOIGT_NO_VECTOR_VARIANTS SKIP_UNITY_BUILD_INCLUSION ON)
if(TARGET vecvoigt_kernels_avx2)
  vecvoigt_add_variants(2)
  vecvoigt_add_variants(4 -mavx)
  vecvoigt_add_variants(8 -mavx512f)
elseif(TARGET vecvoigt_kernels_neon)
  vecvoigt_add_variants(1)
  vecvoigt_add_variants(2)
endif()

include(${PROJECT_SOURCE_DIR}/cmake/OptionalLibrary.cmake)
add_subdirectory(lines)
add_subdirectory(opacity)
