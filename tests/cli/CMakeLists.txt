# The command is tested from outside, with pytest. Debian's packages are for /usr/bin/python3, which
# need not be the first on the PATH.
set(VECVOIGT_TEST_PYTHON "" CACHE FILEPATH "A Python with numpy, pytest, netCDF4 and xarray")
set(python ${VECVOIGT_TEST_PYTHON})
foreach(candidate IN ITEMS python3 /usr/bin/python3)
  if(NOT python)
    execute_process(COMMAND ${candidate} -c
                            "import sys, numpy, pytest, netCDF4, xarray; print(sys.executable)"
                    OUTPUT_VARIABLE python OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  endif()
endforeach()

if(NOT python)
  add_test(NAME cli COMMAND ${CMAKE_COMMAND} -E echo
                            "skipped: no python3 has numpy, pytest, netCDF4 and xarray")
  set_tests_properties(cli PROPERTIES SKIP_REGULAR_EXPRESSION "skipped: ")
  return()
endif()

add_library(cli_faults MODULE faults.c)
target_link_libraries(cli_faults PRIVATE ${CMAKE_DL_LIBS})

file(GLOB parts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.py)
list(TRANSFORM parts REPLACE "^test_(.*)\\.py$" "\\1")
set(environment VECVOIGT_COMMAND=$<TARGET_FILE:vecvoigt_command>
                VECVOIGT_FAULTS=$<TARGET_FILE:cli_faults> PYTHONDONTWRITEBYTECODE=1)
if(VECVOIGT_WITH_MPI)
  list(APPEND environment VECVOIGT_MPIEXEC=${MPIEXEC_EXECUTABLE})
else()
  list(REMOVE_ITEM parts mpi)
endif()
foreach(part IN LISTS parts)
  add_test(NAME cli_${part} COMMAND ${python} -m pytest -q -p no:cacheprovider
                                    ${CMAKE_CURRENT_SOURCE_DIR}/test_${part}.py)
  set_tests_properties(cli_${part} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 600)
endforeach()
