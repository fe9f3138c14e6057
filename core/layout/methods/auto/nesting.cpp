#include "core/layout/methods/auto/nesting.h"

#include <algorithm>

#include "core/hierarchy/hierarchy.h"
#include "core/support/threads/parallel.h"

namespace strata {

Nesting::Nesting(const Problem& problem, std::span<const Vertex> order) {
    Tier& first = tiers_.emplace_back(Tier{.sizes = AlignedVector<float>(order.size(), 1)});
    AlignedVector<Vertex> names(order.size());  // in the hierarchy
    parallelFor(order.size(), [&](std::size_t i) {
        names[i] = problem.members.empty() ? order[i] : problem.members[order[i]];
        if (!problem.sizes.empty()) first.sizes[i] = static_cast<float>(problem.sizes[order[i]]);
    });
    for (std::size_t level = problem.level; names.size() > 1; ++level) {
        const bool hasAbove = problem.hierarchy != nullptr && level < problem.hierarchy->topLevel();
        parallelFor(names.size(), [&](std::size_t i) {
            names[i] = hasAbove ? problem.hierarchy->partition(level).partOf(names[i]) : 0;
        });
        Tier above{.level = level + 1 - problem.level, .sizes = {}};
        AlignedVector<Vertex> parents(names.size());
        for (Vertex i = 0; i < names.size(); ++i) {
            if (i == 0 || names[i] != names[i - 1]) {
                above.firstMembers.push_back(i);
                above.sizes.push_back(0);
            }
            parents[i] = above.count() - 1;
            above.sizes[parents[i]] += tiers_.back().sizes[i];
        }
        if (above.count() == names.size()) {
            tiers_.back().highestLevel = above.level;
            if (tiers_.size() > 1) tiers_.back().aggregates.assign(names.begin(), names.end());
            continue;
        }
        above.firstMembers.push_back(static_cast<Vertex>(names.size()));
        names.resize(
            static_cast<std::size_t>(std::unique(names.begin(), names.end()) - names.begin()));
        above.highestLevel = above.level;
        above.aggregates.assign(names.begin(), names.end());
        tiers_.back().parents = std::move(parents);
        tiers_.push_back(std::move(above));
    }
    anchors_.resize(tiers_.size());
}

void Nesting::setMasses(std::size_t tier, std::span<float> masses) const {
    const float perSize = static_cast<float>(masses.size()) / tiers_.back().sizes[0];
    std::ranges::transform(tiers_[tier].sizes, masses.begin(),
                           [&](float size) { return size * perSize; });
}

void Nesting::findCentroids(std::size_t tier, const Axes& positions, Axes& centroids) const {
    const Tier& above = tiers_[tier + 1];
    const std::span<const float> sizes = tiers_[tier].sizes;
    const std::size_t dimension = std::min(positions.dimension(), centroids.dimension());
    parallelFor(
        above.count(),
        [&](Vertex a) {
            for (std::size_t axis = 0; axis < dimension; ++axis) {
                float sum = 0;
                for (Vertex v = above.firstMembers[a]; v < above.firstMembers[a + 1]; ++v)
                    sum += sizes[v] * positions[axis][v];
                centroids[axis][a] = sum / above.sizes[a];
            }
        },
        512);
}

Axes Nesting::centroidsOn(std::size_t above, std::size_t tier, const Axes& positions) const {
    if (above == tier) return positions;
    Axes centroids;
    centroids.reset(tiers_[tier + 1].count(), positions.dimension());
    findCentroids(tier, positions, centroids);
    return centroidsOn(above, tier + 1, centroids);
}

double Nesting::bindGroups(const Problem& problem,
                           const std::function<double(Vertex)>& cohesionOf) {
    double sum = 0;
    for (std::size_t tier = 1; tier <= top(); ++tier) {
        Tier& own = tiers_[tier];
        const std::size_t level = problem.hierarchy->groupLevel() - problem.level;
        if (level < own.level || level > own.highestLevel) continue;
        for (Vertex a : own.aggregates) {
            for (std::size_t at = own.highestLevel; at > level; --at)
                a = problem.hierarchy->partition(problem.level + at - 1).members(a).front();
            own.cohesions.push_back(static_cast<float>(cohesionOf(a)));
            sum += own.cohesions.back() * own.sizes[own.cohesions.size() - 1];
        }
    }
    return sum / tiers_.back().sizes[0];
}

Tethers Nesting::tethers(std::size_t tier, const Axes& positions, double strength, double gravity) {
    const std::size_t dimension = positions.dimension();
    for (std::size_t above = tier + 1; above < tiers_.size(); ++above) {
        anchors_[above].reshape(tiers_[above].count(), dimension + 1);
        findCentroids(above - 1, above == tier + 1 ? positions : anchors_[above - 1],
                      anchors_[above]);
    }
    // Springs to all of an aggregate's ancestors add up to one, which its members inherit.
    const double meanSize = tiers_.back().sizes[0] / static_cast<double>(tiers_[tier].count());
    for (std::size_t above = tiers_.size() - 1; above > tier; --above) {
        const bool isLast = above + 1 == tiers_.size();
        const auto pull = static_cast<float>((isLast       ? gravity
                                              : above == 1 ? 0
                                                           : strength) *
                                             meanSize);
        const Tier& own = tiers_[above];
        Axes& anchors = anchors_[above];
        parallelFor(own.count(), [&](Vertex a) {
            const float cohesion = own.cohesions.empty() ? 0 : own.cohesions[a];
            const float stiffness = (pull + cohesion * static_cast<float>(meanSize)) / own.sizes[a];
            anchors[dimension][a] = 1;
            for (std::size_t axis = 0; axis <= dimension; ++axis)
                anchors[axis][a] = stiffness * anchors[axis][a] +
                                   (isLast ? 0 : anchors_[above + 1][axis][own.parents[a]]);
        });
    }
    return {tiers_[tier].parents, anchors_[tier + 1]};
}

}  // namespace strata
