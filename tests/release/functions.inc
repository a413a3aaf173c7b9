/* The C functions of version 0.1.0: FUNCTION(result, name, arguments). */
FUNCTION(const char*, vv_last_error, (void))
FUNCTION(const char*, vv_version, (void))
FUNCTION(int, vv_isa_supported, (int))
FUNCTION(const char*, vv_isa_name, (int))
FUNCTION(int, vv_active_isa, (int*, const vv_options*))
FUNCTION(int, vv_active_threads, (int*, const vv_options*))
FUNCTION(int, vv_faddeeva, (const double*, size_t, double, double*, const vv_options*))
FUNCTION(int, vv_voigt_k, (const double*, size_t, double, double*, const vv_options*))
FUNCTION(int, vv_voigt_l, (const double*, size_t, double, double*, const vv_options*))
FUNCTION(int, vv_faddeeva_z, (const double*, size_t, double*, const vv_options*))
FUNCTION(int, vv_faddeeva_xy, (const double*, const double*, size_t, double*, const vv_options*))
FUNCTION(int, vv_faddeeva_point, (double, double, double*, const vv_options*))
FUNCTION(int, vv_faddeeva_derivative_z, (const double*, size_t, double*, const vv_options*))
FUNCTION(int, vv_faddeeva_with_derivative_z, (const double*, size_t, double*, double*, const
         vv_options*))
FUNCTION(int, vv_faddeeva_f, (const float*, size_t, float, float*, const vv_options*))
FUNCTION(int, vv_voigt_k_f, (const float*, size_t, float, float*, const vv_options*))
FUNCTION(int, vv_voigt_l_f, (const float*, size_t, float, float*, const vv_options*))
FUNCTION(int, vv_faddeeva_z_f, (const float*, size_t, float*, const vv_options*))
FUNCTION(int, vv_faddeeva_xy_f, (const float*, const float*, size_t, float*, const vv_options*))
FUNCTION(int, vv_plan_create, (double, vv_plan**, const vv_options*))
FUNCTION(void, vv_plan_destroy, (vv_plan*))
FUNCTION(int, vv_plan_faddeeva, (const vv_plan*, const double*, size_t, double*))
FUNCTION(int, vv_plan_voigt_k, (const vv_plan*, const double*, size_t, double*))
FUNCTION(int, vv_plan_voigt_l, (const vv_plan*, const double*, size_t, double*))
FUNCTION(int, vv_voigt_profile, (const double*, size_t, const vv_voigt_shape*, double*, const
         vv_options*))
FUNCTION(int, vv_add_voigt_profile, (const double*, size_t, const vv_voigt_shape*, double, double*,
         const vv_options*))
FUNCTION(int, vv_voigt_profile_derivatives, (const double*, size_t, const vv_voigt_shape*, double*,
         double*, double*, double*, const vv_options*))
FUNCTION(int, vv_voigt_hwhm, (vv_width, vv_width, double*))
FUNCTION(int, vv_line_list_read, (const char* const*, size_t, vv_line_filter, void*,
         vv_line_list**))
FUNCTION(void, vv_line_list_destroy, (vv_line_list*))
FUNCTION(size_t, vv_line_list_size, (const vv_line_list*))
FUNCTION(size_t, vv_line_list_lines_read, (const vv_line_list*))
FUNCTION(int, vv_line_list_get, (const vv_line_list*, size_t, vv_hitran_line*))
FUNCTION(int, vv_molecule_number, (const char*))
FUNCTION(const char*, vv_molecule_name, (int))
FUNCTION(int, vv_isotopologue_data_create, (vv_isotopologue_data**))
FUNCTION(void, vv_isotopologue_data_destroy, (vv_isotopologue_data*))
FUNCTION(int, vv_isotopologue_mass, (const vv_isotopologue_data*, int, int, double*))
FUNCTION(int, vv_partition_sum, (const vv_isotopologue_data*, int, int, double, double*))
FUNCTION(int, vv_set_isotopologue_mass, (vv_isotopologue_data*, int, int, double))
FUNCTION(int, vv_set_partition_sums, (vv_isotopologue_data*, int, int, const double*, const double*,
         size_t))
FUNCTION(int, vv_uniform_grid_size, (double, double, double, size_t*))
FUNCTION(int, vv_uniform_grid, (double, double, double, double*, size_t))
FUNCTION(int, vv_sum_lines, (const double*, const double*, vv_widths, vv_widths, size_t, const
         double*, size_t, double*, const vv_spectrum_options*))
FUNCTION(int, vv_line_list_read_reaching, (const char* const*, size_t, int, double, double, const
         vv_layers*, vv_line_list**, const vv_spectrum_options*))
FUNCTION(int, vv_check_spectra, (const vv_line_list*, const double*, size_t, const vv_layers*, int,
         vv_spectrum_report*, const vv_spectrum_options*))
FUNCTION(int, vv_layer_spectra, (const vv_line_list*, const double*, size_t, const vv_layers*, int,
         double*, vv_spectrum_report*, const vv_spectrum_options*))
FUNCTION(int, vv_stream_spectra, (const vv_line_list*, const double*, size_t, const vv_layers*, int,
         vv_layer_callback, void*, vv_spectrum_report*, const vv_spectrum_options*))
FUNCTION(int, vv_path_spectrum, (const vv_line_list*, const double*, size_t, const vv_layers*, int,
         double*, vv_spectrum_report*, const vv_spectrum_options*))
