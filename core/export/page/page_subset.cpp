#include "core/export/page/page_subset.h"

#include <algorithm>
#include <tuple>

#include <fmt/format.h>

#include "core/scene/drawing/edge_terms.h"
#include "core/support/random.h"
#include "core/support/text.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// Keeps the `count` items of the least keys, in their order. The earlier of two equals wins.
template <class Item, class Key>
void keepLeast(std::vector<Item>& items, const std::vector<Key>& keys, std::size_t count) {
    std::vector<std::pair<Key, std::size_t>> ranked;
    ranked.reserve(keys.size());
    for (const Key& key : keys) ranked.emplace_back(key, ranked.size());
    std::ranges::nth_element(ranked, ranked.begin() + static_cast<std::ptrdiff_t>(count));
    std::size_t kept = 0;
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (std::pair(keys[i], i) < ranked[count]) items[kept++] = items[i];
    }
    items.resize(kept);
}

/// What Look::importanceOf() goes by, in words.
std::string measureOfImportance(const Scene& scene) {
    const Style& style = scene.style();
    const Dataset& dataset = scene.look().dataset();
    if (!style.rankBy.empty() && dataset.attribute(style.rankBy) != nullptr)
        return oneLine(style.rankBy);
    if (scene.look().sizing().followsAttribute()) return scene.look().sizing().key(1).title;
    if (scene.hierarchy().grouping().origin == Grouping::Origin::Subtrees) return "size of subtree";
    return dataset.graph->isWeighted() ? "weighted degree" : "degree";
}

}  // namespace

PageSubset::PageSubset(const Scene& scene, std::span<const Vertex> needed, const Progress& progress)
    : vertices_(scene.hierarchy().graph(0).vertexCount()),
      indices_(vertices_.size(), noVertex),
      measure_(measureOfImportance(scene)) {
    for (Vertex v = 0; const Vertex rank : scene.hierarchy().nestedRanks(0)) vertices_[rank] = v++;
    std::erase_if(vertices_, [&](Vertex v) { return scene.look().isHidden({0, v}); });
    shownVertexCount_ = vertices_.size();
    if (vertices_.size() > mostVertices) thinVertices(scene, needed);
    for (Vertex index = 0; const Vertex v : vertices_) indices_[v] = index++;
    progress.checkpoint();
    findPairs(scene);
    if (pairs_.size() > mostPairs) thinPairs(scene, progress);
}

/// Each of the finest regions keeps the same share of its vertices, so the map keeps its texture.
/// The most important vertices of the whole graph stay too.
void PageSubset::thinVertices(const Scene& scene, std::span<const Vertex> needed) {
    const Hierarchy& hierarchy = scene.hierarchy();
    const std::size_t level = finestRegionLevel(hierarchy);
    const std::vector<Vertex> homes = level <= hierarchy.topLevel()
                                          ? hierarchy.aggregatesOfInput(level)
                                          : std::vector<Vertex>(indices_.size());
    std::vector<Vertex> labels(vertices_.size());
    std::ranges::transform(vertices_, labels.begin(), [&](Vertex v) { return homes[v]; });
    const Partition regions(std::move(labels));
    std::vector<double> shares(vertices_.size());
    parallelFor(regions.partCount(), [&](Vertex region) {
        std::vector<Vertex> members(regions.members(region).begin(), regions.members(region).end());
        std::ranges::stable_sort(members, std::greater{}, [&](Vertex member) {
            return scene.look().importanceOf({0, vertices_[member]});
        });
        for (double rank = 0.5; const Vertex member : members)
            shares[member] = rank++ / regions.sizeOf(region);
    });
    const auto importanceOf = [&](Vertex v) { return scene.look().importanceOf({0, v}); };
    std::vector<double> ranked(vertices_.size());
    std::ranges::transform(vertices_, ranked.begin(), importanceOf);
    std::ranges::sort(ranked, std::greater{});
    parallelFor(shares.size(), [&](std::size_t i) {
        const auto asHigh =
            std::ranges::upper_bound(ranked, importanceOf(vertices_[i]), std::greater{}) -
            ranked.begin();
        shares[i] =
            std::min(shares[i], static_cast<double>(asHigh) / static_cast<double>(ranked.size()));
    });
    std::vector<bool> isNeeded(indices_.size());
    for (const std::span<const Vertex> some : {needed, std::span(scene.look().chosenForLabels())}) {
        for (const Vertex v : some) isNeeded[v] = true;
    }
    for (const auto& [key, text] : scene.look().labelChoices().texts()) {
        if (key.level == 0) isNeeded[key.index] = true;
    }
    for (std::size_t i = 0; i < shares.size(); ++i) shares[i] -= isNeeded[vertices_[i]] ? 1 : 0;
    keepLeast(vertices_, shares, mostVertices);
}

void PageSubset::findPairs(const Scene& scene) {
    const Graph& graph = scene.hierarchy().graph(0);
    const InkTerms terms(scene, 0);
    const auto isShown = [&](Vertex u, Arc arc) {
        return !scene.look().isHidden({0, u}) &&
               !scene.look().isHidden({0, graph.targets()[arc]}) && terms.strengthOf(arc) != 0;
    };
    for (Vertex u = 0; u < graph.vertexCount(); ++u) {
        for (Arc arc = graph.offsets()[u]; arc < graph.offsets()[u + 1]; ++arc) {
            const Vertex v = graph.targets()[arc];
            if (indices_[u] > indices_[v] || (indices_[u] == indices_[v] && u > v) ||
                !isShown(u, arc))
                continue;
            ++shownPairCount_;
            if (indices_[v] != noVertex) pairs_.push_back({u, v, arc});
        }
    }
    std::ranges::sort(pairs_, {}, [&](const Pair& pair) {
        return std::pair(indices_[pair.from], indices_[pair.to]);
    });
}

/// Every vertex keeps its strongest edge before any keeps its second.
void PageSubset::thinPairs(const Scene& scene, const Progress& progress) {
    std::vector<std::pair<double, double>> weaknesses(pairs_.size());
    std::vector<std::size_t> order(pairs_.size());
    const InkTerms terms(scene, 0);
    parallelFor(pairs_.size(), [&](std::size_t i) {
        weaknesses[i] = {-terms.strengthOf(pairs_[i].arc), chanceOf(i)};
        order[i] = i;
    });
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return weaknesses[i]; });
    progress.checkpoint();
    std::vector<Vertex> counts(indices_.size());
    std::vector<std::pair<Vertex, std::size_t>> ranks(pairs_.size());
    for (std::size_t turn = 0; const std::size_t i : order)
        ranks[i] = {std::min(counts[pairs_[i].from]++, counts[pairs_[i].to]++), turn++};
    keepLeast(pairs_, ranks, mostPairs);
}

std::string PageSubset::noteOnVertices() const {
    if (vertices_.size() == shownVertexCount_) return {};
    return fmt::format(
        "the page holds {} of {} vertices, those with the highest {} in their region or overall",
        withCommas(vertices_.size()), withCommas(shownVertexCount_), measure_);
}

std::string PageSubset::note() const {
    const std::string edges =
        fmt::format("{} of {} edges", withCommas(pairs_.size()), withCommas(shownPairCount_));
    if (vertices_.size() < shownVertexCount_) return noteOnVertices() + ", and " + edges;
    return pairs_.size() < shownPairCount_
               ? "the page holds " + edges + ", the strongest of each vertex"
               : "";
}

}  // namespace strata
