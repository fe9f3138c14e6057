#include "core/layout/methods/layered/ordering.h"

#include <ranges>

#include "core/graph/sample.h"
#include "core/layout/methods/layered/sifting.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

using Order = std::vector<Vertex>;

/// Makes orders in O(links) steps and a sort, whatever the lengths of the edges.
class Sweeper {
public:
    Sweeper(const BlockGraph& graph, const BlockGroups& groups)
        : graph_(graph),
          groups_(groups),
          byTop_(sampleVertices(graph.size(), graph.size())),
          byBottom_(byTop_) {
        std::ranges::stable_sort(byTop_, {}, [&](Vertex b) { return graph.blocks[b].top; });
        std::ranges::stable_sort(byBottom_, std::greater{},
                                 [&](Vertex b) { return graph.blocks[b].bottom; });
    }

    /// A search from each of the highest or the lowest blocks in turn. A tree gets no crossing.
    Order depthFirst(bool isDownward, Random& random) const {
        Order order;
        std::vector<bool> isSeen(graph_.size());
        std::vector<Vertex> waiting;
        for (const Vertex start : isDownward ? byTop_ : byBottom_) {
            for (waiting = {start}; !waiting.empty();) {
                const Vertex block = waiting.back();
                waiting.pop_back();
                if (isSeen[block]) continue;
                isSeen[block] = true;
                order.push_back(block);
                // The blocks in the search's direction are visited first, so they go on the stack
                // last.
                for (const bool isOnward : {false, true}) {
                    const std::size_t first = waiting.size();
                    forLinked(block, isDownward != isOnward,
                              [&](Vertex other) { waiting.push_back(other); });
                    random.shuffle(std::span(waiting).subspan(first));
                }
            }
        }
        return order;
    }

    /// Layer by layer, each block goes to the mean of its neighbours on the side that is done.
    void sweep(bool isDownward, Order& order) const {
        std::vector<double> keys(order.size());
        for (double place = 0; const Vertex block : order) keys[block] = place++;
        for (const Vertex block : isDownward ? byTop_ : byBottom_) {
            double sum = 0;
            double total = 0;
            forLinked(block, isDownward, [&](Vertex other) {
                sum += keys[other];
                ++total;
            });
            if (total > 0) keys[block] = sum / total;
        }
        sortBy(keys, order);
    }

    /// Each block goes towards the mean of all its neighbours.
    void smooth(Order& order) const {
        constexpr int passes = 4;
        std::vector<double> keys(order.size());
        for (double place = 0; const Vertex block : order) keys[block] = place++;
        for (int pass = 0; pass < passes; ++pass) {
            for (const Vertex block : pass % 2 == 0 ? byTop_ : byBottom_) {
                double sum = keys[block];
                double total = 1;
                for (const bool isAbove : {false, true})
                    forLinked(block, isAbove, [&](Vertex other) {
                        sum += keys[other];
                        ++total;
                    });
                keys[block] = sum / total;
            }
        }
        sortBy(keys, order);
    }

private:
    template <class Visit>
    void forLinked(Vertex block, bool isAbove, const Visit& visit) const {
        for (const Vertex i : graph_.linksAt.at(block)) {
            const BlockGraph::Link& link = graph_.links[i];
            if ((link.lower == block) == isAbove) visit(isAbove ? link.upper : link.lower);
        }
    }

    /// A group goes by the mean of its members' keys. Ties keep their order.
    void sortBy(std::span<const double> keys, Order& order) const {
        std::ranges::stable_sort(order, {}, [&](Vertex block) { return keys[block]; });
        for (const std::vector<Vertex>& groups : std::views::reverse(groups_)) {
            std::vector<double> sums(graph_.vertexCount);
            std::vector<double> sizes(graph_.vertexCount);
            for (Vertex v = 0; v < graph_.vertexCount; ++v)
                sums[groups[v]] += keys[v], ++sizes[groups[v]];
            std::ranges::stable_sort(order, {}, [&](Vertex block) {
                return std::pair(sums[groups[block]] / sizes[groups[block]], groups[block]);
            });
        }
    }

    const BlockGraph& graph_;
    const BlockGroups& groups_;
    Order byTop_;
    Order byBottom_;
};

struct Candidate {
    double crossings = HUGE_VAL;
    Order order{};

