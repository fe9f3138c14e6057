#pragma once

#include <vector>

#include "core/graph/data/dataset.h"
#include "core/picture/shapes.h"
#include "core/scene/look/legend.h"

namespace strata {

/// The shape of each vertex, by the style's column. The rarest values share the last shape.
class Shaping {
public:
    Shaping(const Dataset& dataset, const Style& style);

    VertexShape of(Vertex v) const { return shapes_.empty() ? VertexShape::Circle : shapes_[v]; }

    /// Adds its key to the keys of the colours, or gives their swatches shapes if they are of the
    /// same values.
    void addTo(Legend& legend) const;

private:
    std::vector<VertexShape> shapes_;
    LegendKey key_;
};

}  // namespace strata
