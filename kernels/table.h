// What the kernels offer, as plain functions over plain arrays. There is one Table for each
// instruction set. No kernel allocates, starts a thread or fails.
#pragma once

namespace vecvoigt::kernels {

// Each is defined in the table.h of its folder.
struct FaddeevaKernels;
struct ErfKernels;
struct ShapeKernels;
struct SpectrumKernels;

struct Table {
  const FaddeevaKernels& faddeeva;
  const ErfKernels& erf;
  const ShapeKernels& shapes;
  const SpectrumKernels& spectrum;
};

namespace portable {
extern const Table kTable;
}
namespace avx2 {
extern const Table kTable;
}
namespace avx512 {
extern const Table kTable;
}
namespace neon {
extern const Table kTable;
}

}  // namespace vecvoigt::kernels
