/* Calls every C function of version 0.1.0. Its argument is examples/data/co_fundamental.par. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef AS_COMPILED_THEN
#include "declarations.h"
#else
#include <vecvoigt/vecvoigt.h>
#endif

#define N 3
static const double x[N] = {0.5, -3, 40};
static const double grid[N] = {2147.05, 2147.1, 2150.8};

static void check(int status) {
  if (status == VV_OK) return;
  fprintf(stderr, "status %d: %s\n", status, vv_last_error());
  exit(1);
}

static void print(const char* label, const double* values, size_t n) {
  printf("%s", label);
  for (size_t i = 0; i < n; ++i) printf(" %.17g", values[i]);
  puts("");
}

/* Makes a call that fills `out` or `out_f`, and prints the first n values. */
static double out[4 * N];
static float out_f[2 * N];
#define SHOW(n, function, ...) (check(function(__VA_ARGS__)), print(#function, out, n))
#define SHOW_F(n, function, ...) (check(function(__VA_ARGS__)), print(#function, widened(), n))

static const double* widened(void) {
  for (int i = 0; i < 2 * N; ++i) out[i] = out_f[i];
  return out;
}

/* Returns a zeroed struct with its size set. Junk follows it, which must be neither used nor
 * changed by a library whose struct is longer. */
#define SIZED(type) ((type*)sized(sizeof(type)))
enum { SLOT = 512, JUNK = 0xA5 };
static unsigned char* slots[32];
static size_t sizes[32];
static size_t n_slots = 0;

static void* sized(size_t size) {
  unsigned char* slot = malloc(SLOT);
  memset(slot, JUNK, SLOT);
  memset(slot, 0, size);
  memcpy(slot, &size, sizeof size);
  sizes[n_slots] = size;
  return slots[n_slots++] = slot;
}

static void show_overruns(void) {
  int changed = 0;
  for (size_t k = 0; k < n_slots; ++k) {
    for (size_t i = sizes[k]; i < SLOT; ++i) changed += slots[k][i] != JUNK;
    free(slots[k]);
  }
  printf("bytes written beyond a struct %d\n", changed);
}

static void queries(void) {
  vv_options* options = SIZED(vv_options);
  int isa = 0;
  int threads = 0;
  options->isa = VV_ISA_PORTABLE;
  options->threads = 1;
  check(vv_active_isa(&isa, options));
  check(vv_active_threads(&threads, options));
  printf("active %s %d %d\n", vv_isa_name(isa), threads, vv_isa_supported(isa));
  for (isa = VV_ISA_AUTOMATIC; isa <= VV_ISA_NEON; ++isa) puts(vv_isa_name(isa));
  printf("version has dots %d\n", strchr(vv_version(), '.') != strrchr(vv_version(), '.'));
  printf("no output %d\n", vv_voigt_k(x, N, 1, NULL, NULL));
  printf("has a message %d\n", vv_last_error()[0] != 0);
  options->isa = 99;
  printf("unknown isa %d\n", vv_voigt_k(x, N, 1, out, options));
}

static void faddeeva(void) {
  const double y[N] = {1e-3, 2, 0.1};
  const double z[2 * N] = {0.5, 1e-3, -3, 2, 1, -0.5};
  const float x_f[N] = {0.5F, -3, 40};
  const float y_f[N] = {0.25F, 2, 1};
  const float z_f[2 * N] = {0.5F, 0.25F, -3, 2, 40, 1};
  vv_options* options = SIZED(vv_options);
  vv_plan* plan = NULL;

  puts("within 1e-13");
  SHOW(2 * N, vv_faddeeva, x, N, 0.25, out, NULL);
  SHOW(N, vv_voigt_k, x, N, 0.25, out, options);
  SHOW(N, vv_voigt_l, x, N, 0.25, out, options);
  SHOW(2 * N, vv_faddeeva_z, z, N, out, options);
  SHOW(2 * N, vv_faddeeva_xy, x, y, N, out, options);
  SHOW(2, vv_faddeeva_point, 1, 2, out, options);
  check(vv_plan_create(0.1, &plan, options));
  SHOW(2 * N, vv_plan_faddeeva, plan, x, N, out);
  SHOW(N, vv_plan_voigt_k, plan, x, N, out);
  SHOW(N, vv_plan_voigt_l, plan, x, N, out);
  vv_plan_destroy(plan);

  puts("within 1e-11");
  SHOW(2 * N, vv_faddeeva_derivative_z, z, N, out, options);
  SHOW(4 * N, vv_faddeeva_with_derivative_z, z, N, out, out + 2 * N, options);

  puts("within 2e-6");
  SHOW_F(2 * N, vv_faddeeva_f, x_f, N, 0.25F, out_f, options);
  SHOW_F(N, vv_voigt_k_f, x_f, N, 0.25F, out_f, options);
  SHOW_F(N, vv_voigt_l_f, x_f, N, 0.25F, out_f, options);
  SHOW_F(2 * N, vv_faddeeva_z_f, z_f, N, out_f, options);
  SHOW_F(2 * N, vv_faddeeva_xy_f, x_f, y_f, N, out_f, options);

  puts("within 1e-6");
  options->tolerance = 1e-6;
  for (; options->method <= VV_METHOD_PAPER_DENSE; ++options->method) {
    SHOW(2 * N, vv_faddeeva, x, N, 0.25, out, options);
  }
}

