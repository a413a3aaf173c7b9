! Tables of lines. At 296 K and 1000 atm a line is a Lorentzian, to 1e-8.
module table_tests
  use, intrinsic :: iso_fortran_env, only: int64
  use checks
  implicit none
  private
  public :: test_tables

  real(dp), parameter :: kelvin(2) = 296, atm(2) = 1000, detuning(3) = [-10, 0, 10]
  real(dp), parameter :: grid(3) = 2000 + detuning

contains

  subroutine test_tables()
    call write_file('lines.csv', [character(len=160) :: &
      'molec_id,local_iso_id,nu,sw,elower,gamma_air,gamma_self,n_air,delta_air,' &
      //'gamma_H2,gamma_He,y_air,SD_air', &
      '5,1,3000,1e-20,10,0.07,0.08,0.7,0,0.03,0.01,0,0', &
      '5,1,2000,1e-19,10,0.06,0.08,0.7,0,0.04,0.02,0.0001,0.1'])
    call test_columns()
    call test_broadening_and_shapes()
    call test_opacity_tables()
    call test_records()
    call test_exomol()
    call test_grids()
  end subroutine

  subroutine write_file(name, rows)
    character(len=*), intent(in) :: name, rows(:)
    integer :: unit, i

    open (newunit=unit, file=name, status='replace', action='write')
    write (unit, '(a)') (trim(rows(i)), i=1, size(rows))
    close (unit)
  end subroutine

  function lorentzian(gamma, mixing)
    real(dp), intent(in) :: gamma, mixing
    real(dp) :: lorentzian(3)

    lorentzian = 1e-19_dp*(gamma + mixing*detuning)/(pi*(gamma**2 + detuning**2))
  end function

  subroutine test_columns()
    type(vv_line_list) :: lines
    real(dp), allocatable :: column(:)
    character(len=64) :: names(40)
    integer(int64) :: packed
    integer :: i

    call vv_line_list_open(['lines.csv'], lines, stat)
    call vv_line_list_column(lines, 'gamma_h2  ', column, stat)
    call check_real('a column, sorted', column, [0.04_dp, 0.03_dp], 0.0_dp)
    do i = 1, size(names)
      names(i) = vv_line_list_column_name(lines, i)
    end do
    call check('names', any(names == 'nu') .and. any(names == 'gamma_he') .and. names(40) == '')
    call vv_line_list_column(lines, 'colour', column, stat, message)
    call check_refused('no such column', 'colour')
    call vv_line_list_open('lines.csv', lines, stat, options=vv_read_options(molecule='H2O'))
    call check('another molecule', stat == vv_ok .and. vv_line_list_size(lines) == 0)

    call vv_pack_lines('lines.csv', 'lines.npz  ', stat, packed, &
                       reach=vv_line_reach(2500.0_dp, 2910.0_dp, wing=100.0_dp))
    call check('packed', stat == vv_ok .and. packed == 1)
    call vv_line_list_open('lines.npz', lines, stat)
    call vv_line_list_column(lines, 'gamma_he', column, stat)
    call check_real('a packed column', column, [0.01_dp], 0.0_dp)
    call vv_line_list_destroy(lines)
  end subroutine

  subroutine test_broadening_and_shapes()
    real(dp), parameter :: fractions(2, 2) = reshape([0.75_dp, 0.25_dp, 0.0_dp, 1.0_dp], [2, 2])
    type(vv_line_list) :: lines
    type(vv_spectrum_report) :: report
    real(dp) :: spectra(3, 2), want(3)

    call vv_line_list_open('lines.csv', lines, stat)
    call vv_layer_spectra(lines, grid, kelvin, atm, spectra, stat, broadeners=['H2 ', 'He '], &
                          broadener_fractions=fractions)
    call check_real('broadeners', [spectra], &
                    [lorentzian(35.0_dp, 0.0_dp), lorentzian(20.0_dp, 0.0_dp)], 2e-6_dp)
    call vv_layer_spectra(lines, grid, kelvin, atm, spectra, stat, broadeners=['CO2', 'He '], &
                          broadener_fractions=fractions, report=report)
    call check('a gas without widths', stat == vv_ok .and. report%lines_without_foreign_width == 1)
    call vv_layer_spectra(lines, grid, kelvin, atm, spectra, stat, broadeners=['H2'], errmsg=message)
    call check_refused('broadeners alone', 'together')

    call vv_layer_spectra(lines, grid, kelvin, atm, spectra, stat, report=report, &
                          options=vv_spectrum_options(line_mixing=.true.))
    call check_real('line mixing', spectra(:, 1), lorentzian(60.0_dp, 0.1_dp), 2e-6_dp)
    call check('mixed lines', report%mixed_lines == 1 .and. report%speed_dependent_lines == 0)
    call vv_ht_profile(grid, vv_sdv_shape(2000.0_dp, 0.00233_dp, 60.0_dp, gamma2=6.0_dp), want, stat)
    call vv_layer_spectra(lines, grid, kelvin, atm, spectra, stat, report=report, &
                          options=vv_spectrum_options(profile=vv_profile_speed_dependent_voigt))
    call check_real('speed dependence', spectra(:, 1), 1e-19_dp*want, 2e-6_dp)
    call check('speed-dependent lines', report%speed_dependent_lines == 1)
    call vv_line_list_destroy(lines)
  end subroutine

  ! Whether a file holds these values one after the other, as a table's row lies in it.
  logical function holds(name, row, tolerance)
    character(len=*), intent(in) :: name
    real(dp), intent(in) :: row(:), tolerance
    character(len=:), allocatable :: bytes
    integer(int64) :: bits(size(row)), low(size(row)), high(size(row))
    integer :: unit, length, i

    open (newunit=unit, file=name, access='stream', status='old', action='read')
    inquire (unit, size=length)
    allocate (character(len=length) :: bytes)
    read (unit) bytes
    close (unit, status='delete')
    ! Positive numbers are ordered as their bits are, and comparing those cannot trap.
    low = transfer(row*(1 - tolerance), low)
    high = transfer(row*(1 + tolerance), high)
    holds = .false.
    do i = 0, length - 8*size(row)
      bits = transfer(bytes(i + 1:i + 8*size(row)), bits)
      holds = holds .or. all(low <= bits .and. bits <= high)
    end do
  end function

  subroutine test_opacity_tables()
    type(vv_line_list) :: lines
    type(vv_spectrum_report) :: report
    real(dp) :: want(3)
    integer :: i

    call vv_line_list_open('lines.csv', lines, stat)
    call vv_write_opacity_table(lines, grid, [400.0_dp, 296.0_dp], atm(:1), 'co.h5  ', stat, &
                                self_fraction=0.5_dp, broadeners=['H2 ', 'He '], &
                                broadener_fractions=[0.75_dp, 0.25_dp], doi='10.1000/182', &
                                report=report, errmsg=message)
    if (vv_has_hdf5()) then
      call check('a table is written', stat == vv_ok .and. report%lines_used == 1)
      call check('its row', holds('co.h5', lorentzian(57.5_dp, 0.0_dp), 2e-6_dp))
      ! In a bin about the line's centre, every k is nearly the peak.
      call vv_write_opacity_table(lines, grid, kelvin(:1), atm(:1), 'co.h5', stat, &
                                  bin_edges=[1999.0_dp, 2001.0_dp])
      want = lorentzian(60.0_dp, 0.0_dp)
      call check('a k-table', holds('co.h5', [(want(2), i=1, 16)], 1e-3_dp))
    else
      call check('no HDF5', stat /= vv_ok .and. index(message, 'HDF5') > 0)
    end if
    call vv_write_opacity_table(lines, grid, kelvin(:1), atm(:1), 'co.h5', stat, &
                                broadeners=['H2'], broadener_fractions=atm, errmsg=message)
    call check_refused('a fraction too many', 'same number')
    call vv_write_opacity_table(lines, grid, kelvin(:1), atm(:1), 'co.h5', stat, &
                                bin_edges=grid(:0), errmsg=message)
    call check_refused('no bins', 'two edges')
    call vv_line_list_destroy(lines)
  end subroutine

  subroutine test_records()
    type(vv_hitran_line) :: records(2)
    type(vv_line_list) :: lines
    real(dp) :: spectra(3, 2)

    records = vv_hitran_line(molecule=5, isotopologue=1, intensity=1e-19_dp, air_hwhm=0.05_dp)
    records%wavenumber = [2500, 2000]
    call vv_line_list_create(records, lines, stat)
    call vv_layer_spectra(lines, grid, kelvin, atm, spectra, stat)
    call check_real('records', spectra(:, 2), lorentzian(50.0_dp, 0.0_dp), 2e-6_dp)
    call vv_line_list_destroy(lines)
  end subroutine

  ! A set with neither a .def nor a .pf, of a molecule that HITRAN lacks.
  subroutine test_exomol()
    type(vv_line_list) :: lines
    type(vv_line_species), allocatable :: species(:)
    real(dp), allocatable :: column(:)
    character(len=1024) :: warnings(3)
    integer :: i

    call write_file('27Al-1H__Test.states', ['1    0.0 12 0', '2 1600.0 36 1'])
    call write_file('27Al-1H__Test.trans', ['2 1 100.0 1600.5'])
    call vv_line_list_open('27Al-1H__Test.states', lines, stat, options=vv_read_options( &
                           mass=27.99_dp, line_positions=vv_positions_listed))
    call vv_line_list_column(lines, 'nu', column, stat)
    call check_real('listed position', column, [1600.5_dp], 0.0_dp)
    call vv_line_list_species(lines, species, stat)
    call check_real('mass', species%mass, [27.99_dp], 0.0_dp)
    call check('species', species(1)%formula == 'AlH' .and. species(1)%name == '27Al-1H')
    call check('number', vv_line_list_molecule_number(lines, 'AlH') == species(1)%molecule)
    do i = 1, size(warnings)
      warnings(i) = vv_line_list_warning(lines, i)
    end do
    call check('warnings', any(index(warnings, '.pf') > 0) .and. &
               any(index(warnings, '.broad') > 0) .and. warnings(3) == '')
    call vv_line_list_destroy(lines)
  end subroutine

  subroutine test_grids()
    real(dp), allocatable :: points(:), total(:)
    type(vv_grid_stretch), allocatable :: stretches(:)
    integer :: i

    call vv_resolving_power_grid(100.0_dp, 200.0_dp, 1e5_dp, points, stat)
    call check('size of the grid', size(points) == 69315)
    call check_real('resolving power', points(::10000), [(100*exp(i/10.0_dp), i=0, 6)], 1e-14_dp)
    call vv_split_grid(points, 3, stretches, stat)
    call check('stretches', stat == vv_ok .and. size(stretches) > 1)
    allocate (total(size(points)))
    total = 0
    do i = 1, size(stretches)
      call vv_sum_lines(points, [150.0_dp], vv_gaussian_hwhm([0.0_dp]), vv_lorentz_hwhm([1.0_dp]), &
                        [pi], total(stretches(i)%first:stretches(i)%last), stat, &
                        vv_spectrum_options(wing=60.0_dp, stretch=stretches(i)))
    end do
    call check_real('the stretches together', total, 1/(1 + (points - 150)**2), 1e-6_dp)
  end subroutine
end module
