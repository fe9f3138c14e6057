#include "core/export/page/page_scene.h"

namespace strata {
namespace {

Json describeSwatches(std::span<const LegendKey::Swatch> swatches, const LegendWording& wording) {
    Json described = Json::array();
    for (const auto& [label, colour, shape] : swatches) {
        described.push_back(Json{{"label", wording.of(label)},
                                 {"name", label},
                                 {"colour", colour.alpha > 0 ? Json(colour.hex()) : Json()},
                                 {"shape", shape ? Json(static_cast<int>(*shape)) : Json()}});
    }
    return described;
}

}  // namespace

Json describeLegend(const Scene& scene) {
    const LegendWording wording(scene.style());
    Json keys = Json::array();
    for (const LegendKey& key : scene.legend({})) {
        // Circles grow with the zoom, so the viewer gets them in the radii of a usual vertex.
        const bool hasCircles = !key.samples.empty() && !key.samplesAreLines;
        const LegendKey unscaled = hasCircles ? scene.look().sizing().key(1) : key;
        Json samples = Json::array();
        for (const auto& [label, radius] : unscaled.samples)
            samples.push_back(Json{{"label", label}, {"radius", radius}});
        keys.push_back(Json{{"title", wording.of(key.title)},
                            {"scale", describeSwatches(key.scale, wording)},
                            {"swatches", describeSwatches(key.swatches, wording)},
                            {"samples", samples},
                            {"mostRows", key.mostRows},
                            {"isOfVertices", key.canBePicked},
                            {"samplesAreLines", key.samplesAreLines},
                            {"unitsPerLength", key.pixelsPerLength},
                            {"followsView", keys.empty() && key.canBePicked && key.followsView &&
                                                !scene.look().yieldsToEdges()}});
    }
    const Corner corner = scene.style().legendCorner;
    return {{"keys", keys},
            {"isAtTop", corner == Corner::TopLeft || corner == Corner::TopRight},
            {"isAtRight", corner == Corner::BottomRight || corner == Corner::TopRight}};
}

}  // namespace strata