static void profiles(void) {
  const vv_voigt_shape shape = {0.2, {1.5, VV_GAUSSIAN_FWHM}, {0.4, VV_LORENTZ_FWHM}, 0.001};
  const vv_width sigma = {1, VV_GAUSSIAN_SIGMA};
  const vv_width negative = {-1, VV_LORENTZ_HWHM};
  puts("within 1e-13");
  SHOW(N, vv_voigt_profile, x, N, &shape, out, NULL);
  SHOW(N, vv_add_voigt_profile, x, N, &shape, 2, out, NULL);
  SHOW(1, vv_voigt_hwhm, sigma, shape.lorentz, out);
  printf("negative width %d\n", vv_voigt_hwhm(sigma, negative, out));
  puts("within 1e-11");
  SHOW(4 * N, vv_voigt_profile_derivatives, x, N, &shape, out, out + N, out + 2 * N, out + 3 * N,
       NULL);
}

static int is_above(const vv_hitran_line* line, void* wavenumber) {
  return line->wavenumber > *(const double*)wavenumber;
}

static void line_lists(const char* path) {
  const char* missing = "no-such-file.par";
  double lowest = 2147;
  vv_line_list* list = NULL;
  vv_hitran_line* line = SIZED(vv_hitran_line);
  puts("within 0");
  printf("missing file %d\n", vv_line_list_read(&missing, 1, NULL, NULL, &list));
  check(vv_line_list_read(&path, 1, is_above, &lowest, &list));
  printf("lines %zu of %zu\n", vv_line_list_size(list), vv_line_list_lines_read(list));
  check(vv_line_list_get(list, 1, line));
  printf("line %s %d %d\n", vv_molecule_name(line->molecule), line->isotopologue,
         vv_molecule_number("co2"));
  const double fields[] = {line->wavenumber,      line->intensity,       line->lower_state_energy,
                           line->air_hwhm,        line->self_hwhm,       line->air_exponent,
                           line->self_exponent,   line->air_shift,       line->self_shift,
                           line->air_shift_slope, line->self_shift_slope};
  print("fields", fields, sizeof fields / sizeof fields[0]);
  printf("past the end %d\n", vv_line_list_get(list, vv_line_list_size(list), line));
  vv_line_list_destroy(list);
}

static vv_isotopologue_data* own_isotopologues(void) {
  const double temperatures[] = {100, 200, 300, 400};
  const double sums[] = {40, 75, 110, 150};
  vv_isotopologue_data* data = NULL;
  puts("within 1e-15");
  SHOW(1, vv_isotopologue_mass, NULL, 5, 1, out);
  SHOW(1, vv_partition_sum, NULL, 5, 1, 251.5, out);
  check(vv_isotopologue_data_create(&data));
  check(vv_set_isotopologue_mass(data, 5, 1, 30));
  check(vv_set_partition_sums(data, 5, 1, temperatures, sums, 4));
  SHOW(1, vv_isotopologue_mass, data, 5, 1, out);
  SHOW(1, vv_partition_sum, data, 5, 1, 251.5, out);
  return data;
}

