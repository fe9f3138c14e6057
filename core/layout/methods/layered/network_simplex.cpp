#include "core/layout/methods/layered/network_simplex.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/support/random.h"

namespace strata {
namespace {

/// The primal method, with a search by blocks for the entering arc. The spanning tree stays
/// strongly feasible (Cunningham, 1976), so it cannot cycle.
class NetworkSimplex {
public:
    NetworkSimplex(Vertex count, std::vector<FlowArc> arcs)
        : arcs_(std::move(arcs)),
          realCount_(arcs_.size()),
          nodes_(count + std::size_t{1}),
          potentials_(nodes_.size()) {
        Random(defaultSeed).shuffle(std::span(arcs_));  // so that each block is a fair sample
        senses_.assign(realCount_, 1);
        for (Vertex v = 0; v < count; ++v) {
            attach(v, count, arcs_.size());
            nodes_[v].depth = 1;
            arcs_.push_back({v, count});
        }
        flows_.resize(arcs_.size());
        senses_.resize(arcs_.size());
    }

    std::optional<std::vector<std::int64_t>> solve(std::size_t mostWork, const Progress& progress) {
        while (const std::optional<Arc> entering = findEntering()) {
            progress.checkpoint();
            if (work_ > mostWork) return std::nullopt;
            pivot(*entering);
        }
        potentials_.pop_back();
        return std::move(potentials_);
    }

private:
    struct TreeNode {
        Vertex parent = noVertex;
        Vertex firstChild = noVertex;
        Vertex next = noVertex;
        Vertex previous = noVertex;
        Vertex depth = 0;
        Arc arc = 0;  ///< The arc to the parent.
    };

    std::int64_t reducedCost(Arc a) const {
        return arcs_[a].cost + potentials_[arcs_[a].to] - potentials_[arcs_[a].from];
    }

    std::optional<Arc> findEntering() {
        const auto block = static_cast<std::size_t>(std::sqrt(realCount_)) + 1;
        std::optional<Arc> best;
        std::int64_t steepest = 0;
        for (std::size_t seen = 0; seen < realCount_ && !best;) {
            if (next_ == realCount_) next_ = 0;
            const Arc end = std::min(next_ + block, realCount_);
            seen += end - next_;
            work_ += end - next_;
            for (; next_ < end; ++next_) {
                if (const std::int64_t slope = senses_[next_] * reducedCost(next_);
                    slope < steepest) {
                    steepest = slope;
                    best = next_;
                }
            }
        }
        return best;
    }

    /// Calls visit(v, isOnStartSide) for each node whose arc lies on the tree's path between the
    /// two.
    template <class Visit>
    void forPath(Vertex start, Vertex end, const Visit& visit) {
        for (; start != end; ++work_) {
            const bool isOnStartSide = nodes_[start].depth > nodes_[end].depth;
            Vertex& v = isOnStartSide ? start : end;
            visit(v, isOnStartSide);
            v = nodes_[v].parent;
        }
    }

    /// Flow goes along the entering arc from `start` to `end`, and back through the tree.
    void pivot(Arc entering) {
        Vertex start = arcs_[entering].from;
        Vertex end = arcs_[entering].to;
        if (senses_[entering] < 0) std::swap(start, end);
        const auto gains = [&](Vertex v, bool isOnStartSide) {
            return (arcs_[nodes_[v].arc].to == v) == isOnStartSide;
        };
        // Of the arcs that block the flow, the last on its way from the top of the cycle leaves.
        std::int64_t amount = arcs_[entering].capacity;
        Vertex leaving = noVertex;
        bool leavesStartSide = false;
        forPath(start, end, [&](Vertex v, bool isOnStartSide) {
            const Arc a = nodes_[v].arc;
            const std::int64_t room =
                gains(v, isOnStartSide) ? arcs_[a].capacity - flows_[a] : flows_[a];
            if (room > amount || (room == amount && isOnStartSide)) return;
            amount = room;
            leaving = v;
            leavesStartSide = isOnStartSide;
        });
        flows_[entering] += senses_[entering] * amount;
        if (amount > 0)
            forPath(start, end, [&](Vertex v, bool isOnStartSide) {
                flows_[nodes_[v].arc] += gains(v, isOnStartSide) ? amount : -amount;
            });
        if (leaving == noVertex) {
            senses_[entering] = -senses_[entering];
            return;
        }
        senses_[entering] = 0;
        senses_[nodes_[leaving].arc] = flows_[nodes_[leaving].arc] == 0 ? 1 : -1;
        rehang(leavesStartSide ? start : end, leavesStartSide ? end : start, entering, leaving);
    }

    /// Makes `inner` the root of the subtree of `top`, which holds it, and attaches it to `outer`.
    void rehang(Vertex inner, Vertex outer, Arc entering, Vertex top) {
        const std::int64_t shift =
            arcs_[entering].to == inner ? -reducedCost(entering) : reducedCost(entering);
        Arc arc = entering;
        for (Vertex v = inner; outer != top;) {
            const TreeNode old = nodes_[v];
            detach(v);
            attach(v, outer, std::exchange(arc, old.arc));
            outer = std::exchange(v, old.parent);
        }
        for (Vertex v = inner;; ++work_) {
            potentials_[v] += shift;
            nodes_[v].depth = nodes_[nodes_[v].parent].depth + 1;
            if (nodes_[v].firstChild != noVertex) {
                v = nodes_[v].firstChild;
                continue;
            }
            while (v != inner && nodes_[v].next == noVertex) v = nodes_[v].parent;
            if (v == inner) return;
            v = nodes_[v].next;
        }
    }

    void attach(Vertex v, Vertex parent, Arc arc) {
        TreeNode& node = nodes_[v];
        node.parent = parent;
        node.arc = arc;
        node.previous = noVertex;
        node.next = std::exchange(nodes_[parent].firstChild, v);
        if (node.next != noVertex) nodes_[node.next].previous = v;
    }

    void detach(Vertex v) {
        const TreeNode& node = nodes_[v];
        (node.previous == noVertex ? nodes_[node.parent].firstChild : nodes_[node.previous].next) =
            node.next;
        if (node.next != noVertex) nodes_[node.next].previous = node.previous;
    }

    std::vector<FlowArc> arcs_;  ///< The real ones, and then one from each node to the root.
    std::size_t realCount_;
    std::vector<TreeNode> nodes_;  ///< The last is the root.
    std::vector<std::int64_t> potentials_;
    std::vector<std::int64_t> flows_;
    std::vector<int> senses_;  ///< 1 for an empty arc, -1 for a full one, and 0 in the tree.
    Arc next_ = 0;
    std::size_t work_ = 0;
};

}  // namespace

std::optional<std::vector<std::int64_t>> optimalPotentials(Vertex count, std::vector<FlowArc> arcs,
                                                           std::size_t mostWork,
                                                           const Progress& progress) {
    // The method takes many pivots for each vertex, and each looks at a block of arcs.
    constexpr double fewestPivots = 20;
    if (fewestPivots * count * std::sqrt(arcs.size()) > static_cast<double>(mostWork))
        return std::nullopt;
    return NetworkSimplex(count, std::move(arcs)).solve(mostWork, progress);
}

}  // namespace strata
