#include "core/scene/look/style_checks.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/scene/look/colouring.h"
#include "core/scene/look/hiding.h"
#include "core/scene/look/label_choices.h"
#include "core/support/assignments.h"
#include "core/support/text.h"

namespace strata {
namespace {

void checkFont(const std::string& family) {
    const std::vector<std::string> known = fontFamilies();
    const std::string wanted = lowerCase(family);
    // The system puts a font with the same widths in the place of these.
    constexpr std::array standIns{"arial",   "helvetica",   "times",     "times new roman",
                                  "courier", "courier new", "sans-serif"};
    if (std::ranges::count(known, wanted, lowerCase) + std::ranges::count(standIns, wanted) == 0)
        throw UsageError(unknownNameMessage("font", family, known));
}

void checkRange(const char* key, const std::string& range, const Attribute* column) {
    if (range.empty()) return;
    if (column == nullptr)
        throw UsageError(fmt::format("--{} needs a column to colour by", key), key);
    const bool isOfTimes = column->type() == ValueType::Time;
    if (!isOfTimes && !amountsOf(*column))
        throw UsageError(fmt::format("--{} needs numbers, but the column {} holds text", key,
                                     inQuotes(column->name)),
                         key);
    if (!fixedRangeOf(range, isOfTimes))
        throw UsageError(fmt::format("--{} must be LOW,HIGH such as {}, not {}", key,
                                     isOfTimes ? "2020-01,2024-06" : "0,100", inQuotes(range)),
                         key);
}

}  // namespace

void checkStyle(const Style& style) {
    pickedColours(style);
    style.plainEdgeColour();
    for (const std::string& list :
         {style.regionNames, style.legendTexts, style.labelTexts, style.notes})
        parseAssignments(list);
    for (const auto& [name, place] : parseAssignments(style.labelPlaces))
        LabelPlacement::parse(place);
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
    needNumbers("rank-by", style.rankBy);
    for (const auto& [key, name] : {std::pair{"edge-colour-by", style.edgeColourBy},
                                    {"edge-width-by", style.edgeWidthBy},
                                    {"edge-label-by", style.edgeLabelBy}}) {
        if (!chosen.contains(key) || name.empty()) continue;
        const std::optional<Attribute> column = dataset.edgeColumn(name);
        if (!column)
            throw UsageError(unknownNameMessage("edge column", name, dataset.edgeColumnNames()));
        if (name == style.edgeWidthBy && !amountsOf(*column))
            throw UsageError(
                "--edge-width-by needs numbers, but the column " + inQuotes(name) + " holds text",
                "edge-width-by");
    }
    if (chosen.contains("colour-range"))
        checkRange("colour-range", style.colourRange, dataset.attribute(style.colourBy));
    if (chosen.contains("edge-colour-range")) {
        const std::optional<Attribute> column = dataset.edgeColumn(style.edgeColourBy);
        checkRange("edge-colour-range", style.edgeColourRange, column ? &*column : nullptr);
    }
    checkSpan(style.span(), dataset);
    if (chosen.contains("font")) checkFont(style.font);
    if (const auto fault = faultInFilter(style, dataset.attribute(style.filterBy));
        fault && (chosen.contains("filter-from") || chosen.contains("filter-to")))
        throw UsageError(*fault);
    if (chosen.contains("hide")) hiddenVertices({.hiding = style.hiding}, dataset);
    if (chosen.contains("label-where")) verticesWhere(style.labelWhere, dataset);
    if (!style.filterTo.empty() && style.filterTo != style.filterFrom)
        needNumbers("filter-to", style.filterBy);
    if (style.colourScale == ColourScale::Amounts) needNumbers("colour-scale", style.colourBy);
    if (chosen.contains("colour-scale") && style.colourScale != ColourScale::Auto &&
        style.colourBy.empty())
        throw UsageError("--colour-scale needs --colour-by", "colour-scale");
}

}  // namespace strata
