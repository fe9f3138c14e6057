#pragma once

#include <span>
#include <string>
#include <unordered_map>
#include <vector>

namespace strata {

/// What the values of one column of a sample are like. Missing ones do not count, and 12.0 is 12.
struct Profile {
    Profile() = default;
    /// The rows must outlive the profile.
    Profile(std::span<const std::vector<std::string>> rows, std::size_t column);

    std::size_t distinct() const { return codeOf.size(); }
    bool isUnique() const { return filled > 0 && distinct() == filled; }
    bool isWhole() const { return isNumeric && fractions == 0; }
    /// Whether it numbers the rows in order, from 0 or 1.
    bool isCounter() const {
        return isWhole() && isSorted && isUnique() && filled == cells.size() &&
               (least == 0 || least == 1) && most - least + 1 == static_cast<double>(filled);
    }
    bool holds(std::string_view value) const { return codeOf.contains(value); }
    /// The share of its distinct values that the other has too.
    double shareIn(const Profile& other) const;
    /// The geometric mean of shareIn() in both directions.
    double likeness(const Profile& other) const;
    /// The share of the rows in which the two have the same value.
    double sameness(const Profile& other) const;
    /// The number of distinct pairs that the two have in their rows.
    std::size_t countPairs(const Profile& other) const;
    /// Whether each of its values always comes with the same value of the other.
    bool determines(const Profile& other) const;

    std::vector<std::string_view> cells;  ///< For each row. Empty where the value is missing.
    std::unordered_map<std::string_view, std::size_t> codeOf;
    std::size_t filled = 0;
    std::size_t fractions = 0;      ///< Numbers that are not whole.
    std::size_t zeroFractions = 0;  ///< Whole numbers written as 12.0.
    bool isNumeric = false;
    bool isFractional = false;  ///< Numeric, and a good part is not whole.
    bool isFlag = false;        ///< Only 0 and 1, or booleans.
    bool isTime = false;        ///< Dates, times of day, or Unix times in order.
    bool isSorted = false;      ///< Numeric, and it never falls.
    double least = 0;
    double most = 0;
    double meanLength = 0;
    char listSeparator = 0;  ///< 0 unless its cells are lists whose items recur.
};

}  // namespace strata