static void own_lines(void) {
  const double centres[] = {1.5, 0.25};
  const double strengths[] = {1, 3};
  const double widths[] = {0.1, 0.3};
  const vv_widths gaussian = {widths, VV_GAUSSIAN_HWHM};
  const vv_widths lorentz = {widths, VV_LORENTZ_HWHM};
  vv_spectrum_options* options = SIZED(vv_spectrum_options);
  double points[5];
  size_t n = 0;
  puts("within 1e-9");
  check(vv_uniform_grid_size(0, 2, 0.5, &n));
  check(vv_uniform_grid(0, 2, 0.5, points, n));
  print("vv_uniform_grid", points, n);
  options->tolerance = 1e-9;
  options->wing = 1.1;
  for (; options->summation <= VV_SUMMATION_FAST; ++options->summation) {
    SHOW(n, vv_sum_lines, centres, strengths, gaussian, lorentz, 2, points, n, out, options);
  }
  options->summation = VV_SUMMATION_AUTOMATIC;
  options->wing_halfwidths = 20;
  options->subtract_pedestal = 1;
  options->threads = 1;
  options->isa = VV_ISA_PORTABLE;
  SHOW(n, vv_sum_lines, centres, strengths, gaussian, lorentz, 2, points, n, out, options);
}

static int receive(size_t layer, const double* row, size_t n, void* label) {
  printf("layer %zu ", layer);
  print(label, row, n);
  return 0;
}

static int note_progress(double fraction, void* latest) {
  *(double*)latest = fraction;
  return 0;
}

static int cancel(double fraction, void* context) { return fraction >= 0 && context == NULL; }

static void show_report(const vv_spectrum_report* report) {
  printf("report %zu %zu %zu\n", report->lines_used, report->lines_without_self_width,
         report->lines_without_energy);
}

static void spectra(const char* path) {
  const double temperatures[] = {296, 220};
  const double pressures[] = {1, 0.1};
  const double fractions[] = {1e-6, 0.2};
  const double lengths[] = {1000, 0.01};
  const int co = 5;
  char label[] = "vv_stream_spectra";
  double progress = 0;
  vv_isotopologue_data* data = own_isotopologues();
  vv_layers* layers = SIZED(vv_layers);
  vv_spectrum_options* options = SIZED(vv_spectrum_options);
  vv_spectrum_report* report = SIZED(vv_spectrum_report);
  vv_line_list* list = NULL;
  layers->n_layers = 2;
  layers->temperatures = temperatures;
  layers->pressures = pressures;
  layers->self_fractions = fractions;

  puts("within 1e-6");
  check(vv_line_list_read_reaching(&path, 1, co, grid[0], grid[N - 1], layers, &list, options));
  check(vv_check_spectra(list, grid, N, layers, VV_CROSS_SECTION, report, options));
  show_report(report);
  SHOW(2 * N, vv_layer_spectra, list, grid, N, layers, VV_CROSS_SECTION, out, NULL, NULL);

  layers->self_fractions = NULL;
  layers->path_lengths = lengths;
  layers->n_molecules = 1;
  layers->molecules = &co;
  layers->mole_fractions = fractions;
  options->isotopologues = data;
  options->progress = note_progress;
  options->progress_context = &progress;
  for (int quantity = VV_ABSORPTION_COEFFICIENT; quantity <= VV_TRANSMITTANCE; ++quantity) {
    check(vv_stream_spectra(list, grid, N, layers, quantity, receive, label, report, options));
  }
  SHOW(N, vv_path_spectrum, list, grid, N, layers, VV_OPTICAL_DEPTH, out, report, options);
  print("progress", &progress, 1);

  /* A caller that leaves the sizes at 0 gets the structs of version 0.1.0. */
  layers->size = options->size = report->size = report->lines_used = 0;
  SHOW(N, vv_path_spectrum, list, grid, N, layers, VV_TRANSMITTANCE, out, report, options);
  show_report(report);

  options->progress = cancel;
  options->progress_context = NULL;
  printf("cancelled %d\n",
         vv_layer_spectra(list, grid, N, layers, VV_OPTICAL_DEPTH, out, NULL, options));
  vv_line_list_destroy(list);
  vv_isotopologue_data_destroy(data);
}

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  queries();
  faddeeva();
  profiles();
  line_lists(argv[1]);
  own_lines();
  spectra(argv[1]);
  show_overruns();
  return 0;
}
