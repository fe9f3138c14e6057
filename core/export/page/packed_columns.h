#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/support/progress.h"

namespace strata {

/// The data of a page, as named columns. Each is deflated and spelt in base64, so nothing in it can
/// be taken for markup. resources/viewer/packed_columns.js reads them.
class PackedColumns {
public:
    /// Differences are smaller where each number is near the one before.
    enum class Coding { Values, Differences };

    /// Each finite number is rounded to a whole number of steps above the least. Numbers that are
    /// all alike take no room.
    void addNumbers(std::string name, std::span<const double> numbers, double step = 1,
                    Coding coding = Coding::Values);

    /// The number that `numberOf` gives for each of the `rows`.
    template <class Rows, class NumberOf>
    void addEach(std::string name, const Rows& rows, const NumberOf& numberOf, double step = 1,
                 Coding coding = Coding::Values) {
        std::vector<double> numbers;
        numbers.reserve(rows.size());
        for (const auto& row : rows) numbers.push_back(static_cast<double>(numberOf(row)));
        addNumbers(std::move(name), numbers, step, coding);
    }

    /// Valid UTF-8, in which a line feed ends each row.
    void addLines(std::string name, std::string lines);

    /// Later columns belong to the next variant, and their names get its number and a slash in
    /// front. A column that equals that of variant 0 is left out.
    void beginVariant() { ++variant_; }

    /// An inert script element for each column.
    std::string html(const Progress& progress) const;

private:
    struct Column {
        std::string name;
        std::string attributes;
        std::string bytes;

        bool operator==(const Column&) const = default;
    };

    void add(Column column);

    std::vector<Column> columns_;
    int variant_ = 0;
};

/// The line that `textOf` gives for each of the `rows`.
template <class Rows, class TextOf>
std::string linesOf(const Rows& rows, const TextOf& textOf) {
    std::string lines;
    for (const auto& row : rows) lines.append(textOf(row)) += '\n';
    return lines;
}

}  // namespace strata
