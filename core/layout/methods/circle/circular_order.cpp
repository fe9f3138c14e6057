#include "core/layout/methods/circle/circular_order.h"

#include "core/graph/sample.h"
#include "core/hierarchy/groups.h"
#include "core/layout/diagrams/sifted_order.h"
#include "core/support/prefix_sums.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

class CircleSifter {
public:
    /// Each vertex stays in the run of the order that has its `parents` entry. Without those it may
    /// go anywhere. Edges count by their weights if `isWeighted`.
    CircleSifter(const GraphView& graph, bool isWeighted, std::span<const Vertex> parents,
                 std::vector<Vertex> order)
        : graph_(graph), isWeighted_(isWeighted), order_(std::move(order), parents) {
        for (Vertex v = 0; v < graph.vertexCount(); ++v) {
            const auto [begin, end] = order_.runOf(v);
            workOfRound_ += (1.0 + graph.degree(v)) * (end - begin);
        }
    }

    /// The order once nothing moves, or after about a second.
    std::vector<Vertex> run(Random random, const Progress& progress) {
        constexpr double mostWork = 1e8;
        constexpr int mostRounds = 20;
        std::vector<Vertex> turns = order_.items();
        bool hasMoved = true;
        for (int round = 1; hasMoved && round <= mostRounds && round * workOfRound_ <= mostWork;
             ++round) {
            random.shuffle(std::span(turns));
            hasMoved = false;
            for (const Vertex v : turns) {
                progress.checkpoint();
                hasMoved = sift(v) || hasMoved;
            }
        }
        return order_.items();
    }

private:
    /// How the crossings change as a vertex with the neighbours in `ends_` passes `other`
    /// clockwise.
    double changeOnPassing(Vertex v, Vertex other) const {
        // The weight of its edges that end before a place, and of those that end there or before.
        const auto weightAround = [&](Vertex place) {
            const auto at = std::ranges::lower_bound(ends_, place, {}, &End::place);
            return std::pair(at->weightBefore,
                             at->place == place ? std::next(at)->weightBefore : at->weightBefore);
        };
        const double total = ends_.back().weightBefore;
        const auto [beforeOther, afterOther] = weightAround(order_.placeOf(other));
        double change = 0;
        graph_.forNeighbours(
            other, [&, before = beforeOther, after = afterOther](Vertex u, double weight) {
                if (u == v) return;
                const auto [beforeEnd, afterEnd] = weightAround(order_.placeOf(u));
                const double wraps = order_.placeOf(u) < order_.placeOf(other) ? total : 0;
                const double crossedNow = beforeEnd - after + wraps;
                const double crossedThen = before - afterEnd + total - wraps;
                change += (isWeighted_ ? weight : 1) * (crossedThen - crossedNow);
            });
        return change;
    }

    /// Whether the vertex moved.
    bool sift(Vertex v) {
        ends_.clear();
        graph_.forNeighbours(v, [&](Vertex u, double weight) {
            ends_.push_back({order_.placeOf(u), isWeighted_ ? weight : 1});
        });
        std::ranges::sort(ends_, {}, &End::place);
        ends_.push_back({noVertex, 0});
        for (double sum = 0; End & end : ends_) sum += std::exchange(end.weightBefore, sum);

        const Vertex at = order_.placeOf(v);
        const auto [first, last] = order_.runOf(v);
        Vertex best = at;
        double least = -1e-9 * ends_.back().weightBefore;
        double cost = 0;
        for (Vertex place = at + 1; place < last; ++place) {
            cost += changeOnPassing(v, order_.items()[place]);
            if (cost < least) least = cost, best = place;
        }
        cost = 0;
        for (Vertex place = at; place-- > first;) {
            cost -= changeOnPassing(v, order_.items()[place]);
            if (cost < least) least = cost, best = place;
        }
        order_.move(v, best);
        return best != at;
    }

    struct End {
        Vertex place = 0;
        double weightBefore = 0;
    };

    GraphView graph_;
    bool isWeighted_;
    SiftedOrder order_;
    double workOfRound_ = 0;
    std::vector<End> ends_;  ///< Of the moving vertex's edges, and then one beyond all places.
};

/// In this order a tree or a cycle has no crossing.
std::vector<Vertex> depthFirstOrder(const GraphView& graph) {
    std::vector<Vertex> order;
    std::vector<bool> isSeen(graph.vertexCount());
    std::vector<Vertex> waiting = sampleVertices(graph.vertexCount(), graph.vertexCount());
    std::ranges::reverse(waiting);
    while (!waiting.empty()) {
        const Vertex v = waiting.back();
        waiting.pop_back();
        if (isSeen[v]) continue;
        isSeen[v] = true;
        order.push_back(v);
        std::ranges::copy(graph.neighbours(v), std::back_inserter(waiting));
    }
    return order;
}

}  // namespace

double circularCrossings(const GraphView& graph, std::span<const Vertex> order) {
    const std::vector<Vertex> places = placesIn(order);
    // An edge crosses those that began before it and end inside it.
    PrefixSums ends(order.size());
    double total = 0;
    for (const Vertex v : order) {
        for (const Vertex u : graph.neighbours(v)) {
            if (places[u] > places[v]) total += ends.before(places[u]) - ends.before(places[v] + 1);
        }
        for (const Vertex u : graph.neighbours(v)) {
            if (places[u] > places[v]) ends.add(places[u], 1);
        }
    }
    return total;
}

std::vector<Vertex> circularOrderOf(const Hierarchy& hierarchy, Seed seed,
                                    const Progress& progress) {
    std::vector<Vertex> order;
    for (std::size_t level = hierarchy.levelCount(); level-- > 0;) {
        const Graph& graph = hierarchy.graph(level);
        std::span<const Vertex> parents;
        const std::vector<Vertex> places = placesIn(order);
        order = depthFirstOrder(graph);
        if (level < hierarchy.topLevel()) {
            parents = hierarchy.partition(level).labels();
            std::ranges::stable_sort(order, {}, [&](Vertex v) { return places[parents[v]]; });
        }
        order = CircleSifter(graph, level > 0, parents, order).run(Random(seed, level), progress);
    }
    if (gathersOwnGroups(hierarchy)) return order;

    const Graph& graph = hierarchy.graph(0);
    std::array orders{std::move(order), depthFirstOrder(graph)};
    runTasks(orders.size(), [&](std::size_t i) {
        orders.at(i) =
            CircleSifter(graph, false, {}, orders.at(i)).run(Random(seed, 0, i + 1), progress);
    });
    return orders[circularCrossings(graph, orders[1]) < circularCrossings(graph, orders[0]) ? 1
                                                                                            : 0];
}

}  // namespace strata
