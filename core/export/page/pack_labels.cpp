#include <algorithm>

#include <fmt/format.h>

#include "core/export/page/page_scene.h"

namespace strata {

Json describeChoice(const Look& look, LabelKey key) {
    const std::optional<Vec2> offset = look.labelChoices().offsetOf(key);
    return {{"isShown", !look.labelChoices().isHidden(key)},
            {"offset", offset ? Json{offset->x, offset->y} : Json()}};
}

Json packLabels(const PageScene& page, PackedColumns& packed) {
    const Scene& scene = page.scene;
    const Look& look = scene.look();
    const Style& style = scene.style();
    packed.addEach("vertices.isChosen", page.subset.vertices(),
                   [&](Vertex v) { return std::ranges::binary_search(look.chosenForLabels(), v); });
    Json choices = Json::object();
    for (const auto& [key, placement] : look.labelChoices().placements()) {
        if (key.kind == LabelKey::Kind::Edge) continue;  // the strokes have those
        const std::string name =
            key.level > 0
                ? fmt::format("region {}.{}", key.level, key.index + 1)
                : fmt::format("{} {}", key.kind == LabelKey::Kind::Note ? "note" : "vertex",
                              page.subset.indexOf(key.index));
        choices[name] = describeChoice(look, key);
    }
    Json notes = Json::array();
    for (const auto& [key, text] : look.labelChoices().texts()) {
        if (key.kind == LabelKey::Kind::Note && !text.empty() &&
            page.subset.indexOf(key.index) != noVertex)
            notes.push_back({{"vertex", page.subset.indexOf(key.index)}, {"text", text}});
    }
    return {{"font", oneLine(style.font)},
            {"size", style.labelSize},
            {"most", style.labelCount},
            {"wantsMost", scene.isSmallGraph() || style.labelCount != Style{}.labelCount},
            {"wantsEvery", scene.wantsEveryLabel()},
            {"areOff", style.labelling == Labelling::Off},
            {"namesVertices", look.showsLabels()},
            {"areChosenOnly", look.labelsChosenOnly()},
            {"choices", choices},
            {"notes", notes}};
}

}  // namespace strata
