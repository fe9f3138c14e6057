#include "core/layout/projection.h"

#include "core/layout/methods/force2vec/force2vec.h"
#include "core/layout/running/runner.h"
#include "core/vectors/nearest_rows.h"
#include "core/vectors/principal_axes.h"

namespace strata {

Points project(const Vectors& vectors, std::size_t dimension, const Progress& progress) {
    Points points =
        toDoubles(PrincipalAxes(vectors, dimension + 8, progress).project(vectors, dimension));
    if (vectors.rows() <= dimension + 1 || vectors.columns() <= dimension) return points;

    const Matrix<Neighbour> nearest = nearestRows(vectors, 12, progress).lists;
    EdgeList list{static_cast<Vertex>(vectors.rows())};
    for (Vertex v = 0; v < list.vertexCount; ++v) {
        for (double rank = 0; const Neighbour near : nearest[v]) {
            if (near.row == Neighbour::noRow) break;
            list.edges.push_back({v, near.row});
            list.weights.push_back(1 / (2 + rank++));
        }
    }
    // Student's t forces with many samples come close to t-SNE, at a linear cost.
    const Graph neighbours = buildGraph(list);
    SolverRun run(std::make_unique<Force2Vec>(
        Force2VecOptions{.epochs = 500, .rate = 0.03, .samples = 40, .batch = 128}));
    for (run.start({.graph = neighbours, .dimension = dimension, .start = &points}, progress);
         !run.isFinished(); run.advance()) {
        progress.report("Projecting", run.finishedShare());
    }
    run.read(points);
    return points;
}

Snapshot projected(const Snapshot& snapshot, std::size_t dimension, const Progress& progress) {
    auto embedding = snapshot.embedding
                         ? snapshot.embedding
                         : std::make_shared<const Vectors>(toFloats(snapshot.positions()));
    Snapshot view = fitSnapshot(snapshot.hierarchy, 0, project(*embedding, dimension, progress));
    view.embedding = std::move(embedding);
    return view;
}

}  // namespace strata
