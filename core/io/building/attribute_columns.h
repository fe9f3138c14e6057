#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/graph/data/attribute.h"
#include "core/graph/data/id_table.h"

namespace strata {

/// Collects the values of vertices or edges as text, in any order. Until finish(), a column takes
/// room only for the values that it has.
class AttributeColumns {
public:
    using Typing = std::function<Attribute(std::string name, Attribute::Texts cells)>;

    /// An empty value, or a second one for the same row and name, is passed over. Throws Error past
    /// the limits.
    void set(std::size_t row, std::string_view name, std::string_view value) {
        if (!value.empty()) add(row, name, value, false);
    }
    /// The same, but it takes the place of an earlier value.
    void replace(std::size_t row, std::string_view name, std::string_view value) {
        add(row, name, value, true);
    }
    /// For the rows that are given no value.
    void setDefault(std::string_view name, std::string_view value) {
        columnNamed(name).fallback = value;
    }
    /// Fixes the column's place among the others, and keeps it even if it gets no value.
    void declare(std::string_view name) { columnNamed(name).isDeclared = true; }
    /// Its values stay text, even if all are numbers.
    void declareText(std::string_view name) { columnNamed(name).isText = true; }
    /// Moves the values of the column `from`, if any, into `name`.
    void rename(std::string_view from, std::string_view name);

    /// Removes a column, whose name may be in any case, and returns it. Empty if there is none.
    Attribute::Texts take(std::string_view lowerCaseName, std::size_t rows);

    /// The columns that were declared or have any value.
    std::vector<Attribute> finish(std::size_t rows, const Typing& typing = Attribute::fromTexts);

private:
    struct Entry {
        std::uint32_t row;
        std::uint32_t length : 31;
        std::uint32_t replaces : 1;
    };
    struct Column {
        std::string name;
        std::vector<Entry> entries{};
        std::string bytes{};  ///< The entries' values, end to end.
        std::string fallback{};
        bool isText = false;
        bool isDeclared = false;

        bool isEmpty() const { return entries.empty() && fallback.empty(); }
    };

    Column& columnNamed(std::string_view name);
    void add(std::size_t row, std::string_view name, std::string_view value, bool replaces);
    static Attribute::Texts release(Column& column, std::size_t rows);

    std::vector<Column> columns_;
    IdTable names_;
    std::size_t renamed_ = 0;
    double bytes_ = 0;
    double bytesAllowed_ = 0;
};

}  // namespace strata
