#pragma once

#include "core/io/tables/cells.h"
#include "core/io/tables/table.h"

namespace strata {

/// What a table says about the direction of its edges: in a column, in a comment, or by the names
/// of the ends.
class EdgeDirections {
public:
    EdgeDirections(const Table& table, Column source, Column target,
                   std::vector<std::string>& notes);

    /// For the rows that do not say.
    bool areDirected() const { return areDirected_; }
    /// Gephi's column `type`, which is no attribute, or noColumn.
    Column typeColumn() const { return isType_ ? column_ : noColumn; }

    Direction of(const DelimitedReader& row) const {
        return column_ != noColumn ? statedIn(row.cell(column_))
               : areDirected_      ? Direction::Forward
                                   : Direction::None;
    }

private:
    Direction statedIn(std::string_view cell) const;

    Column column_ = noColumn;
    bool isType_ = false;
    bool areDirected_ = false;
};

}  // namespace strata
