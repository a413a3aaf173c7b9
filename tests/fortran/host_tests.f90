! What models do to the module, which must hold under any flags that it is built with.
module host_tests
  use checks
  implicit none
  private
  public :: test_hosts

contains

  subroutine test_hosts()
    real(dp) :: row(3)

    call derivatives(by_centre=row)
    call check_real('absent optionals', row, 2*x*exp(-x**2)/sqrt(pi), 1e-11_dp)
    call test_long_sections()
    call test_parts_of_complex()
    call test_threads()
    call test_nan_range()
  end subroutine

  ! Passes its own optional arguments on, whether they are there or not.
  subroutine derivatives(profile, by_centre, by_gaussian, by_lorentz, mixing, options, errmsg)
    real(dp), intent(inout), optional :: profile(:), by_centre(:), by_gaussian(:), by_lorentz(:)
    real(dp), intent(in), optional :: mixing
    type(vv_options), intent(in), optional :: options
    character(len=*), intent(inout), optional :: errmsg

    call vv_voigt_profile_derivatives(x, 0.0_dp, vv_gaussian_sigma(sqrt(0.5_dp)), &
                                      vv_lorentz_hwhm(0.0_dp), stat, profile, by_centre, &
                                      by_gaussian, by_lorentz, mixing, options, errmsg)
  end subroutine

  ! Each row is twice the usual stack of 8 MB.
  subroutine test_long_sections()
    real(dp), allocatable :: rows(:, :)
    type(vv_line_list) :: lines
    integer :: i

    allocate (rows(2, 2000000))
    rows(1, :) = x(2)
    call vv_voigt_k(rows(1, :), y, rows(2, :), stat)
    call check('long rows', stat == vv_ok .and. all(abs(rows(2, :)/real(expected(2)) - 1) < 1e-13_dp))
    do i = 1, size(rows, 2)
      rows(1, i) = i
    end do
    call vv_sum_lines(rows(1, :), [5.0_dp], vv_gaussian_hwhm([0.0_dp]), vv_lorentz_hwhm([1.0_dp]), &
                      [pi], rows(2, :), stat)
    call check_real('long sum', rows(2, [5, 6, 2000000]), [1.0_dp, 0.5_dp, 0.0_dp], 1e-6_dp)
    call vv_line_list_read(path, lines, stat)
    call vv_path_spectrum(lines, rows(1, :), [296.0_dp], [1.0_dp], rows(2, :), stat, &
                          vv_transmittance, [5], reshape([0.0_dp], [1, 1]), [1.0_dp])
    call check('long spectrum', stat == vv_ok .and. all(abs(rows(2, :) - 1) <= 0))
    call vv_line_list_destroy(lines)
  end subroutine

  subroutine test_parts_of_complex()
    complex(dp) :: z(3), w(3)

    z = cmplx(x, y, dp)
    call vv_faddeeva(z%re, z%im, w, stat)
    call check_complex('parts of a complex array', w, expected, 1e-13_dp)
  end subroutine

  subroutine test_threads()
    real(dp) :: rows(4, 3)
    integer :: i, statuses(2), wrong

    wrong = 0
    !$omp parallel do num_threads(4) private(rows, statuses) reduction(+:wrong)
    do i = 1, 40000
      call vv_voigt_k(x, y, rows(1, :), statuses(1))
      call vv_voigt_profile(x, 0.0_dp, vv_gaussian_sigma(sqrt(0.5_dp)), vv_lorentz_hwhm(y), &
                            rows(2, :), statuses(2))
      rows(2, :) = rows(2, :)*sqrt(pi)
      rows(3, :) = vv_k(x, y)
      rows(4, :) = vv_voigt(x, sqrt(0.5_dp), y)*sqrt(pi)
      if (any(statuses /= vv_ok) .or. any(abs(rows/spread(real(expected), 1, 4) - 1) > 1e-13_dp)) &
        wrong = wrong + 1
    end do
    call check('threads', wrong == 0)
  end subroutine

  subroutine test_nan_range()
    use, intrinsic :: iso_fortran_env, only: int64
    type(vv_line_list) :: lines

    call vv_line_list_read(path, lines, stat, wavenumber_range=[0.0_dp, transfer(-1_int64, y)], &
                           errmsg=message)
    call check_refused('NaN in a range', 'ascend')
  end subroutine
end module
