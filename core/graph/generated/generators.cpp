#include "core/graph/generated/generators.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "core/support/error.h"
#include "core/support/memory.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// An empty graph with room for the edges. The counts are reals so that products cannot overflow.
Generated withRoomFor(double vertices, double edges) {
    const std::string what =
        fmt::format("a graph of {:.0f} vertices and {:.0f} edges", vertices, edges);
    if (vertices > maxVertices || edges > maxEdges) throw Error(what + " is too large");
    requireMemory(32 * vertices + 32 * edges, what);
    Generated result{.list = {.vertexCount = static_cast<Vertex>(vertices)}};
    result.list.edges.reserve(static_cast<std::size_t>(edges));
    return result;
}

/// Appends `count` edges, each made by draw(index, its own random stream).
template <class Draw>
void drawEdges(EdgeList& list, double count, Seed seed, const Draw& draw) {
    const std::size_t first = list.edges.size();
    list.edges.resize(first + static_cast<std::size_t>(count));
    parallelFor(list.edges.size() - first, [&](std::size_t i) {
        Random random(seed, first + i);
        list.edges[first + i] = draw(i, random);
    });
}

/// Calls hit(row, column) for each cell of a square with probability `chance`, in time
/// proportional to the hits.
template <class Hit>
void sampleSquare(Vertex side, double chance, Random& random, const Hit& hit) {
    if (chance <= 0) return;
    const double cells = static_cast<double>(side) * side;
    const auto gap = [&] {
        return std::floor(std::log1p(-random.uniform()) / std::log1p(-chance));
    };
    double cell = gap();
    while (cell < cells) {
        const auto index = static_cast<std::uint64_t>(cell);
        hit(static_cast<Vertex>(index / side), static_cast<Vertex>(index % side));
        cell += 1 + gap();
    }
}

Vertex findRoot(std::vector<Vertex>& parents, Vertex v) {
    while (parents[v] != v) v = parents[v] = parents[parents[v]];
    return v;
}

/// The lattice edges among `count` junctions that fill a blob with a wavy outline.
std::vector<Edge> streetsOfBlob(Vertex count, Random& random) {
    const auto side = static_cast<Vertex>(2 * std::sqrt(count)) + 2;
    std::array<double, 5> phases{};
    for (double& phase : phases) phase = random.uniform(0, 2 * std::numbers::pi);
    std::vector<std::pair<double, Vertex>> cells(std::size_t{side} * side);
    parallelFor(side * side, [&](Vertex cell) {
        const Vertex row = cell / side;
        const double x = cell % side - side / 2.0;
        const double y = row - side / 2.0;
        double outline = 1;
        for (double waves = 2; const double phase : phases) {
            outline += 0.3 / waves * std::sin(waves * std::atan2(y, x) + phase);
            ++waves;
        }
        cells[cell] = {std::hypot(x, y) / outline, cell};
    });
    std::ranges::nth_element(cells, cells.begin() + count);
    std::vector<Vertex> junctionAt(cells.size() + side, noVertex);
    for (Vertex i = 0; i < count; ++i) junctionAt[cells[i].second] = 0;

    Vertex junctions = 0;
    for (Vertex& junction : junctionAt) junction = junction == 0 ? junctions++ : noVertex;
    std::vector<Edge> streets;
    for (Vertex cell = 0; cell < side * side; ++cell) {
        for (const Vertex next : {cell + 1, cell + side}) {
            if (junctionAt[cell] != noVertex && junctionAt[next] != noVertex) {
                streets.push_back({junctionAt[cell], junctionAt[next]});
            }
        }
    }
    return streets;
}

using Tetrahedron = std::array<Vertex, 4>;

void subdivide(const Tetrahedron& corners, std::uint32_t depth, Vertex& next, EdgeList& list) {
    std::array<Tetrahedron, 4> parts{};
    for (std::size_t i = 0; i < 4; ++i) {
        parts[i][i] = corners[i];
        for (std::size_t j = 0; j < i; ++j) {
            if (depth == 0) {
                list.edges.push_back({corners[i], corners[j]});
            } else {
                parts[i][j] = parts[j][i] = next++;
            }
        }
    }
    if (depth == 0) return;
    for (const Tetrahedron& part : parts) subdivide(part, depth - 1, next, list);
}

}  // namespace

