#pragma once

#include <optional>
#include <span>

#include "core/graph/graph.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"

/// What logistic regression (liblinear, C = 1) can learn from an embedding. Each score is on
/// held-out examples, and is the mean of three random splits. It is absent where there are too few
/// examples.
namespace strata {

/// Accuracy in telling up to 10,000 edges from as many other pairs by the products of their ends'
/// coordinates, with half for training.
std::optional<double> linkAccuracy(const GraphView& graph, const Vectors& vectors,
                                   const Progress& progress = {});

struct F1Scores {
    double micro = 0;  ///< With one class to a vertex, this is the accuracy.
    double macro = 0;  ///< The mean over the classes.
};

/// With a quarter of the labelled vertices for training. `classes` is noVertex where unknown.
std::optional<F1Scores> classificationScores(const Vectors& vectors,
                                             std::span<const Vertex> classes,
                                             const Progress& progress = {});

}  // namespace strata
