#include "core/layout/projection.h"

#include <algorithm>

#include "core/graph/sample.h"
#include "core/layout/methods/force2vec/force2vec.h"
#include "core/layout/nearest_rows.h"
#include "core/layout/running/runner.h"
#include "core/support/space/geometry.h"
#include "core/support/space/linear_algebra.h"

namespace strata {
namespace {

Points principalComponents(const Vectors& vectors, std::size_t dimension) {
    const std::vector<Vertex> sample = sampleVertices(static_cast<Vertex>(vectors.rows()), 2000);
    const std::size_t axes = std::min<std::size_t>(vectors.columns(), 256);
    Points sampled(sample.size(), axes);
    for (std::size_t i = 0; i < sample.size(); ++i)
        std::ranges::copy(vectors[sample[i]].first(axes), sampled[i].begin());
    const Eigenpairs pairs = symmetricEigenpairs(covarianceOf(sampled));
    Points points(vectors.rows(), dimension);
    parallelFor(vectors.rows(), [&](std::size_t v) {
        for (std::size_t from = 0; from < axes; ++from) {
            for (std::size_t to = 0; to < std::min(dimension, axes); ++to)
                points[v][to] += vectors[v][from] * pairs.vectors[from][axes - 1 - to];
        }
    });
    centre(points);
    return points;
}

}  // namespace

Points project(const Vectors& vectors, std::size_t dimension, const GraphView& hints,
               const Progress& progress) {
    Points points = principalComponents(vectors, dimension);
    if (vectors.rows() <= dimension + 1 || vectors.columns() <= dimension) return points;

    const Matrix<Vertex> nearest = approximateNearestRows(vectors, 12, hints, progress);
    EdgeList list{static_cast<Vertex>(vectors.rows())};
    for (Vertex v = 0; v < list.vertexCount; ++v) {
        for (double rank = 0; const Vertex u : nearest[v]) {
            list.edges.push_back({v, u});
            list.weights.push_back(1 / (2 + rank++));
        }
    }
    // Student's t forces with many samples come close to t-SNE, at a linear cost.
    const Graph neighbours = buildGraph(list);
    SolverRun run(std::make_unique<Force2Vec>(
        Force2VecOptions{.epochs = 500, .rate = 0.03, .samples = 40, .batch = 128}));
    for (run.start({.graph = neighbours, .dimension = dimension, .start = &points}, progress);
         !run.isFinished(); run.advance()) {
        progress.report("Projecting", 0.5 + run.finishedShare() / 2);
    }
    run.read(points);
    return points;
}

Snapshot projected(const Snapshot& snapshot, std::size_t dimension, const Progress& progress) {
    auto embedding = snapshot.embedding
                         ? snapshot.embedding
                         : std::make_shared<const Vectors>(toFloats(snapshot.positions()));
    Snapshot view =
        fitSnapshot(snapshot.hierarchy, 0,
                    project(*embedding, dimension, snapshot.hierarchy->graph(0), progress));
    view.embedding = std::move(embedding);
    return view;
}

}  // namespace strata
