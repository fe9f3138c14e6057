#include "core/document/carrying.h"

#include <utility>

#include "core/document/kept_names.h"
#include "core/document/matching.h"
#include "core/document/regrouping.h"
#include "core/graph/data/subgraph.h"
#include "core/hierarchy/coarsening.h"
#include "core/hierarchy/communities/community_hierarchy.h"
#include "core/hierarchy/own_groups.h"
#include "core/hierarchy/patching.h"
#include "core/layout/running/start.h"
#include "core/support/assignments.h"
#include "core/support/space/geometry.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Whether `later` has the same vertices and edges as the placement, in the same order.
bool isOfSameGraph(const MatchedPlacement& placement, const Dataset& later) {
    const Dataset& earlier = placement.dataset;
    if (earlier.graph == later.graph) return true;
    if (earlier.graph->vertexCount() != later.graph->vertexCount() ||
        earlier.edgeCount() != later.edgeCount() || earlier.repeats != later.repeats ||
        earlier.hasWeights() != later.hasWeights())
        return false;
    for (Vertex v = 0; v < placement.rows.size(); ++v) {
        if (placement.rows[v] != v) return false;
    }
    const auto a = earlier.edges();
    const auto b = later.edges();
    const auto isSame = [](double x, double y) {
        return x == y || (std::isnan(x) && std::isnan(y));
    };
    return a->edges == b->edges && std::ranges::equal(a->weights, b->weights, isSame) &&
           a->directions == b->directions && a->isMirrored == b->isMirrored;
}

void takeAsItIs(const Placement& placement, Document& after, const Progress& progress) {
    after.dataset.graph = placement.dataset.graph;
    after.dataset.listedEdges = placement.dataset.listedEdges;
    after.dataset.setHierarchy(placement.dataset.hierarchy);
    after.snapshot = placement.snapshot;
    meetGroupRequest(after, progress);
}

/// The share of the vertices that both have, which are at the same place in both.
double agreementOf(const MatchedPlacement& part, const MatchedPlacement& whole) {
    const std::vector<Vertex> both =
        indicesWhere(part.rows.size(), [&](Vertex v) { return part.has(v) && whole.has(v); });
    const auto same = std::ranges::count_if(
        both, [&](Vertex v) { return std::ranges::equal(part.of(v), whole.of(v)); });
    return both.empty() ? 1 : static_cast<double>(same) / static_cast<double>(both.size());
}

Hierarchy inheritedHierarchy(const MatchedPlacement& basis, const Dataset& dataset,
                             const Progress& progress) {
    const Hierarchy& earlier = *basis.snapshot.hierarchy;
    std::vector aggregates(earlier.topLevel(), std::vector(basis.rows.size(), noVertex));
    for (Vertex v = 0; v < basis.rows.size(); ++v) {
        for (std::size_t level = 1; level < earlier.levelCount() && basis.has(v); ++level)
            aggregates[level - 1][v] = earlier.ancestor(0, basis.rows[v], level);
    }
    return buildCommunityHierarchy({.graph = dataset.graph.shared(),
                                    .progress = progress,
                                    .resolution = dataset.groupRequest.resolution,
                                    .earlier = aggregates});
}

/// For a patched hierarchy. A ball stays as it was if its aggregate does, and still fits inside.
Snapshot withGrownBalls(const MatchedPlacement& basis, Snapshot fitted) {
    const Snapshot& earlier = basis.snapshot;
    const Hierarchy& hierarchy = *fitted.hierarchy;
    Balls balls = *fitted.levels[0];
    std::vector<Vertex> known = basis.rows;
    const double least = std::ranges::min(earlier.levels[0]->radii);
    for (Vertex v = 0; v < known.size(); ++v)
        balls.radii[v] = basis.has(v) ? earlier.levels[0]->radii[known[v]] : least;
    fitted.levels[0] = std::make_shared<const Balls>(std::move(balls));
    for (std::size_t level = 1; level < earlier.grownLevels; ++level) {
        const Partition& partition = hierarchy.partition(level - 1);
        const Balls& members = *fitted.levels[level - 1];
        const Balls& old = *earlier.levels[level];
        balls = ballsAroundMembers(members, partition);
        std::vector<Vertex> knownAbove(partition.partCount(), noVertex);
        for (Vertex part = 0; part < knownAbove.size(); ++part) {
            const std::span<const Vertex> inside = partition.members(part);
            const auto member =
                std::ranges::find_if(inside, [&](Vertex v) { return known[v] != noVertex; });
            if (member == inside.end()) continue;
            const Vertex was = knownAbove[part] =
                earlier.hierarchy->partition(level - 1).partOf(known[*member]);
            const auto fits = [&](Vertex v) {
                return distance(members.centres[v], old.centres[was]) + members.radii[v] <=
                       (1 + 1e-9) * old.radii[was];
            };
            if (2 * hierarchy.sizes(level)[part] <= earlier.hierarchy->sizes(level)[was] ||
                !std::ranges::all_of(inside, fits))
                continue;
            copyPoint(old.centres[was], balls.centres[part]);
            balls.radii[part] = old.radii[was];
        }
        fitted.levels[level] = std::make_shared<const Balls>(std::move(balls));
        known = std::move(knownAbove);
    }
    fitted.grownLevels = earlier.grownLevels;
    return fitted;
}

