#pragma once

#include <vector>

#include "core/graph/graph.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"
#include "core/support/random.h"

/// Everything that Strata asks of igraph. The library is not thread-safe and aborts on an error
/// by default, so these calls take turns, throw Error instead, and repeat for a seed.
namespace strata::igraph {

struct Task {
    GraphView graph;
    Seed seed;
    const Progress& progress;
};

/// Community labels that maximise modularity, by the Leiden algorithm (Traag, Waltman and van Eck,
/// 2019). A `resolution` above 1 gives smaller communities. Loops count towards the volumes.
std::vector<Vertex> leiden(const Task& task, double resolution);

// The layouts take and leave `positions`, in two or three dimensions.

/// No vertex moves farther than `temperature` in the first iteration, and it falls from there.
void fruchtermanReingold(const Task& task, int iterations, double temperature, Points& positions);
void kamadaKawai(const Task& task, int movesPerVertex, bool usesStart, Points& positions);
void drl(const Task& task, double edgeCut, bool usesStart, Points& positions);

std::vector<double> coreNumbers(const Task& task);

/// A label for each vertex. The task's graph holds the outgoing arcs of a directed graph.
std::vector<Vertex> strongComponents(const Task& task);

}  // namespace strata::igraph
