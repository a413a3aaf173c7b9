# The `sanitize` preset loads this file. It keeps the sanitized build to minutes.
include(${CMAKE_CURRENT_LIST_DIR}/UnoptimisedCore.cmake)

function(vecvoigt_lighten_sanitizers)
  # Checks on every pointer, in kernels that inline thousands of small functions, make a source take
  # more than a minute to compile instead of four seconds. ASan still sees each load and store.
  foreach(isa portable avx2 avx512 neon)
    if(TARGET vecvoigt_kernels_${isa})
      target_compile_options(
        vecvoigt_kernels_${isa} PRIVATE -fno-sanitize=alignment,null,object-size,pointer-overflow
                                        -fno-sanitize-address-use-after-scope)
    endif()
  endforeach()
  if(TARGET vecvoigt_command)
    target_compile_options(vecvoigt_command PRIVATE -O0)
  endif()
endfunction()

cmake_language(DEFER CALL vecvoigt_lighten_sanitizers)

# A test in C loads the C++ library, and so needs the sanitizers' C++ runtime too.
add_link_options($<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>:-fsanitize-link-c++-runtime>)
