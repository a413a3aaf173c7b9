# Optimised, unlike the test cases: it evaluates the reference millions of times.
add_library(shapes_harness STATIC profiles.cc spectra.cc ../table/rows.cc)
vecvoigt_compile_options(shapes_harness)
target_compile_options(shapes_harness PRIVATE -O1)
target_link_libraries(shapes_harness PUBLIC vecvoigt_exact_spectra)

# The emulators run the [kernel] cases.
vecvoigt_add_test(shapes profile_test.cc spectrum_test.cc)
target_link_libraries(test_shapes PRIVATE shapes_harness)

add_test(NAME shapes_public COMMAND test_shapes "[public]")
set_tests_properties(shapes_public PROPERTIES SKIP_REGULAR_EXPRESSION "skipped: ")
add_test(NAME shapes_sweep COMMAND test_shapes "[sweep]")
set_tests_properties(shapes_public shapes_sweep PROPERTIES LABELS slow)

vecvoigt_add_c_test(shapes_c c_test.c)
