// Which lines count in a call, and what becomes of them.
#pragma once

#include <span>

#include "core/spectrum/schedule.h"
#include "core/spectrum/table_layer.h"

namespace vecvoigt::spectrum {

// For checked layers. Throws if a line that can count has an unphysical shape. It reads lines only
// where bisection and the table's bounds do not give the counts.
SpectrumReport SurveyLines(const CallLines& call, const Settings& settings,
                           std::span<const Layer> layers);

}  // namespace vecvoigt::spectrum
