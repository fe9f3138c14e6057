#include <set>

#include "core/hierarchy/groups.h"
#include "core/layout/methods/auto/tidying.h"
#include "core/scene/look/colouring.h"
#include "core/support/random.h"
#include "core/support/space/triangulation.h"
#include "core/support/threads/collect.h"

namespace strata {
namespace {

/// For each group, those of lower numbers that lie next to it. A sample of the vertices tells.
std::vector<std::set<Vertex>> earlierNeighbours(const Snapshot& snapshot,
                                                const std::vector<bool>& crumbs) {
    constexpr Vertex mostSampled = 20'000;
    const Hierarchy& hierarchy = *snapshot.hierarchy;
    const std::size_t top = hierarchy.groupLevel();
    std::vector<std::set<Vertex>> neighbours(crumbs.size());
    const auto join = [&](Vertex a, Vertex b) {
        if (a > b && !crumbs[b]) neighbours[a].insert(b);
    };
    const std::size_t level = snapshot.finestLevel();
    if (level > top || snapshot.dimension() != 2) {
        hierarchy.graph(top).forEdges([&](Vertex u, Vertex v, double) { join(v, u); });
        return neighbours;
    }
    const Points& centres = snapshot.levels[level]->centres;
    const Vertex count = hierarchy.graph(level).vertexCount();
    const auto sample = parallelCollect<Vertex>(count, [&](Vertex v, auto& found) {
        const Vertex group = hierarchy.ancestor(level, v, top);
        const bool isSmall = hierarchy.sizes(top)[group] < 20 * (count / mostSampled);
        if (!crumbs[group] && (isSmall || Random(v).below(count) < mostSampled)) found.push_back(v);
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
std::vector<Colour> huesApart(const Snapshot& snapshot, const std::vector<bool>& crumbs,
                              Palette palette) {
    constexpr double plainlyApart = 50;
    const std::span<const Colour> hues = huesOf(palette);
    const std::vector<std::set<Vertex>> neighbours = crumbs.size() > hues.size()
                                                         ? earlierNeighbours(snapshot, crumbs)
                                                         : std::vector<std::set<Vertex>>();
    std::vector<Colour> unused(coloursOf(palette).begin() + std::ssize(hues),
                               coloursOf(palette).end());
    std::vector<Colour> colours(crumbs.size(), quietGrey);
    for (std::size_t group = 0; group < crumbs.size(); ++group) {
        if (crumbs[group]) continue;
        if (group < hues.size()) {
            colours[group] = hues[group];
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
            choices.push_back(shadeOf(hues[(group + turn) % hues.size()], group));
        colours[group] = *std::ranges::max_element(choices, {}, gapOf);
        std::erase(unused, colours[group]);
    }
    return colours;
}

/// The crumbs, and in a large graph also the groups that would be confetti beside the largest.
std::vector<bool> quietGroupsOf(const Hierarchy& hierarchy) {
    std::vector<bool> quiet = crumbsOf(hierarchy);
    if (hierarchy.graph(0).vertexCount() <= mostReadable ||
        hierarchy.grouping().kind != Grouping::Kind::Communities)
        return quiet;
    const std::span<const Vertex> sizes = hierarchy.sizes(hierarchy.groupLevel());
    const Vertex largest = std::ranges::max(sizes);
    for (std::size_t group = 0; group < quiet.size(); ++group)
        quiet[group] = quiet[group] || isCrumb(sizes[group], largest / 16);
    return quiet;
}

std::vector<Colour> groupColours(const Snapshot& snapshot, const std::vector<bool>& crumbs,
                                 Palette palette) {
    const Hierarchy& hierarchy = *snapshot.hierarchy;
    const std::size_t level = hierarchy.groupLevel();
    const Grouping::Kind kind = hierarchy.grouping().kind;
    if (kind != Grouping::Kind::None && kind != Grouping::Kind::Aggregates)
        return huesApart(snapshot, crumbs, palette);
    std::vector<Colour> colours =
        kind == Grouping::Kind::None
            ? std::vector(crumbs.size(), huesOf(palette)[0])
            : colourApart(hierarchy.graph(level), hierarchy.sizes(level), palette);
    for (std::size_t group = 0; group < colours.size(); ++group) {
        if (crumbs[group]) colours[group] = quietGrey;
    }
    return colours;
}

}  // namespace

Colouring colourByGroup(const Snapshot& snapshot, const Style& style,
                        const std::function<std::string(Vertex)>& nameOf) {
    const Hierarchy& hierarchy = *snapshot.hierarchy;
    const std::size_t top = hierarchy.groupLevel();
    const Grouping::Kind kind = hierarchy.grouping().kind;
    const std::vector<bool> crumbs = quietGroupsOf(hierarchy);
    Colouring colouring{std::vector<std::vector<Colour>>(top + 1),
                        {.title = kind == Grouping::Kind::Communities ? "Community"
                                  : kind == Grouping::Kind::Regions   ? "Region"
                                                                      : "Aggregate",
                         .mostRows = hierarchy.graph(0).vertexCount() > mostReadable ? 1 : 2}};
    std::vector<Colour>& colours = colouring.levels[top] =
        groupColours(snapshot, crumbs, style.palette);

    std::vector<Vertex> listed;
    for (Vertex v = 0; v < crumbs.size() && top > 0 && kind != Grouping::Kind::None; ++v) {
        if (!crumbs[v]) listed.push_back(v);
    }
    std::ranges::stable_sort(listed, std::greater{},
                             [&](Vertex v) { return hierarchy.sizes(top)[v]; });
    const std::map<std::string, Colour> picked = pickedColours(style);
    for (const Vertex v : listed) {
        const std::string name = nameOf(v);
        if (picked.contains(name)) colours[v] = picked.at(name);
        if (listed.size() > 1) colouring.key.swatches.push_back({name, colours[v]});
    }
    for (std::size_t level = top; level-- > 0;) {
        const std::span<const Vertex> parents = hierarchy.partition(level).labels();
        reserveTouched(colouring.levels[level], parents.size());
        colouring.levels[level].resize(parents.size());
        parallelFor(parents.size(), [&](std::size_t v) {
            colouring.levels[level][v] = colouring.levels[level + 1][parents[v]];
        });
    }
    spreadUpwards(hierarchy, colouring);
    return colouring;
}

}  // namespace strata
