# The emulators run the [kernel] cases.
vecvoigt_add_test(table table_test.cc rows.cc)
target_link_libraries(test_table PRIVATE vecvoigt_exact_spectra)

add_test(NAME table_public_lists COMMAND test_table "[public]")
set_tests_properties(table_public_lists PROPERTIES SKIP_REGULAR_EXPRESSION "skipped: " LABELS slow)

vecvoigt_add_c_test(table_c c_test.c)
