/* All of vecvoigt's C interface (C99). */
#ifndef VECVOIGT_VECVOIGT_H
#define VECVOIGT_VECVOIGT_H

#include "vecvoigt/erf.h"
#include "vecvoigt/faddeeva.h"
#include "vecvoigt/hitran.h"
#include "vecvoigt/lines.h"
#include "vecvoigt/opacity.h"
#include "vecvoigt/options.h"
#include "vecvoigt/point.h"
#include "vecvoigt/profile.h"
#include "vecvoigt/shapes.h"
#include "vecvoigt/spectrum.h"

#endif
