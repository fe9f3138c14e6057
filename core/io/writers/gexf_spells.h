#pragma once

#include "core/graph/data/lifetimes.h"

namespace strata {

/// When the vertices, or the edges, exist, as GEXF spells it.
class GexfSpells {
public:
    /// No times.
    GexfSpells() = default;
    /// By the column called `preferred`, or else by the likeliest that holds times, if any.
    GexfSpells(std::span<const Attribute> columns, const std::string& preferred);

    bool areLasting() const { return lifetimes_ && lifetimes_->areLasting(); }
    /// The graph's timeformat, or empty if there are no times.
    std::string_view format() const;
    /// The names of the columns that a reader gets back from the spells alone.
    std::vector<std::string> restoredColumns() const;

    /// What goes in an element's start tag, and what goes inside it. One of them is empty.
    std::pair<std::string, std::string> of(std::size_t row) const;

private:
    std::string boundsOf(const Spell& spell, Interval interval) const;
    bool areLists() const;

    std::optional<Lifetimes> lifetimes_;
};

}  // namespace strata
