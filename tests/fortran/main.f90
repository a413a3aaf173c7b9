! Runs every test. The argument is the path of examples/data/co_fundamental.par, and files are
! written to the current folder.
program main
  use checks
  use array_tests
  use function_tests
  use host_tests
  use shape_tests
  use table_tests
  implicit none

  call get_command_argument(1, path)
  call test_arrays()
  call test_functions()
  call test_hosts()
  call test_shapes()
  call test_tables()
  if (failures > 0) error stop 'some checks failed'
end program