Generated generate(const GridOptions& options, Seed /*seed*/) {
    const double vertices = static_cast<double>(options.rows) * options.columns;
    Generated result = withRoomFor(vertices, 2 * vertices);
    for (Vertex v = 0; v < result.list.vertexCount; ++v) {
        if (v % options.columns > 0) result.list.edges.push_back({v - 1, v});
        if (v >= options.columns) result.list.edges.push_back({v - options.columns, v});
    }
    return result;
}

Generated generate(const RoadOptions& options, Seed seed) {
    Generated result = withRoomFor(options.vertices, 2.0 * options.vertices);
    std::vector<Edge>& edges = result.list.edges;
    Random random(seed);
    const double verticesPerJunction = 1 + (1 + options.loops) * options.chain;
    const Vertex junctions =
        std::min(options.vertices, static_cast<Vertex>(options.vertices / verticesPerJunction) + 2);
    std::vector<Edge> streets = streetsOfBlob(junctions, random);
    random.shuffle(std::span(streets));

    std::vector<Vertex> parents(junctions);
    std::iota(parents.begin(), parents.end(), 0);
    for (const Edge street : streets) {
        const Vertex a = findRoot(parents, street.from);
        const Vertex b = findRoot(parents, street.to);
        parents[a] = b;
        if (a != b || random.uniform() < options.loops) edges.push_back(street);
    }
    // The outline can cut a junction off, so add edges until the network is connected.
    for (Vertex v = 1; v < junctions; ++v) {
        if (findRoot(parents, v) == findRoot(parents, v - 1)) continue;
        parents[findRoot(parents, v)] = findRoot(parents, v - 1);
        edges.push_back({v - 1, v});
    }
    const auto built = static_cast<Vertex>(edges.size());
    for (Vertex v = junctions; v < options.vertices; ++v) {
        const Vertex end = std::exchange(edges[random.below(built)].to, v);
        edges.push_back({v, end});
    }
    return result;
}

Generated generate(const BlockModelOptions& options, Seed seed) {
    const Vertex n = options.vertices;
    const Vertex blocks = std::min(options.blocks, n);
    Generated result = withRoomFor(n, n * (options.innerDegree + options.outerDegree) / 2);
    const auto firstOf = [&](std::uint64_t block) {
        return static_cast<Vertex>((block * n + blocks - 1) / blocks);
    };
    for (std::uint64_t v = 0; v < n; ++v) {
        result.communities.push_back(static_cast<Vertex>(v * blocks / n));
    }
    const auto drawFrom = [&](bool inside) {
        return [&, inside](std::size_t, Random& random) {
            const Vertex from = random.below(n);
            const Vertex first = firstOf(result.communities[from]);
            const Vertex size = firstOf(result.communities[from] + 1) - first;
            return Edge{from, inside ? first + random.below(size)
                                     : (first + size + random.below(n - size)) % n};
        };
    };
    drawEdges(result.list, n * options.innerDegree / 2, seed, drawFrom(true));
    if (blocks > 1) drawEdges(result.list, n * options.outerDegree / 2, seed, drawFrom(false));
    return result;
}

Generated generate(const GridClusterOptions& options, Seed seed) {
    const Vertex size = options.clusterSize;
    const double vertices = static_cast<double>(options.side) * options.side * size;
    Generated result =
        withRoomFor(vertices, vertices * (size * (options.inner / 2 + 2 * options.outer) +
                                          vertices * options.distant / 2));
    std::vector<Edge>& edges = result.list.edges;
    Random random(seed);
    const auto link = [&](Vertex a, Vertex b) {
        edges.push_back({a * size + random.below(size), b * size + random.below(size)});
        sampleSquare(size, options.outer, random, [&](Vertex i, Vertex j) {
            edges.push_back({a * size + i, b * size + j});
        });
    };
    for (Vertex cluster = 0; cluster < options.side * options.side; ++cluster) {
        result.communities.insert(result.communities.end(), size, cluster);
        sampleSquare(size, options.inner, random, [&](Vertex i, Vertex j) {
            if (i < j) edges.push_back({cluster * size + i, cluster * size + j});
        });
        if (cluster % options.side > 0) link(cluster - 1, cluster);
        if (cluster >= options.side) link(cluster - options.side, cluster);
    }
    sampleSquare(result.list.vertexCount, options.distant, random, [&](Vertex u, Vertex v) {
        const auto apart = [](Vertex a, Vertex b) { return a > b ? a - b : b - a; };
        const Vertex a = u / size;
        const Vertex b = v / size;
        const Vertex side = options.side;
        if (u < v && apart(a / side, b / side) + apart(a % side, b % side) > 1)
            edges.push_back({u, v});
    });
    return result;
}

