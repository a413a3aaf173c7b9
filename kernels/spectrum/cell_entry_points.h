// The functions behind this instruction set's CellKernels; cells.h describes them.
#pragma once

#include "kernels/simd/target.h"
#include "kernels/spectrum/cells.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_TARGET {

LineBounds BoundsOfLines(const LineColumns& lines);
std::size_t SplitLines(const LineColumns& lines, const double* keys, double up_to,
                       const LineColumns& to);

void CellMoments(const LineColumns& lines, const MiddleLine& middle, double low, double width,
                 std::size_t cells, std::size_t terms, double* moments);
void MergeCells(const double* moments, std::size_t blocks, std::size_t terms, double* merged);

void ScaledDerivatives(const double* x, const ExpansionRequest& request, double* rows);
void TranslateBlocks(const double* rows, std::size_t terms, const double* moments,
                     std::size_t count, std::size_t stride, double* nodes);
void AddBlocksToPoints(const double* nodes, std::size_t blocks, double low, double width,
                       const SumRules& rules, const Tile& tile);

void SetPedestals(const LineColumns& lines, const SumRules& rules, std::size_t series_terms);
void AddTails(const LineColumns& lines, const Tails& tails, const SumRules& rules,
              const Tile& tile);

}  // namespace vecvoigt::kernels::VV_TARGET
HWY_AFTER_NAMESPACE();
