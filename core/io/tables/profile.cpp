#include "core/io/tables/profile.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_set>

#include "core/graph/data/value_type.h"
#include "core/io/tables/cells.h"
#include "core/support/dates.h"

namespace strata {
namespace {

/// "Smith, John" and "Paris, France" have two items too, so a comma needs lists of several lengths.
char listSeparatorOf(const Profile& column) {
    for (const char separator : {';', '|', ','}) {
        std::unordered_set<std::string_view> distinct;
        std::unordered_set<std::size_t> lengths;
        double items = 0;
        double lists = 0;
        for (const auto& [cell, code] : column.codeOf) {
            const std::vector<std::string_view> own = itemsOf(cell, separator);
            distinct.insert(own.begin(), own.end());
            lengths.insert(own.size());
            items += static_cast<double>(own.size());
            lists += own.size() > 1 ? 1 : 0;
        }
        if (lists >= std::max(1.0, 0.15 * static_cast<double>(column.distinct())) &&
            static_cast<double>(distinct.size()) < (separator == ',' ? 0.8 : 1) * items &&
            (separator != ',' || lengths.size() > 2))
            return separator;
    }
    return 0;
}

}  // namespace

Profile::Profile(std::span<const std::vector<std::string>> rows, std::size_t column)
    : least(HUGE_VAL), most(-HUGE_VAL) {
    std::size_t numbers = 0;
    std::size_t flags = 0;
    std::size_t times = 0;
    isSorted = true;
    for (const std::vector<std::string>& row : rows) {
        const bool isThere = column < row.size() && !meansMissing(row[column]);
        const std::string_view cell =
            cells.emplace_back(isThere ? withoutZeroFraction(row[column]) : std::string_view());
        if (!isThere) continue;
        ++filled;
        zeroFractions += cell.size() < row[column].size() ? 1 : 0;
        codeOf.try_emplace(cell, codeOf.size());
        meanLength += static_cast<double>(cell.size());
        flags += cell == "0" || cell == "1" || parseBoolean(cell) ? 1 : 0;
        if (!looksNumeric(cell)) {
            const bool isClock = cell.size() <= 8 && cell.find(':') != std::string_view::npos &&
                                 cell.find_first_not_of("0123456789:") == std::string_view::npos;
            times += isClock || parseTime(cell, true) || parseTime(cell, false) ? 1 : 0;
            continue;
        }
        const double number = numberUnderEitherMark(cell).value_or(0);
        ++numbers;
        fractions += looksFractional(cell) ? 1 : 0;
        isSorted = isSorted && number >= most;
        least = std::min(least, number);
        most = std::max(most, number);
    }
    if (filled == 0) return;
    meanLength /= static_cast<double>(filled);
    isNumeric = numbers == filled;
    isSorted = isSorted && isNumeric;
    isFractional = isNumeric && 5 * fractions > filled;
    isFlag = flags == filled;
    isTime = times == filled || (isSorted && couldBeUnixTime(least) && couldBeUnixTime(most));
    if (!isNumeric && !isTime) listSeparator = listSeparatorOf(*this);
}

double Profile::shareIn(const Profile& other) const {
    const auto shared =
        std::ranges::count_if(codeOf, [&](const auto& entry) { return other.holds(entry.first); });
    return shared == 0 ? 0 : static_cast<double>(shared) / static_cast<double>(distinct());
}

double Profile::likeness(const Profile& other) const {
    if (other.distinct() < distinct()) return other.likeness(*this);
    const double share = shareIn(other);
    return share == 0 ? 0
                      : share * std::sqrt(static_cast<double>(distinct()) /
                                          static_cast<double>(other.distinct()));
}

double Profile::sameness(const Profile& other) const {
    double same = 0;
    for (std::size_t row = 0; row < std::min(cells.size(), other.cells.size()); ++row)
        same += !cells[row].empty() && cells[row] == other.cells[row] ? 1 : 0;
    return same == 0 ? 0 : same / static_cast<double>(cells.size());
}

std::size_t Profile::countPairs(const Profile& other) const {
    std::set<std::pair<std::string_view, std::string_view>> pairs;
    for (std::size_t row = 0; row < std::min(cells.size(), other.cells.size()); ++row)
        pairs.emplace(cells[row], other.cells[row]);
    return pairs.size();
}

bool Profile::determines(const Profile& other) const {
    if (other.distinct() > distinct()) return false;
    std::vector<std::string_view> partners(distinct());
    for (std::size_t row = 0; row < std::min(cells.size(), other.cells.size()); ++row) {
        if (cells[row].empty() || other.cells[row].empty()) continue;
        std::string_view& partner = partners[codeOf.at(cells[row])];
        if (!partner.empty() && partner != other.cells[row]) return false;
        partner = other.cells[row];
    }
    return true;
}

}  // namespace strata
