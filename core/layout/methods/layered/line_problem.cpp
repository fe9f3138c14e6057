#include "core/layout/methods/layered/line_problem.h"

#include <algorithm>

#include "core/layout/methods/layered/incidence.h"
#include "core/layout/methods/layered/network_simplex.h"

namespace strata {
namespace {

using Places = std::vector<std::int64_t>;

/// Halfway between the places that are packed towards either end.
Places packedPlaces(const LineProblem& problem, const Incidence& separations) {
    Places fromStart(problem.count);
    Places fromEnd(problem.count);
    for (Vertex v = 0; v < problem.count; ++v) {
        for (const Vertex i : separations.at(v)) {
            const auto& [first, second, amount] = problem.separations[i];
            if (second == v) fromStart[v] = std::max(fromStart[v], fromStart[first] + amount);
        }
    }
    for (Vertex v = problem.count; v-- > 0;) {
        for (const Vertex i : separations.at(v)) {
            const auto& [first, second, amount] = problem.separations[i];
            if (first == v) fromEnd[v] = std::max(fromEnd[v], fromEnd[second] + amount);
        }
        fromStart[v] = (fromStart[v] - fromEnd[v]) >> 1;  // rounds down, whatever the sign
    }
    return fromStart;
}

/// The middle of the places at which the pulls on a point cost least.
std::int64_t weightedMedianOf(std::vector<std::pair<std::int64_t, std::int64_t>>& pulls) {
    std::ranges::sort(pulls);
    std::int64_t balance = 0;
    for (const auto& [place, weight] : pulls) balance -= weight;
    std::size_t i = 0;
    while ((balance += 2 * pulls[i].second) < 0) ++i;
    return balance > 0 ? pulls[i].first : (pulls[i].first + pulls[i + 1].first) >> 1;
}

/// Moves each point in turn as near to the median of its pulls as its neighbours let it.
void descend(const LineProblem& problem, const Incidence& separations, int passes, Places& places,
             const Progress& progress) {
    const Incidence pulls(problem.count, problem.pulls, &LineProblem::Pair::first,
                          &LineProblem::Pair::second);
    std::vector<std::pair<std::int64_t, std::int64_t>> wanted;
    for (int pass = 0; pass < passes; ++pass) {
        progress.checkpoint();
        for (Vertex turn = 0; turn < problem.count; ++turn) {
            const Vertex v = pass % 2 == 0 ? turn : problem.count - 1 - turn;
            wanted.clear();
            for (const Vertex i : pulls.at(v)) {
                const auto& [first, second, amount] = problem.pulls[i];
                wanted.emplace_back(places[first == v ? second : first], amount);
            }
            if (wanted.empty()) continue;
            std::int64_t place = weightedMedianOf(wanted);
            for (const Vertex i : separations.at(v)) {
                const auto& [first, second, amount] = problem.separations[i];
                place = second == v ? std::max(place, places[first] + amount)
                                    : std::min(place, places[second] - amount);
            }
            places[v] = place;
        }
    }
}

}  // namespace

std::vector<std::int64_t> solveOnLine(const LineProblem& problem, const Progress& progress) {
    constexpr std::size_t mostWork = 400'000'000;
    // The places are the potentials of the cheapest circulation in this network.
    std::vector<FlowArc> arcs;
    arcs.reserve(problem.separations.size() + 2 * problem.pulls.size());
    for (const auto& [first, second, amount] : problem.separations)
        arcs.push_back({first, second, -amount});
    for (const auto& [first, second, amount] : problem.pulls) {
        arcs.push_back({first, second, 0, amount});
        arcs.push_back({second, first, 0, amount});
    }
    const Incidence separations(problem.count, problem.separations, &LineProblem::Pair::first,
                                &LineProblem::Pair::second);
    const std::optional<Places> best =
        optimalPotentials(problem.count, std::move(arcs), mostWork, progress);
    Places places = best ? *best : packedPlaces(problem, separations);
    descend(problem, separations, best ? 4 : 24, places, progress);
    return places;
}

}  // namespace strata
