# The emulators run the [kernel] cases.
vecvoigt_add_test(table table_test.cc rows.cc)
target_link_libraries(test_table PRIVATE vecvoigt_exact_spectra)

add_test(NAME table_public_lists COMMAND test_table "[public]")
set_tests_properties(table_public_lists PROPERTIES SKIP_REGULAR_EXPRESSION "skipped: " LABELS slow)

add_executable(test_table_c c_test.c)
set_target_properties(test_table_c PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF LINKER_LANGUAGE CXX)
target_compile_options(test_table_c PRIVATE -Wall -Wextra -Wpedantic)
target_link_libraries(test_table_c PRIVATE vecvoigt::vecvoigt m)
add_test(NAME table_c COMMAND test_table_c)
