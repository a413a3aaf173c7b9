vecvoigt_add_test(exomol sets_test.cc)

add_test(NAME exomol_public_sets COMMAND test_exomol "[public]")
set_tests_properties(exomol_public_sets PROPERTIES SKIP_REGULAR_EXPRESSION "skipped: ")
