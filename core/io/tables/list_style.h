#pragma once

#include "core/io/tables/table.h"

namespace strata {

/// How the lists in one column are written, as its first rows show.
class ListStyle {
public:
    ListStyle(const Table& table, Column column);

    /// The views point into the cell.
    std::vector<std::string_view> itemsIn(std::string_view cell) const;

private:
    /// Whether and where "and" separates the names of people.
    enum class Conjunction { None, BeforeLast, BetweenAll };

    std::vector<std::string_view> piecesOf(std::string_view cell) const;

    char separator_ = ';';
    Conjunction conjunction_ = Conjunction::None;
    bool endsInFullStop_ = false;          ///< As in PubMed's "Roe J, Lee K."
    bool hasCommaBeforeInitials_ = false;  ///< As in "Roe, J., Lee, K."
};

}  // namespace strata
