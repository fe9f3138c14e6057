#include "core/scene/look.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "core/scene/colouring.h"
#include "core/support/text.h"

namespace strata {
namespace {

Colouring colouringOf(const Dataset& dataset, const Hierarchy& hierarchy, const Style& style,
                      const std::function<std::string(Vertex)>& nameOfGroup) {
    const Attribute* attribute =
        style.colourBy.empty() ? nullptr : dataset.attribute(style.colourBy);
    return attribute != nullptr ? colourByAttribute(hierarchy, *attribute, style.palette)
                                : colourByGroup(hierarchy, style.palette, nameOfGroup);
}

}  // namespace

Look::Look(Dataset dataset, std::shared_ptr<const Hierarchy> hierarchy, Style style)
    : dataset_(std::move(dataset)),
      hierarchy_(std::move(hierarchy)),
      style_(std::move(style)),
      levels_(hierarchy_->levelCount()) {
    findSizes();
    findLeaders();
    applyFilter();
    if (style_.showsEdges && style_.edgeColouring == EdgeColouring::Length)
        legend_.push_back(edgeLengthLegend());

    const auto nameOfGroup = [&](Vertex v) {
        const std::string number = std::to_string(v + 1);
        return showsLabels() ? nameOf({hierarchy_->groupLevel(), v}) : number;
    };
    Colouring colouring = colouringOf(dataset_, *hierarchy_, style_, nameOfGroup);
    for (std::size_t level = 0; level < levels_.size(); ++level)
        levels_[level].colours = std::move(colouring.levels[level]);
    if (!colouring.key.entries.empty()) legend_.push_back(std::move(colouring.key));
}

bool Look::showsLabels() const {
    if (style_.labelling != Labelling::Auto) return style_.labelling == Labelling::On;
    if (dataset_.labels() != nullptr || !style_.labelBy.empty()) return true;
    return !dataset_.ids.areRowNumbers() && !parseNumber<double>(dataset_.ids[0]);
}

void Look::findSizes() {
    const Attribute* attribute = dataset_.attribute(style_.sizeBy);
    if (attribute == nullptr || attribute->numbers() == nullptr) return;
    const Attribute::Numbers& values = *attribute->numbers();
    const auto [least, most] = rangeOf(values);
    if (!(least < most)) return;
    for (const double value : values) {
        const double share = std::isfinite(value) ? (value - least) / (most - least) : 0;
        sizes_.push_back(static_cast<float>(std::sqrt(0.4 + 12 * share)));
    }
    legend_.push_back({fmt::format("Size: {}, from {} to {}", oneLine(attribute->name),
                                   shortNumber(least), shortNumber(most)),
                       {}});
}

double Look::importanceOf(Node node) const {
    if (node.level > 0) return hierarchy_->sizes(node.level)[node.index];
    return sizes_.empty() ? hierarchy_->graph(0).volume(node.index) : sizes_[node.index];
}

void Look::findLeaders() {
    for (std::size_t level = 1; level < levels_.size(); ++level) {
        const Partition& partition = hierarchy_->partition(level - 1);
        for (Vertex part = 0; part < partition.partCount(); ++part) {
            const Vertex member = std::ranges::max(partition.members(part), {}, [&](Vertex v) {
                return importanceOf({0, leaderOf({level - 1, v})});
            });
            levels_[level].leaders.push_back(leaderOf({level - 1, member}));
        }
    }
}

void Look::applyFilter() {
    const Attribute* attribute = dataset_.attribute(style_.filterBy);
    isFiltered_ = attribute != nullptr && !(style_.filterFrom.empty() && style_.filterTo.empty());
    if (!isFiltered_) return;
    const double least = parseNumber<double>(trimmed(style_.filterFrom)).value_or(-HUGE_VAL);
    const double most = parseNumber<double>(trimmed(style_.filterTo)).value_or(HUGE_VAL);
    for (std::size_t level = 0; level < levels_.size(); ++level)
        levels_[level].shownCounts.resize(hierarchy_->graph(level).vertexCount());
    std::size_t shown = 0;
    for (Vertex v = 0; v < attribute->size(); ++v) {
        const Attribute::Numbers* numbers = attribute->numbers();
        if (!(numbers != nullptr ? (*numbers)[v] >= least && (*numbers)[v] <= most
                                 : attribute->text(v) == style_.filterFrom))
            continue;
        ++shown;
        for (Node node{0, v}; node.level < levels_.size(); ++node.level) {
            if (node.level > 0)
                node.index = hierarchy_->partition(node.level - 1).partOf(node.index);
            ++levels_[node.level].shownCounts[node.index];
        }
    }
    const std::string count =
        withCommas(shown) + " of " + counted(attribute->size(), "vertex", "vertices");
    legend_.push_back({fmt::format("Filtered by {}: {}", oneLine(attribute->name), count), {}});
}

std::string Look::nameOf(Node node) const {
    const Attribute* attribute = dataset_.attribute(style_.labelBy);
    return oneLine(attribute != nullptr ? attribute->text(leaderOf(node))
                                        : dataset_.nameOf(leaderOf(node)));
}

std::vector<std::uint32_t> vertexColours(const Dataset& dataset, const Hierarchy& hierarchy,
                                         const Style& style) {
    const Colouring colouring =
        colouringOf(dataset, hierarchy, style, [](Vertex) { return std::string(); });
    std::vector<std::uint32_t> colours(colouring.levels[0].size());
    std::ranges::transform(colouring.levels[0], colours.begin(), &Colour::hex);
    return colours;
}

Style withOwnLook(Style style, const Dataset& dataset) {
    if (style.colourBy.empty() && dataset.attribute("color") != nullptr) style.colourBy = "color";
    if (style.sizeBy.empty() && dataset.positions && dataset.attribute("size") != nullptr)
        style.sizeBy = "size";
    return style;
}

}  // namespace strata
