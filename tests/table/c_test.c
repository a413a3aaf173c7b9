/* vecvoigt/lines.h and the fields of vecvoigt/spectrum.h that go with it, from C99. It writes its
 * small files into the working folder. */
#include <math.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>

#include "tests/support/c_check.h"
#include "vecvoigt/lines.h"

static int refused(int status, const char* words) {
  return status == VV_ERROR_INVALID_ARGUMENT && strstr(vv_last_error(), words) != NULL;
}

static const char* const list_path = "table_c_test.csv";
static const char* const packed_path = "table_c_test.npz";
static const double temperature = 296;
static const double pressure = 1;

/* So low a wavenumber has no Doppler width to speak of: a peak is S/(pi gamma). */
static int write_list(void) {
  FILE* file = fopen(list_path, "w");
  if (file == NULL) return 0;
  const int written = fputs(
      "molec_id,local_iso_id,nu,sw,elower,gamma_air,gamma_self,n_air,delta_air,gamma_H2,SD_air\n"
      "5,2,90,3e-20,0,0.05,0.06,0.7,0,,0.1\n"
      "5,1,1,2e-20,0,0.05,0.06,0.7,0,0.2,\n",
      file);
  return fclose(file) == 0 && written >= 0;
}

static vv_layers one_layer(void) {
  const vv_layers layers = {
      .size = sizeof layers, .n_layers = 1, .temperatures = &temperature, .pressures = &pressure};
  return layers;
}

static int peak_is(const vv_line_list* list, const vv_layers* layers, double hwhm) {
  const double centre = 1;
  double peak = 0;
  return vv_layer_spectra(list, &centre, 1, layers, VV_CROSS_SECTION, &peak, NULL, NULL) == VV_OK &&
         fabs(peak * 3.141592653589793 * hwhm / 2e-20 - 1) < 1e-6;
}

static void test_contents(const vv_line_list* list) {
  double values[2] = {0, 0};
  CHECK(vv_line_list_size(list) == 2 && vv_line_list_lines_read(list) == 2);
  CHECK(strcmp(vv_line_list_column_name(list, 0), "nu") == 0);
  CHECK(vv_line_list_column_name(list, 9) == NULL && vv_line_list_warning(list, 0) == NULL);
  CHECK(vv_line_list_column(list, "gamma_H2", 0, 2, values) == VV_OK);
  CHECK(values[0] == 0.2 && isnan(values[1]));
  CHECK(refused(vv_line_list_column(list, "nu", 1, 2, values), "list's size, 2"));
  CHECK(refused(vv_line_list_column(list, "gamma_He", 0, 2, values), "no column"));

  vv_hitran_line line = {.size = sizeof line};
  CHECK(vv_line_list_get(list, 1, &line) == VV_OK);
  CHECK(line.isotopologue == 2 && line.wavenumber == 90 && line.self_exponent == 0.7);

  vv_line_species species = {.size = sizeof species};
  CHECK(vv_line_list_species_count(list) == 2);
  CHECK(vv_line_list_species(list, 1, &species) == VV_OK);
  CHECK(species.isotopologue == 2 && fabs(species.mass - 28.99827) < 1e-4);
  CHECK(species.formula != NULL && strcmp(species.formula, "CO") == 0);
  CHECK(refused(vv_line_list_species(list, 2, &species), "index is 2"));
  CHECK(vv_line_list_molecule_number(list, "co") == 5 &&
        vv_line_list_molecule_number(list, "AlH") == 0);
}

static void test_new_fields(const vv_line_list* list) {
  const char* gases[] = {"H2", "air"};
  const double fractions[] = {0.75, 0.25};
  const double grid[] = {1, 100};
  vv_layers layers = one_layer();
  layers.n_broadeners = 2;
  layers.broadeners = gases;
  layers.broadener_fractions = fractions;
  CHECK(peak_is(list, &layers, 0.75 * 0.2 + 0.25 * 0.05));
  vv_spectrum_options options = {.size = sizeof options, .profile = VV_PROFILE_HARTMANN_TRAN};
  vv_spectrum_report report = {.size = sizeof report};
  CHECK(vv_check_spectra(list, grid, 2, &layers, VV_CROSS_SECTION, &report, &options) == VV_OK);
  CHECK(report.lines_without_foreign_width == 1 && report.speed_dependent_lines == 1);
  gases[1] = "H2";
  CHECK(refused(vv_check_spectra(list, grid, 2, &layers, VV_CROSS_SECTION, NULL, NULL), "twice"));

  /* Behind the structs of a program that was built before those fields lies anything at all. */
  for (int has_size = 0; has_size < 2; ++has_size) {
    layers.size = has_size ? offsetof(vv_layers, n_broadeners) : 0;
    options.size = has_size ? offsetof(vv_spectrum_options, profile) : 0;
    report.size = has_size ? offsetof(vv_spectrum_report, lines_without_foreign_width) : 0;
    options.profile = 77;
    report.lines_used = report.lines_without_foreign_width = 77;
    CHECK(peak_is(list, &layers, 0.05));
    CHECK(vv_check_spectra(list, grid, 2, &layers, VV_CROSS_SECTION, &report, &options) == VV_OK);
    CHECK(report.lines_used == 2 && report.lines_without_foreign_width == 77);
  }
}

