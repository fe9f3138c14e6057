#pragma once

#include <set>

#include "core/graph/data/edge_table.h"
#include "core/layout/layout.h"

namespace strata::test {

inline Dataset datasetOf(const EdgeList& list, bool isDirected) {
    EdgeTable table{list};
    if (isDirected) table.directions.assign(list.edges.size(), true);
    Dataset dataset{"test"};
    dataset.setEdges(std::move(table), Repeats::Auto);
    return dataset;
}

inline Layout diagramOf(const Dataset& dataset, const std::string& method, Settings settings = {}) {
    return layOut(dataset.graph, {.method = method,
                                  .settings = std::move(settings),
                                  .dataset = std::make_shared<const Dataset>(dataset)});
}

/// Each vertex hangs on one of the `reach` before it, so a small reach gives a deep tree.
inline EdgeList grownTree(Vertex count, Vertex reach, Seed seed) {
    EdgeList list{count};
    Random random(seed);
    for (Vertex v = 1; v < count; ++v)
        list.edges.push_back({v - 1 - random.below(std::min(v, reach)), v});
    return list;
}

inline EdgeList randomDag(Vertex count, std::size_t edges, Seed seed) {
    std::set<Edge> all;
    for (Random random(seed); all.size() < edges;) {
        const Edge edge{random.below(count), random.below(count)};
        // By a scrambled order, so that the numbers tell nothing.
        if (scramble(edge.from) < scramble(edge.to)) all.insert(edge);
    }
    return {count, {all.begin(), all.end()}};
}

inline Vec2 placeOf(const Snapshot& snapshot, Vertex v) {
    return {snapshot.positions()[v][0], snapshot.positions()[v][1]};
}

/// With both ends.
inline std::vector<Vec2> courseOf(const Snapshot& snapshot, Edge edge) {
    const BendsOf bendsOf = bendsIn(snapshot);
    std::vector<Vec2> course = bendsOf ? bendsOf(edge.from, edge.to) : std::vector<Vec2>();
    course.insert(course.begin(), placeOf(snapshot, edge.from));
    course.push_back(placeOf(snapshot, edge.to));
    return course;
}

/// The pairs of edges without a common end that cross or touch, by trying all pairs.
inline std::size_t countCrossings(const Snapshot& snapshot) {
    const std::vector<Edge> edges = tableOf(snapshot.hierarchy->graph(0)).edges;
    std::vector<std::vector<Vec2>> courses;
    courses.reserve(edges.size());
    for (const Edge edge : edges) courses.push_back(courseOf(snapshot, edge));
    const auto parts = [](std::span<const Vec2> line, std::span<const Vec2> ends) {
        const auto sideOf = [&](Vec2 point) {
            return cross(line[1] - line[0], point - line[0]) <=> 0;
        };
        return sideOf(ends[0]) != sideOf(ends[1]);
    };
    const auto meet = [&](std::span<const Vec2> a, std::span<const Vec2> b) {
        for (std::size_t i = 0; i + 1 < a.size(); ++i) {
            for (std::size_t j = 0; j + 1 < b.size(); ++j) {
                const auto p = a.subspan(i, 2);
                const auto q = b.subspan(j, 2);
                if (parts(p, q) && parts(q, p) && !boundsOf(p).intersection(boundsOf(q)).isEmpty())
                    return true;
            }
        }
        return false;
    };
    std::size_t count = 0;
    for (std::size_t i = 0; i < edges.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const auto [u, v] = edges[i];
            const bool shareAnEnd =
                u == edges[j].from || u == edges[j].to || v == edges[j].from || v == edges[j].to;
            count += !shareAnEnd && meet(courses[i], courses[j]) ? 1 : 0;
        }
    }
    return count;
}

}  // namespace strata::test
