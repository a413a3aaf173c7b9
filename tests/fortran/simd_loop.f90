! A model's own loop, which the compiler must turn into calls of the vector variants.
subroutine simd_loop(n, x, y, k, l, profile)
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use vecvoigt
  implicit none
  integer, intent(in) :: n
  real(dp), intent(in) :: x(n), y
  real(dp), intent(out) :: k(n), l(n), profile(n)
  integer :: i

  !$omp simd
  do i = 1, n
    k(i) = vv_k(x(i), y)
    l(i) = vv_l(x(i), y)
    profile(i) = vv_voigt(x(i), sqrt(0.5_dp), y)
  end do
end subroutine
