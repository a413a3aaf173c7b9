// What a mistyped word was meant to be.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace vecvoigt::cli {

// The nearest of `names`, several that are equally near joined by "or", or nothing if none is near.
std::string Suggest(std::string_view word, const std::vector<std::string>& names);

}  // namespace vecvoigt::cli
