#include "core/scene/look/look.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/hierarchy/groups.h"
#include "core/scene/look/colouring.h"
#include "core/support/assignments.h"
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
    return colourByGroup(snapshot, style, [&](Vertex v) {
        return names != nullptr ? names->of({snapshot.hierarchy->groupLevel(), v}) : std::string();
    });
}

void checkFont(const std::string& family) {
    const std::vector<std::string> known = fontFamilies();
    const std::string wanted = lowerCase(family);
    // The system puts a font with the same widths in the place of these.
    constexpr std::array standIns{"arial",   "helvetica",   "times",     "times new roman",
                                  "courier", "courier new", "sans-serif"};
    if (std::ranges::count(known, wanted, lowerCase) + std::ranges::count(standIns, wanted) == 0)
        throw UsageError(unknownNameMessage("font", family, known));
}

/// What is wrong with the bounds of a filter by `attribute`, if anything.
std::optional<UsageError> faultInFilter(const Style& style, const Attribute* attribute) {
    if (attribute == nullptr || attribute->numbers() == nullptr) return {};
    for (const auto& [key, bound] :
         {std::pair{"filter-from", style.filterFrom}, {"filter-to", style.filterTo}}) {
        if (!bound.empty() && std::isnan(parseNumber<double>(trimmed(bound)).value_or(NAN)))
            return UsageError(
                fmt::format("--{} must be a number such as 1.5, not {}", key, inQuotes(bound)),
                key);
    }
    return {};
}

}  // namespace

Look::Look(Dataset dataset, const Snapshot& snapshot, Style style, const Progress& progress)
    : dataset_(std::move(dataset)),
      hierarchy_(snapshot.hierarchy),
      style_(std::move(style)),
      names_(dataset_, hierarchy_, style_, progress),
      yieldsToEdges_(style_.coloursByLength() && colouredBy(dataset_, style_) == nullptr),
      sizing_(dataset_, style_, snapshot.grownLevels == 0 && !yieldsToEdges_),
      edges_(dataset_, style_),
      groups_(hierarchy_->aggregatesOfInput(hierarchy_->groupLevel())),
      crumbs_(crumbsOf(*hierarchy_)),
      importances_(groups_.size()),
      levels_(hierarchy_->levelCount()) {
    parallelFor(hierarchy_->graph(0).vertexCount(), [&](Vertex v) {
        importances_[v] = static_cast<float>(
            sizing_.followsAttribute() ? sizing_.of(v) : hierarchy_->graph(0).volume(v));
    });
    findLeaders();
    if (yieldsToEdges()) {
        for (std::size_t level = 0; level < levels_.size(); ++level)
            levels_[level].colours.assign(hierarchy_->graph(level).vertexCount(), restColour);
    } else {
        coloursGroups_ = colouredBy(dataset_, style_) == nullptr;
        Colouring colouring = colouringOf(dataset_, snapshot, style_, &names_);
        for (std::size_t level = 0; level < levels_.size(); ++level)
            levels_[level].colours = std::move(colouring.levels[level]);
        if (colouring.key.swatches.size() + colouring.key.scale.size() > 0)
            legend_.push_back(std::move(colouring.key));
    }
    applyFilter();
}

bool Look::showsLabels() const {
    return style_.labelling == Labelling::Auto ? names_.areWords()
                                               : style_.labelling == Labelling::On;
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
    if (faultInFilter(style_, attribute)) {
        isFiltered_ = false;
        return legend_.push_back({"Not filtered: From and To must be numbers such as 1.5"});
    }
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
    legend_.push_back({fmt::format("Filtered by {}: {}", oneLine(attribute->name), count)});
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

void checkStyle(const Style& style) {
    pickedColours(style);
    parseAssignments(style.regionNames);
}

void checkApplies(const Settings& chosen, const Style& style, const Dataset& dataset) {
    const auto needNumbers = [&](const char* key, const std::string& name) {
        const Attribute* attribute = dataset.attribute(name);
        if (!chosen.contains(key) || attribute == nullptr || amountsOf(*attribute)) return;
        const std::vector<std::string>& words = attribute->texts()->dictionary();
        const auto word = std::ranges::find_if(
            words, [](const std::string& text) { return !parseNumber<double>(text); });
        throw UsageError(
            fmt::format("--{} needs numbers, but the column {} holds text{}", key, inQuotes(name),
                        word == words.end() ? "" : " such as " + inQuotes(*word)),
            key);
    };
    needNumbers("size-by", style.sizeBy);
    for (const auto& [key, name] :
         {std::pair{"edge-colour-by", style.edgeColourBy}, {"edge-width-by", style.edgeWidthBy}}) {
        if (!chosen.contains(key) || name.empty()) continue;
        const std::optional<Attribute> column = dataset.edgeColumn(name);
        if (!column)
            throw UsageError(unknownNameMessage("edge column", name, dataset.edgeColumnNames()));
        if (name == style.edgeWidthBy && !amountsOf(*column))
            throw UsageError(
                "--edge-width-by needs numbers, but the column " + inQuotes(name) + " holds text",
                "edge-width-by");
    }
    if (const TimeSpan span = style.span(); span.isLimited() || !span.column.empty())
        timingOf(dataset, span.column)->intervalOf(span);
    if (chosen.contains("font")) checkFont(style.font);
    if (const auto fault = faultInFilter(style, dataset.attribute(style.filterBy));
        fault && (chosen.contains("filter-from") || chosen.contains("filter-to")))
        throw UsageError(*fault);
    if (!style.filterTo.empty() && style.filterTo != style.filterFrom)
        needNumbers("filter-to", style.filterBy);
    if (style.colourScale == ColourScale::Amounts) needNumbers("colour-scale", style.colourBy);
    if (chosen.contains("colour-scale") && style.colourScale != ColourScale::Auto &&
        style.colourBy.empty())
        throw UsageError("--colour-scale needs --colour-by", "colour-scale");
}

Style withOwnLook(Style style, const Dataset& dataset) {
    // What the file drew comes before a column of its data.
    const auto takeColours = [](const Attribute& column, std::string& chosen) {
        if (column.role == Role::Colour && (chosen.empty() || column.name == drawnName("color")))
            chosen = column.name;
    };
    if (style.colourBy.empty()) {
        for (const Attribute& column : dataset.attributes) takeColours(column, style.colourBy);
    }
    for (const Attribute& column : dataset.edgeAttributes) {
        if (column.texts() != nullptr) takeColours(column, style.edgeColourBy);
    }
    if (style.sizeBy.empty() && dataset.drawnSizes() != nullptr)
        style.sizeBy = dataset.drawnSizes()->name;
    return style;
}

}  // namespace strata
