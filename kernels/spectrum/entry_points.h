// The functions behind this instruction set's SpectrumKernels; table.h describes them.
#pragma once

#include "kernels/simd/target.h"
#include "kernels/spectrum/table.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_TARGET {

extern const ConditionKernels kConditionKernels;

void AddLines(const LineBatch& lines, std::size_t n, const SumRules& rules, const Tile& tile);
void AddShapedLines(LineBatch& lines, std::size_t n, const SumRules& rules, const Tile& tile);
void FlattenTree(const SumRules& rules, const Tile& tile, std::size_t begin, std::size_t end);

}  // namespace vecvoigt::kernels::VV_TARGET
HWY_AFTER_NAMESPACE();
