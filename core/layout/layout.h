#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/graph/cached_graph.h"
#include "core/graph/data/dataset.h"
#include "core/layout/snapshot.h"
#include "core/support/parameter.h"
#include "core/support/progress.h"
#include "core/support/random.h"

namespace strata {

/// For each input vertex, nonzero if it is held in place.
using Pins = std::vector<std::uint8_t>;

/// Null if no vertex is pinned.
inline std::shared_ptr<const Pins> sharedIfAny(Pins pins) {
    return std::ranges::count(pins, 1) > 0 ? std::make_shared<const Pins>(std::move(pins))
                                           : nullptr;
}

struct LayoutRequest {
    std::string method{};  ///< Empty for the default method.
    Settings settings{};
    std::size_t dimension = 2;
    Seed seed = defaultSeed;

    /// Where to start: "random", or the name of a method whose result is the start. Empty leaves it
    /// to the method.
    std::string init{};
    /// Positions to continue from, in place of `init`.
    std::shared_ptr<const Points> start{};
    /// False if another method made the start, so that only its shape counts.
    bool startHasScale = true;
    /// Whether the start is a picture that people know, so that its vertices should move little.
    bool keepsPicture = false;
    /// These vertices end where they are in `start`.
    std::shared_ptr<const Pins> pins{};

    /// Stands in for the graph's default hierarchy, unless it is null.
    std::shared_ptr<const Hierarchy> hierarchy{};
    /// The graph with its directions, ids and columns. Without it, it is undirected and unnamed.
    std::shared_ptr<const Dataset> dataset{};
    /// The column that labels the vertices, if that is not the dataset's own choice.
    std::string labelColumn{};

    /// The width of the page over its height. Components are packed to fit it.
    double pageShape = 1;

    /// Whether large tables, such as distances, stay in the graph's cache for the next request.
    bool keepsTables = false;
};

/// The convergence value after one iteration.
struct TracePoint {
    enum class Phase { Local, Global };

    std::size_t level = 0;
    Phase phase = Phase::Global;
    int iteration = 0;  ///< From 1, within its level and phase.
    double value = 0;

    const char* phaseName() const { return phase == Phase::Local ? "local" : "global"; }
    bool operator==(const TracePoint&) const = default;
};

struct PhaseTime {
    std::string name;
    double seconds = 0;
};

struct Layout {
    Snapshot snapshot;
    std::vector<TracePoint> trace;
    std::string ending;  ///< Why it stopped, in words.
    std::vector<PhaseTime> times;
    std::vector<std::string> notes{};  ///< What a person should know about the picture.
};

/// For watching a layout grow. All are optional, and are called on the thread that runs it.
struct LayoutObserver {
    /// Each level as it arrives, and iterations as often as that costs little.
    std::function<void(const Snapshot&)> onSnapshot{};
    std::function<void(const TracePoint&)> onTrace{};
    /// Called after each global iteration and each level. It may block, to pause the layout, and
    /// may first call show() for a snapshot of this very moment.
    std::function<void(const std::function<void()>& show)> onBreak{};
};

inline constexpr std::size_t maxDimension = 1024;

/// Throws UsageError if the request is wrong for any graph.
void checkRequest(const LayoutRequest& request);

/// About the most bytes that a sound request takes, with its graph and hierarchy.
double memoryFor(const GraphView& graph, const LayoutRequest& request);

/// Lays a graph out. The result depends on the request alone, not on the number of threads.
/// Throws UsageError, Error or Cancelled.
Layout layOut(const CachedGraph& graph, const LayoutRequest& request = {},
              const Progress& progress = {}, const LayoutObserver& observer = {});

}  // namespace strata
