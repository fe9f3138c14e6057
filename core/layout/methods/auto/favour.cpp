#include "core/layout/methods/auto/favour.h"

#include <algorithm>
#include <cmath>

namespace strata {
namespace {

/// 0 up to `from`, 1 from `to` on, and smooth between them.
double smoothStep(double from, double to, double value) {
    const double share = std::clamp((value - from) / (to - from), 0.0, 1.0);
    return share * share * (3 - 2 * share);
}

}  // namespace

double mapShare(Favour favour, const Grouping& grouping, double vertices, double meanDegree) {
    constexpr double fewestForMap = 20;
    if (favour == Favour::Distances || vertices < fewestForMap) return 0;
    if (favour == Favour::Communities) return 1;
    const double hasNoShape = 1 - smoothStep(Grouping::widestSmallWorld - 0.3, 2.6, grouping.width);
    // People read a small graph vertex by vertex, and even distances suit that.
    const double isLarge = smoothStep(std::log(300), std::log(2000), std::log(vertices));
    // But in a dense one all pairs are a hop or two apart, which tells nothing.
    const double isDense = smoothStep(12, 30, meanDegree);
    // Unless all are joined. Then the weights are its distances.
    const double lacksPairs = 1 - smoothStep(0.4, 0.9, meanDegree / (vertices - 1));
    return trustIn(grouping) * hasNoShape * std::max(isLarge, isDense) * lacksPairs;
}

double trustIn(const Grouping& grouping) {
    return smoothStep(Grouping::mostByChance, 0.2, grouping.evidence);
}

}  // namespace strata
