// What the parts of vecvoigt._core share. They take arrays that the Python layer has made
// contiguous, and all their arguments by position.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "bindings/python/src/gil.h"
#include "vecvoigt/hitran.hpp"

namespace vecvoigt::python {

namespace nb = nanobind;

void BindProfiles(nb::module_& m);
void BindLines(nb::module_& m);
void BindSpectra(nb::module_& m);

using Input = nb::ndarray<const double, nb::c_contig, nb::device::cpu>;
using Output = nb::ndarray<double, nb::c_contig, nb::device::cpu>;
using LineBytes = nb::ndarray<const std::uint8_t, nb::c_contig, nb::device::cpu>;

template <class Array>
auto Span(const Array& array) {
  return std::span(array.data(), array.size());
}

inline std::span<const HitranLine> Records(const LineBytes& bytes) {
  return {reinterpret_cast<const HitranLine*>(bytes.data()), bytes.size() / sizeof(HitranLine)};
}

// Paths, and messages that quote them, need not be UTF-8, so they cross as bytes.
inline std::string FromBytes(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

inline nb::list ToBytes(const std::vector<std::string>& texts) {
  nb::list list;
  for (const std::string& text : texts) list.append(nb::bytes(text.data(), text.size()));
  return list;
}

// Hands a vector's memory to NumPy, as elements of type Element.
template <class Element, class T>
nb::ndarray<nb::numpy, Element> ToNumpy(std::vector<T> values) {
  auto owned = std::make_unique<std::vector<T>>(std::move(values));
  owned->reserve(1);  // so that an empty array has an address too
  const nb::capsule owner(
      owned.get(), [](void* vector) noexcept { delete static_cast<std::vector<T>*>(vector); });
  const std::span elements(*owned.release());
  const std::size_t bytes = elements.size_bytes();
  return {elements.data(), {bytes / sizeof(Element)}, owner};
}

// A width, or the widths of many lines, from the name of the measure.
template <class Width, class Value>
Width WidthOf(const std::string& measure, Value value) {
  if constexpr (requires { Width::sigma(value); }) {
    if (measure == "sigma") return Width::sigma(value);
  }
  return measure == "hwhm" ? Width::hwhm(value) : Width::fwhm(value);
}

}  // namespace vecvoigt::python
