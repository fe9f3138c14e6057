#pragma once

#include "core/layout/methods/layered/ordering.h"
#include "core/support/space/plane.h"

namespace strata {

/// What is to be placed. Extents have x across the flow and y along it, from a vertex's centre.
struct CoordinateTask {
    const BlockGraph& graph;
    const BlockGroups& groups;
    std::span<const Vertex> order;
    std::span<const Rect> extents;
    /// The most that the drawing should measure across for each unit along.
    double shape = HUGE_VAL;
    /// Whether the vertices of a wide layer may take turns in several rows.
    bool mayStagger = false;
    /// Whether edges keep their course until they have passed the labels, which lie along the flow.
    bool passesLabels = false;
};

struct Coordinates {
    /// Where the edges enter a layer and leave it. Between the two they run along the flow.
    struct Band {
        double entry = 0;
        double exit = 0;
    };

    std::vector<double> across;  ///< By block.
    std::vector<double> along;   ///< By vertex.
    std::vector<Band> bands;     ///< By layer.
};

/// Keeps the order, so it adds no crossing. Edges run as straight as the labels let them.
Coordinates assignCoordinates(const CoordinateTask& task, const Progress& progress);

}  // namespace strata
