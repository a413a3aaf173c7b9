# Optimised, unlike the test cases: it evaluates the reference millions of times.
add_library(vecvoigt_exact_spectra STATIC crowds.cc exact.cc)
vecvoigt_compile_options(vecvoigt_exact_spectra)
target_include_directories(vecvoigt_exact_spectra PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(vecvoigt_exact_spectra PUBLIC vecvoigt::vecvoigt)

# The emulators run the [kernel] cases of this one.
vecvoigt_add_test(spectrum_sums sums_test.cc dense_test.cc)
target_link_libraries(test_spectrum_sums PRIVATE vecvoigt_exact_spectra)

vecvoigt_add_test(spectrum_layers layers_test.cc c_test.cc)
target_link_libraries(test_spectrum_layers PRIVATE vecvoigt_exact_spectra OpenMP::OpenMP_CXX)
target_compile_definitions(
  test_spectrum_layers
  PRIVATE VECVOIGT_EXAMPLE_LINES="${PROJECT_SOURCE_DIR}/examples/data/co_fundamental.par")

add_test(NAME spectrum_public_lists COMMAND test_spectrum_layers "[public]")
set_tests_properties(spectrum_public_lists PROPERTIES SKIP_REGULAR_EXPRESSION "skipped: ")

add_test(NAME spectrum_sweep COMMAND test_spectrum_sums "[sweep]")
add_test(NAME spectrum_memory COMMAND test_spectrum_layers "[memory]")
set_tests_properties(spectrum_public_lists spectrum_sweep spectrum_memory PROPERTIES LABELS slow)