static void test_stretches(const vv_line_list* list) {
  enum { kPoints = 4606 }; /* 1000 ln(100) = 4605.2 */
  static double grid[kPoints];
  static double whole[kPoints];
  static double joined[kPoints];
  const vv_layers layers = one_layer();
  vv_spectrum_options options = {.size = sizeof options};
  size_t n = 0;
  CHECK(vv_resolving_power_grid_size(1, 100, 1000, &n) == VV_OK && n == kPoints);
  CHECK(refused(vv_resolving_power_grid(1, 100, 1000, grid, 5), "vv_resolving_power_grid_size"));
  CHECK(vv_resolving_power_grid(1, 100, 1000, grid, kPoints) == VV_OK);
  CHECK(fabs(grid[1000] - 2.718281828459045) < 1e-14);
  CHECK(vv_layer_spectra(list, grid, kPoints, &layers, VV_CROSS_SECTION, whole, NULL, NULL) ==
        VV_OK);

  vv_grid_stretch stretches[2];
  CHECK(vv_split_grid(grid, kPoints, 2, stretches, &n, NULL) == VV_OK && n == 2);
  for (size_t i = 0; i < n; ++i) {
    vv_line_reach reach = {.size = sizeof reach};
    const vv_read_options reading = {.size = sizeof reading, .reach = &reach, .molecule = "CO"};
    vv_line_list* own = NULL;
    options.stretch = stretches[i];
    CHECK(vv_reach_of(grid, kPoints, &layers, &reach, &options) == VV_OK && reach.wing == 25);
    CHECK(vv_line_list_open(&list_path, 1, &own, &reading) == VV_OK);
    CHECK(vv_line_list_size(own) == i + 1);
    CHECK(vv_layer_spectra(own, grid, kPoints, &layers, VV_CROSS_SECTION,
                           joined + stretches[i].first, NULL, &options) == VV_OK);
    vv_line_list_destroy(own);
  }
  size_t same = 0;
  for (size_t i = 0; i < kPoints; ++i) same += joined[i] == whole[i];
  CHECK(same == kPoints && whole[0] > 0);
}

static void test_records(void) {
  const vv_layers layers = one_layer();
  vv_line_list* read = NULL;
  vv_line_list* made = NULL;
  vv_hitran_line lines[2] = {{.size = sizeof(vv_hitran_line)}, {.size = sizeof(vv_hitran_line)}};
  double nu[2] = {0, 0};
  CHECK(vv_line_list_read(&list_path, 1, NULL, NULL, &read) == VV_OK);
  CHECK(peak_is(read, &layers, 0.05));
  CHECK(vv_line_list_column(read, "nu", 0, 2, nu) == VV_OK && nu[0] == 90 && nu[1] == 1);
  for (size_t i = 0; i < 2; ++i) CHECK(vv_line_list_get(read, i, &lines[i]) == VV_OK);
  CHECK(lines[0].wavenumber == 90);

  CHECK(vv_line_list_create(lines, 2, &made) == VV_OK);
  CHECK(peak_is(made, &layers, 0.05));
  CHECK(vv_line_list_column(made, "nu", 0, 2, nu) == VV_OK && nu[0] == 1 && nu[1] == 90);
  lines[1].air_hwhm = -1;
  CHECK(refused(vv_line_list_create(lines, 2, &made), "air width of the CO line at 1 cm-1"));
  lines[1].size = 8;
  CHECK(refused(vv_line_list_create(lines, 2, &made), "vv_hitran_line.size is 8"));
  vv_line_list_destroy(read);
  vv_line_list_destroy(made);
}

static int cancel(double fraction, void* context) {
  *(double*)context = fraction;
  return 1;
}

static void test_reading(void) {
  vv_line_list* list = NULL;
  double fraction = -1;
  vv_read_options options = {
      .size = sizeof options, .progress = cancel, .progress_context = &fraction};
  CHECK(vv_line_list_open(&list_path, 1, &list, &options) == VV_ERROR_CANCELLED && fraction >= 0);
  options.reserved = 1;
  CHECK(refused(vv_line_list_open(&list_path, 1, &list, &options), "reserved"));
  CHECK(refused(vv_line_list_open(NULL, 1, &list, NULL), "paths"));
  CHECK(list == NULL && vv_line_list_species_count(NULL) == 0 && !vv_line_list_warning(NULL, 0));
}

int main(void) {
  size_t packed = 0;
  CHECK(write_list());
  CHECK(vv_pack_lines(&list_path, 1, packed_path, &packed, NULL) == VV_OK && packed == 2);
  const char* const paths[] = {list_path, packed_path};
  for (size_t i = 0; i < 2; ++i) {
    vv_line_list* list = NULL;
    CHECK(vv_line_list_open(&paths[i], 1, &list, NULL) == VV_OK);
    if (list == NULL) continue;
    test_contents(list);
    test_new_fields(list);
    test_stretches(list);
    vv_line_list_destroy(list);
  }
  test_records();
  test_reading();
  CHECK(remove(list_path) == 0 && remove(packed_path) == 0);
  printf("%d failures\n", failures);
  return failures != 0;
}
