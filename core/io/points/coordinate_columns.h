#pragma once

#include "core/io/tables/table.h"

namespace strata {

/// What the columns of a table of points are for.
struct PointColumns {
    Column id = noColumn;
    Column text = noColumn;
    bool isIdGuessed = false;           ///< Whether `id` was chosen by its values, not by its name.
    std::vector<Column> coordinates{};  ///< None if the texts place the rows.
    std::vector<Column> classes{};      ///< Columns of numbers that stand for classes.
    std::vector<Column>
        others{};          ///< Other columns of numbers that were judged to be no coordinates.
    bool areAxes = false;  ///< Whether the coordinates are x, y and perhaps z.
};

/// The column that --text names, or noColumn if the table lacks it.
Column textColumnOf(const Table& table);

/// By the options, or else by the names and the first rows. Throws AmbiguousInput.
PointColumns pointColumnsOf(const Table& table);

}  // namespace strata
