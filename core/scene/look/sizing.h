#pragma once

#include <vector>

#include "core/graph/data/dataset.h"
#include "core/picture/rules.h"
#include "core/scene/look/legend.h"

namespace strata {

/// How large each vertex is beside the others: by the style's attribute, or else by degree.
class Sizing {
public:
    Sizing(const Dataset& dataset, const Style& style, bool mayEnlargeHubs);

    bool isEven() const { return sizes_.empty(); }
    bool followsAttribute() const { return followsAttribute_; }

    /// Its radius, in those of a usual vertex.
    double of(Vertex v) const { return sizes_.empty() ? 1 : sizes_[v]; }
    /// From 0 for a usual vertex to 1 for a very large one.
    double prominenceOf(Vertex v) const {
        return std::clamp((of(v) - Rules::leastProminentSize) /
                              (Rules::mostProminentSize - Rules::leastProminentSize),
                          0.0, 1.0);
    }

    /// Sample circles, for a usual vertex of this radius.
    LegendKey key(double usualRadius) const;

private:
    /// For collapsed groups. False if all are alike.
    bool followMembers(const Dataset& dataset);
    template <class SizeOf>
    void apply(std::span<const double> values, const std::string& title, const SizeOf& sizeOf);

    AlignedVector<float> sizes_;
    bool followsAttribute_ = false;
    LegendKey key_;
};

}  // namespace strata
