#include "core/layout/methods/layered/sifting.h"

#include <algorithm>

#include "core/support/prefix_sums.h"

namespace strata {

Gaps::Gaps(const BlockGraph& graph) : all(graph.layerCount) {
    for (const auto& [upper, lower, gap] : graph.links) {
        all[gap].uppers.push_back(upper);
        all[gap].lowers.push_back(lower);
    }
    for (Vertex segment = graph.vertexCount; segment < graph.size(); ++segment) {
        for (Vertex gap = graph.blocks[segment].top; gap < graph.blocks[segment].bottom; ++gap)
            all[gap].segments.push_back(segment);
    }
}

double Gaps::crossings(std::span<const Vertex> places) const {
    std::int64_t total = 0;
    std::vector<std::pair<Vertex, Vertex>> ends;
    PrefixSums earlier(places.size());
    for (const auto& [uppers, lowers, segments] : all) {
        ends.clear();
        for (std::size_t i = 0; i < uppers.size(); ++i)
            ends.emplace_back(places[uppers[i]], places[lowers[i]]);
        for (const Vertex segment : segments) ends.emplace_back(places[segment], places[segment]);
        std::ranges::sort(ends);
        for (int count = 0; const auto& [upper, lower] : ends) {
            total += count++ - earlier.before(lower + 1);
            earlier.add(lower, 1);
        }
        for (const auto& [upper, lower] : ends) earlier.add(lower, -1);
    }
    return static_cast<double>(total);
}

double workOfSifting(const BlockGraph& graph) {
    constexpr double perTurn = 300;
    std::vector<double> links(graph.layerCount);
    std::vector<double> segments(graph.layerCount);
    for (const BlockGraph::Link& link : graph.links) ++links[link.gap];
    for (const BlockGraph::Block& block : graph.blocks)
        ++segments[block.top], --segments[block.bottom];
    std::partial_sum(segments.begin(), segments.end(), segments.begin());
    // Each block looks at all places and at the gaps at its two ends, and a segment also at the
    // links that it passes.
    double work = graph.size() * (graph.size() + perTurn);
    for (const BlockGraph::Block& block : graph.blocks) {
        work += links[block.bottom] + segments[block.bottom];
        if (block.top > 0) work += links[block.top - 1] + segments[block.top - 1];
    }
    for (Vertex gap = 0; gap < graph.layerCount; ++gap)
        work += 2 * segments[gap] * (links[gap] + 10);
    return work;
}

Sifter::Sifter(const BlockGraph& graph, const Gaps& gaps, std::span<const Vertex> groups,
               std::vector<Vertex> order)
    : graph_(graph),
      gaps_(gaps),
      order_(std::move(order), groups),
      steps_(graph.size() + runLength),
      balances_(graph.size()) {}

void Sifter::addStepsOfLinks(Vertex block, bool isUpper) {
    farEnds_.clear();
    for (const Vertex i : graph_.linksAt.at(block)) {
        const BlockGraph::Link& link = graph_.links[i];
        if ((link.upper == block) == isUpper)
            farEnds_.push_back(order_.placeOf(isUpper ? link.lower : link.upper));
    }
    if (farEnds_.empty()) return;
    const Gaps::Gap& gap =
        gaps_.all[isUpper ? graph_.blocks[block].bottom : graph_.blocks[block].top - 1];
    const std::vector<Vertex>& near = isUpper ? gap.uppers : gap.lowers;
    const std::vector<Vertex>& far = isUpper ? gap.lowers : gap.uppers;
    // The balance at a place is the block's far ends to its left, less those to its right.
    const auto addSteps = [&](const auto& balanceAt) {
        for (std::size_t i = 0; i < near.size(); ++i)
            steps_[order_.placeOf(near[i])] += balanceAt(order_.placeOf(far[i]));
        for (const Vertex segment : gap.segments)
            steps_[order_.placeOf(segment)] += balanceAt(order_.placeOf(segment));
    };
    // Most blocks are segments, and their one link needs no table.
    if (farEnds_.size() == 1)
        return addSteps(
            [end = farEnds_[0]](Vertex place) { return int{end < place} - int{place < end}; });

    std::ranges::sort(farEnds_);
    auto balance = -static_cast<int>(farEnds_.size());
    auto next = balances_.begin();
    for (const Vertex place : farEnds_) {
        std::fill(next, balances_.begin() + place, balance);
        balances_[place] = balance + 1;
        balance += 2;
        next = balances_.begin() + place + 1;
    }
    std::fill(next, balances_.end(), balance);

    addSteps([&](Vertex place) { return balances_[place]; });
}

void Sifter::findSteps(Vertex block) {
    std::ranges::fill(steps_, 0);
    for (const bool isUpper : {false, true}) addStepsOfLinks(block, isUpper);
    // A segment crosses a link while it lies between that link's ends.
    for (Vertex layer = graph_.blocks[block].top; layer < graph_.blocks[block].bottom; ++layer) {
        const Gaps::Gap& gap = gaps_.all[layer];
        for (std::size_t i = 0; i < gap.uppers.size(); ++i) {
            const Vertex upper = order_.placeOf(gap.uppers[i]);
            const Vertex lower = order_.placeOf(gap.lowers[i]);
            const int step = upper < lower ? 1 : -1;
            steps_[upper] += step;
            steps_[lower] -= step;
        }
    }
    steps_[order_.placeOf(block)] = 0;
}

Vertex Sifter::choosePlace(Vertex begin, Vertex end, double slack, Random& random) {
    const auto allowance = static_cast<int>(-slack * std::log(1 - random.uniform()));
    // Most places are far from good. So they are summed by runs, which uses the vector units.
    int least = 0;
    runs_.clear();
    for (Place start{begin, 0}; start.number <= end; start.number += runLength) {
        int sum = 0;
        int falls = 0;
        for (const int step : std::span(steps_).subspan(start.number).first<runLength>()) {
            sum += step;
            falls += std::min(step, 0);
        }
        runs_.push_back({start, start.cost + falls});
        least = std::min(least, start.cost);
        start.cost += sum;
    }
    goodPlaces_.clear();
    for (auto [place, lowerBound] : runs_) {
        if (lowerBound > least + allowance) continue;
        for (const Vertex last = std::min(end, place.number + runLength - 1); place.number <= last;
             place.cost += steps_[place.number++]) {
            least = std::min(least, place.cost);
            if (place.cost <= least + allowance) goodPlaces_.push_back(place);
        }
    }
    std::erase_if(goodPlaces_, [&](Place place) { return place.cost > least + allowance; });
    return goodPlaces_[random.below(static_cast<Vertex>(goodPlaces_.size()))].number;
}

void Sifter::sift(double slack, Random& random, const Progress& progress) {
    std::vector<Vertex> turns = order_.items();
    random.shuffle(std::span(turns));
    for (const Vertex block : turns) {
        progress.checkpoint();
        findSteps(block);
        const auto [begin, end] = order_.runOf(block);
        const Vertex place = choosePlace(begin, end, slack, random);
        order_.move(block, place > order_.placeOf(block) ? place - 1 : place);
    }
}

}  // namespace strata
