/* The checks of a test program in C99, whose main() returns `failures != 0`. */
#ifndef VECVOIGT_TESTS_C_CHECK_H
#define VECVOIGT_TESTS_C_CHECK_H

#include <stdio.h>
#include <string.h>

#include "vecvoigt/options.h"

static int failures = 0;

static void Check(int holds, const char* what, int line) {
  if (holds) return;
  printf("line %d: %s (last error: \"%s\")\n", line, what, vv_last_error());
  ++failures;
}

#define CHECK(condition) Check(condition, #condition, __LINE__)
#define CHECK_REFUSED(call, words) \
  CHECK((call) == VV_ERROR_INVALID_ARGUMENT && strstr(vv_last_error(), words) != NULL)

#endif
