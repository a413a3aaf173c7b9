#include "bindings/python/src/ufuncs.h"

#define NPY_NO_DEPRECATED_API NPY_1_7_API_VERSION
#include <numpy/ndarraytypes.h>
#include <numpy/ufuncobject.h>

#include <cfenv>
#include <list>

#include "bindings/python/src/errors.h"
#include "bindings/python/src/gil.h"

namespace vecvoigt::python {
namespace {

void Run(char** data, const npy_intp* length, const npy_intp* steps, void* loop) noexcept {
  if (*length == 0) return;
  try {
    static_cast<const TypedLoop*>(loop)->run(
        {data, steps, static_cast<std::size_t>(*length), UfuncOptions()});
  } catch (const std::exception& error) {
    EnsuringGil([&] {
      if (PyErr_Occurred() == nullptr) SetPythonError(error);
    });
  }
  // NumPy would turn these into warnings; SciPy's functions return infinity and NaN in silence.
  constexpr int kReported = FE_DIVBYZERO | FE_INVALID | FE_OVERFLOW | FE_UNDERFLOW;
  if (std::fetestexcept(kReported) != 0) std::feclearexcept(kReported);
}

// The arrays that one ufunc points into.
struct LoopTables {
  std::vector<TypedLoop> loops;
  std::vector<PyUFuncGenericFunction> functions;
  std::vector<void*> arguments;
  std::vector<char> types;
};

PyObject* NewUfunc(const Ufunc& ufunc) {
  // Never freed, because a daemon thread may be inside a loop while the process exits.
  static auto* const all_tables = new std::list<LoopTables>;
  LoopTables& tables = all_tables->emplace_back();
  tables.loops = ufunc.loops;
  for (TypedLoop& loop : tables.loops) {
    tables.functions.push_back(Run);
    tables.arguments.push_back(&loop);
    for (const char letter : loop.types) {
      if (letter == 'f') tables.types.push_back(NPY_FLOAT);
      if (letter == 'd') tables.types.push_back(NPY_DOUBLE);
      if (letter == 'F') tables.types.push_back(NPY_CFLOAT);
      if (letter == 'D') tables.types.push_back(NPY_CDOUBLE);
    }
  }
  const std::string_view types = ufunc.loops.front().types;
  const auto inputs = static_cast<int>(types.find("->"));
  const int outputs = static_cast<int>(types.size()) - inputs - 2;
  return PyUFunc_FromFuncAndData(tables.functions.data(), tables.arguments.data(),
                                 tables.types.data(), static_cast<int>(tables.loops.size()), inputs,
                                 outputs, PyUFunc_None, ufunc.name, ufunc.doc, 0);
}

}  // namespace

bool AddUfuncs(PyObject* module, const std::vector<Ufunc>& ufuncs) {
  if (_import_umath() < 0) return false;
  for (const Ufunc& definition : ufuncs) {
    PyObject* ufunc = NewUfunc(definition);
    const bool added = PyModule_AddObjectRef(module, definition.name, ufunc) == 0;
    Py_XDECREF(ufunc);
    if (!added) return false;
  }
  return true;
}

std::vector<Ufunc> ElementwiseUfuncs() {
  using Double = Loops<double>;
  using Float = Loops<float>;
  return {
      {"wofz",
       {{"d->D", Double::WofzOfReal},
        {"D->D", Double::Wofz},
        {"f->F", Float::WofzOfReal},
        {"F->F", Float::Wofz}}},
      {"faddeeva", {{"dd->D", Double::Faddeeva}, {"ff->F", Float::Faddeeva}}},
      {"voigt_k", {{"dd->d", Double::VoigtK}, {"ff->f", Float::VoigtK}}},
      {"voigt_l", {{"dd->d", Double::VoigtL}, {"ff->f", Float::VoigtL}}},
      {"voigt_profile", {{"ddd->d", Double::VoigtProfile}, {"fff->f", Float::VoigtProfile}}},
      {"wofz_derivative", {{"D->D", DerivativeLoop}}},
      {"wofz_with_derivative", {{"D->DD", WithDerivativeLoop}}},
  };
}

Options& UfuncOptions() {
  thread_local Options options;
  return options;
}

}  // namespace vecvoigt::python
