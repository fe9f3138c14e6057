#include "core/scene/look/shaping.h"

#include <algorithm>
#include <numeric>

#include "core/hierarchy/own_groups.h"
#include "core/support/text.h"

namespace strata {

Shaping::Shaping(const Dataset& dataset, const Style& style) {
    const Attribute* column = style.shapeBy.empty() ? nullptr : dataset.attribute(style.shapeBy);
    if (column == nullptr) return;
    const Categories categories = categoriesOf(*column);
    const bool hasGaps = std::ranges::count(categories.of, noVertex) > 0;
    const std::size_t room = starPolygons.size() - (hasGaps ? 1 : 0);
    const std::size_t count = categories.names.size();
    std::vector<std::size_t> listed(count <= room ? count : room - 1);
    std::iota(listed.begin(), listed.end(), 0);
    std::ranges::sort(listed, isBeforeNaturally,
                      [&](std::size_t i) { return categories.names[i]; });

    key_ = {.title = oneLine(column->name), .followsView = false};
    const auto nextShape = [&](std::string label) {
        const auto shape = static_cast<VertexShape>(key_.swatches.size());
        key_.swatches.push_back({std::move(label), {}, shape});
        return shape;
    };
    std::vector<VertexShape> ofCategories(listed.size());
    for (const std::size_t i : listed) ofCategories[i] = nextShape(oneLine(categories.names[i]));
    if (count > listed.size())
        ofCategories.resize(count, nextShape(counted(count - listed.size(), "rarer value")));
    const VertexShape ofGaps = hasGaps ? nextShape(noValueName) : VertexShape::Circle;
    shapes_.reserve(categories.of.size());
    for (const Vertex category : categories.of)
        shapes_.push_back(category == noVertex ? ofGaps : ofCategories[category]);
}

void Shaping::addTo(Legend& legend) const {
    if (key_.swatches.empty()) return;
    const auto labelOf = &LegendKey::Swatch::label;
    if (legend.empty() || legend.front().title != key_.title ||
        !std::ranges::equal(legend.front().swatches, key_.swatches, {}, labelOf, labelOf))
        return legend.push_back(key_);
    for (std::size_t i = 0; i < key_.swatches.size(); ++i)
        legend.front().swatches[i].shape = key_.swatches[i].shape;
}

}  // namespace strata
