#include <set>

#include "core/hierarchy/group_paths.h"
#include "core/hierarchy/groups.h"
#include "core/layout/methods/auto/tidying.h"
#include "core/scene/look/colouring.h"
#include "core/support/random.h"
#include "core/support/space/triangulation.h"
#include "core/support/threads/collect.h"

namespace strata {
namespace {

/// For each group, those of lower numbers that lie next to it. A sample of the vertices tells.
std::vector<std::set<Vertex>> earlierNeighbours(const Snapshot& snapshot, std::size_t top,
                                                const std::vector<bool>& areTiny) {
    const auto mostSampled = static_cast<Vertex>(
        std::clamp<std::ptrdiff_t>(100 * std::ranges::count(areTiny, false), 2000, 20'000));
    const Hierarchy& hierarchy = *snapshot.hierarchy;
    std::vector<std::set<Vertex>> neighbours(areTiny.size());
    const auto join = [&](Vertex a, Vertex b) {
        if (a > b && !areTiny[b]) neighbours[a].insert(b);
    };
    const std::size_t level = snapshot.flatPositions ? 0 : snapshot.finestLevel();
    const Points& centres =
        snapshot.flatPositions ? *snapshot.flatPositions : snapshot.levels[level]->centres;
    if (level > top || centres.columns() != 2) {
        hierarchy.graph(top).forEdges([&](Vertex u, Vertex v, double) { join(v, u); });
        return neighbours;
    }
    const Vertex count = hierarchy.graph(level).vertexCount();
    const auto sample = parallelCollect<Vertex>(count, [&](Vertex v, auto& found) {
        const Vertex group = hierarchy.ancestor(level, v, top);
        const bool isSmall = hierarchy.sizes(top)[group] < 20 * (count / mostSampled);
        if (!areTiny[group] && (isSmall || Random(v).below(count) < mostSampled))
            found.push_back(v);
    });
    std::vector<Vec2> points;
    std::vector<Vertex> groups;
    for (const Vertex v : sample) {
        points.push_back({centres[v][0], centres[v][1]});
        groups.push_back(hierarchy.ancestor(level, v, top));
    }
    const Triangulation mesh = triangulate(points);
    for (HalfEdge side = 0; side < mesh.starts.size(); ++side) {
        const std::uint32_t from = mesh.origins[mesh.starts[side]];
        const std::uint32_t to = mesh.origins[mesh.endOf(side)];
        if (std::max(from, to) < groups.size()) join(groups[from], groups[to]);
    }
    return neighbours;
}

/// The first groups take the hues in turn, so their colours never depend on the layout. Each later
/// one takes a colour unlike those of its neighbours: a new one if it can, or else a shade of a
/// hue.
std::vector<Colour> huesApart(const Snapshot& snapshot, std::size_t level,
                              const std::vector<bool>& areTiny, Palette palette) {
    constexpr double plainlyApart = 50;
    const std::span<const Colour> hues = huesOf(palette);
    const std::vector<std::set<Vertex>> neighbours =
        areTiny.size() > hues.size() ? earlierNeighbours(snapshot, level, areTiny)
                                     : std::vector<std::set<Vertex>>(areTiny.size());
    std::vector<Colour> unused(coloursOf(palette).begin() + std::ssize(hues),
                               coloursOf(palette).end());
    std::vector<Colour> colours(areTiny.size(), quietGrey);
    for (std::size_t group = 0; group < areTiny.size(); ++group) {
        if (areTiny[group]) continue;
        const std::size_t number =
            snapshot.hierarchy->hueNumberOf(level, static_cast<Vertex>(group));
        if (number < hues.size()) {
            colours[group] = hues[number];
            continue;
        }
        const auto gapOf = [&](Colour colour) {
            double gap = plainlyApart;
            for (const Vertex other : neighbours[group])
                gap = std::min(gap, degreesBetweenHues(colour, colours[other]));
            return gap;
        };
        std::vector<Colour> choices = unused;
        for (std::size_t turn = 0; turn < hues.size(); ++turn)
            choices.push_back(shadeOf(hues[(number + turn) % hues.size()], number));
        colours[group] = *std::ranges::max_element(choices, {}, gapOf);
        std::erase(unused, colours[group]);
    }
    return colours;
}

/// The groups that are grey: tiny components, groups without a value, and in a large graph the
/// communities that are tiny beside the largest.
std::vector<bool> quietGroupsOf(const Dataset& dataset, const Hierarchy& hierarchy,
                                std::size_t level) {
    std::vector<bool> quiet = areInTinyComponents(hierarchy, level);
    if (hierarchy.isOwnLevel(level)) {
        for (std::size_t group = 0; group < quiet.size(); ++group)
            quiet[group] = hierarchy.names(level)[group].isQuiet;
        return quiet;
    }
    if (hierarchy.graph(0).vertexCount() > mostReadable && level == hierarchy.groupLevel() &&
        hierarchy.grouping().kind == Grouping::Kind::Communities) {
        const std::span<const Vertex> sizes = hierarchy.sizes(level);
        const Vertex largest = std::ranges::max(sizes);
        for (std::size_t group = 0; group < quiet.size(); ++group)
            quiet[group] = quiet[group] || isTinyComponent(sizes[group], largest / 16);
    }
    const Attribute::Numbers* counts = dataset.memberCounts();
    for (Vertex v = 0; counts != nullptr && v < counts->size(); ++v) {
        if (isCollapsed(counts, v) && hierarchy.graph(0).degree(v) > 0)
            quiet[hierarchy.ancestor(0, v, level)] = false;
    }
    return quiet;
}

/// A graph without groups gets one colour, unless a level is asked for.
bool isOfOneColour(const Hierarchy& hierarchy, const Style& style) {
    return hierarchy.grouping().kind == Grouping::Kind::None && style.colourLevel == 0;
}

std::vector<Colour> huesOfLevel(const Snapshot& snapshot, std::size_t level,
                                const std::vector<bool>& quiet, const Style& style) {
    const Hierarchy& hierarchy = *snapshot.hierarchy;
    std::vector<Colour> colours;
    if (isOfOneColour(hierarchy, style)) {
        colours.assign(quiet.size(), huesOf(style.palette)[0]);
    } else if (hierarchy.grouping().kind == Grouping::Kind::Aggregates) {
        colours = colourApart(hierarchy.graph(level), hierarchy.sizes(level), style.palette);
    } else {
        colours = huesApart(snapshot, level, quiet, style.palette);
    }
    for (std::size_t group = 0; group < colours.size(); ++group) {
        if (quiet[group]) colours[group] = quietGrey;
    }
    return colours;
}

/// Each takes its parent's colour, turned towards a shade of it by `shading`.
std::vector<Colour> coloursOfMembers(const Partition& partition, std::span<const Colour> parents,
                                     double shading) {
    std::vector<Colour> colours;
    reserveTouched(colours, partition.vertexCount());
    colours.resize(partition.vertexCount());
    parallelFor(partition.vertexCount(), [&](Vertex v) {
        const Vertex parent = partition.partOf(v);
        colours[v] = shading > 0 && partition.sizeOf(parent) > 1 && parents[parent] != quietGrey
                         ? parents[parent].towards(
                               shadeOf(parents[parent], partition.rankOf(v) + 1), shading)
                         : parents[parent];
    });
    return colours;
}

/// The key has no swatches if all the names would be numbers, which tell nothing.
LegendKey keyOfHues(const Dataset& dataset, const Hierarchy& hierarchy, std::size_t level,
                    const std::vector<bool>& quiet, std::span<const Colour> colours,
                    const Names& names) {
    const std::vector<std::string>& columns = dataset.groupRequest.columns;
    const bool isOfFirstColumn =
        hierarchy.isOwnLevel(level) && level == hierarchy.topLevel() && !columns.empty();
    LegendKey key{
        .title = isOfFirstColumn ? oneLine(columns.front()) : termForLevel(hierarchy, level),
        .mostRows = hierarchy.graph(0).vertexCount() > mostReadable ? 1 : 2};
    std::vector<Vertex> listed;
    for (Vertex v = 0; v < quiet.size(); ++v) {
        if (!quiet[v] || hierarchy.isOwnLevel(level)) listed.push_back(v);
    }
    if (listed.size() < 2 || std::ranges::all_of(listed, [&](Vertex v) {
            return names.isNumbered({level, v});
        }))
        return key;
    std::ranges::stable_sort(listed, std::greater{},
                             [&](Vertex v) { return hierarchy.sizes(level)[v]; });
    for (const Vertex v : listed) key.swatches.push_back({names.of({level, v}), colours[v]});
    return key;
}

}  // namespace

std::size_t hueLevelOf(const Snapshot& snapshot, const Style& style) {
    const Hierarchy& hierarchy = *snapshot.hierarchy;
    if (style.colourLevel > 0)
        return std::min(static_cast<std::size_t>(style.colourLevel), hierarchy.topLevel());
    const Grouping::Kind kind = hierarchy.grouping().kind;
    const bool followsTop = kind == Grouping::Kind::Regions ||
                            (snapshot.grownLevels > 0 && kind != Grouping::Kind::None);
    return followsTop ? hierarchy.topLevel() : coarsestGroupLevel(hierarchy);
}

Colouring colourByGroup(const Dataset& dataset, const Snapshot& snapshot, const Style& style,
                        const Names* names) {
    const Hierarchy& hierarchy = *snapshot.hierarchy;
    const std::size_t hueLevel = hueLevelOf(snapshot, style);
    const std::vector<bool> quiet = quietGroupsOf(dataset, hierarchy, hueLevel);
    const bool hasGroups = hueLevel > 0 && !isOfOneColour(hierarchy, style);
    // Nested balls get shades on one level at least.
    const std::size_t lastShaded =
        snapshot.grownLevels > 0 && hasGroups
            ? std::clamp<std::size_t>(hueLevel - 1, 1,
                                      std::max<std::size_t>(1, hierarchy.groupLevel()))
            : hierarchy.groupLevel();
    const std::map<std::string, Colour> picked = pickedColours(style);
    Colouring colouring{std::vector<std::vector<Colour>>(hueLevel + 1), {}};
    for (std::size_t level = hueLevel + 1; level-- > 0;) {
        const double shading =
            level >= lastShaded ? 1 / std::max(1.0, static_cast<double>(hueLevel - level)) : 0;
        std::vector<Colour>& colours = colouring.levels[level] =
            level == hueLevel ? huesOfLevel(snapshot, level, quiet, style)
                              : coloursOfMembers(hierarchy.partition(level),
                                                 colouring.levels[level + 1], shading);
        if (picked.empty() || !hasGroups || level < std::min(hueLevel, hierarchy.groupLevel()))
            continue;
        for (Vertex v = 0; v < colours.size(); ++v) {
            const auto own = picked.find(names->of({level, v}));
            if (own == picked.end()) continue;
            colours[v] = own->second;
            colouring.pickedNames.push_back(own->first);
        }
    }
    if (names != nullptr && hasGroups)
        colouring.key =
            keyOfHues(dataset, hierarchy, hueLevel, quiet, colouring.levels[hueLevel], *names);
    colouring.key.followsView = lastShaded >= hueLevel;
    spreadUpwards(hierarchy, colouring);
    return colouring;
}

}  // namespace strata
