find_package(Threads REQUIRED)

vecvoigt_add_test(hitran compressed_test.cc data_test.cc readers_test.cc tables_test.cc)
target_link_libraries(test_hitran PRIVATE Threads::Threads)

# The tests write compressed files with the libraries that read them.
get_property(definitions GLOBAL PROPERTY VECVOIGT_OPTIONAL_DEFINITIONS)
get_property(libraries GLOBAL PROPERTY VECVOIGT_OPTIONAL_LIBRARIES)
get_property(folders GLOBAL PROPERTY VECVOIGT_OPTIONAL_INCLUDE_DIRS)
set_source_files_properties(compressed_test.cc PROPERTIES COMPILE_DEFINITIONS "${definitions}")
target_include_directories(test_hitran SYSTEM PRIVATE ${folders})
target_link_libraries(test_hitran PRIVATE ${libraries})

add_test(NAME hitran_public_lists COMMAND test_hitran "[public]")
set_tests_properties(hitran_public_lists PROPERTIES SKIP_REGULAR_EXPRESSION "skipped: ")

add_test(NAME hitran_memory COMMAND test_hitran "[memory]")
set_tests_properties(hitran_memory PROPERTIES LABELS slow)
