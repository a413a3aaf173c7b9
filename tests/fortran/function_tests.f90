! The pure and elemental functions, and the error functions. Their values are from mpmath.
module function_tests
  use checks
  implicit none
  private
  public :: test_functions

  ! With this sigma the profile is K/sqrt(pi).
  real(dp), parameter :: sigma = sqrt(0.5_dp)
  real(dp), parameter :: k(3) = real(expected), l(3) = aimag(expected), v(3) = k/sqrt(pi)

contains

  subroutine test_functions()
    stat = vv_ok
    call test_loops()
    call test_ranks()
    call test_real32()
    call test_error_functions()
  end subroutine

  ! A user's own elemental function may call ours.
  elemental real(dp) function mixed(at, mixing)
    real(dp), intent(in) :: at, mixing

    mixed = vv_k(at, y) + mixing*aimag(vv_w(at, y))
  end function

  subroutine test_loops()
    interface
      subroutine simd_loop(n, x, y, k, l, profile)
        import :: dp
        integer, intent(in) :: n
        real(dp), intent(in) :: x(n), y
        real(dp), intent(out) :: k(n), l(n), profile(n)
      end subroutine
    end interface
    real(dp) :: got(21, 3)
    integer :: i

    do concurrent (i=1:3)
      got(i, :) = [vv_k(x(i), y), vv_l(x(i), y), vv_voigt(x(i), sigma, y)]
    end do
    call check_real('do concurrent', [got(:3, :)], [k, l, v], 1e-13_dp)
    call simd_loop(21, [(x, i=1, 7)], y, got(:, 1), got(:, 2), got(:, 3))
    call check_real('omp simd', [got], [(k, i=1, 7), (l, i=1, 7), (v, i=1, 7)], 1e-13_dp)
    call check_real('inside an elemental', mixed(x, 0.01_dp), k + 0.01_dp*l, 1e-13_dp)
  end subroutine

  subroutine test_ranks()
    real(dp) :: cube(2, 3, 2), deep(1, 1, 3, 1, 1, 1, 1, 1), want(2, 3, 2), width
    type(vv_gaussian_width) :: widths(1, 1, 3, 1, 1, 1, 1)

    cube = spread(spread(x, 1, 2), 3, 2)
    want = spread(spread(k, 1, 2), 3, 2)
    deep = reshape(x, shape(deep))
    call check_real('rank 1', [vv_k(x, y), vv_l(x, [y, y, y]), vv_voigt(x, sigma, [y, y, y])], &
                    [k, l, v], 1e-13_dp)
    call check_real('an array of y', vv_k(x(2), [y, y]), [k(2), k(2)], 1e-13_dp)
    call check_real('rank 3', [vv_k(cube, y)], [want], 1e-13_dp)
    call check('shape', all(shape(vv_l(cube(2, :, :), y)) == [3, 2]))
    call check_real('rank 8', [vv_elemental_k(deep, y), vv_elemental_l(deep, y), &
                               vv_elemental_voigt(deep, sigma, y)], [k, l, v], 1e-13_dp)
    call check_complex('w', [vv_w(deep, y), vv_w(cmplx(-deep, y, dp))], &
                       [expected, conjg(expected)], 1e-13_dp)
    widths = vv_gaussian_fwhm(abs(deep(:, :, :, :, :, :, :, 1)))
    call vv_voigt_hwhm(widths(1, 1, 3, 1, 1, 1, 1), vv_lorentz_hwhm(0.0_dp), width, stat)
    call check_real('widths of rank 7', [width], [2.0_dp], 1e-13_dp)
  end subroutine

  subroutine test_real32()
    real(sp), parameter :: xs(3) = real(x, sp), ys = real(y, sp)

    call check('kind', kind(vv_k(xs, ys)) == sp .and. kind(vv_w(xs, ys)) == sp)
    call check_real('real32 functions', real([vv_k(xs, ys), vv_elemental_l(xs, ys), &
                    vv_voigt(xs, real(sigma, sp), ys)], dp), [k, l, v], 2e-7_dp)
    call check_complex('real32 w', cmplx([vv_w(xs, ys), vv_w(cmplx(xs, ys, sp))], kind=dp), &
                       [expected, expected], 2e-7_dp)
  end subroutine

  subroutine test_error_functions()
    real(dp), parameter :: at = 0.75_dp, of_x(5) = [0.71115563365351513_dp, &
      0.28884436634648487_dp, 0.50693765029314481_dp, 1.035757284411963_dp, 0.52301276774451825_dp]
    complex(dp), parameter :: z = (0.75_dp, -0.5_dp), of_z(5) = [ &
      (0.8415518100363321_dp, -0.31630101006048093_dp), &
      (0.1584481899636679_dp, 0.31630101006048093_dp), &
      (0.45315845105538957_dp, 0.16870812439823645_dp), &
      (0.72170671263488188_dp, -0.83559226966356326_dp), &
      (0.71168300111152725_dp, -0.077448879303213967_dp)]
    real(dp) :: reals(5, 2)
    complex(dp) :: values(5, 2)

    call check_real('real erf', [vv_erf(at), vv_erfc(at), vv_erfcx(at), vv_erfi(at), &
                                 vv_dawson([at])], of_x, 1e-13_dp)
    call check_complex('complex erf', [vv_erf(z), vv_erfc(z), vv_erfcx(z), vv_erfi(z), &
                                       vv_dawson([z])], of_z, 1e-13_dp)
    call check_complex('real32 erf', [cmplx(vv_erfi(cmplx(z, kind=sp)), kind=dp), &
                       cmplx(vv_erfcx(real(at, sp)), kind=dp)], &
                       [of_z(4), cmplx(of_x(3), kind=dp)], 2e-7_dp)
    call vv_erf_array([at, at], reals(1, :), stat)
    call vv_erfc_array([at, at], reals(2, :), stat)
    call vv_erfcx_array([at, at], reals(3, :), stat)
    call vv_erfi_array([at, at], reals(4, :), stat)
    call vv_dawson_array([at, at], reals(5, :), stat)
    call check_real('real erf arrays', [reals], [of_x, of_x], 1e-13_dp)
    call vv_erf_array([z, conjg(z)], values(1, :), stat)
    call vv_erfc_array([z, conjg(z)], values(2, :), stat)
    call vv_erfcx_array([z, conjg(z)], values(3, :), stat)
    call vv_erfi_array([z, conjg(z)], values(4, :), stat)
    call vv_dawson_array([z, conjg(z)], values(5, :), stat)
    call check_complex('complex erf arrays', [values], [of_z, conjg(of_z)], 1e-13_dp)
    call vv_erf_array([z], values(:1, 1), stat, vv_options(tolerance=1e-20_dp), message)
    call check_refused('options of erf', 'tolerance')
  end subroutine
end module
