#pragma once

#include <string>
#include <vector>

#include "core/graph/data/id_table.h"
#include "core/io/building/raw_column.h"

namespace strata {

/// Collects the values of vertices or edges as text, in any order. Until finish(), a column takes
/// room only for the values that it has.
class AttributeColumns {
public:
    /// The line that the next values come from.
    void at(std::size_t line) { line_ = static_cast<std::uint32_t>(line); }

    /// An empty value, or a second one for the same row and name, is passed over. Throws Error past
    /// the limits. A column stays text if the file gave each of its values as text.
    void set(std::size_t row, std::string_view name, std::string_view value, bool isText = false) {
        if (!value.empty()) add(row, name, value, isText ? Given::AsText : Given::Plainly);
    }

    /// Overrides an earlier value or the default, even with an empty value.
    void replace(std::size_t row, std::string_view name, std::string_view value) {
        add(row, name, value, Given::AsReplacement);
    }

    /// For the rows that are given no value.
    void setDefault(std::string_view name, std::string_view value) {
        columnNamed(name).fallback = value;
    }

    /// Fixes the column's place among the others, and keeps it even if it gets no value.
    void declare(std::string_view name) { columnNamed(name).isDeclared = true; }
    /// The type that the file gives the column.
    void declareType(std::string_view name, ValueType type) { columnNamed(name).type = type; }
    /// Moves the values of the column `from`, if any, into `name`.
    void rename(std::string_view from, std::string_view name);

    /// Forgets the values that the column has so far, if there is one.
    void discard(std::string_view name);

    /// Removes a column, whose name may be in any case, and returns it. Empty if there is none.
    Attribute::Texts take(std::string_view lowerCaseName, std::size_t rows);

    /// The columns that were declared or have any value, each with its type. Throws InputError.
    std::vector<Attribute> finish(std::size_t rows, const ColumnSource& source);

private:
    enum class Given { Plainly, AsText, AsReplacement };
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
        std::optional<ValueType> type{};
        bool hasTexts = false;
        bool hasPlainValues = false;
        bool isDeclared = false;

        bool isEmpty() const { return entries.empty() && fallback.empty(); }
    };

    Column& columnNamed(std::string_view name);
    void add(std::size_t row, std::string_view name, std::string_view value, Given given);
    /// The views point into the column.
    static std::vector<std::string_view> cellsOf(const Column& column, std::size_t rows);

    std::vector<Column> columns_;
    IdTable names_;
    std::uint32_t line_ = 0;
    std::vector<std::uint32_t> lines_;  ///< Of each row's first value.
    std::size_t renamed_ = 0;
    double bytes_ = 0;
    double bytesAllowed_ = 0;
};

}  // namespace strata
