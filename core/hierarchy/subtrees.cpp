#include "core/hierarchy/subtrees.h"

#include <ranges>

#include "core/graph/data/subgraph.h"

namespace strata {
namespace {

/// Divides the trees ever more finely, by making more vertices the roots of parts.
class TreeDivider {
public:
    TreeDivider(const RootedForest& forest, std::vector<bool> areNamed)
        : forest_(forest),
          areNamed_(std::move(areNamed)),
          areRoots_(forest.order.size()),
          sizes_(forest.order.size()) {
        for (const Vertex root : forest.roots) areRoots_[root] = true;
    }

    /// Cuts parts of at most about `limit` vertices off the larger ones. False if there were none.
    bool divide(double limit) {
        const double least = std::max(3.0, limit / 25);
        for (const Vertex v : std::views::reverse(forest_.order)) sizes_[v] = 1 + sizeBelow(v);
        const auto count = std::ranges::count(areRoots_, true);
        std::vector<Vertex> waiting;
        for (const Vertex v : forest_.order) {
            if (sizes_[v] > limit)
                std::ranges::copy(forest_.children(v), std::back_inserter(waiting));
        }
        while (!waiting.empty()) {
            const Vertex v = waiting.back();
            waiting.pop_back();
            if (areRoots_[v] || sizes_[v] > limit || sizes_[v] < least) continue;
            if (const Vertex root = representativeOf(v); root != noVertex) {
                areRoots_[root] = true;
            } else {
                std::ranges::copy(forest_.children(v), std::back_inserter(waiting));
            }
        }
        // What is left of a long chain or a ladder is cut into lengths.
        for (const Vertex v : std::views::reverse(forest_.order)) {
            sizes_[v] = 1 + sizeBelow(v);
            if (sizes_[v] > std::max(limit, 2 * least) && areNamed_[v]) areRoots_[v] = true;
        }
        return std::ranges::count(areRoots_, true) > count;
    }

    /// For each vertex, the root of its part.
    std::vector<Vertex> rootsOfParts() const {
        std::vector<Vertex> roots(forest_.order.size());
        for (const Vertex v : forest_.order)
            roots[v] = areRoots_[v] ? v : roots[forest_.parents[v]];
        return roots;
    }

private:
    Vertex sizeBelow(Vertex v) const {
        Vertex size = 0;
        for (const Vertex child : forest_.children(v)) size += areRoots_[child] ? 0 : sizes_[child];
        return size;
    }

    /// Nested subtrees are often nearly the same, and then the middle one of those with a name
    /// stands for them all. noVertex if `top` has no name.
    Vertex representativeOf(Vertex top) const {
        constexpr double nearlyAll = 0.95;
        if (!areNamed_[top]) return noVertex;
        const auto sizeOf = [&](Vertex v) { return areRoots_[v] ? 0 : sizes_[v]; };
        std::vector<Vertex> named;
        for (Vertex v = top; sizeOf(v) >= nearlyAll * sizes_[top];
             v = std::ranges::max(forest_.children(v), {}, sizeOf)) {
            if (areNamed_[v]) named.push_back(v);
        }
        return named[(named.size() - 1) / 2];
    }

    const RootedForest& forest_;
    std::vector<bool> areNamed_;
    std::vector<bool> areRoots_;
    std::vector<Vertex> sizes_;  ///< Of each vertex's subtree within its part.
};

/// Where few inner vertices have names, as in most phylogenies, any will do as a root.
std::vector<bool> possibleRoots(const RootedForest& forest,
                                const std::function<std::string(Vertex)>& nameOf) {
    std::vector<bool> areNamed(forest.order.size());
    for (Vertex v = 0; v < areNamed.size(); ++v)
        areNamed[v] = !forest.isLeaf(v) && !nameOf(v).empty();
    if (4 * std::ranges::count(areNamed, true) < std::ssize(areNamed) - forest.leafCount())
        areNamed.assign(areNamed.size(), true);
    return areNamed;
}

/// A subtree whose root has no name is named after its first and last leaves, whose nearest common
/// ancestor the root is.
std::string nameOfSubtree(const RootedForest& forest, Vertex root,
                          const std::function<std::string(Vertex)>& nameOf) {
    constexpr int mostHops = 1000;  // or naming a long chain would take quadratic time
    if (std::string own = nameOf(root); !own.empty()) return own;
    Vertex first = root;
    Vertex last = root;
    for (int hop = 0; hop < mostHops && !(forest.isLeaf(first) && forest.isLeaf(last)); ++hop) {
        if (!forest.isLeaf(first)) first = forest.children(first).front();
        if (!forest.isLeaf(last)) last = forest.children(last).back();
    }
    return first == last || nameOf(first).empty() || nameOf(last).empty()
               ? nameOf(first)
               : nameOf(first) + " · " + nameOf(last);
}

}  // namespace

std::optional<Hierarchy> buildSubtreeHierarchy(std::shared_ptr<const Graph> graph,
                                               const RootedForest& forest,
                                               const std::function<std::string(Vertex)>& nameOf,
                                               Grouping grouping) {
    constexpr double step = 5;
    constexpr double smallestDivided = 12;
    if (forest.roots.empty()) return std::nullopt;
    TreeDivider divider(forest, possibleRoots(forest, nameOf));
    std::vector<std::vector<Vertex>> divisions;
    Vertex largest = 0;
    for (const Vertex root : forest.roots) largest = std::max(largest, forest.sizes[root]);
    const double first = largest * 2.0 / 3 / grouping.resolution;
    for (double limit = first; limit == first || limit >= smallestDivided; limit /= step) {
        if (divider.divide(limit)) divisions.push_back(divider.rootsOfParts());
    }
    if (divisions.empty()) return std::nullopt;

    Hierarchy hierarchy(std::move(graph));
    std::vector<Vertex> members =
        indicesWhere(forest.order.size(), [](Vertex) { return true; });  // one of each aggregate
    for (const std::vector<Vertex>& rootOf : std::views::reverse(divisions)) {
        std::vector<Vertex> numbers(rootOf.size());
        for (const Vertex root : rootOf) ++numbers[root];
        std::vector<Vertex> roots =
            indicesWhere(rootOf.size(), [&](Vertex v) { return rootOf[v] == v; });
        std::ranges::stable_sort(roots, std::greater{}, [&](Vertex root) { return numbers[root]; });
        std::vector<GivenName> names;
        for (const Vertex root : roots) {
            numbers[root] = static_cast<Vertex>(names.size());
            const std::string name = nameOfSubtree(forest, root, nameOf);
            names.push_back({name, name});
        }
        for (Vertex& member : members) member = numbers[rootOf[member]];
        hierarchy.addLevel(Partition(std::exchange(members, std::move(roots))));
        hierarchy.setNames(hierarchy.topLevel(), std::move(names));
    }
    grouping.kind = Grouping::Kind::Regions;
    grouping.level = hierarchy.topLevel();
    grouping.origin = Grouping::Origin::Subtrees;
    hierarchy.setGrouping(grouping);
    return hierarchy;
}

}  // namespace strata