/// `pointOf(v)` gives a vertex's earlier coordinates, or none.
template <class PointOf>
Points completedPoints(const Graph& graph, std::size_t dimension, const PointOf& pointOf) {
    Points points(graph.vertexCount(), dimension);
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        std::ranges::fill(points[v], NAN);
        std::ranges::copy(pointOf(v), points[v].begin());
    }
    placeNewVertices(graph, defaultSeed, points);
    return points;
}

bool haveSame(bool (*isOfSort)(const Step&), const Document& a, const Document& b) {
    const auto stepsOf = [&](const Document& document) {
        std::vector<Step> steps;
        std::ranges::copy_if(document.steps, std::back_inserter(steps),
                             [&](const Step& step) { return step.isOn && isOfSort(step); });
        return steps;
    };
    return std::ranges::equal(stepsOf(a), stepsOf(b), &Step::asksTheSame);
}

/// The levels of `basis` for the graph of `after`. Null if they are to be found afresh.
std::shared_ptr<Hierarchy> carriedLevels(const MatchedPlacement& basis, const Document& before,
                                         const Document& after, bool& isPatched,
                                         const Progress& progress) {
    const Dataset& dataset = after.dataset;
    const Hierarchy& earlier = *basis.snapshot.hierarchy;
    if (ownGroupsOf(dataset))
        return after.isFiltered() ? std::make_shared<Hierarchy>(*hierarchyOf(dataset, progress))
                                  : nullptr;
    if (dataset.graph->vertexCount() == 0 || earlier.hasOwnGroups() ||
        earlier.grouping().resolution != dataset.groupRequest.resolution)
        return nullptr;
    // A collapse changes much, but must leave the other communities as they are.
    const bool onlyCollapses = !haveSame(isCollapse, before, after) &&
                               haveSame(isFilter, before, after) &&
                               basis.dataset.graph->vertexCount() >= dataset.graph->vertexCount();
    std::optional<Hierarchy> patched =
        patchedHierarchy(dataset.graph.shared(), earlier, basis.rows, onlyCollapses);
    isPatched = patched.has_value();
    return std::make_shared<Hierarchy>(patched ? std::move(*patched)
                                               : inheritedHierarchy(basis, dataset, progress));
}

/// The levels come from `basis`, and so do the places that `first` lacks.
void carryOver(const MatchedPlacement& first, const MatchedPlacement& basis, const Document& before,
               Document& after, const Progress& progress) {
    Dataset& dataset = after.dataset;
    const Graph& graph = *dataset.graph;
    const Snapshot& earlier = basis.snapshot;
    if (graph.vertexCount() > 0 &&
        std::ranges::count(basis.rows, noVertex) == std::ssize(basis.rows))
        return;
    Points positions = completedPoints(graph, earlier.dimension(), [&](Vertex v) {
        return first.has(v) ? first.of(v) : basis.has(v) ? basis.of(v) : ConstPoint();
    });
    progress.checkpoint();
    bool isPatched = false;
    dataset.forgetGroups();
    const std::shared_ptr<Hierarchy> carried =
        carriedLevels(basis, before, after, isPatched, progress);
    if (carried && after.isFiltered()) keepNames(basis, after, *carried, progress);
    const std::shared_ptr<const Hierarchy> hierarchy =
        carried ? carried : hierarchyOf(dataset, progress);
    if (carried && hierarchy->grouping().kind != Grouping::Kind::Aggregates)
        dataset.setHierarchy(hierarchy);
    progress.checkpoint();
    after.snapshot = fitSnapshot(hierarchy, 0, std::move(positions));
    if (earlier.diagram)
        after.snapshot.diagram = std::make_shared<const Diagram>(earlier.diagram->carriedTo(
            earlier.hierarchy->graph(0), graph, basis.rows, after.snapshot.positions()));
    if (isPatched && earlier.grownLevels > 0 && basis.places.empty())
        after.snapshot = withGrownBalls(basis, after.snapshot);
    if (!earlier.embedding) return;
    const Points vectors = completedPoints(graph, earlier.embedding->columns(), [&](Vertex v) {
        return basis.has(v) ? (*earlier.embedding)[basis.rows[v]] : std::span<const float>();
    });
    after.snapshot.embedding = std::make_shared<const Vectors>(toFloats(vectors));
}

std::shared_ptr<const Pins> carriedPins(const MatchedPlacement& first,
                                        const MatchedPlacement& second) {
    Pins pins(first.rows.size());
    for (Vertex v = 0; v < pins.size(); ++v) {
        const MatchedPlacement& holder = first.has(v) ? first : second;
        if (holder.pins && holder.has(v)) pins[v] = (*holder.pins)[holder.rows[v]];
    }
    return sharedIfAny(std::move(pins));
}

