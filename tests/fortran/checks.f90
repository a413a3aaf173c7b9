! What the tests share. The values of w are from mpmath.
module checks
  use, intrinsic :: iso_fortran_env, only: dp => real64, sp => real32
  use vecvoigt
  implicit none
  real(dp), parameter :: pi = acos(-1.0_dp), x(3) = [0.0_dp, 1.0_dp, -4.0_dp], y = 0.5_dp
  complex(dp), parameter :: expected(3) = [ &
    (6.15690344192925898e-01_dp, 0.00000000000000000e+00_dp), &
    (3.54900332867577883e-01_dp, 3.42871719131100705e-01_dp), &
    (1.92249455187393295e-02_dp, -1.43256076694553591e-01_dp)]
  character(len=1000) :: path     ! of the CO lines
  character(len=1000) :: message  ! for errmsg
  integer :: stat, failures = 0

contains

  subroutine check(name, holds)
    character(len=*), intent(in) :: name
    logical, intent(in) :: holds

    if (holds) return
    print '(2a)', 'FAILED: ', name
    failures = failures + 1
  end subroutine

  subroutine check_real(name, got, want, tolerance)
    character(len=*), intent(in) :: name
    real(dp), intent(in) :: got(:), want(:), tolerance

    call check(name, stat == vv_ok .and. all(abs(got - want) <= tolerance*abs(want)))
  end subroutine

  subroutine check_complex(name, got, want, tolerance)
    character(len=*), intent(in) :: name
    complex(dp), intent(in) :: got(:), want(:)
    real(dp), intent(in) :: tolerance

    call check(name, stat == vv_ok .and. all(abs(got - want) <= tolerance*abs(want)))
  end subroutine

  subroutine check_refused(name, words)
    character(len=*), intent(in) :: name, words

    call check(name, stat == vv_error_invalid_argument .and. index(message, words) > 0)
    message = ''
  end subroutine
end module
