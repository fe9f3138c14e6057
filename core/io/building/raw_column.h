#pragma once

#include <algorithm>
#include <span>

#include "core/graph/data/attribute.h"
#include "core/io/read_options.h"
#include "core/support/text.h"

namespace strata {

/// A column as a file spelt it, before it has a type.
struct RawColumn {
    std::string name;
    std::vector<std::string_view> cells;
    std::optional<ValueType> declared{};     ///< The type that the file gave it.
    std::span<const std::uint32_t> lines{};  ///< Of each row, as far as they are known.
    /// Whether it is part of a position or a colour. Some programs declare even those as text.
    bool isCoordinate = false;

    /// The line of the first row that has this cell, or 0.
    std::size_t lineOf(std::string_view cell) const {
        const auto row = static_cast<std::size_t>(std::ranges::find(cells, cell) - cells.begin());
        return row < lines.size() ? lines[row] : 0;
    }
};

/// Where the cells of a column come from, and where the notes on them go.
struct ColumnSource {
    const Input& input;
    std::vector<std::string>& notes;
    /// Set only for a table. People write tables, so more spellings are expected there.
    std::optional<char> separator{};
    /// Whether a program spelt the table's numbers.
    bool isTyped = input.source.isTyped;
};

/// For a cell that is no `thing`, although a person asked for a column of those.
[[noreturn]] inline void refuseType(const RawColumn& column, const ColumnSource& source,
                                    std::string_view cell, std::string_view thing) {
    throw AmbiguousInput(source.input.source.name, column.lineOf(cell),
                         inQuotes(cell) + " in " + inQuotes(column.name) + " is no " +
                             std::string(thing) + ", which --type asks for",
                         "type");
}

}  // namespace strata