void carryFromPart(MatchedPlacement part, const Document& before, Document& after,
                   const Progress& progress) {
    const MatchedPlacement whole = matchPlacement(*before.wholeLayout, before, after);
    after.request.pins = carriedPins(part, whole);
    const bool opensInPlace = !haveSame(isCollapse, before, after);
    if (opensInPlace) placeOpened(part, &whole, before, after);
    const bool comesBack = !indicesWhere(part.rows.size(), [&](Vertex v) {
                                return !part.has(v) && whole.has(v);
                            }).empty();
    const double agreement = agreementOf(part, whole);
    const bool hasSameDimension = part.snapshot.dimension() == whole.snapshot.dimension();
    const bool isAfresh = agreement < 0.5 || !hasSameDimension;
    // After a few vertices were laid out, the whole layout is better than one that is made around
    // them.
    const bool staysInPlace = opensInPlace && !comesBack &&
                              (after.isFiltered() || 2 * part.dataset.graph->vertexCount() >
                                                         whole.dataset.graph->vertexCount());
    if ((agreement == 1 || (isAfresh && !staysInPlace)) && isOfSameGraph(whole, after.dataset)) {
        takeAsItIs(whole, after, progress);
    } else if (staysInPlace) {
        const bool opensAny =
            after.dataset.graph->vertexCount() > part.dataset.graph->vertexCount();
        return carryOver(part, opensAny && hasSameDimension ? whole : part, before, after,
                         progress);
    } else if (!comesBack && (isAfresh || haveSame(isFilter, before, after))) {
        return carryOver(part, part, before, after, progress);
    } else {
        carryOver(isAfresh ? whole : part, whole, before, after, progress);
    }
    if (isAfresh) after.beginLineage("");
}

/// A region's name is stored under the id of one member. If that id is gone, the name moves to the
/// remaining member of highest degree.
std::string carriedRegionNames(MatchedPlacement earlier, const Document& before,
                               const Document& after) {
    if (after.style.regionNames.empty()) return {};
    placeOpened(earlier, nullptr, before, after);
    const Hierarchy& hierarchy = *earlier.snapshot.hierarchy;
    const Settings names = parseAssignments(after.style.regionNames);
    Settings carried;
    for (const auto& [key, name] : names) {
        const std::size_t colon = key.find(':');
        const std::size_t level = parseNumber<std::size_t>(key.substr(0, colon)).value_or(0);
        const auto holderIn = [&, id = key.substr(colon + 1)](const Dataset& dataset) {
            return indicesWhere(dataset.graph->vertexCount(),
                                [&](Vertex v) { return trimmed(dataset.ids[v]) == id; });
        };
        std::vector<Vertex> successors;
        if (const std::vector<Vertex> holder = holderIn(earlier.dataset);
            !holder.empty() && level > 0 && level <= hierarchy.topLevel() &&
            holderIn(after.dataset).empty()) {
            const Vertex region = hierarchy.ancestor(0, holder[0], level);
            successors = indicesWhere(earlier.rows.size(), [&](Vertex v) {
                return earlier.has(v) && hierarchy.ancestor(0, earlier.rows[v], level) == region;
            });
        }
        const auto degreeOf = [&](Vertex v) { return after.dataset.graph->degree(v); };
        carried[successors.empty()
                    ? key
                    : key.substr(0, colon + 1) +
                          after.dataset.ids[std::ranges::max(successors, {}, degreeOf)]] = name;
    }
    return carried == names ? after.style.regionNames : spellAssignments(carried);
}

}  // namespace

void carryPicture(const Document& before, Document& after, const Progress& progress) {
    MatchedPlacement now{{before.dataset, before.snapshot, before.request.pins}, {}};
    const bool isPlaced = before.snapshot.isComplete();
    if (!after.isFiltered()) {
        after.wholeLayout = nullptr;
    } else if (!before.isFiltered()) {
        after.wholeLayout = isPlaced ? std::make_shared<const Placement>(now) : nullptr;
    }
    if (before.dataset.graph == after.dataset.graph && before.dataset.ids == after.dataset.ids)
        return takeAsItIs(now, after, progress);
    if (isPlaced) {
        now = matchPlacement(now, before, after);
        after.style.regionNames = carriedRegionNames(now, before, after);
    }
    if (isPlaced ? isOfSameGraph(now, after.dataset) : before.dataset.graph == after.dataset.graph)
        return takeAsItIs(now, after, progress);
    after.dataset.setHierarchy(nullptr);
    after.snapshot = {};
    after.request.pins = nullptr;
    after.layoutOrigin = LayoutOrigin::Unknown;
    if (!isPlaced) return;
    progress.report("Keeping the picture", 0);
    if (before.wholeLayout) return carryFromPart(now, before, after, progress);
    after.request.pins = carriedPins(now, now);
    placeOpened(now, nullptr, before, after);
    carryOver(now, now, before, after, progress);
}

}  // namespace strata
