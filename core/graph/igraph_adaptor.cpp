#include "core/graph/igraph_adaptor.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <mutex>
#include <string>

#include <igraph.h>

#include "core/platform/fork_guard.h"
#include "core/support/threads/parallel.h"

namespace strata::igraph {
namespace {

/// Exclusive use of igraph, with errors and cancellation turned into exceptions by check().
class ExclusiveUse {
public:
    explicit ExclusiveUse(const Task& task) : lock_(mutex, std::defer_lock) {
        do {
            task.progress.checkpoint();
        } while (!lock_.try_lock_until(std::chrono::system_clock::now() +
                                       std::chrono::milliseconds(20)));
        currentProgress = &task.progress;
        check(igraph_rng_init(&random_, &igraph_rngtype_pcg32));
        igraph_rng_seed(&random_, task.seed);
        exchangeHooks();
    }
    ExclusiveUse(const ExclusiveUse&) = delete;
    ExclusiveUse& operator=(const ExclusiveUse&) = delete;
    ~ExclusiveUse() {
        exchangeHooks();
        igraph_rng_destroy(&random_);
    }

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

    static bool stopsNow() {
        if (!currentProgress->isCancelled()) return false;
        IGRAPH_FINALLY_FREE();  // an interruption bypasses the error handler
        return true;
    }

#if IGRAPH_VERSION_MAJOR >= 1
    static igraph_bool_t pollCancel() { return stopsNow(); }
#else
    static igraph_error_t pollCancel(void* /*data*/) {
        return stopsNow() ? IGRAPH_INTERRUPTED : IGRAPH_SUCCESS;
    }
#endif

    /// A program that embeds Strata may use igraph too, so its handlers are restored afterwards.
    void exchangeHooks() {
        onError_ = igraph_set_error_handler(onError_);
        onWarning_ = igraph_set_warning_handler(onWarning_);
        onInterruption_ = igraph_set_interruption_handler(onInterruption_);
        onProgress_ = igraph_set_progress_handler(onProgress_);
        attributes_ = igraph_set_attribute_table(attributes_);
        std::swap(*igraph_rng_default(), random_);
    }

    // igraph's handlers are plain functions, so their state is static, guarded by the mutex.
    static inline std::timed_mutex mutex;
    static inline const Progress* currentProgress = nullptr;
    static inline std::string lastReason;
    platform::ForkGuard guard_;
    std::unique_lock<std::timed_mutex> lock_;
    igraph_error_handler_t* onError_ = rememberError;
    igraph_warning_handler_t* onWarning_ = igraph_warning_handler_ignore;
    igraph_interruption_handler_t* onInterruption_ = pollCancel;
    igraph_progress_handler_t* onProgress_ = nullptr;
    const igraph_attribute_table_t* attributes_ = nullptr;
    igraph_rng_t random_{};
    ThreadLimit serial_{1};  ///< On several threads, igraph's results differ from run to run.
};

/// Owns an igraph object, made by init(&object, arguments...).
template <class T, void (*Destroy)(T*)>
class Owned {
public:
    template <class Init, class... Arguments>
    explicit Owned(Init init, Arguments... arguments) {
        ExclusiveUse::check(init(&object_, arguments...));
    }
    Owned(const Owned&) = delete;
    Owned& operator=(const Owned&) = delete;
    ~Owned() { Destroy(&object_); }

    T* get() { return &object_; }
    auto& operator[](std::size_t index) { return VECTOR(object_)[index]; }
    std::vector<double> asReals(std::size_t count) const {
        return {VECTOR(object_), VECTOR(object_) + count};
    }

private:
    T object_{};
};

using Reals = Owned<igraph_vector_t, igraph_vector_destroy>;
using Integers = Owned<igraph_vector_int_t, igraph_vector_int_destroy>;
using Handle = Owned<igraph_t, igraph_destroy>;

igraph_integer_t asInteger(std::size_t count) {
    return static_cast<igraph_integer_t>(count);
}

/// A copy of a graph in igraph's form, with weights whose mean is 1.
struct Copy {
    explicit Copy(const GraphView& source)
        : graph(igraph_empty, asInteger(source.vertexCount()), IGRAPH_UNDIRECTED),
          weights(igraph_vector_init, asInteger(source.edgeCount())) {
        Integers ends(igraph_vector_int_init, asInteger(source.arcCount()));
        const double unit = source.meanWeight();
        std::size_t edge = 0;
        source.forEdges([&](Vertex u, Vertex v, double weight) {
            ends[2 * edge] = u;
            ends[2 * edge + 1] = v;
            weights[edge++] = std::max(weight / unit, 1e-6);
        });
        ExclusiveUse::check(igraph_add_edges(graph.get(), ends.get(), nullptr));
    }

