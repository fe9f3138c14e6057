#include "core/scene/colouring.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "core/hierarchy/groups.h"
#include "core/metrics/vertex_measures.h"
#include "core/support/text.h"

namespace strata {
namespace {

constexpr Colour otherColour = Colour::rgb(0xa4a9b0);

/// Gives each aggregate the colour of most of the input vertices in it, on the levels that have
/// none yet.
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

bool namesGroups(const Attribute& attribute) {
    if (attribute.texts() != nullptr) return true;
    const auto measure = std::ranges::find(vertexMeasures(), attribute.name, &VertexMeasure::name);
    if (measure != vertexMeasures().end()) return measure->isCategory;
    std::vector<double> seen;
    for (const double value : *attribute.numbers()) {
        if (std::isnan(value) || std::ranges::count(seen, value) > 0) continue;
        if (value != std::floor(value) || seen.size() == 20) return false;
        seen.push_back(value);
    }
    return true;
}

Colouring colourByCategory(const Hierarchy& hierarchy, const Attribute& attribute,
                           Palette palette) {
    const Categories categories = categoriesOf(attribute);
    const bool areColours = std::ranges::all_of(categories.names, [&](const std::string& name) {
        return (name.starts_with('#') || attribute.name == "color") && parseColour(name);
    });
    Colouring colouring{{{}}, {oneLine(attribute.name), {}}};
    std::vector<Colour> colours;
    for (const std::string& name : categories.names) {
        const std::span<const Colour> choices = coloursOf(palette);
        if (!areColours && colours.size() == choices.size()) break;
        colours.push_back(areColours ? *parseColour(name) : choices[colours.size()]);
        if (!areColours) colouring.key.entries.push_back({oneLine(name), colours.back()});
    }
    colouring.key.omitted = categories.names.size() - colours.size();
    std::ranges::stable_sort(colouring.key.entries, isBeforeNaturally, &LegendKey::Entry::label);
    for (const Vertex category : categories.of)
        colouring.levels[0].push_back(category < colours.size() ? colours[category] : otherColour);
    spreadUpwards(hierarchy, colouring);
    return colouring;
}

Colouring colourByAmount(const Hierarchy& hierarchy, const Attribute& attribute) {
    std::vector<double> shares = *attribute.numbers();
    const auto [least, most] = rangeOf(shares);
    // Where most values huddle at the low end, as degrees do, a linear scale would show one colour.
    const double lowTenth = least + (most - least) / 10;
    const bool isLogarithmic = least >= 0 && std::ranges::count_if(shares, [&](double value) {
                                                 return value < lowTenth;
                                             }) > std::ssize(shares) * 2 / 3;
    const auto place = [isLogarithmic,
                        shift = least > 0 ? 0 : std::min(1.0, most / 100)](double value) {
        return isLogarithmic ? std::log(value + shift) : value;
    };
    for (double& share : shares)
        share = (place(share) - place(least)) / (most > least ? place(most) - place(least) : 1);

    Colouring colouring{{}, {oneLine(attribute.name) + (isLogarithmic ? " (log)" : ""), {}, true}};
    constexpr int stops = 20;
    for (int stop = 0; stop <= stops; ++stop)
        colouring.key.entries.push_back(
            {shortNumber(stop == 0 ? least : most), amountColour(1.0 * stop / stops)});
    for (std::size_t level = 0;; ++level) {
        std::vector<Colour>& colours = colouring.levels.emplace_back();
        for (const double share : shares)
            colours.push_back(std::isfinite(share) ? amountColour(share) : otherColour);
        if (level == hierarchy.topLevel()) return colouring;
        const Partition& partition = hierarchy.partition(level);
        std::vector<double> means(partition.partCount());
        std::vector<double> counts(means.size());
        for (Vertex v = 0; v < shares.size(); ++v) {
            if (!std::isfinite(shares[v])) continue;
            means[partition.partOf(v)] += shares[v] * hierarchy.sizes(level)[v];
            counts[partition.partOf(v)] += hierarchy.sizes(level)[v];
        }
        std::ranges::transform(means, counts, means.begin(), std::divides{});
        shares = std::move(means);
    }
}

std::vector<Colour> groupColours(const Hierarchy& hierarchy, const std::vector<bool>& crumbs,
                                 Palette palette) {
    const std::size_t level = hierarchy.groupLevel();
    const Grouping::Kind kind = hierarchy.grouping().kind;
    if (kind == Grouping::Kind::Aggregates)
        return colourApart(hierarchy.graph(level), hierarchy.sizes(level), palette);
    std::vector<Colour> colours(crumbs.size());
    for (std::size_t group = 0; group < colours.size(); ++group)
        colours[group] = crumbs[group]
                             ? otherColour
                             : numberedColour(kind == Grouping::Kind::None ? 0 : group, palette);
    return colours;
}

std::string groupTitle(Grouping::Kind kind) {
    return kind == Grouping::Kind::Communities ? "Community"
           : kind == Grouping::Kind::Regions   ? "Region"
                                               : "Aggregate";
}

}  // namespace

std::pair<double, double> rangeOf(std::span<const double> values) {
    std::pair range(HUGE_VAL, -HUGE_VAL);
    for (const double value : values) {
        if (std::isfinite(value))
            range = {std::min(range.first, value), std::max(range.second, value)};
    }
    return range.first <= range.second ? range : std::pair(0.0, 0.0);
}

Colouring colourByGroup(const Hierarchy& hierarchy, Palette palette,
                        const std::function<std::string(Vertex)>& nameOf) {
    const std::size_t top = hierarchy.groupLevel();
    const Grouping::Kind kind = hierarchy.grouping().kind;
    const std::vector<bool> crumbs = crumbsOf(hierarchy);
    Colouring colouring{std::vector<std::vector<Colour>>(top + 1),
                        {.title = groupTitle(kind), .entries = {}, .mostRows = 1}};
    colouring.levels[top] = groupColours(hierarchy, crumbs, palette);
    for (std::size_t level = top; level-- > 0;) {
        for (const Vertex parent : hierarchy.partition(level).labels())
            colouring.levels[level].push_back(colouring.levels[level + 1][parent]);
    }
    spreadUpwards(hierarchy, colouring);

    std::vector<Vertex> listed;
    for (Vertex v = 0; v < crumbs.size() && top > 0 && kind != Grouping::Kind::None; ++v) {
        if (!crumbs[v]) listed.push_back(v);
    }
    if (listed.size() < 2) return colouring;
    std::ranges::stable_sort(listed, std::greater{},
                             [&](Vertex v) { return hierarchy.sizes(top)[v]; });
    colouring.key.omitted = listed.size() - std::min<std::size_t>(listed.size(), 17);
    listed.resize(listed.size() - colouring.key.omitted);
    if (colouring.key.omitted == 0) std::ranges::sort(listed);
    for (const Vertex v : listed)
        colouring.key.entries.push_back({nameOf(v), colouring.levels[top][v]});
    return colouring;
}

Colouring colourByAttribute(const Hierarchy& hierarchy, const Attribute& attribute,
                            Palette palette) {
    return namesGroups(attribute) ? colourByCategory(hierarchy, attribute, palette)
                                  : colourByAmount(hierarchy, attribute);
}

}  // namespace strata
