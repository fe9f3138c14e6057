#pragma once

#include <memory>
#include <string>

#include "core/graph/dataset.h"
#include "core/layout/layout.h"
#include "core/scene/look/style.h"

namespace strata {

/// All that undo restores. It is cheap to copy, for what is large is shared.
struct State {
    std::shared_ptr<const Dataset> dataset{};  ///< Null until something is open.
    Snapshot snapshot{};
    LayoutRequest request{};  ///< The chosen method, with its settings and the pins.
    Style style{};

    /// The method whose natural scale the snapshot has, if any.
    std::string scaleOwner{};
    /// Layouts of one number continue each other, at one scale.
    int lineage = 0;
};

}  // namespace strata
