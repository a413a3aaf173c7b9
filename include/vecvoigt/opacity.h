/* Opacity tables: one molecule's cross-sections, or its correlated-k coefficients, on a grid of
 * temperatures and pressures. The HDF5 files have the layout of Exo_k, TauREx and petitRADTRANS. */
#ifndef VECVOIGT_OPACITY_H
#define VECVOIGT_OPACITY_H

#include <stddef.h>

#include "vecvoigt/export.h"
#include "vecvoigt/lines.h"
#include "vecvoigt/spectrum.h"

#ifdef __cplusplus
extern "C" {
#endif

/* 1 if this build can write tables, or else 0. */
VV_API int vv_has_hdf5(void);

/* What a table covers. Temperatures and pressures come in any order, and ascend in the file. The
 * other fields may be left 0. Start from
 *   vv_opacity_spec spec = {.size = sizeof spec}; */
typedef struct vv_opacity_spec {
  size_t size; /* sizeof(vv_opacity_spec), so that fields can be added at the end */
  size_t n_temperatures;
  const double* temperatures; /* K */
  size_t n_pressures;
  const double* pressures; /* atm, as in vv_layers; the file has bar */
  /* Makes it a k-table with these bins, such as those of vv_resolving_power_grid. They ascend, in
   * 1/cm, and lie within the grid. */
  size_t n_bin_edges;
  const double* bin_edges;
  double self_fraction; /* the absorber's share of the gas */
  /* The make-up of the foreign gas, which is air by default. */
  size_t n_broadeners;
  const char* const* broadeners;     /* such as "H2" and "He" */
  const double* broadener_fractions; /* one for each; they add up to 1 */
  const char* doi;                   /* of the line list, for the file's readers */
} vv_opacity_spec;

/* Computes a table from the lines of one molecule, in memory that does not grow with the number of
 * temperatures and pressures. The grid is in 1/cm, in either order, and has no point twice. The
 * file appears only when it is whole. Returns 0 or a vv_status; report may be NULL. */
VV_API int vv_write_opacity_table(const vv_line_list* lines, const double* grid, size_t n,
                                  const vv_opacity_spec* spec, const char* path,
                                  vv_spectrum_report* report, const vv_spectrum_options* options);

#ifdef __cplusplus
}
#endif

#endif
