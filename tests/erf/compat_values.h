/* What the two tests of compat/ share. The values are from mpmath. */
#pragma once

#include <math.h>
#include <stdio.h>

/* Re and Im at z = 1.25 + 0.5i, and the value at x = 0.75 (for w, its imaginary part). */
static const double kW[] = {0.2683388685625339, 0.35087860642161867, 0.5901567112478783};
static const double kErf[] = {0.9960721397282911, 0.09581773079312873, 0.7111556336535151};
static const double kErfc[] = {0.0039278602717088724, -0.09581773079312873, 0.28884436634648486};
static const double kErfcx[] = {0.3424460164496118, -0.09840740687462927, 0.5069376502931449};
static const double kErfi[] = {1.357214511200763, 1.9227884976709555, 1.035757284411963};
static const double kDawson[] = {0.5373143792453666, -0.16259694560246765, 0.5230127677445182};

/* For sigma = 2 and gamma = 0.5: the profile at x = 1, and its half-width. */
static const double kVoigt = 0.14910622852086758;
static const double kHalfWidth = 2.632997160635584;

static int failures = 0;

static void Check(int holds, const char* text) {
  if (holds) return;
  printf("failed: %s\n", text);
  ++failures;
}

#define CHECK(condition) Check(condition, #condition)

static int Near(double value, double truth) { return fabs(value - truth) <= 1e-13 * fabs(truth); }