    Handle graph;
    Reals weights;
};

/// Calls layOut(copy, matrix), with the positions in the matrix before and after.
template <class LayOut>
void onMatrix(const Task& task, Points& positions, const LayOut& layOut) {
    const ExclusiveUse use(task);
    Copy copy(task.graph);
    Owned<igraph_matrix_t, igraph_matrix_destroy> matrix(
        igraph_matrix_init, asInteger(positions.rows()), asInteger(positions.columns()));
    const auto forEntries = [&](const auto& visit) {
        for (std::size_t v = 0; v < positions.rows(); ++v) {
            for (std::size_t axis = 0; axis < positions.columns(); ++axis)
                visit(positions[v][axis], MATRIX(*matrix.get(), asInteger(v), asInteger(axis)));
        }
    };
    forEntries([](double ours, double& theirs) { theirs = ours; });
    ExclusiveUse::check(layOut(copy, matrix.get()));
    forEntries([](double& ours, double theirs) { ours = std::isfinite(theirs) ? theirs : ours; });
}

}  // namespace

void fruchtermanReingold(const Task& task, int iterations, double temperature, Points& positions) {
    onMatrix(task, positions, [&](Copy& copy, igraph_matrix_t* matrix) {
        constexpr auto free = nullptr;  // no bounds on the coordinates
        return positions.columns() == 2
                   ? igraph_layout_fruchterman_reingold(copy.graph.get(), matrix, true, iterations,
                                                        temperature, IGRAPH_LAYOUT_AUTOGRID,
                                                        copy.weights.get(), free, free, free, free)
                   : igraph_layout_fruchterman_reingold_3d(
                         copy.graph.get(), matrix, true, iterations, temperature,
                         copy.weights.get(), free, free, free, free, free, free);
    });
}

void kamadaKawai(const Task& task, int movesPerVertex, bool usesStart, Points& positions) {
    onMatrix(task, positions, [&](Copy& copy, igraph_matrix_t* matrix) {
        constexpr auto free = nullptr;
        constexpr auto hops = nullptr;  // igraph would take weights for lengths
        const Vertex count = task.graph.vertexCount();
        const igraph_integer_t moves = asInteger(count) * movesPerVertex;
        return positions.columns() == 2
                   ? igraph_layout_kamada_kawai(copy.graph.get(), matrix, usesStart, moves, 0,
                                                count, hops, free, free, free, free)
                   : igraph_layout_kamada_kawai_3d(copy.graph.get(), matrix, usesStart, moves, 0,
                                                   count, hops, free, free, free, free, free, free);
    });
}

void drl(const Task& task, double edgeCut, bool usesStart, Points& positions) {
    onMatrix(task, positions, [&](Copy& copy, igraph_matrix_t* matrix) {
        igraph_layout_drl_options_t options{};
        ExclusiveUse::check(igraph_layout_drl_options_init(
            &options, usesStart ? IGRAPH_LAYOUT_DRL_REFINE : IGRAPH_LAYOUT_DRL_DEFAULT));
        options.edge_cut = edgeCut;
        const auto layOut = positions.columns() == 2 ? igraph_layout_drl : igraph_layout_drl_3d;
        return layOut(copy.graph.get(), matrix, usesStart, &options, copy.weights.get());
    });
}

std::vector<double> coreNumbers(const Task& task) {
    const ExclusiveUse use(task);
    Copy copy(task.graph);
    Integers cores(igraph_vector_int_init, 0);
    ExclusiveUse::check(igraph_coreness(copy.graph.get(), cores.get(), IGRAPH_ALL));
    return cores.asReals(task.graph.vertexCount());
}

std::vector<Vertex> strongComponents(const Task& task) {
    const GraphView& arcs = task.graph;
    const ExclusiveUse use(task);
    Integers ends(igraph_vector_int_init, asInteger(2 * arcs.arcCount()));
    std::size_t next = 0;
    for (Vertex u = 0; u < arcs.vertexCount(); ++u) {
        for (const Vertex v : arcs.neighbours(u)) {
            ends[next++] = u;
            ends[next++] = v;
        }
    }
    Handle graph(igraph_create, ends.get(), asInteger(arcs.vertexCount()), IGRAPH_DIRECTED);
    Integers membership(igraph_vector_int_init, 0);
    ExclusiveUse::check(igraph_connected_components(graph.get(), membership.get(), nullptr, nullptr,
                                                    IGRAPH_STRONG));
    std::vector<Vertex> labels(arcs.vertexCount());
    for (Vertex v = 0; v < labels.size(); ++v) labels[v] = static_cast<Vertex>(membership[v]);
    return labels;
}

std::vector<Vertex> leiden(const Task& task, double resolution) {
    const GraphView& graph = task.graph;
    const ExclusiveUse use(task);
    Copy copy(graph);
    const double unit = graph.meanWeight();
    Reals volumes(igraph_vector_init, asInteger(graph.vertexCount()));
    double total = 0;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) total += volumes[v] = graph.volume(v) / unit;

    constexpr double randomness = 0.01;
    constexpr igraph_integer_t passes = 2;
    Integers membership(igraph_vector_int_init, asInteger(graph.vertexCount()));
    igraph_integer_t communities = 0;
    ExclusiveUse::check(igraph_community_leiden(copy.graph.get(), copy.weights.get(), volumes.get(),
#if IGRAPH_VERSION_MAJOR >= 1
                                                nullptr,  // the volumes of incoming edges
#endif
                                                total > 0 ? resolution / total : 0, randomness,
                                                false, passes, membership.get(), &communities,
                                                nullptr));
    std::vector<Vertex> labels(graph.vertexCount());
    for (Vertex v = 0; v < graph.vertexCount(); ++v) labels[v] = static_cast<Vertex>(membership[v]);
    return labels;
}

}  // namespace strata::igraph
