#pragma once

#include "core/layout/diagrams/sifted_order.h"
#include "core/layout/methods/layered/blocks.h"
#include "core/support/progress.h"
#include "core/support/random.h"

namespace strata {

/// All that passes through each gap between two layers. It grows with the lengths of the edges, so
/// it is made only where sifting is affordable.
struct Gaps {
    struct Gap {
        std::vector<Vertex> uppers;  ///< The ends of its links.
        std::vector<Vertex> lowers;
        std::vector<Vertex> segments;  ///< Those that run straight through.
    };

    explicit Gaps(const BlockGraph& graph);

    /// The pairs of edges that cross, counted as Barth, Jünger and Mutzel do (2004). `places` has
    /// each block's place from the left.
    double crossings(std::span<const Vertex> places) const;

    std::vector<Gap> all;
};

/// About the steps that one round of sifting takes. O(blocks).
double workOfSifting(const BlockGraph& graph);

/// Moves one block at a time to a place where it crosses least.
class Sifter {
public:
    /// `groups` has each block's group, or is empty. Each group stays in its run of `order`.
    Sifter(const BlockGraph& graph, const Gaps& gaps, std::span<const Vertex> groups,
           std::vector<Vertex> order);

    /// Moves each block once, to a random place that has at most about `slack` more crossings than
    /// its best one.
    void sift(double slack, Random& random, const Progress& progress);

    const std::vector<Vertex>& order() const { return order_.items(); }

private:
    static constexpr Vertex runLength = 32;

    struct Place {
        Vertex number = 0;
        int cost = 0;  ///< The block's crossings there, less those at the first place.
    };
    /// `runLength` places in a row.
    struct Run {
        Place first;
        int lowerBound = 0;  ///< Of their costs.
    };

    /// For each place, fills in how the crossings of `block` change as it passes the one there.
    void findSteps(Vertex block);
    void addStepsOfLinks(Vertex block, bool isUpper);
    /// A place from `begin` to `end`. The block is to go just before the one that is there.
    Vertex choosePlace(Vertex begin, Vertex end, double slack, Random& random);

    const BlockGraph& graph_;
    const Gaps& gaps_;
    SiftedOrder order_;
    std::vector<int> steps_;     ///< By place.
    std::vector<int> balances_;  ///< By place.
    std::vector<Vertex> farEnds_;
    std::vector<Run> runs_;
    std::vector<Place> goodPlaces_;
};

}  // namespace strata
