! The Hartmann-Tran profile and its limits. The values are mpmath's integral over speed.
module shape_tests
  use checks
  implicit none

contains

  subroutine test_shapes()
    complex(dp), parameter :: full = (0.096642697457993154_dp, 0.14288444979760131_dp), &
                              sdv = (0.094701659231157376_dp, 0.14520859352259637_dp), &
                              rautian = (0.096903623445242739_dp, 0.14523792833106263_dp)
    real(dp), parameter :: grid(1) = 3.5_dp, mixing = 0.01_dp
    type(vv_ht_shape) :: line
    real(dp) :: profile(1), beta
    complex(dp) :: values(1)

    line = vv_ht_shape(centre=2.0_dp, doppler_hwhm=1.0_dp, gamma0=0.75_dp, delta0=-0.25_dp, &
                       gamma2=0.125_dp, delta2=0.03125_dp, nu_vc=(0.25_dp, 0.0625_dp), &
                       eta=(0.375_dp, 0.015625_dp), mixing=mixing)
    call vv_complex_ht_profile(grid, line, values, stat)
    call check_complex('complex profile', values, [cmplx(1, -mixing, dp)*full], 1e-10_dp)
    call vv_ht_profile(grid, vv_sdv_shape(2.0_dp, 1.0_dp, 0.75_dp, -0.25_dp, 0.125_dp, 0.03125_dp, &
                                          mixing), profile, stat)
    call check_real('speed dependence', profile, [real(sdv) + mixing*aimag(sdv)], 1e-10_dp)
    profile = 1
    call vv_add_ht_profile(grid, vv_rautian_shape(2.0_dp, 1.0_dp, 0.75_dp, -0.25_dp, nu_vc=0.25_dp), &
                           3.0_dp, profile, stat)
    call check_real('added Rautian', profile, [1 + 3*real(rautian)], 1e-10_dp)
    call vv_beta_correction(2.0_dp, 0.25_dp, 0.5_dp, beta, stat)
    call check_real('beta', [beta], [0.6509770185143019_dp], 1e-13_dp)
    line%gamma0 = -1
    call vv_ht_profile(grid, line, profile, stat, errmsg=message)
    call check_refused('negative width', 'gamma0')
  end subroutine
end module
