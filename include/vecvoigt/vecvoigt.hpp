// All of vecvoigt's C++ interface.
#ifndef VECVOIGT_VECVOIGT_HPP
#define VECVOIGT_VECVOIGT_HPP

#include "vecvoigt/erf.hpp"
#include "vecvoigt/error.hpp"
#include "vecvoigt/faddeeva.hpp"
#include "vecvoigt/hitran.hpp"
#include "vecvoigt/lines.hpp"
#include "vecvoigt/opacity.hpp"
#include "vecvoigt/options.hpp"
#include "vecvoigt/point.hpp"
#include "vecvoigt/profile.hpp"
#include "vecvoigt/reference.hpp"
#include "vecvoigt/shapes.hpp"
#include "vecvoigt/spectrum.hpp"

#endif
