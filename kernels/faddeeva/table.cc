#include "kernels/faddeeva/table.h"

#include "kernels/faddeeva/entry_points.h"

namespace vecvoigt::kernels::VV_ISA {

extern const LoopKernels kLoopKernels;  // in loops.cc

extern constinit const FaddeevaKernels kFaddeevaKernels = {
    .finest = {FaddeevaFinest, nullptr},
    .fine = {FaddeevaFine, FitSplineFine},
    .coarse = {FaddeevaCoarse, FitSplineCoarse},
    .single = {FaddeevaSingle, FitSplineSingle},
    .paper = FaddeevaPaper,
    .point = FaddeevaPoint,
    .finest_point = FaddeevaFinestPoint,
    .loops = kLoopKernels,
    .doubles = {SplitPairs<double>},
    .floats = {SplitPairs<float>},
    .derivatives = Derivatives,
    .complex_gaussian = ComplexGaussian,
    .reduce_grid = ReduceGrid,
    .scale = Scale,
    .scale_pairs = ScalePairs,
};

}  // namespace vecvoigt::kernels::VV_ISA
