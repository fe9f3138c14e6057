#pragma once

#include "core/graph/generated/families.h"
#include "core/layout/layout.h"
#include "core/scene/drawing/draw.h"
#include "core/scene/navigation.h"

namespace strata::test {

/// Laid out by the default method's forces.
inline Scene sceneOf(const Dataset& dataset, const Style& style = {},
                     const Selection& selection = {}) {
    return {dataset, layOut(dataset.graph, {.settings = {{"diagrams", "false"}}}).snapshot, style,
            selection};
}

inline View wholeView(const Scene& scene, std::size_t level = 0) {
    View view{.size = {800, 600}, .level = level};
    view.camera = fitAll(scene, view);
    return view;
}

/// An empty one if there is none of that name.
inline Layer layerNamed(const Picture& picture, const std::string& name) {
    const auto found = std::ranges::find(picture.layers, name, &Layer::name);
    return found == picture.layers.end() ? Layer{} : *found;
}

inline Layer layerOfWhole(const Scene& scene, const std::string& name) {
    return layerNamed(draw(scene, wholeView(scene)), name);
}

inline std::vector<std::string> wordsOf(const Layer& layer) {
    std::vector<std::string> words;
    words.reserve(layer.texts.size());
    for (const Text& text : layer.texts) words.push_back(text.block->text());
    return words;
}

inline Dataset realms(Vertex towns, Seed seed = defaultSeed) {
    return generateDataset("realms", {{"vertices", std::to_string(towns)}}, seed);
}

}  // namespace strata::test
