/* Any line list as a table: sorted once, and ready for many spectra.
 *
 * The table is a vv_line_list, so the functions of hitran.h and spectrum.h take it. Those that
 * return an int give 0 or a vv_status, unless they say otherwise. */
#ifndef VECVOIGT_LINES_H
#define VECVOIGT_LINES_H

#include <stddef.h>

#include "vecvoigt/export.h"
#include "vecvoigt/hitran.h"
#include "vecvoigt/spectrum.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Which lines can count on first...last (1/cm): those within wing of it, or within wing_halfwidths
 * of their half-widths at these temperatures (K) and pressures (atm). With neither, wing is 25. */
typedef struct vv_line_reach {
  size_t size; /* sizeof(vv_line_reach), so that fields can be added at the end */
  double first;
  double last;
  double wing;
  double wing_halfwidths;
  double lowest_temperature; /* these three matter only with wing_halfwidths */
  double highest_temperature;
  double highest_pressure;
} vv_line_reach;

/* The lines that spectra with these arguments need; for a stretch, those of that stretch alone.
 * Set reach->size first. */
VV_API int vv_reach_of(const double* grid, size_t n, const vv_layers* layers, vv_line_reach* reach,
                       const vv_spectrum_options* options);

/* Where an ExoMol line lies. */
enum vv_line_positions {
  VV_POSITIONS_ENERGIES = 0, /* at E' - E'' */
  VV_POSITIONS_LISTED = 1    /* at the fourth column of its .trans file */
};

/* NULL, or a field left 0, means the default. Start from
 *   vv_read_options options = {.size = sizeof options}; */
typedef struct vv_read_options {
  size_t size;                /* sizeof(vv_read_options), so that fields can be added at the end */
  const vv_line_reach* reach; /* keeps only these lines */
  const char* molecule;       /* keeps only these: formulas or numbers, as "H2O,2" */
  double mass;                /* Da, for an ExoMol set that does not give it */
  int isotopologue;           /* keeps only this one, by HITRAN's number */
  int line_positions;         /* a vv_line_positions */
  int threads;                /* most threads to use; default OpenMP's */
  int reserved;               /* 0 */
  const vv_isotopologue_data* isotopologues; /* the masses for reach; default: the built-in ones */
  vv_progress_callback progress;             /* is told the fraction read */
  void* progress_context;
} vv_read_options;

/* Reads any line lists, with all their columns: .par files, HAPI and delimited tables, ExoMol sets
 * and packed lists, plain or compressed. The lines are in order of wavenumber. */
VV_API int vv_line_list_open(const char* const* paths, size_t n_paths, vv_line_list** list,
                             const vv_read_options* options);

/* Takes a copy of n lines, and puts them in order of wavenumber. Set each line's size first. */
VV_API int vv_line_list_create(const vv_hitran_line* lines, size_t n, vv_line_list** list);

/* Writes what vv_line_list_open would read as a packed list (.npz), in bounded memory. The output
 * appears only when it is whole. lines_packed may be NULL. */
VV_API int vv_pack_lines(const char* const* paths, size_t n_paths, const char* output,
                         size_t* lines_packed, const vv_read_options* options);

/* Strings that last as long as the list, counted from 0, or NULL past the last one: what the
 * readers had to assume, and the columns' names, which are HITRAN's in lower case ("gamma_h2"). */
VV_API const char* vv_line_list_warning(const vv_line_list* list, size_t index);
VV_API const char* vv_line_list_column_name(const vv_line_list* list, size_t index);

/* Copies a column's values for the lines first...first + n - 1, as vv_line_list_get counts them.
 * NaN stands for a value that a line lacks. */
VV_API int vv_line_list_column(const vv_line_list* list, const char* name, size_t first, size_t n,
                               double* values);

/* One isotopologue in a list. The strings last as long as the list. */
typedef struct vv_line_species {
  size_t size;         /* sizeof(vv_line_species), so that fields can be added at the end */
  int molecule;        /* HITRAN's number, or one from 1001 for a molecule that HITRAN lacks */
  int isotopologue;    /* HITRAN's number; 0 for an ExoMol set */
  const char* formula; /* "CO2", "AlH" */
  const char* name;    /* ExoMol's, such as "12C-16O"; otherwise "" */
  double mass;         /* Da; 0 if it is unknown */
} vv_line_species;

/* How many isotopologues have lines; 0 for NULL. */
VV_API size_t vv_line_list_species_count(const vv_line_list* list);

/* Describes one, counted from 0. Set species->size first. */
VV_API int vv_line_list_species(const vv_line_list* list, size_t index, vv_line_species* species);

/* Returns the number for vv_layers.molecules of one of HITRAN's molecules or of this list's, or 0
 * if there is none. */
VV_API int vv_line_list_molecule_number(const vv_line_list* list, const char* formula);

#ifdef __cplusplus
}
#endif

#endif
