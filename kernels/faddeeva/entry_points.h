// The functions behind this instruction set's FaddeevaKernels; table.h describes them.
#pragma once

#include "kernels/faddeeva/table.h"
#include "kernels/simd/target.h"

HWY_BEFORE_NAMESPACE();
namespace vecvoigt::kernels::VV_TARGET {

void FaddeevaFinest(const Job<double>& job);
void FaddeevaFine(const Job<double>& job);
void FaddeevaCoarse(const Job<double>& job);
void FaddeevaSingle(const Job<float>& job);
void FaddeevaPaper(const Job<double>& job);
void FaddeevaPoint(double x, double y, bool coarse, double* w);
void FaddeevaFinestPoint(double x, double y, double* w);

void FitSplineFine(const double* x, const double* w, std::size_t groups, double* rows);
void FitSplineCoarse(const double* x, const double* w, std::size_t groups, double* rows);
void FitSplineSingle(const double* x, const double* w, std::size_t groups, float* rows);

template <class T>
void SplitPairs(const T* pairs, std::size_t n, T* first, T* second);

void Derivatives(const double* x, const double* y, const double* w, std::size_t n, double* dw,
                 double* d2w);
void ComplexGaussian(const double* x, const double* y, std::size_t n, double* out);

bool ReduceGrid(const double* grid, std::size_t n, double centre, double scale, double reach,
                double* x);
void Scale(const double* values, std::size_t n, double a, double b, bool add, double* out);
void ScalePairs(const double* pairs, std::size_t n, const double* weight, double a, double b,
                bool add, double* out);

}  // namespace vecvoigt::kernels::VV_TARGET
HWY_AFTER_NAMESPACE();