Generated generate(const WattsStrogatzOptions& options, Seed seed) {
    const Vertex n = options.vertices;
    const Vertex reach = std::max(1U, std::min(options.degree, n) / 2);
    const double edges = static_cast<double>(n) * reach;
    Generated result = withRoomFor(n, edges);
    drawEdges(result.list, edges, seed, [&](std::size_t i, Random& random) {
        const auto from = static_cast<Vertex>(i / reach);
        const bool rewired = random.uniform() < options.rewiring;
        const Vertex ahead = rewired ? random.below(n - 1) : static_cast<Vertex>(i % reach);
        return Edge{from, (from + 1 + ahead) % n};
    });
    return result;
}

Generated generate(const SierpinskiOptions& options, Seed /*seed*/) {
    const double tetrahedra = std::pow(4, options.depth);
    Generated result = withRoomFor(2 * tetrahedra + 2, 6 * tetrahedra);
    Vertex next = 4;
    subdivide({0, 1, 2, 3}, options.depth, next, result.list);
    return result;
}

Generated generate(const RmatOptions& options, Seed seed) {
    if (options.a + options.b + options.c > 1) throw UsageError("a + b + c must be at most 1");
    const double vertices = std::pow(2, options.scale);
    Generated result = withRoomFor(vertices, vertices * options.edgeFactor);
    drawEdges(result.list, vertices * options.edgeFactor, seed, [&](std::size_t, Random& random) {
        Edge edge;
        for (std::uint32_t bit = 0; bit < options.scale; ++bit) {
            const double draw = random.uniform();
            const bool lower = draw >= options.a + options.b;
            const bool right = draw >= (lower ? options.a + options.b + options.c : options.a);
            edge = {2 * edge.from + (lower ? 1 : 0), 2 * edge.to + (right ? 1 : 0)};
        }
        return edge;
    });
    return result;
}

Generated generate(const PowerLawOptions& options, Seed seed) {
    const Vertex n = options.vertices;
    const double edges = n * std::max(1.0, options.degree / 2);
    Generated result = withRoomFor(n, edges);

    // Community sizes follow a power law of exponent 2, wide enough to hold the inner edges.
    std::vector<Vertex> firsts{0};
    Random sizes(seed, 0, 1);
    const double smallest = 20 * options.degree;
    const double largest = std::max(smallest, n / 15.0);
    while (firsts.back() < n) {
        const double size = 1 / sizes.uniform(1 / largest, 1 / smallest);
        const Vertex end = std::min(n, firsts.back() + static_cast<Vertex>(size));
        result.communities.resize(end, static_cast<Vertex>(firsts.size() - 1));
        firsts.push_back(end);
    }

    // Chung and Lu's model: rank r of a community is drawn in proportion to r^(-1 / (exponent -
    // 1)).
    const double skew = (options.exponent - 1) / (options.exponent - 2);
    const auto member = [&](Vertex community, Vertex among, Random& random) {
        return firsts[community] + static_cast<Vertex>(among * std::pow(random.uniform(), skew));
    };
    const auto anyMember = [&](Vertex community, Random& random) {
        return member(community, firsts[community + 1] - firsts[community], random);
    };
    drawEdges(result.list, edges, seed, [&](std::size_t i, Random& random) {
        if (i < n) {  // a tree comes first, so that every vertex has an edge
            const auto v = static_cast<Vertex>(i);
            const Vertex home = result.communities[v];
            if (v > firsts[home]) return Edge{v, member(home, v - firsts[home], random)};
            return Edge{v, random.below(v)};
        }
        const Vertex home = result.communities[random.below(n)];
        const bool leaves = random.uniform() < options.mixing * edges / (edges - n);
        const Vertex other = leaves ? result.communities[random.below(n)] : home;
        return Edge{anyMember(home, random), anyMember(other, random)};
    });
    return result;
}

}  // namespace strata
