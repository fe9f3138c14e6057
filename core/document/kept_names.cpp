#include "core/document/kept_names.h"

#include "core/regions/region_shapes.h"
#include "core/scene/look/names.h"

namespace strata {
namespace {

/// For each aggregate of `level`, the one of `oldLevel` that most of its members were in, or
/// noVertex. Of several with the same predecessor, the one with most of its members keeps it.
std::vector<Vertex> predecessorsOn(const Hierarchy& hierarchy, std::size_t level,
                                   const MatchedPlacement& earlier, std::size_t oldLevel) {
    const Hierarchy& old = *earlier.snapshot.hierarchy;
    const std::vector<Vertex> aggregates = hierarchy.aggregatesOfInput(level);
    const std::vector<Vertex> oldAggregates = old.aggregatesOfInput(oldLevel);
    const auto oldOf = [&](Vertex v) {
        return earlier.has(v) ? oldAggregates[earlier.rows[v]] : noVertex;
    };
    std::vector<Vertex> commonest(hierarchy.graph(level).vertexCount());
    std::vector<int> leads(commonest.size());  // Boyer and Moore's vote
    for (Vertex v = 0; v < aggregates.size(); ++v) {
        if (leads[aggregates[v]] == 0) commonest[aggregates[v]] = oldOf(v);
        leads[aggregates[v]] += commonest[aggregates[v]] == oldOf(v) ? 1 : -1;
    }
    std::vector<Vertex> shared(commonest.size());
    for (Vertex v = 0; v < aggregates.size(); ++v)
        shared[aggregates[v]] += commonest[aggregates[v]] == oldOf(v) ? 1 : 0;
    std::vector<Vertex> successors(old.graph(oldLevel).vertexCount(), noVertex);
    for (Vertex a = 0; a < commonest.size(); ++a) {
        if (commonest[a] == noVertex || 2 * shared[a] <= hierarchy.sizes(level)[a]) continue;
        Vertex& successor = successors[commonest[a]];
        if (successor == noVertex || shared[a] > shared[successor]) successor = a;
    }
    std::vector<Vertex> predecessors(commonest.size(), noVertex);
    for (Vertex a = 0; a < successors.size(); ++a) {
        if (successors[a] != noVertex) predecessors[successors[a]] = a;
    }
    return predecessors;
}

}  // namespace

void keepNames(const MatchedPlacement& earlier, const Document& after, Hierarchy& hierarchy,
               const Progress& progress) {
    const Hierarchy& old = *earlier.snapshot.hierarchy;
    // A project holds its whole layout without the columns.
    const bool lostColumns =
        earlier.dataset.attributes.empty() && after.dataset.labels() != nullptr;
    if (lostColumns || old.hasOwnGroups() != hierarchy.hasOwnGroups() || old.groupLevel() == 0)
        return;
    const Names names(earlier.dataset, earlier.snapshot.hierarchy, after.style, progress);
    for (std::size_t level = 1; level <= hierarchy.topLevel(); ++level) {
        if (level + old.groupLevel() < hierarchy.groupLevel() + finestRegionLevel(old)) continue;
        const std::size_t oldLevel =
            std::min(level + old.groupLevel() - hierarchy.groupLevel(), old.topLevel());
        std::vector<GivenName> kept(hierarchy.names(level).begin(), hierarchy.names(level).end());
        kept.resize(hierarchy.graph(level).vertexCount());
        auto unusedHue = old.graph(oldLevel).vertexCount();
        for (Vertex a = 0; const Vertex was : predecessorsOn(hierarchy, level, earlier, oldLevel)) {
            GivenName& given = kept[a++];
            given.hue = was == noVertex ? unusedHue++ : old.hueNumberOf(oldLevel, was);
            if (was == noVertex || hierarchy.isOwnLevel(level)) continue;
            given.label = names.untyped({oldLevel, was});
            given.name = given.label.empty() ? numberOfAggregate(old, oldLevel, was) : given.label;
        }
        hierarchy.setNames(level, std::move(kept));
    }
    Grouping grouping = hierarchy.grouping();
    grouping.labelColumn = after.style.labelBy;
    hierarchy.setGrouping(grouping);
}

}  // namespace strata
