#pragma once

#include <memory>

#include "core/layout/snapshot.h"
#include "core/layout/solver.h"

namespace strata {

/// A layout of a few hundred aggregates. It takes milliseconds, and gives a person something to see
/// while a large graph's distances are measured.
class Overview {
public:
    static bool isWorthwhile(const Hierarchy& hierarchy, std::size_t dimension);

    /// `whole` is the problem of the input graph.
    Overview(std::shared_ptr<const Hierarchy> hierarchy, const Problem& whole,
             const Progress& progress);

    Snapshot snapshot() const;
    /// Turns a layout of the input graph to lie as the overview does, so that the picture does not
    /// flip.
    void align(Points& positions) const;

private:
    std::shared_ptr<const Hierarchy> hierarchy_;
    std::size_t level_;
    Points places_;
};

}  // namespace strata
