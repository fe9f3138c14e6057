#pragma once

#include <vector>

#include "core/scene/scene.h"

namespace strata {

/// The part of a scene's graph that a page holds. docs/page.md states the rule.
class PageSubset {
public:
    static constexpr std::size_t mostVertices = 150'000;
    static constexpr std::size_t mostPairs = 1'000'000;

    /// Two neighbours, of which `from` has the lower index.
    struct Pair {
        Vertex from = 0;
        Vertex to = 0;
        Arc arc = 0;  ///< Leads from `from` to `to`.
    };

    /// The `needed` vertices stay, as do those with a label or a note that a person asked for.
    PageSubset(const Scene& scene, std::span<const Vertex> needed, const Progress& progress);

    /// Sorted so that the members of each aggregate are adjacent.
    std::span<const Vertex> vertices() const { return vertices_; }
    /// A vertex's index in vertices(), or noVertex.
    Vertex indexOf(Vertex v) const { return indices_[v]; }
    /// In the order of their ends' indices.
    std::span<const Pair> pairs() const { return pairs_; }

    /// What was left out for its size, or an empty string.
    std::string note() const;
    /// The part of note() that is about the vertices.
    std::string noteOnVertices() const;

private:
    void thinVertices(const Scene& scene, std::span<const Vertex> needed);
    void findPairs(const Scene& scene);
    void thinPairs(const Scene& scene, const Progress& progress);

    std::vector<Vertex> vertices_;
    std::vector<Vertex> indices_;
    std::vector<Pair> pairs_;
    std::size_t shownVertexCount_ = 0;
    std::size_t shownPairCount_ = 0;
    std::string measure_;
};

}  // namespace strata
