! Uses every Fortran name of version 0.1.0. Its argument is examples/data/co_fundamental.par.
program released
  use, intrinsic :: iso_fortran_env, only: sp => real32, dp => real64
  use vecvoigt
  implicit none
  real(dp), parameter :: x(3) = [0.5_dp, -3.0_dp, 40.0_dp], y(3) = [0.25_dp, 2.0_dp, 1.0_dp]
  complex(dp), parameter :: z(3) = cmplx(x, y, dp)
  character(len=4096) :: path
  integer :: stat = 0

  call get_command_argument(1, path)
  call queries()
  call faddeeva()
  call single_precision()
  call profiles()
  call line_lists()
  call spectra()

contains

  subroutine show(label, values)
    character(len=*), intent(in) :: label
    real(dp), intent(in) :: values(:)
    if (stat /= vv_ok) error stop 'a call failed'
    print '(a, *(es25.16e3))', label, values
  end subroutine

  subroutine show_complex(label, values)
    character(len=*), intent(in) :: label
    complex(dp), intent(in) :: values(:)
    call show(label, [real(values), aimag(values)])
  end subroutine

  subroutine show_integers(label, values)
    character(len=*), intent(in) :: label
    integer, intent(in) :: values(:)
    print '(a, *(1x, i0))', label, values
  end subroutine

  subroutine queries()
    type(vv_options), parameter :: options = vv_options(0, 1, vv_method_automatic, vv_isa_portable)
    character(len=200) :: message
    real(dp) :: k(2)
    integer :: isa, threads
    call vv_active_isa(isa, stat, options)
    call vv_active_threads(threads, stat, options=options)
    print '(a, 1x, i0, 1x, l1)', vv_isa_name(isa), threads, len_trim(vv_version()) > 0
    call show_integers('errors', [vv_ok, vv_error_invalid_argument, vv_error_unsupported_isa, &
      vv_error_bad_input, vv_error_io, vv_error_out_of_memory, vv_error_internal])
    call show_integers('isas', [vv_isa_automatic, vv_isa_avx2, vv_isa_avx512, vv_isa_neon])
    message = ''
    call vv_voigt_k(x, 1.0_dp, k, stat, errmsg=message)
    print '(a, 1x, i0, 1x, l1)', 'lengths', stat, message /= ''
  end subroutine

  subroutine faddeeva()
    integer, parameter :: methods(4) = [vv_method_spline, vv_method_table_free, vv_method_paper, &
      vv_method_paper_dense]
    complex(dp) :: w(3), dw(3)
    real(dp) :: part(3)
    type(vv_plan) :: plan
    integer :: i
    print '(a)', 'within 1e-13'
    call vv_faddeeva(x=x, y=y(1), w=w, stat=stat);  call show_complex('one y', w)
    call vv_faddeeva(x=x, y=y, w=w, stat=stat);  call show_complex('x and y', w)
    call vv_faddeeva(z=z, w=w, stat=stat);  call show_complex('z', w)
    call vv_faddeeva(z(2), w(1), stat);  call show_complex('point', w(:1))
    call vv_voigt_k(x=x, y=y(1), k=part, stat=stat);  call show('k', part)
    call vv_voigt_l(x=x, y=y(1), l=part, stat=stat);  call show('l', part)
    call vv_plan_create(y=0.1_dp, plan=plan, stat=stat)
    call vv_faddeeva(plan=plan, x=x, w=w, stat=stat);  call show_complex('plan', w)
    call vv_voigt_k(plan, x, part, stat);  call show('plan k', part)
    call vv_voigt_l(plan, x, part, stat);  call show('plan l', part)
    call vv_plan_destroy(plan)
    print '(a)', 'within 1e-11'
    call vv_faddeeva_derivative(z=z, dw=dw, stat=stat);  call show_complex('derivative', dw)
    call vv_faddeeva_with_derivative(z, w, dw, stat);  call show_complex('with', [w, dw])
    print '(a)', 'within 1e-6'
    do i = 1, size(methods)
      call vv_faddeeva(x, y(1), w, stat, vv_options(tolerance=1e-6_dp, method=methods(i)))
      call show_complex('method', w)
    end do
  end subroutine

  subroutine single_precision()
    real(sp), parameter :: xs(3) = real(x, sp), ys(3) = real(y, sp)
    complex(sp) :: w(3)
    real(sp) :: part(3)
    print '(a)', 'within 2e-6'
    call vv_faddeeva(xs, ys(1), w, stat);  call show_complex('one y', cmplx(w, kind=dp))
    call vv_faddeeva(xs, ys, w, stat);  call show_complex('x and y', cmplx(w, kind=dp))
    call vv_faddeeva(cmplx(xs, ys, sp), w, stat);  call show_complex('z', cmplx(w, kind=dp))
    call vv_faddeeva((1.0_sp, 2.0_sp), w(1), stat);  call show_complex('point', cmplx(w, kind=dp))
    call vv_voigt_k(xs, ys(1), part, stat);  call show('k', real(part, dp))
    call vv_voigt_l(xs, ys(1), part, stat);  call show('l', real(part, dp))
    call vv_voigt_profile(xs, 0.5_sp, vv_gaussian_sigma(1.0_sp), vv_lorentz_hwhm(0.5_sp), part, stat)
    call vv_add_voigt_profile(xs, 0.0_sp, vv_gaussian_hwhm(1.0_sp), vv_lorentz_fwhm(0.5_sp), &
      2.0_sp, part, stat, mixing=0.001_sp)
    call show('profiles', real(part, dp))
  end subroutine

  subroutine profiles()
    type(vv_gaussian_width) :: gaussian
    type(vv_lorentz_width) :: lorentz
    real(dp) :: out(3, 4)
    real(dp), allocatable :: grid(:), total(:)
    gaussian = vv_gaussian_fwhm(1.5_dp)
    lorentz = vv_lorentz_fwhm(value=0.4_dp)
    print '(a)', 'within 1e-13'
    call vv_voigt_profile(grid=x, centre=0.2_dp, gaussian=gaussian, lorentz=lorentz, &
      profile=out(:, 1), stat=stat, mixing=0.001_dp, options=vv_options(threads=1))
    call vv_add_voigt_profile(x, 0.0_dp, vv_gaussian_sigma(1.0_dp), lorentz, strength=2.0_dp, &
      total=out(:, 1), stat=stat)
    call show('profiles', out(:, 1))
    call vv_voigt_hwhm(gaussian, lorentz, hwhm=out(1, 1), stat=stat);  call show('hwhm', out(:1, 1))
    print '(a)', 'within 1e-11'
    call vv_voigt_profile_derivatives(x, 0.2_dp, gaussian, lorentz, stat, profile=out(:, 1), &
      by_centre=out(:, 2), by_gaussian=out(:, 3), by_lorentz=out(:, 4), mixing=0.001_dp)
    call show('derivatives', [out])
    print '(a)', 'within 1e-9'
    call vv_uniform_grid(first=0.0_dp, last=2.0_dp, step=0.5_dp, grid=grid, stat=stat)
    allocate (total(size(grid)))
    call vv_sum_lines(grid, centres=[1.5_dp, 0.25_dp], gaussian=vv_gaussian_hwhm(y(:2)), &
      lorentz=vv_lorentz_hwhm(y(2:)), strengths=[1.0_dp, 3.0_dp], total=total, stat=stat, &
      options=vv_spectrum_options(1.1_dp, 20.0_dp, .true., 1e-9_dp, vv_summation_fast, 1, &
      vv_isa_portable))
    call show('sum_lines', total)
  end subroutine

  subroutine line_lists()
    type(vv_line_list) :: lines
    type(vv_hitran_line) :: line
    print '(a)', 'within 0'
    call vv_line_list_read('no-such-file.par', lines, stat)
    call show_integers('missing file', [stat])
    call vv_line_list_read(paths=[path, path], lines=lines, stat=stat, &
      molecule=vv_molecule_number('CO'), wavenumber_range=[2147.0_dp, 2200.0_dp])
    call vv_line_list_get(lines, index=2, line=line, stat=stat)
    call show_integers('line', [vv_line_list_size(lines), line%molecule, line%isotopologue])
    call show('fields', [line%wavenumber, line%intensity, line%lower_state_energy, line%air_hwhm, &
      line%self_hwhm, line%air_exponent, line%self_exponent, line%air_shift, line%self_shift, &
      line%air_shift_slope, line%self_shift_slope])
    call vv_line_list_destroy(lines)
  end subroutine

  subroutine spectra()
    real(dp), parameter :: grid(3) = [2147.05_dp, 2147.1_dp, 2150.8_dp], t(2) = [296, 220], &
      p(2) = [1.0_dp, 0.1_dp], fractions(1, 2) = reshape([1e-6_dp, 0.2_dp], [1, 2]), &
      lengths(2) = [1000.0_dp, 0.01_dp]
    type(vv_line_list) :: lines
    type(vv_isotopologue_data) :: own
    type(vv_spectrum_report) :: report
    real(dp) :: rows(3, 2), mass, q
    print '(a)', 'within 1e-15'
    call vv_isotopologue_mass(molecule=5, isotopologue=1, daltons=mass, stat=stat)
    call vv_partition_sum(5, 1, temperature=251.5_dp, q=q, stat=stat)
    call show('built in', [mass, q])
    call vv_set_isotopologue_mass(own, 5, 1, daltons=30.0_dp, stat=stat)
    call vv_set_partition_sums(own, 5, 1, temperatures=[100.0_dp, 200.0_dp, 400.0_dp], &
      sums=[40.0_dp, 75.0_dp, 150.0_dp], stat=stat)
    call vv_isotopologue_mass(5, 1, mass, stat, own)
    call vv_partition_sum(5, 1, 251.5_dp, q, stat, isotopologues=own)
    call show('replaced', [mass, q])

    print '(a)', 'within 1e-6'
    call vv_line_list_read(path=path, lines=lines, stat=stat)
    call vv_layer_spectra(lines, grid, t, p, rows, stat, vv_cross_section, fractions(1, :), &
      options=vv_spectrum_options(wing=10, summation=vv_summation_direct, isotopologues=own))
    call show('cross_section', [rows])
    call vv_layer_spectra(lines=lines, grid=grid, temperatures=t, pressures=p, spectra=rows, &
      stat=stat, quantity=vv_absorption_coefficient, molecules=[5], mole_fractions=fractions)
    call show('absorption', [rows])
    call vv_layer_spectra(lines, grid, t, p, rows, stat, vv_optical_depth, molecules=[5], &
      mole_fractions=fractions, path_lengths=lengths, report=report)
    call show('optical_depth', [rows])
    call vv_path_spectrum(lines, grid, t, p, rows(:, 1), stat, vv_transmittance, [5], fractions, &
      lengths, report, vv_spectrum_options(summation=vv_summation_automatic))
    call show('path', rows(:, 1))
    call show_integers('report', int([report%lines_used, report%lines_without_self_width, &
      report%lines_without_energy]))
    call vv_line_list_destroy(lines)
    call vv_isotopologue_data_destroy(own)
  end subroutine
end program
