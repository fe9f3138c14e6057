#include "core/scene/look/look.h"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "core/expressions/expression_tokens.h"
#include "core/graph/data/two_mode.h"
#include "core/hierarchy/group_paths.h"
#include "core/hierarchy/groups.h"
#include "core/metrics/vertex_measures.h"
#include "core/scene/look/colouring.h"
#include "core/scene/look/hiding.h"
#include "core/support/named.h"
#include "core/support/text.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

const Attribute* colouredBy(const Dataset& dataset, const Style& style) {
    return style.colourBy.empty() ? nullptr : dataset.attribute(style.colourBy);
}

Colouring colouringOf(const Dataset& dataset, const Snapshot& snapshot, const Style& style,
                      const Names* names) {
    if (const Attribute* attribute = colouredBy(dataset, style))
        return colourByAttribute(*snapshot.hierarchy, *attribute, style);
    return colourByGroup(dataset, snapshot, style, names);
}

}  // namespace

Look::Look(Dataset dataset, const Snapshot& snapshot, Style style, const Progress& progress,
           const Names* standIn)
    : dataset_(std::move(dataset)),
      hierarchy_(snapshot.hierarchy),
      style_(std::move(style)),
      names_(dataset_, hierarchy_, style_, progress, standIn),
      labelChoices_(dataset_, *hierarchy_, style_),
      yieldsToEdges_(style_.coloursByLength() && colouredBy(dataset_, style_) == nullptr),
      sizing_(
          dataset_, style_,
          snapshot.grownLevels == 0 && !yieldsToEdges_ && typesetDiagramOf(snapshot) == nullptr),
      shaping_(dataset_, style_),
      edges_(dataset_, style_, snapshot.diagram.get()),
      hueLevel_(hueLevelOf(snapshot, style_)),
      outerLevel_(std::max(hueLevel_, coarsestGroupLevel(*hierarchy_))),
      groups_(hierarchy_->aggregatesOfInput(outerLevel_)),
      areTiny_(areInTinyComponents(*hierarchy_, outerLevel_)),
      backbone_(*hierarchy_, outerLevel_, groups_, edges_),
      importances_(groups_.size()),
      levels_(hierarchy_->levelCount()) {
    findImportances(snapshot.diagram.get());
    findLeaders();
    findDominant(!snapshot.diagram && style_.rankBy.empty());
    if (yieldsToEdges()) {
        for (std::size_t level = 0; level < levels_.size(); ++level)
            levels_[level].colours.assign(hierarchy_->graph(level).vertexCount(), restColour);
    } else {
        coloursGroups_ = colouredBy(dataset_, style_) == nullptr;
        Colouring colouring = colouringOf(dataset_, snapshot, style_, &names_);
        for (std::size_t level = 0; level < levels_.size(); ++level)
            levels_[level].colours = std::move(colouring.levels[level]);
        pickedNames_ = std::move(colouring.pickedNames);
        if (colouring.key.swatches.size() + colouring.key.scale.size() > 0)
            legend_.push_back(std::move(colouring.key));
    }
    shaping_.addTo(legend_);
    applyFilter();
    chooseLabels();
}

bool Look::showsEdgesFirst() const {
    const Graph& graph = hierarchy_->graph(0);
    return hierarchy_->grouping().kind == Grouping::Kind::Regions && style_.showsEdges &&
           graph.meanDegree() >= 2 && graph.meanDegree() < 3.5;
}

bool Look::showsLabels() const {
    return style_.labelling == Labelling::Auto ? names_.areWords()
                                               : style_.labelling == Labelling::On;
}

std::string Look::textOf(LabelKey key) const {
    if (const auto own = labelChoices_.texts().find(key); own != labelChoices_.texts().end())
        return own->second;
    if (key.kind == LabelKey::Kind::Node) return names_.of(nodeOf(key));
    return key.kind == LabelKey::Kind::Edge ? edges_.labelOf(key.row) : std::string();
}

std::string Look::settingOf(LabelKey key) const {
    return labelChoices_.nameOf(key).value_or(spellLabel(key, leaderOf(nodeOf(key)), dataset_));
}

void Look::findImportances(const Diagram* diagram) {
    parallelFor(hierarchy_->graph(0).vertexCount(), [&](Vertex v) {
        const LabelRoom label = diagram != nullptr ? diagram->labels[v] : LabelRoom{};
        importances_[v] =
            static_cast<float>(sizing_.followsAttribute() ? sizing_.of(v)
                               : label.isMinor != 0       ? 0.5
                               : label.subtreeSize > 0    ? label.subtreeSize
                                                          : hierarchy_->graph(0).volume(v));
    });
    const Attribute* column = style_.rankBy.empty() ? nullptr : dataset_.attribute(style_.rankBy);
    std::optional<Attribute::Numbers> amounts =
        column != nullptr ? amountsOf(*column) : std::nullopt;
    if (!amounts) return;
    std::ranges::replace_if(
        *amounts, [](double amount) { return std::isnan(amount); }, -HUGE_VAL);
    std::vector<Vertex> order(importances_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{},
                             [&](Vertex v) { return std::pair((*amounts)[v], importances_[v]); });
    for (std::size_t rank = 0; rank < order.size(); ++rank)
        importances_[order[rank]] = 1 / static_cast<float>(rank + 1);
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

void Look::findDominant(bool withHubs) {
    constexpr Vertex leastDegree = 20;
    const Graph& graph = hierarchy_->graph(0);
    std::vector<Vertex> hubs(areTiny_.size(), noVertex);
    std::vector<Vertex> nextDegrees(hubs.size());
    const Attribute::Numbers* counts = dataset_.memberCounts();
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        if (isCollapsed(counts, v)) dominant_.push_back(v);
        Vertex& hub = hubs[groups_[v]];
        const Vertex lesser =
            hub == noVertex || graph.degree(v) > graph.degree(hub) ? std::exchange(hub, v) : v;
        if (lesser != noVertex)
            nextDegrees[groups_[v]] = std::max(nextDegrees[groups_[v]], graph.degree(lesser));
    }
    const Vertex mostDegree =
        hubs.empty()
            ? 0
            : graph.degree(std::ranges::max(hubs, {}, [&](Vertex v) { return graph.degree(v); }));
    for (Vertex group = 0;
         group < hubs.size() && withHubs && showsLabels() && !hierarchy_->hasOwnGroups(); ++group) {
        const Vertex degree = graph.degree(hubs[group]);
        if (degree >= leastDegree &&
            degree >= (degree == mostDegree ? 1.5 : 2.5) * nextDegrees[group] &&
            10.0 * degree >= hierarchy_->sizes(outerLevel_)[group] &&
            nameOf({outerLevel_, group}).find(nameOf({0, hubs[group]})) == std::string::npos)
            dominant_.push_back(hubs[group]);
    }
    std::ranges::sort(dominant_);
}

