#pragma once

#include <memory>

#include "core/layout/edge_lengths.h"
#include "core/layout/method.h"

namespace strata {

struct LgsOptions {
    static constexpr int everyVertex = 2'000'000'000;

    int k = 100;
    int walkLength = 5;
    double decay = 0.1;
    double alpha = 0.6;
    int iterations = 150;
    Lengths lengths = Lengths::Hops;
    int denseUpTo = 5000;
    int pivots = 256;
};

/// LGS (Miller, Huroyan and Kobourov, 2023). Each vertex keeps its graph distance to the k vertices
/// that short walks tie it to most, and repels all others. With k >= n - 1 it is plain stress.
///
/// Up to `denseUpTo` vertices an iteration visits every pair. Above that it costs
/// O(n (pivots + log n)). The convergence value is the stress of the pairs that count.
std::unique_ptr<Solver> makeLgs(const LgsOptions& options = {});

/// The two forms, which makeLgs() chooses between.
std::unique_ptr<Solver> makeDenseLgs(const LgsOptions& options);
std::unique_ptr<Solver> makeSparseLgs(const LgsOptions& options);

Method lgsMethod();
Method stressMethod();

}  // namespace strata
