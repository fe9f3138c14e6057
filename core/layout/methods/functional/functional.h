#pragma once

#include <memory>

#include "core/layout/method.h"

namespace strata {

/// The points that a vertex searches towards.
enum class SearchPoints { Axes, Simplex, Random, Neighbours };

struct FunctionalOptions {
    int iterations = 1000;
    double attraction = 10'000;
    double repulsion = 1;
    SearchPoints searchPoints = SearchPoints::Axes;
    double settle = 0.001;
};

/// Functional minimisation (Quiring and Vassilevski, 2021, section 4.2). Each vertex in turn goes
/// to the best place on a few lines, for the sum of w d^2 over its edges and m / d over all
/// vertices. An iteration costs O(n^2), and its value is that sum over the whole graph.
std::unique_ptr<Solver> makeFunctional(const FunctionalOptions& options = {});

Method functionalMethod();

}  // namespace strata
