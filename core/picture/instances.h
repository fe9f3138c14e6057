#pragma once

#include "core/picture/marks.h"

/// Marks as a graphics card reads them: each kind is one buffer of instances.
namespace strata {

struct DiscInstance {
    float x = 0;
    float y = 0;
    float radius = 0;
    float form = 0;  ///< -1 for a sphere, and otherwise the number of its VertexShape.
    Colour fill;
    Colour rim;
};

struct ArrowheadInstance {
    std::array<float, 6> corners{};
    Colour colour;
};

template <class Instance>
struct Batch {
    std::vector<Instance> instances{};
    std::vector<Ends> ends{};  ///< Beside the instances, if the layer is attached.
};

struct InstancedLayer {
    bool isInk = false;
    float leastChroma = 0;               ///< As in InkBuffer.
    std::optional<std::size_t> level{};  ///< Of the nodes that its marks follow.
    Batch<ArrowheadInstance> arrowheads{};
    Batch<Line> lines{};  ///< With the curves, flattened.
    Batch<DiscInstance> discs{};
};

/// False for a layer with regions, or with a ball so large that floats would blur its rim.
bool canBeInstanced(const Layer& layer);

/// `scale` is the pixels to a logical pixel.
InstancedLayer instanced(Layer layer, double scale);

}  // namespace strata
