#pragma once

#include <cstdint>

#include "core/graph/data/attribute.h"
#include "core/graph/edge_list.h"
#include "core/support/random.h"

/// Made-up graphs for examples, tests and benchmarks. Each repeats for a seed, and throws Error if
/// the result would be too large. Random edges that coincide merge, so edge counts are approximate.
namespace strata {

struct Generated {
    EdgeList list;
    std::vector<Vertex> communities{};  ///< The planted ones, if the family has any.
    std::vector<Attribute> attributes{};
};

/// A rectangular mesh.
struct GridOptions {
    Vertex rows = 50;
    Vertex columns = 50;
};
Generated generate(const GridOptions& options, Seed seed = defaultSeed);

/// A connected planar network: junctions on a lattice with a ragged outline, joined by a random
/// spanning tree and some more streets, each street a chain of vertices.
struct RoadOptions {
    Vertex vertices = 20'000;
    double loops = 0.45;  ///< The share of the streets outside the tree that are built.
    double chain = 3;     ///< Mean number of vertices along a street.
};
Generated generate(const RoadOptions& options, Seed seed = defaultSeed);

/// The stochastic block model, with blocks of equal size.
struct BlockModelOptions {
    Vertex vertices = 2000;
    Vertex blocks = 10;
    double innerDegree = 10;
    double outerDegree = 1;
};
Generated generate(const BlockModelOptions& options, Seed seed = defaultSeed);

/// Dense clusters on a square lattice, each linked mostly to those beside it (Miller, Huroyan and
/// Kobourov, 2023).
struct GridClusterOptions {
    Vertex side = 3;
    Vertex clusterSize = 100;
    double inner = 0.2;        ///< The chance of an edge between two vertices of one cluster.
    double outer = 0.001;      ///< The same between adjacent clusters.
    double distant = 0.00005;  ///< The same between any other two.
};
Generated generate(const GridClusterOptions& options, Seed seed = defaultSeed);

/// A ring lattice with some edges rewired at random (Watts and Strogatz, 1998).
struct WattsStrogatzOptions {
    Vertex vertices = 1000;
    Vertex degree = 10;
    double rewiring = 0.01;
};
Generated generate(const WattsStrogatzOptions& options, Seed seed = defaultSeed);

/// The Sierpinski tetrahedron: 2 * 4^depth + 2 vertices and 6 * 4^depth edges.
struct SierpinskiOptions {
    std::uint32_t depth = 5;
};
Generated generate(const SierpinskiOptions& options, Seed seed = defaultSeed);

/// The recursive matrix model (Chakrabarti, Zhan and Faloutsos, 2004) on 2^scale vertices.
struct RmatOptions {
    std::uint32_t scale = 12;
    double edgeFactor = 8;
    double a = 0.57;  ///< The chances of the quadrants; the fourth takes the rest.
    double b = 0.19;
    double c = 0.19;
};
Generated generate(const RmatOptions& options, Seed seed = defaultSeed);

/// Power-law degrees and community sizes, like a social network. No vertex is isolated.
struct PowerLawOptions {
    Vertex vertices = 20'000;
    double degree = 6;
    double exponent = 2.5;
    double mixing = 0.1;  ///< The share of the edges that may leave their community.
};
Generated generate(const PowerLawOptions& options, Seed seed = defaultSeed);

/// Towns with invented names. Each new one links to a few that have many links already, most often
/// in its own province, or else in its realm.
struct RealmsOptions {
    Vertex vertices = 12'000;
    Vertex realms = 9;
    Vertex provinces = 7;  ///< In each realm.
};
Generated generate(const RealmsOptions& options, Seed seed = defaultSeed);

/// The titles and years of invented papers in twelve fields, without edges.
struct PapersOptions {
    Vertex vertices = 2500;
};
Generated generate(const PapersOptions& options, Seed seed = defaultSeed);

}  // namespace strata
