! Tests that the calls on arrays hand their arguments to the library as they should. Expected values
! follow from closed forms.
module array_tests
  use checks
  implicit none

contains

  subroutine test_arrays()
    call test_real64()
    call test_real32()
    call test_sections()
    call test_errors()
    call test_plan()
    call test_profile()
    call test_real32_profile()
    call test_profile_derivatives()
    call test_sum_lines()
    call test_line_list()
    call test_spectra()
    call test_isotopologues()
    call test_queries()
  end subroutine

  subroutine test_real64()
    complex(dp) :: w(3), dw(3), slope(3)
    real(dp) :: part(3), other(3)

    call vv_faddeeva(x, y, w, stat, vv_options(tolerance=4e-15_dp))
    call check_real('finest', [real(w), aimag(w)], [real(expected), aimag(expected)], 4e-15_dp)
    call vv_faddeeva(x, y, w, stat)
    call check_complex('one y', w, expected, 1e-13_dp)
    call vv_faddeeva(-x, [y, y, y], w, stat)
    call check_complex('x and y', w, conjg(expected), 1e-13_dp)
    call vv_faddeeva(cmplx(x, y, dp), w, stat, vv_options(tolerance=1e-6_dp, threads=1))
    call check_complex('z', w, expected, 1e-6_dp)
    call vv_faddeeva(cmplx(x(2), y, dp), w(1), stat)
    call check_complex('one z', w(1:1), expected(2:2), 1e-13_dp)
    call vv_voigt_k(x, y, part, stat)
    call check_real('K', part, real(expected), 1e-13_dp)
    call vv_voigt_l(x, y, part, stat)
    call check_real('L', part, aimag(expected), 1e-13_dp)
    call vv_voigt_kl(-x, y, part, other, stat)
    call check_real('K and L', [part, other], [real(expected), -aimag(expected)], 1e-13_dp)

    slope = -2*cmplx(x, y, dp)*expected + cmplx(0, 2/sqrt(pi), dp)
    call vv_faddeeva_derivative(cmplx(x, y, dp), dw, stat)
    call check_complex('derivative', dw, slope, 1e-11_dp)
    dw = 0
    call vv_faddeeva_with_derivative(cmplx(x, y, dp), w, dw, stat)
    call check_complex('w with derivative', [w, dw], [expected, slope], 1e-11_dp)
  end subroutine

  subroutine test_real32()
    real(sp), parameter :: xs(3) = real(x, sp), ys = real(y, sp)
    complex(sp) :: w(3)
    real(sp) :: part(3), other(3)

    call vv_faddeeva(xs, ys, w, stat)
    call check_complex('real32 one y', cmplx(w, kind=dp), expected, 2e-6_dp)
    call vv_faddeeva(-xs, [ys, ys, ys], w, stat)
    call check_complex('real32 x and y', cmplx(w, kind=dp), conjg(expected), 2e-6_dp)
    call vv_faddeeva(cmplx(xs, ys, sp), w, stat)
    call check_complex('real32 z', cmplx(w, kind=dp), expected, 2e-6_dp)
    call vv_faddeeva(cmplx(xs(2), ys, sp), w(1), stat)
    call check_complex('real32 one z', cmplx(w(1:1), kind=dp), expected(2:2), 2e-6_dp)
    call vv_voigt_k(xs, ys, part, stat)
    call check_real('real32 K', real(part, dp), real(expected), 2e-6_dp)
    call vv_voigt_l(xs, ys, part, stat)
    call check_real('real32 L', real(part, dp), aimag(expected), 2e-6_dp)
    call vv_voigt_kl(-xs, ys, part, other, stat)
    call check_real('real32 K and L', real([part, other], dp), [real(expected), -aimag(expected)], &
                    2e-6_dp)
  end subroutine

  subroutine test_sections()
    real(dp) :: table(3, 3), nothing(0)
    complex(dp) :: w(-2:3)

    table = 7
    table(1, :) = x
    call vv_voigt_k(table(1, :), y, table(3, 3:1:-1), stat)
    call check_real('rows', [table(3, 3:1:-1), table(2, :)], [real(expected), 7.0_dp*[1, 1, 1]], &
                    1e-13_dp)
    w = 7
    call vv_faddeeva(table(1, :), y, w(::2), stat)
    call check_complex('every other', [w(::2), w(-1)], [expected, (7.0_dp, 0.0_dp)], 1e-13_dp)
    call vv_voigt_k(x(1:0), y, nothing, stat)
    call check('empty', stat == vv_ok)
  end subroutine

  subroutine test_errors()
    real(dp) :: k(6)
    character(len=4) :: short

    k = 7
    call vv_voigt_k(x, y, k, stat, errmsg=message)
    call check_refused('lengths', 'k has 6 elements and x has 3')
    call vv_voigt_k(x, y, k(::2), stat, vv_options(tolerance=1e-20_dp), message)
    call check_refused('tolerance', 'tolerance')
    call check('an error leaves the output', all(abs(k - 7) <= 0))
    call vv_voigt_k(x, y, k(:3), stat, vv_options(threads=-1))
    call check('no errmsg', stat == vv_error_invalid_argument)
    short = ''
    call vv_voigt_k(x, y, k(:3), stat, vv_options(method=99), short)
    call check('short errmsg', stat == vv_error_invalid_argument .and. short /= '')
  end subroutine

  subroutine test_plan()
    type(vv_plan) :: plan
    complex(dp) :: w(3)
    real(dp) :: part(3)

    call vv_plan_create(2*y, plan, stat)
    call vv_plan_create(y, plan, stat, vv_options(method=vv_method_spline))
    call vv_faddeeva(plan, x, w, stat)
    call check_complex('plan w', w, expected, 1e-13_dp)
    call vv_voigt_k(plan, x, part, stat)
    call check_real('plan K', part, real(expected), 1e-13_dp)
    call vv_voigt_l(plan, x, part, stat)
    call check_real('plan L', part, aimag(expected), 1e-13_dp)
    call vv_plan_destroy(plan)
    call vv_plan_destroy(plan)
    call vv_voigt_k(plan, x, part, stat, message)
    call check_refused('destroyed plan', 'plan')
  end subroutine

  ! With sigma = 1/sqrt(2) the profile is K/sqrt(pi).
  subroutine test_profile()
    real(dp), parameter :: hwhm = sqrt(log(2.0_dp))
    real(dp) :: profile(3), width

    call vv_voigt_profile(x + 3, 3.0_dp, vv_gaussian_sigma(sqrt(0.5_dp)), vv_lorentz_hwhm(y), &
                          profile, stat)
    call check_real('profile', profile, real(expected)/sqrt(pi), 1e-13_dp)
    call vv_add_voigt_profile(x, 0.0_dp, vv_gaussian_fwhm(2*hwhm), vv_lorentz_fwhm(2*y), 2.0_dp, &
                              profile, stat, mixing=0.01_dp)
    call check_real('added profile', profile, &
                    (3*real(expected) + 0.02_dp*aimag(expected))/sqrt(pi), 1e-13_dp)
    call vv_voigt_hwhm(vv_gaussian_hwhm(hwhm), vv_lorentz_hwhm(0.0_dp), width, stat)
    call check_real('half-width', [width], [hwhm], 1e-13_dp)
    call vv_voigt_profile(x, 0.0_dp, vv_gaussian_hwhm(-hwhm), vv_lorentz_hwhm(y), profile, stat, &
                          errmsg=message)
    call check_refused('negative width', 'Gaussian')
  end subroutine

  subroutine test_real32_profile()
    real(sp) :: grid(2500), profile(2500)
    real(dp) :: u(2500)
    integer :: i

    grid = [(real(i, sp)/64, i=1, size(grid))]
    u = real(grid, dp) - 1
    call vv_voigt_profile(grid, 1.0_sp, vv_gaussian_sigma(0.0_sp), vv_lorentz_fwhm(2.0_sp), &
                          profile, stat)
    call check_real('real32 profile', real(profile, dp), 1/(pi*(1 + u**2)), 1e-7_dp)
    call vv_add_voigt_profile(grid, 1.0_sp, vv_gaussian_hwhm(0.0_sp), vv_lorentz_hwhm(1.0_sp), &
                              2.0_sp, profile, stat, mixing=0.25_sp)
    call check_real('real32 added profile', real(profile, dp), (3 + u/2)/(pi*(1 + u**2)), 2e-7_dp)
  end subroutine

  subroutine test_profile_derivatives()
    real(dp) :: rows(4, 3), gauss(3), lorentz(3)

    gauss = exp(-x**2/8)/sqrt(8*pi)
    call vv_voigt_profile_derivatives(x, 0.0_dp, vv_gaussian_sigma(2.0_dp), &
                                      vv_lorentz_hwhm(0.0_dp), stat, profile=rows(1, :), &
                                      by_centre=rows(2, :), by_gaussian=rows(3, :))
    call check_real('derivatives of a Gaussian', [rows(1, :), rows(2, :), rows(3, :)], &
                    [gauss, gauss*x/4, gauss*(x**2/8 - 0.5_dp)], 1e-11_dp)
    lorentz = (x**2 - y**2)/(pi*(x**2 + y**2)**2)
    call vv_voigt_profile_derivatives(x, 0.0_dp, vv_gaussian_sigma(0.0_dp), vv_lorentz_hwhm(y), &
                                      stat, by_lorentz=rows(4, :))
    call check_real('derivative of a Lorentzian', rows(4, :), lorentz, 1e-11_dp)
    call vv_voigt_profile_derivatives(x, 0.0_dp, vv_gaussian_sigma(1.0_dp), vv_lorentz_hwhm(y), &
                                      stat, by_centre=rows(:, 1), by_lorentz=rows(4, :), &
                                      errmsg=message)
    call check_refused('length of a derivative', 'by_centre has 4')
  end subroutine

  subroutine test_sum_lines()
    real(dp), allocatable :: grid(:)
    real(dp) :: total(2, 9)

    call vv_uniform_grid(-2.0_dp, 2.0_dp, 0.5_dp, grid, stat)
    call check('uniform grid', stat == vv_ok .and. size(grid) == 9)
    call vv_sum_lines(grid, [0.0_dp, 1.0_dp], vv_gaussian_sigma([0.0_dp, 1.0_dp]), &
                      vv_lorentz_fwhm([2.0_dp, 0.0_dp]), [2.0_dp, 3.0_dp], total(1, :), stat, &
                      vv_spectrum_options(tolerance=1e-10_dp, summation=vv_summation_direct))
    call check_real('sum of lines', total(1, :), &
                    2/(pi*(1 + grid**2)) + 3*exp(-(grid - 1)**2/2)/sqrt(2*pi), 1e-10_dp)
    call vv_sum_lines(grid, [0.0_dp], vv_gaussian_sigma([0.0_dp]), vv_lorentz_hwhm([1.0_dp]), &
                      [pi], total(1, :), stat, &
                      vv_spectrum_options(wing=3.0_dp, subtract_pedestal=.true.))
    call check_real('pedestal', total(1, :), 1/(1 + grid**2) - 0.1_dp, 2e-6_dp)
    call vv_sum_lines(grid, [0.0_dp, 1.0_dp], [vv_gaussian_sigma(y), vv_gaussian_hwhm(y)], &
                      vv_lorentz_hwhm([y, y]), [y, y], total(1, :), stat, errmsg=message)
    call check_refused('mixed measures', 'same measure')
    call vv_uniform_grid(2.0_dp, -2.0_dp, 0.5_dp, grid, stat)
    call check('a refused grid keeps the old', stat /= vv_ok .and. size(grid) == 9)
  end subroutine

  subroutine test_line_list()
    type(vv_line_list) :: lines
    type(vv_hitran_line) :: line
    real(dp) :: wavenumber, intensity, air_hwhm, air_shift
    integer :: unit, n

    open (newunit=unit, file=path, action='read')
    read (unit, '(3x, f12.6, e10.3, 10x, f5.4, 19x, f8.6)') wavenumber, intensity, air_hwhm, &
      air_shift
    close (unit)
    call vv_line_list_read(path, lines, stat)
    n = vv_line_list_size(lines)
    call vv_line_list_get(lines, 1, line, stat)
    call check_real('first line', [line%wavenumber, line%intensity, line%air_hwhm, line%air_shift], &
                    [wavenumber, intensity, air_hwhm, air_shift], 1e-15_dp)
    call vv_line_list_get(lines, 0, line, stat, message)
    call check_refused('index 0', 'from 1 to')

    call vv_line_list_read([path, path], lines, stat, molecule=vv_molecule_number('co  '))
    call check('two files', stat == vv_ok .and. vv_line_list_size(lines) == 2*n)
    call vv_line_list_read('no such file', lines, stat, errmsg=message)
    call check('missing file', stat == vv_error_io .and. index(message, 'no such file') > 0)
    call check('a refused file keeps the lines', vv_line_list_size(lines) == 2*n)
    call vv_line_list_read(path, lines, stat, molecule=1)
    call check('another molecule', stat == vv_ok .and. vv_line_list_size(lines) == 0)
    call vv_line_list_read(path, lines, stat, molecule=vv_molecule_number('kryptonite'))
    call check('unknown molecule', stat == vv_error_invalid_argument)
    call vv_line_list_destroy(lines)
  end subroutine

  ! One line at 296 K and 1000 atm, where it is a Lorentzian.
  subroutine test_spectra()
    real(dp), parameter :: kelvin(2) = 296, atm(2) = [1000, 2000], cm(2) = [1e3_dp, 5e3_dp]
    real(dp), parameter :: per_atm = 101325/(1.380649e-23_dp*296)*1e-6_dp  ! molecules/cm^3
    real(dp), parameter :: fractions(2, 2) = reshape([0.5_dp, 1e-9_dp, 0.25_dp, 2e-9_dp], [2, 2])
    type(vv_line_list) :: lines
    type(vv_hitran_line) :: line
    type(vv_spectrum_report) :: report
    real(dp) :: grid(3), spectra(6, 2), shifted(3), air(3, 2), gamma
    integer :: j

    call vv_line_list_read(path, lines, stat)
    call vv_line_list_get(lines, 200, line, stat)
    call vv_line_list_read(path, lines, stat, wavenumber_range=[1, 1]*line%wavenumber)
    grid = line%wavenumber + [-10, 0, 10]
    do j = 1, 2
      gamma = atm(j)*line%air_hwhm
      shifted = grid - line%wavenumber - atm(j)*line%air_shift
      air(:, j) = line%intensity*gamma/(pi*(gamma**2 + shifted**2))
    end do

    call vv_layer_spectra(lines, grid, kelvin, atm, spectra(::2, :), stat, report=report)
    call check_real('cross-sections', [spectra(::2, :)], [air], 2e-6_dp)
    call check('report', report%lines_used == 1 .and. report%lines_without_energy == 0)
    call vv_layer_spectra(lines, grid, kelvin, atm, spectra(:3, :), stat, &
                          self_fractions=[1.0_dp, 0.0_dp])
    gamma = atm(1)*line%self_hwhm
    call check_real('self-broadening', spectra(2, :), [line%intensity/(pi*gamma), air(2, 2)], &
                    2e-6_dp)

    do j = 1, 2
      air(:, j) = air(:, j)*fractions(2, j)*atm(j)*per_atm*cm(j)
    end do
    call vv_layer_spectra(lines, grid, kelvin, atm, spectra(:3, :), stat, vv_optical_depth, &
                          molecules=[1, 5], mole_fractions=fractions, path_lengths=cm)
    call check_real('optical depths', [spectra(:3, :)], [air], 2e-6_dp)
    call vv_path_spectrum(lines, grid, kelvin, atm, spectra(::2, 1), stat, vv_optical_depth, &
                          [1, 5], fractions, cm)
    call check_real('path', spectra(::2, 1), sum(air, 2), 2e-6_dp)

    call vv_layer_spectra(lines, grid, kelvin, atm, spectra(:3, :1), stat, errmsg=message)
    call check_refused('too few columns', 'spectra(1, :) has 1')
    call vv_layer_spectra(lines, grid, kelvin, atm(:1), spectra(:3, :), stat, errmsg=message)
    call check_refused('too few pressures', 'pressures has 1')
    call vv_layer_spectra(lines, grid, kelvin, atm, spectra(:3, :), stat, molecules=[5], &
                          errmsg=message)
    call check_refused('molecules alone', 'together')
    call vv_line_list_destroy(lines)
  end subroutine

  subroutine test_isotopologues()
    type(vv_spectrum_options) :: options
    type(vv_line_list) :: lines
    real(dp) :: mass, q, spectra(1, 1)

    call vv_isotopologue_mass(5, 1, mass, stat)
    call vv_partition_sum(5, 1, 296.0_dp, q, stat)
    call check_real('built-in CO', [mass, q], [27.995_dp, 107.42_dp], 1e-4_dp)
    call vv_set_isotopologue_mass(options%isotopologues, 5, 1, 30.0_dp, stat)
    call vv_set_partition_sums(options%isotopologues, 5, 1, [200.0_dp, 400.0_dp], &
                               [2.0_dp, 4.0_dp], stat)
    call vv_isotopologue_mass(5, 1, mass, stat, options%isotopologues)
    call vv_partition_sum(5, 1, 300.0_dp, q, stat, options%isotopologues)
    call check_real('own CO', [mass, q], [30.0_dp, 3.0_dp], 1e-14_dp)
    call vv_line_list_read(path, lines, stat)
    call vv_layer_spectra(lines, [2150.0_dp], [500.0_dp], [1.0_dp], spectra, stat, &
                          options=options, errmsg=message)
    call check_refused('outside the own table', '400')
    call vv_line_list_destroy(lines)
    call vv_isotopologue_data_destroy(options%isotopologues)
  end subroutine

  subroutine test_queries()
    integer :: isa, threads
    character(len=16) :: text

    call vv_active_isa(isa, stat, vv_options(isa=vv_isa_portable))
    text = vv_isa_name(isa)
    call check('instruction set', stat == vv_ok .and. text == 'portable')
    call vv_active_threads(threads, stat, vv_options(threads=1))
    call check('threads', stat == vv_ok .and. threads == 1)
    text = vv_version()
    call check('version', verify(trim(text), '0123456789.') == 0 .and. text /= '')
  end subroutine
end module
