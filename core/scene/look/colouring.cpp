#include "core/scene/look/colouring.h"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <map>
#include <set>

#include "core/graph/data/time_values.h"
#include "core/hierarchy/own_groups.h"
#include "core/scene/look/category_colours.h"
#include "core/support/assignments.h"
#include "core/support/text.h"

namespace strata {
namespace {

Colour noValueColour(const Style& style) {
    const std::map<std::string, Colour> picked = pickedColours(style);
    return picked.contains(noValueName) ? picked.at(noValueName) : quietGrey;
}

Colouring colourByCategory(const Hierarchy* hierarchy, const Attribute& attribute,
                           const Style& style) {
    const Categories categories = categoriesOf(attribute);
    const bool areColours = std::ranges::all_of(categories.names, [&](const std::string& name) {
        return (name.starts_with('#') || attribute.role == Role::Colour) && parseColour(name);
    });
    Colouring colouring{{{}}, {oneLine(attribute.name)}};
    std::vector<LegendKey::Swatch>& swatches = colouring.key.swatches;
    std::vector<Colour> colours;
    if (areColours) {
        for (const std::string& name : categories.names) colours.push_back(*parseColour(name));
    } else {
        // The rarest values share one colour, since no one could tell more apart.
        const std::size_t most =
            std::min(categories.names.size(), 2 * coloursOf(style.palette).size());
        colours = coloursOfValues(std::span(categories.names).first(most), style.palette);
        colours.resize(categories.names.size(), restColour);
        const std::map<std::string, Colour> picked = pickedColours(style);
        for (std::size_t i = 0; i < (picked.empty() ? most : colours.size()); ++i) {
            const std::string label = oneLine(categories.names[i]);
            if (picked.contains(label)) colours[i] = picked.at(label);
            if (colours[i] != restColour) swatches.push_back({label, colours[i]});
        }
        std::ranges::stable_sort(swatches, isBeforeNaturally, &LegendKey::Swatch::label);
        if (const std::size_t rest = colours.size() - swatches.size(); rest > 0)
            swatches.insert(swatches.begin(), {counted(rest, "rarer value"), restColour});
    }
    const Colour noValue = noValueColour(style);
    if (std::ranges::count(categories.of, noVertex) > 0 && !areColours)
        swatches.insert(swatches.size() > 12 ? swatches.begin() : swatches.end(),
                        {noValueName, noValue});
    for (const Vertex category : categories.of)
        colouring.levels[0].push_back(category == noVertex ? noValue : colours[category]);
    if (hierarchy != nullptr) spreadUpwards(*hierarchy, colouring);
    return colouring;
}

/// The numbers may be `times`, whose zero means nothing.
Colouring colourByAmount(const Hierarchy* hierarchy, const Attribute& attribute, const Style& style,
                         std::optional<TimeScale> times = {}) {
    const bool hasTrueZero = !times;
    std::vector<double> shares = *attribute.numbers();
    const std::pair found = rangeOf(shares);
    const auto fixed = fixedRangeOf(style.colourRange, times.has_value());
    std::pair range = fixed.value_or(found);
    const bool isSigned = hasTrueZero && range.first < 0 && range.second > 0 &&
                          (!fixed || range.first == -range.second);
    if (const double reach = std::max(-range.first, range.second); isSigned)
        range = {-reach, reach};
    const auto [least, most] = range;
    // Where most values huddle at the low end, as degrees do, a linear scale would show one colour.
    const double lowTenth = std::lerp(least, most, 0.1);
    const bool isLogarithmic =
        hasTrueZero && !fixed && least >= 0 && std::ranges::count_if(shares, [&](double value) {
                                                   return value < lowTenth;
                                               }) > std::ssize(shares) * 2 / 3;
    const auto place =
        [isLogarithmic, shift = least > 0 ? 0 : std::clamp(most / 100, DBL_MIN, 1.0)](
            double value) { return isLogarithmic ? std::log(value + shift) : value; };
    for (double& share : shares) {
        if (std::isfinite(share))
            share = shareBetween(place(std::clamp(share, least, most)), place(least), place(most));
    }

    const auto colourAt = !isSigned              ? amountColour
                          : hierarchy != nullptr ? signedColour
                                                 : tieColour;
    Colouring colouring{{}, {oneLine(attribute.name) + (isLogarithmic ? " (log)" : "")}};
    constexpr std::size_t stops = 26;
    std::vector<LegendKey::Swatch>& scale = colouring.key.scale;
    for (std::size_t stop = 0; stop < stops; ++stop)
        scale.push_back({{}, colourAt(static_cast<double>(stop) / (stops - 1))});
    const auto spell = [&](double value) {
        return times ? spellTime(value, *times) : shortNumber(value);
    };
    scale.front().label = (found.first < least ? "≤ " : "") + spell(least);
    scale.back().label = (found.second > most ? "≥ " : "") + spell(most);
    if (isSigned) scale[stops / 2].label = "0";
    const Colour noValue = noValueColour(style);
    if (!std::ranges::all_of(shares, [](double share) { return std::isfinite(share); }))
        colouring.key.swatches.push_back({noValueName, noValue});
    for (std::size_t level = 0;; ++level) {
        std::vector<Colour>& colours = colouring.levels.emplace_back();
        for (const double share : shares)
            colours.push_back(std::isfinite(share) ? colourAt(share) : noValue);
        if (hierarchy == nullptr || level == hierarchy->topLevel()) return colouring;
        const Partition& partition = hierarchy->partition(level);
        std::vector<double> means(partition.partCount());
        std::vector<double> counts(means.size());
        for (Vertex v = 0; v < shares.size(); ++v) {
            if (!std::isfinite(shares[v])) continue;
            means[partition.partOf(v)] += shares[v] * hierarchy->sizes(level)[v];
            counts[partition.partOf(v)] += hierarchy->sizes(level)[v];
        }
        std::ranges::transform(means, counts, means.begin(), std::divides{});
        shares = std::move(means);
    }
}

/// `hierarchy` is null if the values belong to edges.
Colouring colourByValue(const Hierarchy* hierarchy, const Attribute& attribute,
                        const Style& style) {
    if (style.colourScale != ColourScale::Categories && attribute.type() == ValueType::Time)
        return colourByAmount(hierarchy, {attribute.name, secondsOf(attribute)}, style,
                              scaleOf(attribute));
    const ColourScale scale = style.colourScale == ColourScale::Auto && !style.colourRange.empty()
                                  ? ColourScale::Amounts
                                  : style.colourScale;
    if (attribute.texts() != nullptr && scale == ColourScale::Amounts) {
        if (auto amounts = amountsOf(attribute))
            return colourByAmount(hierarchy, {attribute.name, std::move(*amounts)}, style);
    }
    const bool isCategorical = attribute.texts() != nullptr || scale == ColourScale::Categories ||
                               (scale == ColourScale::Auto && holdsCategories(attribute));
    return isCategorical ? colourByCategory(hierarchy, attribute, style)
                         : colourByAmount(hierarchy, attribute, style);
}

}  // namespace

bool holdsCategories(const Attribute& attribute) {
    if (attribute.role == Role::Amount) return false;
    std::set<double> seen;
    for (const double value : *attribute.numbers()) {
        if (std::isnan(value)) continue;
        if (value != std::floor(value)) return false;
        if (attribute.role == Role::Class) continue;
        seen.insert(value);
        if (value < 0 || value > 30 || seen.size() > 20) return false;
    }
    return true;
}

void spreadUpwards(const Hierarchy& hierarchy, Colouring& colouring) {
    for (std::size_t level = colouring.levels.size() - 1; level < hierarchy.topLevel(); ++level) {
        const Partition& partition = hierarchy.partition(level);
        std::vector<Colour> colours;
        std::map<std::uint32_t, Vertex> votes;
        for (Vertex part = 0; part < partition.partCount(); ++part) {
            votes.clear();
            for (const Vertex v : partition.members(part))
                votes[colouring.levels[level][v].hex()] += hierarchy.sizes(level)[v];
            colours.push_back(Colour::rgb(std::ranges::max_element(votes, {}, [](const auto& vote) {
                                              return vote.second;
                                          })->first));
        }
        colouring.levels.push_back(std::move(colours));
    }
}

std::pair<double, double> rangeOf(std::span<const double> values) {
    std::pair range(HUGE_VAL, -HUGE_VAL);
    for (const double value : values) {
        if (std::isfinite(value))
            range = {std::min(range.first, value), std::max(range.second, value)};
    }
    return range.first <= range.second ? range : std::pair(0.0, 0.0);
}

std::optional<std::pair<double, double>> fixedRangeOf(std::string_view text, bool isOfTimes) {
    const std::size_t comma = text.find(',');
    if (comma == std::string_view::npos) return std::nullopt;
    const auto valueOf = [isOfTimes](std::string_view word) -> double {
        if (!isOfTimes) return parseNumber<double>(trimmed(word)).value_or(NAN);
        const std::optional<Period> period = periodOf(trimmed(word));
        return period ? period->interval.first : NAN;
    };
    const std::pair range(valueOf(text.substr(0, comma)), valueOf(text.substr(comma + 1)));
    const bool isSound =
        std::isfinite(range.first) && std::isfinite(range.second) && range.first < range.second;
    return isSound ? std::optional(range) : std::nullopt;
}

double shareBetween(double value, double least, double most) {
    if (most <= least) return value - least;  // 0, or no number if the value is none
    const double scale = std::isinf(most - least) ? 0.5 : 1;
    return (scale * value - scale * least) / (scale * most - scale * least);
}

std::map<std::string, Colour> pickedColours(const Style& style) {
    std::map<std::string, Colour> picked;
    for (const auto& [label, text] : parseAssignments(style.colours)) {
        const std::optional<Colour> colour = parseColour(text);
        if (!colour)
            throw UsageError(inQuotes(text) +
                             " is no colour: write #rrggbb, or a name such as teal");
        picked[label] = *colour;
    }
    return picked;
}

Colouring colourByAttribute(const Hierarchy& hierarchy, const Attribute& attribute,
                            const Style& style) {
    return colourByValue(&hierarchy, attribute, style);
}

Colouring colourEdgesBy(const Attribute& attribute, Style style) {
    style.colourScale = ColourScale::Auto;
    style.colourRange = style.edgeColourRange;
    return colourByValue(nullptr, attribute, style);
}

}  // namespace strata
