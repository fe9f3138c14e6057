#include "core/graph/igraph_adaptor.h"

#include <mutex>
#include <string>

#include <igraph.h>

namespace strata::igraph {
namespace {

/// Exclusive use of igraph, with errors and cancellation turned into exceptions by check().
class Turn {
public:
    Turn(Seed seed, const Progress& progress) : lock_(mutex) {
        currentProgress = &progress;
        igraph_set_error_handler(rememberError);
        igraph_set_warning_handler(igraph_warning_handler_ignore);
        igraph_set_interruption_handler(pollCancel);
        igraph_rng_seed(igraph_rng_default(), seed);
    }
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;
    ~Turn() { igraph_set_interruption_handler(nullptr); }

    static void check(igraph_error_t status) {
        if (status == IGRAPH_SUCCESS) return;
        if (status == IGRAPH_INTERRUPTED) throw Cancelled();
        if (status == IGRAPH_ENOMEM) throw std::bad_alloc();
        throw Error("igraph failed: " + lastReason);
    }

private:
    static void rememberError(const char* reason, const char* /*file*/, int /*line*/,
                              igraph_error_t /*status*/) {
        if (*reason != '\0') lastReason = reason;  // each caller up the stack passes an empty one
        IGRAPH_FINALLY_FREE();
    }

    static igraph_error_t pollCancel(void* /*data*/) {
        if (!currentProgress->isCancelled()) return IGRAPH_SUCCESS;
        IGRAPH_FINALLY_FREE();  // an interruption bypasses the error handler
        return IGRAPH_INTERRUPTED;
    }

    // igraph's handlers are plain functions, so their state is static, guarded by the mutex.
    static inline std::mutex mutex;
    static inline const Progress* currentProgress = nullptr;
    static inline std::string lastReason;
    std::scoped_lock<std::mutex> lock_;
};

/// Owns an igraph object, made by init(&object, arguments...).
template <class T, void (*Destroy)(T*)>
class Owned {
public:
    template <class Init, class... Arguments>
    explicit Owned(Init init, Arguments... arguments) {
        Turn::check(init(&object_, arguments...));
    }
    Owned(const Owned&) = delete;
    Owned& operator=(const Owned&) = delete;
    ~Owned() { Destroy(&object_); }

    T* get() { return &object_; }
    auto& operator[](std::size_t index) { return VECTOR(object_)[index]; }

private:
    T object_{};
};

using Reals = Owned<igraph_vector_t, igraph_vector_destroy>;
using Integers = Owned<igraph_vector_int_t, igraph_vector_int_destroy>;
using Handle = Owned<igraph_t, igraph_destroy>;

igraph_integer_t asInteger(std::size_t count) {
    return static_cast<igraph_integer_t>(count);
}

/// A copy of a graph in igraph's form.
struct Copy {
    explicit Copy(const GraphView& source)
        : graph(igraph_empty, asInteger(source.vertexCount()), IGRAPH_UNDIRECTED),
          weights(igraph_vector_init, asInteger(source.edgeCount())) {
        Integers ends(igraph_vector_int_init, asInteger(source.arcCount()));
        std::size_t edge = 0;
        source.forEdges([&](Vertex u, Vertex v, double weight) {
            ends[2 * edge] = u;
            ends[2 * edge + 1] = v;
            weights[edge++] = weight;
        });
        Turn::check(igraph_add_edges(graph.get(), ends.get(), nullptr));
    }

    Handle graph;
    Reals weights;
};

}  // namespace

std::vector<Vertex> leiden(const GraphView& graph, double resolution, Seed seed,
                           const Progress& progress) {
    const Turn turn(seed, progress);
    Copy copy(graph);
    // The refinement's randomness is an absolute weight, so weights must be near 1.
    const double unit = graph.meanWeight();
    igraph_vector_scale(copy.weights.get(), 1 / unit);
    Reals volumes(igraph_vector_init, asInteger(graph.vertexCount()));
    double total = 0;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) total += volumes[v] = graph.volume(v) / unit;

    constexpr double randomness = 0.01;
    constexpr igraph_integer_t passes = 2;
    Integers membership(igraph_vector_int_init, asInteger(graph.vertexCount()));
    igraph_integer_t communities = 0;
    Turn::check(igraph_community_leiden(copy.graph.get(), copy.weights.get(), volumes.get(),
                                        total > 0 ? resolution / total : 0, randomness, false,
                                        passes, membership.get(), &communities, nullptr));
    std::vector<Vertex> labels(graph.vertexCount());
    for (Vertex v = 0; v < graph.vertexCount(); ++v) labels[v] = static_cast<Vertex>(membership[v]);
    return labels;
}

}  // namespace strata::igraph