    void offer(const Order& other, const Gaps& gaps) {
        if (const double count = gaps.crossings(placesIn(other)); count < crossings)
            *this = {count, other};
    }
};

/// `number` chooses the direction, and whether to smooth first. Without `gaps` nothing is counted,
/// and the last sweep wins.
Candidate sweptStart(const Sweeper& sweeper, const Gaps* gaps, std::size_t number,
                     const LayoutJob& job) {
    constexpr int smoothings = 20;
    constexpr int sweeps = 4;
    Random random(job.request().seed, number);
    const bool isDownward = number % 2 == 0;
    Order order = sweeper.depthFirst(isDownward, random);
    for (int round = 0; round < smoothings && number % 4 < 2; ++round) {
        job.progress().checkpoint();
        sweeper.smooth(order);
    }
    Candidate best;
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        job.progress().checkpoint();
        sweeper.sweep((sweep % 2 == 0) == isDownward, order);
        if (gaps != nullptr) best.offer(order, *gaps);
    }
    return gaps != nullptr ? best : Candidate{0, order};
}

/// Sifts each candidate for some rounds, with a slack that falls to nothing, and keeps its best.
void anneal(LayoutJob& job, const BlockGraph& graph, const Gaps& gaps,
            std::span<const Vertex> groups, int rounds, std::span<Candidate> candidates) {
    const auto fewest = [&] {
        return std::ranges::min_element(candidates, {}, &Candidate::crossings)->crossings;
    };
    const double firstSlack = 3 * std::sqrt(fewest() / graph.size());
    std::vector<Sifter> sifters;
    sifters.reserve(candidates.size());
    for (const Candidate& candidate : candidates)
        sifters.emplace_back(graph, gaps, groups, candidate.order);
    const int stages = std::clamp(rounds / 3, 1, 10);
    job.trace({.iteration = 1, .value = fewest()});
    for (int stage = 0; stage < stages && fewest() > 0; ++stage) {
        job.progress().report("Cutting crossings", 1.0 * stage / stages);
        runTasks(candidates.size(), [&](std::size_t i) {
            for (int round = stage * rounds / stages; round < (stage + 1) * rounds / stages;
                 ++round) {
                Random random(job.request().seed, i, static_cast<std::uint64_t>(round) + 1);
                sifters[i].sift(firstSlack * std::max(0.0, 1 - (round + 1) / (0.85 * rounds)),
                                random, job.progress());
            }
            candidates[i].offer(sifters[i].order(), gaps);
        });
        job.trace({.iteration = stage + 2, .value = fewest()});
        job.takeBreak({});
    }
}

}  // namespace

std::vector<Vertex> orderBlocks(LayoutJob& job, const BlockGraph& graph, const BlockGroups& groups,
                                double effort) {
    constexpr double usualWork = 1.3e8;  // for each of two threads
    constexpr double mostWork = 4e9;
    constexpr double fewestRounds = 3;
    constexpr double mostRounds = 1500;
    constexpr double roundsPerCandidate = 300;
    constexpr std::size_t fewestStarts = 8;
    if (graph.size() == 0) return {};
    job.progress().report("Cutting crossings", 0);
    const Sweeper sweeper(graph, groups);
    const double work = workOfSifting(graph);
    const double rounds =
        effort * std::min(std::clamp(usualWork / work, fewestRounds, mostRounds), mostWork / work);
    if (work > effort * mostWork) {
        job.note("the graph is so large that its layers are ordered by barycentres alone");
        return sweptStart(sweeper, nullptr, 0, job).order;
    }

    const Gaps gaps(graph);
    const double pairs = std::max(1.0, std::floor(rounds / roundsPerCandidate));
    const auto count = static_cast<std::size_t>(2 * pairs);
    std::vector<Candidate> candidates(std::max(fewestStarts, count));
    runTasks(candidates.size(),
             [&](std::size_t i) { candidates[i] = sweptStart(sweeper, &gaps, i, job); });
    std::ranges::stable_sort(candidates, {}, &Candidate::crossings);
    candidates.resize(count);
    anneal(job, graph, gaps, groups.empty() ? std::span<const Vertex>() : groups.back(),
           static_cast<int>(std::ceil(rounds / pairs)), candidates);
    return std::ranges::min_element(candidates, {}, &Candidate::crossings)->order;
}

}  // namespace strata
