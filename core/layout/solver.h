#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>

#include "core/graph/cached_graph.h"
#include "core/graph/graph.h"
#include "core/hierarchy/hierarchy.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"
#include "core/support/random.h"

namespace strata {

struct VectorNeighbours;

/// Edges that leave an aggregate. Their far ends do not move.
struct Anchors {
    std::vector<Vertex> vertices;  ///< The end inside.
    std::vector<double> weights;
    /// The far ends, one after another, in the frame in which the aggregate's ball is the unit
    /// ball.
    std::vector<double> places;

    std::size_t count() const { return vertices.size(); }
    std::span<const double> place(std::size_t anchor) const {
        const std::size_t dimension = places.size() / vertices.size();
        return std::span(places).subspan(anchor * dimension, dimension);
    }
};

/// What a solver is asked to lay out. All that it refers to must last until the solver's next
/// start.
struct Problem {
    enum class Role {
        Whole,      ///< An input graph, or a component of one.
        Level,      ///< A level of a hierarchy, or a component of one.
        Aggregate,  ///< The members of one aggregate, which need not be connected.
    };

    GraphView graph;
    std::size_t dimension = 2;
    Seed seed = defaultSeed;
    Role role = Role::Whole;
    double pageShape = 1;  ///< Width over height, for the packing of components.

    /// Null leaves the start to the solver.
    const Points* start = nullptr;
    /// Whether the start has a meaningful scale, as a saved layout has. If not, it is a shape that
    /// the solver may bring to a size of its liking.
    bool startHasScale = false;
    bool keepsPicture = false;  ///< As in LayoutRequest.

    /// If positive, the run ends after this many iterations, whatever the solver's own rule says.
    int iterations = 0;

    std::span<const Vertex> sizes{};         ///< The input vertices in each vertex. Empty if all 1.
    std::span<const std::uint8_t> pinned{};  ///< Nonzero where a vertex stays at its start.
    const Anchors* anchors = nullptr;
    /// Distinct numbers that are near for vertices of one community. May be empty.
    std::span<const Vertex> ranks{};
    /// If the graph is a level of a hierarchy, or a component of one. Its `members` then name its
    /// vertices on that level, unless it is all of them.
    const Hierarchy* hierarchy = nullptr;
    std::size_t level = 0;
    std::span<const Vertex> members{};
    /// Whether each of the hierarchy's own groups is to be one piece. A component is then one of
    /// linked groups, and its graph need not be connected. The runner sets it.
    bool keepsGroups = false;
    /// For a solver that places vectors. The job sets it, and weighs the graph's edges by it. All
    /// vertices with a vector are then one component, whose graph need not be connected.
    const VectorNeighbours* vectors = nullptr;

    /// For one component of several, its number and its vertex count over the largest one's.
    Vertex component = 0;
    double relativeSize = 1;

    /// Set only for the input graph and its large components.
    GraphCache* cache = nullptr;

    /// Whether the run should refine its start, and not begin afresh.
    bool isWarm() const { return start != nullptr && (startHasScale || role != Role::Aggregate); }

    /// The result of make(), or the one that an earlier layout made for an equal key.
    template <class Key, class Make>
    std::shared_ptr<const typename Key::Result> recall(const Key& key, const Make& make) const {
        if (cache == nullptr) return std::make_shared<const typename Key::Result>(make());
        return cache->recall(key, make, component);
    }
};

/// When a run should end. The runner applies it.
struct StoppingRule {
    int iterations = 0;  ///< At most.
    /// Settled once the layout drifts by less than this share of its radius in ten iterations.
    /// 0 never settles.
    double drift = 0;
    int leastIterations = 0;  ///< Before it can count as settled.
    bool isFixed = false;     ///< For a direct method, which more iterations would not improve.
};

/// An iterative layout algorithm. One object may solve many problems in turn, and should keep its
/// buffers between them, for aggregates are tiny and very many.
class Solver {
public:
    Solver() = default;
    Solver(const Solver&) = delete;
    Solver& operator=(const Solver&) = delete;
    virtual ~Solver() = default;

    /// The graph has at least two vertices. `progress` lasts as long as the problem.
    virtual StoppingRule start(const Problem& problem, const Progress& progress) = 0;

    /// Does one iteration and returns its convergence value, which falls as the layout improves.
    virtual double step() = 0;

    virtual void read(Points& positions) const = 0;

    /// How many levels above its problem's the last iteration worked. While that is not 0, read()
    /// puts each vertex where its aggregate is.
    virtual std::size_t coarseness() const { return 0; }

    /// Whether the size of its layouts means nothing, so that components may be resized.
    virtual bool isScaleFree() const { return false; }

    /// Whether it can take a problem that keeps groups.
    virtual bool canKeepGroups() const { return false; }

    /// Whether it can take a problem with vectors.
    virtual bool canPlaceVectors() const { return false; }

    /// If not, the driver turns each aggregate towards its anchors afterwards.
    virtual bool followsAnchors() const { return false; }

    /// Anything that a person should know about the result, such as eigenvalues.
    virtual std::string remark() const { return {}; }
};

using SolverFactory = std::function<std::unique_ptr<Solver>()>;

/// How far along a schedule of `count` iterations the one numbered `index` is, from 0 to 1.
inline double shareOfSchedule(int index, int count) {
    return count <= 1 ? 1 : std::min(1.0, index / (count - 1.0));
}

}  // namespace strata
