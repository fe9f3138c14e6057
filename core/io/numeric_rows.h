#pragma once

#include <optional>

#include "core/io/building/dataset_builder.h"

namespace strata {

/// The fast way through the usual large file: rows of two whole numbers, and perhaps a weight.
struct NumericRows {
    EdgeList list;  ///< Its ends are the numbers as written, and its vertex count is the largest.
    std::vector<DatasetBuilder::LineMark> marks;
};

/// Parses `text`, whose first line is `firstLine`, on all threads. Blanks, or a `separator` with
/// any blanks around it, part the cells. Absent if any line is neither blank nor such a row, as for
/// "007"; the careful reader then takes over, and can say what is wrong.
std::optional<NumericRows> parseNumericRows(std::string_view text, std::size_t firstLine,
                                            char separator, bool hasWeights,
                                            const Progress& progress);

/// Numbers the ends in the order of their first appearance, and returns their ids.
std::vector<std::string> renumberAsIds(EdgeList& list);

}  // namespace strata
