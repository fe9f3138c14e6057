#pragma once

#include <memory>
#include <string>

#include "core/document/filtering.h"
#include "core/scene/look/style.h"

namespace strata {

/// All that undo restores. It is cheap to copy, for what is large is shared.
struct State {
    std::shared_ptr<const Dataset>
        dataset{};  ///< What the filters leave. Null until something is open.
    Snapshot snapshot{};
    LayoutRequest request{};  ///< The chosen method, with its settings and the pins.
    Style style{};

    /// The method whose natural scale the snapshot has, if any.
    std::string scaleOwner{};
    /// Layouts of one number continue each other, at one scale.
    int lineage = 0;

    std::shared_ptr<const Filtering> filtering{};  ///< Null if there are no filters.
    /// Whether the request, run afresh, gave just this snapshot.
    bool isAsRequested = false;

    bool inheritsLevels() const {
        return dataset->hierarchy &&
               dataset->hierarchy->grouping().origin == Grouping::Origin::Inherited;
    }
    const Dataset& source() const { return filtering ? filtering->source : *dataset; }
    std::vector<Filter> filters() const {
        return filtering ? filtering->filters : std::vector<Filter>();
    }
    Shown shown() const { return {*dataset, snapshot, request.pins, filtering}; }
};

}  // namespace strata
