#pragma once

#include "core/layout/layout.h"
#include "core/steps/filter.h"

namespace strata {

/// What lies behind a filtered graph, and lets the filters be changed or taken back.
struct Filtering {
    Dataset source;
    std::vector<Filter> filters{};
    Subgraph kept{};
    Snapshot wholeLayout{};  ///< The source's, if it had one.
};

/// A graph as its filters leave it, with its layout.
struct Shown {
    Dataset dataset;
    Snapshot snapshot{};
    std::shared_ptr<const Pins> pins{};
    std::shared_ptr<const Filtering> filtering{};  ///< Null if there are no filters.
};

/// The same picture under other filters. Vertices keep their places, pins and communities. If any
/// come back after the part was laid out afresh, all return to their places in the whole layout.
/// If no vertex had a place, there is no snapshot.
///
/// `source` has the vertices of the one before, and perhaps other columns or another rule for
/// repeats.
Shown refiltered(const Shown& before, const Dataset& source, std::vector<Filter> filters,
                 const Progress& progress = {});

}  // namespace strata
