#include "ui/workspace/history.h"

#include <set>
#include <utility>

namespace strata {
namespace {

/// The memory of those parts of a state that are not in `counted` yet.
double addedBytes(const State& state, std::set<const void*>& counted) {
    double bytes = 1000;
    const auto count = [&](const auto& part, const auto& sizeOf) {
        if (part && counted.insert(part.get()).second) bytes += static_cast<double>(sizeOf(*part));
    };
    for (const auto& level : state.snapshot.levels) {
        count(level, [](const Balls& balls) {
            return balls.centres.values().size_bytes() + 8 * balls.radii.size();
        });
    }
    count(state.snapshot.embedding,
          [](const Vectors& vectors) { return vectors.values().size_bytes(); });
    if (state.filtering) {
        count(state.dataset->graph.shared(), [&](const Graph& graph) {
            const Dataset& shown = *state.dataset;
            constexpr std::size_t perCell = sizeof(std::string);
            return (1 + shown.attributes.size()) * perCell * graph.vertexCount() +
                   (1 + shown.edgeAttributes.size()) * perCell * shown.edgeCount();
        });
    }
    count(state.request.pins, [](const Pins& pins) { return pins.size(); });
    count(state.snapshot.hierarchy, [](const Hierarchy& hierarchy) {
        std::size_t size = std::size_t{20} * hierarchy.graph(0).vertexCount();
        for (std::size_t level = 1; level < hierarchy.levelCount(); ++level)
            size += 12 * hierarchy.graph(level).arcCount();
        return size;
    });
    return bytes;
}

}  // namespace

void History::record(const QString& name, const State& before, bool merges) {
    const bool isSameEdit =
        merges && canMerge_ && undoName() == name && sinceRecord_.seconds() < 1.5;
    canMerge_ = merges;
    sinceRecord_.restart();
    future_.clear();
    if (isSameEdit) return;
    past_.push_back({name, before});
    trim();
}

void History::step(std::deque<Entry>& from, std::deque<Entry>& to, State& current) {
    if (from.empty()) return;
    to.push_back({from.back().name, std::exchange(current, std::move(from.back().state))});
    from.pop_back();
    canMerge_ = false;
}

void History::clear() {
    past_.clear();
    future_.clear();
}

void History::trim() {
    constexpr std::size_t mostSteps = 200;
    std::set<const void*> counted;
    double bytes = addedBytes(past_.back().state, counted);  // the last step stays at any cost
    std::size_t kept = 1;
    for (; kept < std::min(past_.size(), mostSteps); ++kept) {
        bytes += addedBytes(past_[past_.size() - 1 - kept].state, counted);
        if (bytes > budgetBytes_) break;
    }
    past_.erase(past_.begin(), past_.end() - static_cast<std::ptrdiff_t>(kept));
}

}  // namespace strata