bool Look::awaitsMeasure(const std::string& expression) const {
    return std::ranges::any_of(namesOf(vertexMeasures()), [&](const std::string& name) {
        return mentionsColumn(expression, name) && dataset_.attribute(name) == nullptr;
    });
}

void Look::chooseLabels() {
    std::optional<std::vector<Vertex>> matching;
    try {
        if (!awaitsMeasure(style_.labelWhere))
            matching = verticesWhere(style_.labelWhere, dataset_);
    } catch (const UsageError& mistake) {
        legend_.push_back({"Labels not chosen: " + oneLine(mistake.what())});
    }
    labelsChosenOnly_ = matching.has_value();
    std::vector<Vertex> shown;
    for (const auto& [key, placement] : labelChoices_.placements()) {
        if (key == labelKeyOf({0, key.index}) && placement.isShown) shown.push_back(key.index);
    }
    std::ranges::set_union(matching.value_or(std::vector<Vertex>()), shown,
                           std::back_inserter(chosenForLabels_));
    std::erase_if(chosenForLabels_, [&](Vertex v) {
        return labelChoices_.isHidden(labelKeyOf({0, v}));
    });
}

void Look::applyFilter() {
    std::optional<std::vector<Vertex>> hidden;
    try {
        if (!awaitsMeasure(style_.hiding)) hidden = hiddenVertices(style_, dataset_);
    } catch (const UsageError& mistake) {
        legend_.push_back({"Not filtered: " + oneLine(mistake.what())});
    }
    isFiltered_ = hidden.has_value();
    if (!hidden) return;
    for (std::size_t level = 0; level < levels_.size(); ++level)
        levels_[level].shownCounts.resize(hierarchy_->graph(level).vertexCount());
    const Vertex total = dataset_.graph->vertexCount();
    for (Vertex v = 0; v < total; ++v) {
        if (std::ranges::binary_search(*hidden, v)) continue;
        for (Node node{0, v}; node.level < levels_.size(); ++node.level) {
            if (node.level > 0)
                node.index = hierarchy_->partition(node.level - 1).partOf(node.index);
            ++levels_[node.level].shownCounts[node.index];
        }
    }
    legend_.push_back({fmt::format(
        "{}: {} of {}", style_.hiding.empty() ? "Filtered by " + oneLine(style_.filterBy) : "Shown",
        withCommas(total - hidden->size()), counted(total, "vertex", "vertices"))});
}

std::vector<std::uint32_t> vertexColours(const Dataset& dataset, const Snapshot& snapshot,
                                         const Style& style) {
    std::optional<Names> names;  // they take time, and only a picked colour needs them
    if (!style.colours.empty()) names.emplace(dataset, snapshot.hierarchy, style);
    const Colouring colouring = colouringOf(dataset, snapshot, style, names ? &*names : nullptr);
    std::vector<std::uint32_t> colours(colouring.levels[0].size());
    std::ranges::transform(colouring.levels[0], colours.begin(), &Colour::hex);
    return colours;
}

Style withOwnLook(Style style, const Dataset& dataset) {
    // What the file drew comes before a column of its data.
    const auto takeColours = [](const Attribute& column, std::string& chosen) {
        if (column.role == Role::Colour && (chosen.empty() || column.name == drawnName("color")))
            chosen = column.name;
    };
    if (style.colourBy.empty() && dataset.groupRequest.columns.empty()) {
        for (const Attribute& column : dataset.attributes) takeColours(column, style.colourBy);
    }
    for (const Attribute& column : dataset.edgeAttributes) {
        if (column.texts() != nullptr) takeColours(column, style.edgeColourBy);
    }
    if (const Attribute* sides = sideColumnOf(dataset); sides != nullptr &&
                                                        dataset.graph->edgeCount() > 0 &&
                                                        categoriesOf(*sides).names.size() == 2) {
        if (style.shapeBy.empty()) style.shapeBy = sides->name;
        // A large graph keeps the colours of its regions.
        if (style.colourBy.empty() && dataset.groupRequest.columns.empty() &&
            dataset.graph->vertexCount() <= mostReadable)
            style.colourBy = sides->name;
    }
    if (style.nameBy.empty()) style.nameBy = dataset.textColumn;
    if (style.sizeBy.empty() && dataset.drawnSizes() != nullptr)
        style.sizeBy = dataset.drawnSizes()->name;
    return style;
}

}  // namespace strata
