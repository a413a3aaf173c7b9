vecvoigt_add_test(packed packed_test.cc)

# NumPy reads what the command packs. Debian's packages are for /usr/bin/python3.
set(python "")
foreach(candidate IN ITEMS ${VECVOIGT_TEST_PYTHON} python3 /usr/bin/python3)
  if(VECVOIGT_BUILD_COMMAND AND NOT python)
    execute_process(COMMAND ${candidate} -c "import sys, numpy, pytest; print(sys.executable)"
                    OUTPUT_VARIABLE python OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  endif()
endforeach()
if(python)
  add_test(NAME packed_numpy COMMAND ${python} -m pytest -q -p no:cacheprovider
                                     ${CMAKE_CURRENT_SOURCE_DIR}/test_numpy.py)
  set(environment VECVOIGT_COMMAND=$<TARGET_FILE:vecvoigt_command> PYTHONDONTWRITEBYTECODE=1)
  set_tests_properties(packed_numpy PROPERTIES ENVIRONMENT "${environment}")
else()
  add_test(NAME packed_numpy COMMAND ${CMAKE_COMMAND} -E echo
                                     "skipped: it needs the command, numpy and pytest")
  set_tests_properties(packed_numpy PROPERTIES SKIP_REGULAR_EXPRESSION "skipped: ")
endif()
