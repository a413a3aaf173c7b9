/* The C interface as version 0.1.0 declared it. A program built with this file stands for one that
 * was compiled then, so nothing here may change. */
#pragma once

#include <stddef.h>

enum vv_status {
  VV_OK = 0,
  VV_ERROR_INVALID_ARGUMENT = 1,
  VV_ERROR_UNSUPPORTED_ISA = 2,
  VV_ERROR_BAD_INPUT = 3,
  VV_ERROR_IO = 4,
  VV_ERROR_OUT_OF_MEMORY = 5,
  VV_ERROR_INTERNAL = 6,
  VV_ERROR_CANCELLED = 7
};

enum vv_isa {
  VV_ISA_AUTOMATIC = 0,
  VV_ISA_PORTABLE = 1,
  VV_ISA_AVX2 = 2,
  VV_ISA_AVX512 = 3,
  VV_ISA_NEON = 4
};

enum vv_method {
  VV_METHOD_AUTOMATIC = 0,
  VV_METHOD_SPLINE = 1,
  VV_METHOD_TABLE_FREE = 2,
  VV_METHOD_PAPER = 3,
  VV_METHOD_PAPER_DENSE = 4
};

typedef struct vv_options {
  size_t size;
  double tolerance;
  int threads;
  int method;
  int isa;
  int reserved;
} vv_options;

typedef struct vv_plan vv_plan;

enum vv_width_measure {
  VV_GAUSSIAN_SIGMA = 1,
  VV_GAUSSIAN_HWHM = 2,
  VV_GAUSSIAN_FWHM = 3,
  VV_LORENTZ_HWHM = 4,
  VV_LORENTZ_FWHM = 5
};

typedef struct vv_width {
  double value;
  int measure;
} vv_width;

typedef struct vv_voigt_shape {
  double centre;
  vv_width gaussian;
  vv_width lorentz;
  double mixing;
} vv_voigt_shape;

typedef struct vv_hitran_line {
  size_t size;
  int molecule;
  int isotopologue;
  double wavenumber;
  double intensity;
  double lower_state_energy;
  double air_hwhm;
  double self_hwhm;
  double air_exponent;
  double self_exponent;
  double air_shift;
  double self_shift;
  double air_shift_slope;
  double self_shift_slope;
} vv_hitran_line;

typedef struct vv_line_list vv_line_list;

typedef int (*vv_line_filter)(const vv_hitran_line* line, void* context);

typedef struct vv_isotopologue_data vv_isotopologue_data;

enum vv_summation { VV_SUMMATION_AUTOMATIC = 0, VV_SUMMATION_DIRECT = 1, VV_SUMMATION_FAST = 2 };

typedef int (*vv_progress_callback)(double fraction, void* context);

typedef struct vv_spectrum_options {
  size_t size;
  double wing;
  double wing_halfwidths;
  double tolerance;
  int subtract_pedestal;
  int summation;
  int threads;
  int isa;
  const vv_isotopologue_data* isotopologues;
  vv_progress_callback progress;
  void* progress_context;
} vv_spectrum_options;

typedef struct vv_widths {
  const double* values;
  int measure;
} vv_widths;

enum vv_quantity {
  VV_CROSS_SECTION = 0,
  VV_ABSORPTION_COEFFICIENT = 1,
  VV_OPTICAL_DEPTH = 2,
  VV_TRANSMITTANCE = 3
};

typedef struct vv_layers {
  size_t size;
  size_t n_layers;
  const double* temperatures;
  const double* pressures;
  const double* self_fractions;
  const double* path_lengths;
  size_t n_molecules;
  const int* molecules;
  const double* mole_fractions;
} vv_layers;

typedef struct vv_spectrum_report {
  size_t size;
  size_t lines_used;
  size_t lines_without_self_width;
  size_t lines_without_energy;
} vv_spectrum_report;

typedef int (*vv_layer_callback)(size_t layer, const double* row, size_t n, void* context);

#define FUNCTION(result, name, arguments) result name arguments;
#include "functions.inc"
#undef FUNCTION
