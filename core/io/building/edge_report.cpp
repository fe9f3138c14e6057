#include "core/io/building/edge_report.h"

#include "core/io/building/tally.h"

namespace strata {
namespace {

/// The count is known, so the table is read only as far as the first few rows that are meant.
template <class IsMeant>
Tally firstOf(const ReadEdges& edges, std::size_t count, const IsMeant& isMeant) {
    Tally tally;
    for (std::size_t row = 0;
         row < edges.table.size() && tally.count() < std::min(count, Tally::mostLines); ++row) {
        if (isMeant(row)) tally.add(edges.lineOf(row));
    }
    tally.setCount(count);
    return tally;
}

void reportWeights(const ReadEdges& edges, std::vector<std::string>& notes) {
    Tally missing;
    Tally zeros;
    Tally negative;
    for (std::size_t row = 0; row < edges.table.weights.size(); ++row) {
        const double weight = edges.table.weights[row];
        if (!(weight > 0) && !edges.table.isLoop(row))
            (std::isnan(weight) ? missing : weight == 0 ? zeros : negative).add(edges.lineOf(row));
    }
    missing.report(notes, "edge", "without a finite weight laid out with the weight 1");
    zeros.report(notes, "edge", "of weight 0 laid out like the weakest");
    negative.report(
        notes, "edge",
        "of negative weight kept; a negative edge does not attract, unless --weights absolute");
}

}  // namespace

void reportOddEdges(const ReadEdges& edges, std::vector<std::string>& notes) {
    const EdgeTable& table = edges.table;
    const MergeCounts& merged = edges.merged;
    reportWeights(edges, notes);
    firstOf(edges, merged.selfLoops, [&](std::size_t row) {
        return table.isLoop(row);
    }).report(notes, "self-loop", "kept, with no effect on the layout");
    const auto listingsAgain = [&](std::size_t count, bool areReversed) {
        std::vector<bool> isSeen(count > 0 ? edges.graph.arcCount() : 0);
        return firstOf(edges, count, [&](std::size_t row) {
            const auto [from, to] = table.edges[row];
            if (from == to) return false;
            const Arc arc = edges.graph.arcBetween(from, to);
            const bool wasSeen = isSeen[arc];
            isSeen[arc] = true;
            return areReversed ? !wasSeen && isSeen[edges.graph.arcBetween(to, from)] : wasSeen;
        });
    };
    listingsAgain(merged.duplicates - merged.reversed, false)
        .report(notes, "repeated edge", "kept, and merged for the layout as --repeats says");
    if (!merged.mirrored && table.directions.empty())
        listingsAgain(merged.reversed, true)
            .report(notes, "edge",
                    "listed again in the other direction; --directed yes tells the two apart");
}

}  // namespace strata
