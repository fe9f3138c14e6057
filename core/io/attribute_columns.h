#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/graph/attribute.h"
#include "core/support/matrix.h"

namespace strata {

/// Collects the values of vertices or edges as text, in any order.
class AttributeColumns {
public:
    /// An empty value, or a second one for the same row and name, is passed over. Throws Error past
    /// the limits.
    void set(std::size_t row, std::string_view name, std::string_view value);
    /// The same, but it takes the place of an earlier value.
    void replace(std::size_t row, std::string_view name, std::string_view value);
    /// For the rows that are given no value.
    void setDefault(std::string_view name, std::string_view value) {
        columnNamed(name).fallback = value;
    }
    /// Its values stay text, even if all are numbers.
    void declareText(std::string_view name) { columnNamed(name).isText = true; }

    /// Moves the values of the column `from`, if any, into `name`, and gives that a default and a
    /// type.
    void rename(std::string_view from, std::string_view name, std::string_view fallback,
                bool isText);

    /// Removes a column, whose name may be in any case, and returns it. Empty if there is none.
    Attribute::Texts take(std::string_view lowerCaseName, std::size_t rows);

    /// The columns that have any value.
    std::vector<Attribute> finish(std::size_t rows);

private:
    struct Column {
        std::string name;
        Attribute::Texts values{};
        std::string fallback{};
        bool isText = false;
    };

    Column& columnNamed(std::string_view name);
    std::string& cell(std::size_t row, std::string_view name);
    void fill(Column& column, std::size_t rows);
    void grow(Column& column, std::size_t rows);

    std::vector<Column> columns_;
    std::map<std::string, std::size_t, std::less<>> indexOf_;
    double cells_ = 0;
    double cellsAllowed_ = 0;
};

/// For a value of the attribute `pin`.
bool saysPinned(std::string_view value);

/// Moves the attributes x, y and z, in any case, into positions, if a vertex is pinned or at least
/// half of them have numbers there and they are not all alike. The rest are put among their
/// neighbours.
std::shared_ptr<const Points> takePositions(std::vector<Attribute>& attributes,
                                            const GraphView& graph,
                                            std::vector<std::string>& notes);

/// Joins the attributes r, g and b, as Gephi writes them, into "color".
void joinColourChannels(std::vector<Attribute>& attributes);

}  // namespace strata
