#pragma once

#include <span>
#include <vector>

#include "core/scene/drawing/draw.h"
#include "core/scene/framing.h"

namespace strata {

struct DrawnEdges {
    std::vector<Line> lines;
    bool isComplete = true;
};

/// The edges of `level`, within detail.budget. `inView` lists that level's nodes that are in view.
DrawnEdges drawEdges(const Framing& framing, std::size_t level, std::span<const Vertex> inView,
                     const Detail& detail);

}  // namespace strata
