#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/graph/edge_list.h"
#include "core/graph/generated/generators.h"
#include "core/support/matrix.h"

namespace strata::test {

using SharedGraph = std::shared_ptr<const Graph>;

SharedGraph share(const EdgeList& list);

template <class Options>
SharedGraph generated(const Options& options, Seed seed = defaultSeed) {
    return share(generate(options, seed).list);
}

EdgeList path(Vertex vertices);
EdgeList cycle(Vertex vertices);
EdgeList star(Vertex leaves);
EdgeList complete(Vertex vertices);
/// The graphs side by side, with no edge between them.
EdgeList together(const std::vector<EdgeList>& parts);
/// With weights drawn evenly on a logarithmic scale from 1 / spread to spread.
EdgeList weighted(EdgeList list, double spread, Seed seed = defaultSeed);
/// Any list of up to `mostVertices` vertices, with repeats, loops and perhaps weights.
EdgeList arbitraryList(Seed seed, Vertex mostVertices);

struct NamedGraph {
    std::string name;
    SharedGraph graph;
};

/// One small graph of each family, after all the awkward ones.
const std::vector<NamedGraph>& zoo();

/// The path of a file in the reference data, or an empty string if it is absent.
std::string referenceFile(const std::string& name);
/// Null if it is absent.
SharedGraph referenceGraph(const std::string& name);

Points randomPoints(std::size_t count, std::size_t dimension, Seed seed = defaultSeed);
bool allFinite(const Points& points);

}  // namespace strata::test
