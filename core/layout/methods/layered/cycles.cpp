#include "core/layout/methods/layered/cycles.h"

#include <queue>

#include "core/graph/directed/condensation.h"
#include "core/graph/sample.h"
#include "core/layout/diagrams/sifted_order.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// For each arc of the graph, what it costs more to point it back than forward.
std::vector<double> preferencesOf(const Dataset& dataset) {
    const Graph& graph = *dataset.graph;
    const auto table = dataset.edges();
    const auto counts = [&](std::size_t row) {
        return table->isDirected(row) && !table->isLoop(row);
    };
    double total = 0;
    double count = 0;
    for (std::size_t row = 0; row < table->size(); ++row) {
        total += counts(row) ? std::abs(table->strengthOf(row)) : 0;
        count += counts(row) ? 1 : 0;
    }
    std::vector<double> preferences(graph.arcCount());
    for (std::size_t row = 0; row < table->size(); ++row) {
        if (!counts(row)) continue;
        const auto [from, to] = table->edges[row];
        const double cost = 1 + (total > 0 ? count * std::abs(table->strengthOf(row)) / total : 0);
        preferences[graph.arcBetween(from, to)] += cost;
        preferences[graph.arcBetween(to, from)] -= cost;
    }
    return preferences;
}

/// The arcs for which keeps(from, to, preference) holds, with their preferences as weights.
template <class Keeps>
Graph arcsWhere(const Graph& graph, std::span<const double> preferences, const Keeps& keeps) {
    Adjacency arrays;
    for (Vertex u = 0; u < graph.vertexCount(); ++u) {
        for (Arc arc = graph.offsets()[u]; arc < graph.offsets()[u + 1]; ++arc) {
            if (!keeps(u, graph.targets()[arc], preferences[arc])) continue;
            arrays.targets.push_back(graph.targets()[arc]);
            arrays.weights.push_back(preferences[arc]);
        }
        arrays.offsets.push_back(arrays.targets.size());
    }
    return Graph(std::move(arrays));
}

/// Sinks go to the end and sources to the front, and otherwise the vertex that most prefers the
/// front goes there. `random` blurs that choice.
std::vector<double> greedyPlaces(const GraphView& ties, Random random, double blur) {
    const Vertex count = ties.vertexCount();
    std::vector<double> leads(count);
    std::vector<Vertex> outgoing(count);
    std::vector<Vertex> incoming(count);
    const auto keyOf = [&](Vertex v) {
        return outgoing[v] == 0 || incoming[v] == 0 ? HUGE_VAL : leads[v];
    };
    std::priority_queue<std::pair<double, Vertex>> waiting;
    for (Vertex v = 0; v < count; ++v) {
        ties.forNeighbours(v, [&](Vertex, double preference) {
            leads[v] += preference * (1 + blur * random.uniform(-1, 1));
            ++(preference > 0 ? outgoing : incoming)[v];
        });
        waiting.emplace(keyOf(v), v);
    }
    std::vector<double> places(count, -1);
    for (double front = 0, back = count; !waiting.empty();) {
        const auto [key, v] = waiting.top();
        waiting.pop();
        if (places[v] >= 0 || key != keyOf(v)) continue;
        places[v] = outgoing[v] == 0 ? --back : front++;
        ties.forNeighbours(v, [&](Vertex u, double preference) {
            if (places[u] >= 0) return;
            leads[u] += preference;
            --(preference > 0 ? incoming : outgoing)[u];
            waiting.emplace(keyOf(u), u);
        });
    }
    return places;
}

std::vector<Vertex> ranksOfPlaces(std::span<const double> places) {
    std::vector<Vertex> order = sampleVertices(static_cast<Vertex>(places.size()), places.size());
    std::ranges::stable_sort(order, {}, [&](Vertex v) { return places[v]; });
    return placesIn(order);
}

/// Moves each vertex to a cheapest gap between its neighbours. A choice among equal gaps by chance
/// lets later moves find more.
void moveToCheapestGaps(const GraphView& ties, Random& random, std::vector<double>& places) {
    std::vector<std::pair<double, double>> others;
    for (Vertex v = 0; v < ties.vertexCount(); ++v) {
        others.clear();
        ties.forNeighbours(
            v, [&](Vertex u, double preference) { others.emplace_back(places[u], preference); });
        if (others.empty()) continue;
        std::ranges::sort(others);
        std::size_t best = 0;
        double cost = 0;
        double least = 1e-9 * random.uniform();
        for (std::size_t gap = 1; gap <= others.size(); ++gap) {
            cost += others[gap - 1].second;
            if (const double own = cost + 1e-9 * random.uniform(); own < least)
                least = own, best = gap;
        }
        places[v] = std::lerp(best == 0 ? others.front().first - 2 : others[best - 1].first,
                              best == others.size() ? others.back().first + 2 : others[best].first,
                              random.uniform(0.25, 0.75));
    }
    std::ranges::copy(ranksOfPlaces(places), places.begin());
}

/// The best of several tries. Only the order within each component of `ties` means anything.
std::vector<double> placesInComponents(const Graph& ties, const Progress& progress) {
    constexpr int passes = 12;
    const std::size_t count =
        std::clamp<std::size_t>(100'000 / (ties.arcCount() + ties.vertexCount() + 1), 1, 16);
    std::vector<std::pair<double, std::vector<double>>> tries(count);
    runTasks(count, [&](std::size_t i) {
        Random random(defaultSeed, i);
        auto& [cost, places] = tries[i] = {0, greedyPlaces(ties, random, i == 0 ? 0 : 1)};
        for (int pass = 0; pass < passes; ++pass) {
            progress.checkpoint();
            moveToCheapestGaps(ties, random, places);
        }
        for (Vertex u = 0; u < ties.vertexCount(); ++u) {
            for (Arc arc = ties.offsets()[u]; arc < ties.offsets()[u + 1]; ++arc)
                cost += places[ties.targets()[arc]] < places[u] ? ties.weight(arc) : 0;
        }
    });
    return std::ranges::min(tries).second;
}

}  // namespace

AcyclicOrder acyclicOrderOf(const Dataset& dataset, const Progress& progress) {
    const Graph& graph = *dataset.graph;
    const std::vector<double> preferences = preferencesOf(dataset);
    const Partition components = strongComponents(
        arcsWhere(graph, preferences,
                  [](Vertex, Vertex, double preference) { return preference > 0; }),
        progress);
    std::vector<double> places(graph.vertexCount());
    if (components.partCount() < graph.vertexCount())
        places = placesInComponents(
            arcsWhere(graph, preferences,
                      [&](Vertex u, Vertex v, double preference) {
                          return preference != 0 && components.partOf(u) == components.partOf(v);
                      }),
            progress);
    for (Vertex v = 0; v < places.size(); ++v)
        places[v] = components.partOf(v) + places[v] / graph.vertexCount();

    AcyclicOrder order{ranksOfPlaces(places)};
    const auto table = dataset.edges();
    for (std::size_t row = 0; row < table->size(); ++row) {
        if (!table->isDirected(row) || table->isLoop(row)) continue;
        ++order.directedCount;
        order.backwardCount +=
            order.places[table->edges[row].to] < order.places[table->edges[row].from] ? 1 : 0;
    }
    return order;
}

}  // namespace strata
