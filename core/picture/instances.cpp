#include "core/picture/instances.h"

#include "core/picture/curves.h"
#include "core/picture/ink_buffer.h"

namespace strata {
namespace {

ArrowheadInstance instanceOf(const Polygon& triangle) {
    ArrowheadInstance instance{.colour = triangle.fill};
    for (std::size_t next = 0; const Vec2 corner : triangle.rings.front()) {
        instance.corners.at(next++) = static_cast<float>(corner.x);
        instance.corners.at(next++) = static_cast<float>(corner.y);
    }
    return instance;
}

DiscInstance instanceOf(const Disc& disc) {
    return {static_cast<float>(disc.centre.x),
            static_cast<float>(disc.centre.y),
            static_cast<float>(disc.radius),
            disc.isSphere ? -1.0F : static_cast<float>(disc.shape),
            disc.fill,
            disc.rim};
}

template <class Mark>
auto instancesOf(const std::vector<Mark>& marks) {
    std::vector<decltype(instanceOf(marks.front()))> instances(marks.size());
    std::ranges::transform(marks, instances.begin(),
                           [](const Mark& mark) { return instanceOf(mark); });
    return instances;
}

}  // namespace

bool canBeInstanced(const Layer& layer) {
    constexpr double largestRadius = 1e5;
    return (layer.attachments || layer.polygons.empty()) &&
           std::ranges::all_of(layer.discs,
                               [](const Disc& disc) { return disc.radius < largestRadius; });
}

InstancedLayer instanced(Layer layer, double scale) {
    InstancedLayer packed{layer.kind == Layer::Kind::Ink, InkBuffer::leastChromaOf(layer)};
    const Flattened flat = flatten(layer.curves, scale);
    packed.arrowheads.instances = instancesOf(layer.polygons);
    packed.discs.instances = instancesOf(layer.discs);
    packed.lines.instances = std::move(layer.lines);
    std::ranges::copy(flat.lines, std::back_inserter(packed.lines.instances));
    if (!layer.attachments) return packed;

    Attachments& attachments = *layer.attachments;
    packed.level = attachments.level;
    packed.arrowheads.ends = std::move(attachments.polygons);
    packed.discs.ends = std::move(attachments.discs);
    packed.lines.ends = std::move(attachments.lines);
    for (std::size_t i = 0; i < attachments.curves.size(); ++i)
        packed.lines.ends.insert(packed.lines.ends.end(), flat.offsets[i + 1] - flat.offsets[i],
                                 attachments.curves[i]);
    return packed;
}

}  // namespace strata
