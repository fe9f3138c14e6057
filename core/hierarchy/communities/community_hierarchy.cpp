#include "core/hierarchy/communities/community_hierarchy.h"

#include <algorithm>
#include <cmath>

#include "core/graph/hop_sweeps.h"
#include "core/graph/modularity.h"
#include "core/hierarchy/communities/character.h"
#include "core/hierarchy/communities/gathering.h"
#include "core/hierarchy/communities/inheritance.h"
#include "core/hierarchy/communities/louvain.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// How many runs of Louvain to make: several on a small graph, where they are cheap.
std::size_t triesFor(const GraphView& graph) {
    return std::clamp<std::size_t>(40'000 / (graph.arcCount() + graph.vertexCount()), 1, 8);
}

/// The best of the tries, by the modularity at `judgedAt`.
Partition bestLouvain(const GraphView& graph, double resolution, double judgedAt,
                      const Progress& progress) {
    const std::size_t tries = triesFor(graph);
    if (tries == 1) return louvain({graph, defaultSeed, progress, resolution});
    std::vector<std::pair<double, Partition>> results(tries);
    runTasks(tries, [&](std::size_t i) {
        Partition found = louvain({graph, scramble(i), progress, resolution});
        const double value = modularity(graph, found.labels(), judgedAt);
        results[i] = {value, std::move(found)};
    });
    return std::move(
        std::ranges::max_element(results, {}, &std::pair<double, Partition>::first)->second);
}

Grouping::Kind kindOf(const Grouping& grouping) {
    if (grouping.width > Grouping::widestSmallWorld) return Grouping::Kind::Regions;
    return grouping.evidence > Grouping::mostByChance ? Grouping::Kind::Communities
                                                      : Grouping::Kind::None;
}

/// For each part, the value of its first member.
template <class T>
std::vector<T> ofParts(const Partition& partition, std::span<const T> values) {
    std::vector<T> result(partition.partCount());
    parallelFor(partition.partCount(),
                [&](Vertex part) { result[part] = values[partition.members(part).front()]; });
    return result;
}

class Builder {
public:
    explicit Builder(const CommunityTask& task)
        : task_(task),
          hierarchy_(task.graph),
          step_(task.step),
          progress_(task.progress),
          resolution_(task.resolution) {}

    Hierarchy run(bool measuresKind) {
        Grouping grouping{.kind = Grouping::Kind::None, .resolution = task_.resolution};
        hierarchy_.setGrouping(grouping);
        if (top().edgeCount() == 0) return std::move(hierarchy_);
        progress_.report(stage, 0);
        const std::span<const std::vector<Vertex>> earlier = task_.earlier;
        if (!earlier.empty()) grouping.origin = Grouping::Origin::Inherited;
        surveyComponents();
        findCommunities();
        if (measuresKind) grouping.evidence = findEvidence();
        if (task_.onCommunities) announceCommunities(grouping);
        const std::size_t modelLevel =
            earlier.empty() ? 0 : mostModular(top(), earlier, task_.resolution);
        const auto model = earlier.empty() ? std::span<const Vertex>() : earlier[modelLevel];
        const bool isKept = !model.empty() && keepEarlier(model);
        // Many new vertices would unbalance the earlier levels.
        const bool keepsLevels =
            isKept && std::ranges::count(model, noVertex) < std::ssize(model) / 5;
        if (keepsLevels) nearestKnown_ = nearestKnownVertices(top(), communities_, model);

        progress_.report(stage, 0.5);
        if (keepsLevels) inheritLevelsBelow(earlier.first(modelLevel));
        if (!keepsLevels || isSteep()) addLevelsBelow(!isKept);
        addLevel(numbered(communities_, hierarchy_, model.empty() ? task_.numberedLike : model));
        grouping.level = hierarchy_.topLevel();
        if (measuresKind) grouping.width = widthOf(hierarchy_, largest_);
        grouping.kind = kindOf(grouping);
        hierarchy_.setGrouping(grouping);
        if (keepsLevels) inheritLevelsAbove(earlier.subspan(modelLevel + 1));
        addLevelsAbove();
        return std::move(hierarchy_);
    }

private:
    static constexpr std::string_view stage = "Finding communities";

    const Graph& top() const { return hierarchy_.graph(hierarchy_.topLevel()); }
    std::span<const Vertex> sizes() const { return hierarchy_.sizes(hierarchy_.topLevel()); }

    /// Tiny components do not count towards the kind of graph or the sizes of the levels.
    void surveyComponents() {
        const Partition components = connectedComponents(top());
        const std::span<const Vertex> largest = components.members(components.largestPart());
        counted_.resize(top().vertexCount());
        parallelFor(top().vertexCount(), [&](Vertex v) {
            counted_[v] =
                isTinyComponent(components.sizeOf(components.partOf(v)), largest.size()) ? 0 : 1;
        });
        largest_.assign(largest.begin(), largest.end());
        componentSize_ = typicalSizeOf(components);
    }

    /// Modularity joins distinct small groups for next to no gain (Fortunato and Barthelemy, 2007).
    /// In a small graph that would show, so a finer division wins if it is all but as good.
    void findCommunities() {
        communities_ = bestLouvain(top(), resolution_, resolution_, progress_);
        if (triesFor(top()) == 1 || resolution_ != 1) return;
        constexpr double finer = 2;
        Partition other = bestLouvain(top(), finer, 1, progress_);
        if (modularity(top(), other.labels()) <= 0.995 * modularity(top(), communities_.labels()))
            return;
        communities_ = std::move(other);
        resolution_ = finer;
    }

    /// The kind of graph does not depend on the resolution that is asked for.
    double findEvidence() const {
        if (task_.resolution == 1) return evidenceOf(top(), communities_, counted_, progress_);
        return evidenceOf(top(), bestLouvain(top(), 1, 1, progress_), counted_, progress_);
    }

    void announceCommunities(Grouping grouping) const {
        constexpr Vertex fewestWorthIt = 100'000;
        grouping.kind = kindOf(grouping);
        if (top().vertexCount() < fewestWorthIt || grouping.kind != Grouping::Kind::Communities ||
            !isSmallWorld(top(), largest_[largest_.size() / 2]))
            return;
        Hierarchy early(task_.graph);
        early.addLevel(numbered(communities_, hierarchy_, {}));
        grouping.level = 1;
        early.setGrouping(grouping);
        task_.onCommunities(std::move(early));
    }

    bool keepEarlier(std::span<const Vertex> model) {
        constexpr double leastGain = 0.3;
        Partition kept = movedForModularity({top(), defaultSeed, progress_, resolution_, leastGain},
                                            completed(model));
        const double fresh = modularity(top(), communities_.labels(), task_.resolution);
        if (modularity(top(), kept.labels(), task_.resolution) < fresh - 0.02 * std::abs(fresh))
            return false;
        communities_ = std::move(kept);
        return true;
    }

    double typicalSizeOf(const Partition& partition) const {
        std::vector<Vertex> partSizes(partition.partCount());
        for (Vertex v = 0; v < partition.vertexCount(); ++v)
            partSizes[partition.partOf(v)] += sizes()[v];
        return typicalSize(partSizes, ofParts<std::uint8_t>(partition, counted_));
    }

    void addLevel(Partition partition) {
        counted_ = ofParts<std::uint8_t>(partition, counted_);
        hierarchy_.addLevel(std::move(partition));
    }

    /// One of the equal steps that lead to a typical size of `goal`.
    Partition stepTowards(double goal, std::span<const Vertex> outerParts) const {
        const double size = typicalSize(sizes(), counted_);
        const double steps = std::ceil(std::log(goal / size) / std::log(step_));
        return gatherEvenly({.graph = top(),
                             .sizes = sizes(),
                             .outerParts = outerParts,
                             .counted = counted_,
                             .wantedSize = size * std::pow(goal / size, 1 / steps),
                             .mostSize = 1.8 * step_ * size,
                             .seed = hierarchy_.levelCount(),
                             .progress = progress_});
    }

    bool isSteep() const {
        return typicalSizeOf(communities_) > 1.8 * step_ * typicalSize(sizes(), counted_);
    }

    void inheritLevelsBelow(std::span<const std::vector<Vertex>> earlier) {
        for (const std::vector<Vertex>& level : earlier) {
            Partition next = inherited(hierarchy_, level, nearestKnown_, communities_.labels());
            if (next.partCount() == top().vertexCount()) continue;
            communities_ = Partition(ofParts(next, communities_.labels()));
            addLevel(std::move(next));
        }
    }

    void inheritLevelsAbove(std::span<const std::vector<Vertex>> earlier) {
        for (const std::vector<Vertex>& level : earlier) {
            Partition next = inherited(hierarchy_, level, nearestKnown_,
                                       std::vector<Vertex>(top().vertexCount()));
            if (next.partCount() < top().vertexCount()) addLevel(std::move(next));
        }
    }

    /// As in the Leiden algorithm, each level's aggregates may move to a better community.
    void addLevelsBelow(bool improves) {
        while (typicalSizeOf(communities_) > 1.4 * step_ * typicalSize(sizes(), counted_)) {
            Partition next = stepTowards(typicalSizeOf(communities_), communities_.labels());
            if (next.partCount() == top().vertexCount()) return;
            std::vector<Vertex> labels = ofParts(next, communities_.labels());
            addLevel(std::move(next));
            communities_ = improves
                               ? movedForModularity({top(), defaultSeed, progress_, resolution_},
                                                    std::move(labels))
                               : Partition(std::move(labels));
        }
    }

    /// Adds levels until a typical component is a handful of parts.
    void addLevelsAbove() {
        constexpr double mostParts = 24;
        constexpr double wantedParts = 8;
        while (componentSize_ > mostParts * typicalSize(sizes(), counted_)) {
            Partition next =
                stepTowards(componentSize_ / wantedParts, std::vector<Vertex>(top().vertexCount()));
            if (next.partCount() == top().vertexCount()) return;
            addLevel(std::move(next));
        }
    }

    const CommunityTask& task_;
    Hierarchy hierarchy_;
    double step_;
    const Progress& progress_;
    double resolution_;
    std::vector<Vertex> largest_;  ///< The input vertices of the largest component.
    std::vector<Vertex> nearestKnown_;
    double componentSize_ = 1;
    // These two are of the top level's vertices.
    std::vector<std::uint8_t> counted_;
    Partition communities_;
};

}  // namespace

Hierarchy buildCommunityHierarchy(const CommunityTask& task) {
    return Builder(task).run(true);
}

Hierarchy buildCommunityLevels(const CommunityTask& task) {
    return Builder(task).run(false);
}

}  // namespace strata
