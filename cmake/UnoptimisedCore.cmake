# For builds that are there to test the kernels. It halves the time to compile the rest of the
# library, where little of the tests' time goes. The reference code, where much does, is optimised.
function(vecvoigt_unoptimise_core)
  target_compile_options(vecvoigt PRIVATE -O0)
  file(GLOB reference ${PROJECT_SOURCE_DIR}/core/reference/*.cc)
  set_property(SOURCE ${reference} APPEND PROPERTY COMPILE_OPTIONS -O1)
endfunction()

cmake_language(DEFER CALL vecvoigt_unoptimise_core)
