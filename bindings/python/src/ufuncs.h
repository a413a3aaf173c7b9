// The elementwise functions are NumPy ufuncs, as SciPy's are. NumPy then does the broadcasting,
// casting and `out=`, releases the GIL, and serves masked arrays, pandas and xarray.
#pragma once

#include <Python.h>

#include <string_view>
#include <vector>

#include "bindings/python/src/loops.h"
#include "vecvoigt/options.hpp"

namespace vecvoigt::python {

// An inner loop, and its operands' types in NumPy's letters: "dd->D" takes two doubles to a complex
// double. The letters are f, d, F and D.
struct TypedLoop {
  std::string_view types;
  void (*run)(const LoopCall&);
};

// NumPy takes the loop whose types match exactly, or else the first that the input can be cast to.
struct Ufunc {
  const char* name;
  std::vector<TypedLoop> loops;
  const char* doc = nullptr;
};

// Adds ufuncs to `module`. Returns false, with a Python error set, if it cannot.
bool AddUfuncs(PyObject* module, const std::vector<Ufunc>& ufuncs);

// Those behind vecvoigt.wofz and its kin.
std::vector<Ufunc> ElementwiseUfuncs();

// A ufunc takes no keywords of its own, so its loops read the calling thread's options from here.
Options& UfuncOptions();

}  // namespace vecvoigt::python
