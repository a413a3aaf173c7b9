/* Line-by-line spectra: sums of Voigt lines on a grid.
 *
 * A grid is any sorted array, ascending or descending. Each point of a result is within the
 * tolerance of the exact sum, and exactly 0 where no line's window reaches. On one instruction set
 * a layer's bits depend neither on the threads nor on the other layers of the call.
 *
 * Each function returns 0 or a vv_status. A report may be NULL. */
#ifndef VECVOIGT_SPECTRUM_H
#define VECVOIGT_SPECTRUM_H

#include <stddef.h>

#include "vecvoigt/export.h"
#include "vecvoigt/hitran.h"
#include "vecvoigt/options.h"
#include "vecvoigt/profile.h"

#ifdef __cplusplus
extern "C" {
#endif

/* first + i * step for i = 0, 1, ... up to last, which is included if it falls on a step. The
 * first function gives the n that the second needs; 250 million is the limit. */
VV_API int vv_uniform_grid_size(double first, double last, double step, size_t* n);
VV_API int vv_uniform_grid(double first, double last, double step, double* grid, size_t n);

/* The same pair for first * exp(i / resolving_power). All three must be positive. */
VV_API int vv_resolving_power_grid_size(double first, double last, double resolving_power,
                                        size_t* n);
VV_API int vv_resolving_power_grid(double first, double last, double resolving_power, double* grid,
                                   size_t n);

/* How lines are summed. Both ways meet the tolerance. */
enum vv_summation {
  VV_SUMMATION_AUTOMATIC = 0, /* the same as VV_SUMMATION_FAST */
  VV_SUMMATION_DIRECT = 1,    /* every line at every point of its window */
  VV_SUMMATION_FAST = 2       /* wings on coarser levels, and dense lines in groups */
};

/* The most refined shape to use. A line that lacks its parameters takes the next simpler one. */
enum vv_profile {
  VV_PROFILE_VOIGT = 0,
  VV_PROFILE_SPEED_DEPENDENT_VOIGT = 1,
  VV_PROFILE_HARTMANN_TRAN = 2
};

/* The points grid[first]...grid[first + count - 1]. */
typedef struct vv_grid_stretch {
  size_t first;
  size_t count;
} vv_grid_stretch;

/* Is told the fraction done, on the calling thread, every few milliseconds. A result other than 0
 * cancels the call, which leaves its output unfinished and returns VV_ERROR_CANCELLED. */
typedef int (*vv_progress_callback)(double fraction, void* context);

/* NULL, or a field left 0, means the default. Start from
 *   vv_spectrum_options options = {.size = sizeof options};
 *
 * A line at c counts on c - W < grid <= c + W. W is the larger of wing and wing_halfwidths times
 * the larger of the line's two half-widths. With neither, it is 25. */
typedef struct vv_spectrum_options {
  size_t size;            /* sizeof(vv_spectrum_options), so that fields can be added at the end */
  double wing;            /* 1/cm, or the grid's unit */
  double wing_halfwidths; /* in half widths at half maximum */
  double tolerance;       /* largest relative error at any point; default 1e-6, 1e-10 at least */
  int subtract_pedestal;  /* if not 0, each line's value at distance W is taken off its window */
  int summation;          /* a vv_summation */
  int threads;            /* most threads to use; default OpenMP's */
  int isa;                /* a vv_isa */
  const vv_isotopologue_data* isotopologues; /* default: the built-in masses and partition sums */
  vv_progress_callback progress;
  void* progress_context;
  /* The fields from here on are read only if size is set. */
  int profile;     /* a vv_profile; this and the next need a list from vv_line_list_open */
  int line_mixing; /* if not 0, first-order line mixing */
  /* Computes only this stretch, which vv_split_grid gave, so that a row has count values. They have
   * the bits of a call on the whole grid, and the stretches' reports add up to its report. */
  vv_grid_stretch stretch;
} vv_spectrum_options;

/* Cuts a grid into *count <= parts stretches, in order, for as many processes to share. The array
 * has room for parts of them. */
VV_API int vv_split_grid(const double* grid, size_t n, size_t parts, vv_grid_stretch* stretches,
                         size_t* count, const vv_spectrum_options* options);

/* The widths of many lines, such as {array, VV_GAUSSIAN_HWHM}. */
typedef struct vv_widths {
  const double* values;
  int measure; /* a vv_width_measure */
} vv_widths;

/* sum[i] is the sum of strength * V(grid[i]) over the lines whose window holds grid[i]. The lines
 * come in any order. No strength or width is negative, and each line has a width that is not 0. */
VV_API int vv_sum_lines(const double* centres, const double* strengths, vv_widths gaussian,
                        vv_widths lorentz, size_t n_lines, const double* grid, size_t n,
                        double* sum, const vv_spectrum_options* options);

enum vv_quantity {
  VV_CROSS_SECTION = 0,          /* cm^2/molecule, for the lines of one molecule */
  VV_ABSORPTION_COEFFICIENT = 1, /* 1/cm; needs mole fractions */
  VV_OPTICAL_DEPTH = 2,          /* needs mole fractions and path lengths */
  VV_TRANSMITTANCE = 3           /* exp(-optical depth) */
};

/* Uniform parcels of gas, as arrays with a value for each layer. What the quantity does not need
 * may be NULL. A molecule's mole fraction is also its self fraction. */
typedef struct vv_layers {
  size_t size; /* sizeof(vv_layers), so that fields can be added at the end */
  size_t n_layers;
  const double* temperatures;   /* K */
  const double* pressures;      /* atm */
  const double* self_fractions; /* for a cross-section only; NULL means 0 */
  const double* path_lengths;   /* cm */
  size_t n_molecules;
  const int* molecules;         /* their vv_molecule_number; all that have lines */
  const double* mole_fractions; /* [layer * n_molecules + molecule] */
  /* The make-up of the foreign gas, which is air by default. It is read only if size is set. */
  size_t n_broadeners;
  const char* const* broadeners;     /* such as "H2" and "He" */
  const double* broadener_fractions; /* [layer * n_broadeners + gas]; a layer's add up to 1 */
} vv_layers;

/* What became of the lines, over all layers of the call. Set size first. */
typedef struct vv_spectrum_report {
  size_t size;       /* sizeof(vv_spectrum_report), so that fields can be added at the end */
  size_t lines_used; /* whose window overlaps the grid's range in at least one layer */
  size_t lines_without_self_width; /* of those: self_hwhm = 0 where self-broadening counts */
  size_t lines_without_energy;     /* of those: unknown E'' in a layer that is not at 296 K */
  /* The fields from here on are written only if size is set. */
  size_t lines_without_foreign_width; /* of those: no width in some gas, so air's was taken */
  size_t speed_dependent_lines;       /* of those: the lines that got each shape beyond Voigt's */
  size_t hartmann_tran_lines;
  size_t mixed_lines;     /* of those: the lines that got line mixing */
  size_t negative_values; /* the values that mixing or a shape made negative; they are kept */
} vv_spectrum_report;

/* Like vv_line_list_read, but keeps the lines whose window can overlap first...last (1/cm) in one
 * of the layers; those of one molecule, or of all if molecule is 0. */
VV_API int vv_line_list_read_reaching(const char* const* paths, size_t n_paths, int molecule,
                                      double first, double last, const vv_layers* layers,
                                      vv_line_list** list, const vv_spectrum_options* options);

/* Fails as the functions below would, and gives their report, but sums nothing. The grid is in
 * 1/cm, and quantity is a vv_quantity. */
VV_API int vv_check_spectra(const vv_line_list* lines, const double* grid, size_t n,
                            const vv_layers* layers, int quantity, vv_spectrum_report* report,
                            const vv_spectrum_options* options);

/* A row of n values for each layer: rows[layer * n + i]. */
VV_API int vv_layer_spectra(const vv_line_list* lines, const double* grid, size_t n,
                            const vv_layers* layers, int quantity, double* rows,
                            vv_spectrum_report* report, const vv_spectrum_options* options);

/* Is handed each layer's row, counted from 0, in order and on the calling thread. The row is valid
 * until it returns. A result other than 0 cancels the call, which returns VV_ERROR_CANCELLED. */
typedef int (*vv_layer_callback)(size_t layer, const double* row, size_t n, void* context);

/* The rows of vv_layer_spectra, in memory that does not grow with the number of layers. */
VV_API int vv_stream_spectra(const vv_line_list* lines, const double* grid, size_t n,
                             const vv_layers* layers, int quantity, vv_layer_callback receive,
                             void* context, vv_spectrum_report* report,
                             const vv_spectrum_options* options);

/* The optical depth or the transmittance of all layers together, in n values. */
VV_API int vv_path_spectrum(const vv_line_list* lines, const double* grid, size_t n,
                            const vv_layers* layers, int quantity, double* spectrum,
                            vv_spectrum_report* report, const vv_spectrum_options* options);

#ifdef __cplusplus
}
#endif

#endif
