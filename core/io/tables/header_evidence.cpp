#include <algorithm>
#include <array>

#include "core/io/tables/cells.h"
#include "core/io/tables/table.h"
#include "core/support/dates.h"
#include "core/support/text.h"
#include "core/support/words.h"

namespace strata {
namespace {

bool hasDigit(std::string_view cell) {
    return cell.find_first_of("0123456789") != std::string_view::npos;
}

bool hasNoLowerCase(std::string_view cell) {
    return std::ranges::none_of(cell, [](unsigned char letter) {
        return (letter >= 'a' && letter <= 'z') || letter >= 0x80;
    });
}

bool startsSmall(std::string_view cell) {
    return !cell.empty() && cell[0] >= 'a' && cell[0] <= 'z';
}

bool hasBlank(std::string_view cell) {
    return cell.find(' ') != std::string_view::npos;
}

/// Whether all values have a trait of spelling that the cell lacks.
bool looksUnlike(std::string_view cell, const Profile& values) {
    return values.filled >= 4 &&
           std::ranges::any_of(
               std::array{hasDigit, hasNoLowerCase, startsSmall, hasBlank}, [&](auto trait) {
                   return !trait(cell) &&
                          std::ranges::all_of(
                              values.codeOf, [&](const auto& entry) { return trait(entry.first); });
               });
}

bool isUsualWord(std::string_view cell) {
    return cell.size() > 1 && std::ranges::count(cell, ' ') < 3 &&
           std::ranges::any_of(std::array{Topic::Amounts, Topic::Ties, Topic::People, Topic::Things,
                                          Topic::Groups, Topic::Details},
                               [&](Topic topic) { return speaksOf(cell, topic); });
}

/// Whether other values differ from the cell only in their numbers, as node7 does from node1.
bool isOneOfSeries(std::string_view cell, const Profile& values) {
    const std::string_view stem = cell.substr(0, cell.find_first_of("0123456789"));
    const auto isSibling = [&](const auto& entry) {
        return entry.first.starts_with(stem) && hasDigit(entry.first);
    };
    return hasDigit(cell) && !stem.empty() &&
           2 * static_cast<std::size_t>(std::ranges::count_if(values.codeOf, isSibling)) >
               values.distinct();
}

double evidenceOfCell(const Table& table, Column column) {
    const Table::Row& first = table.sample().front();
    const std::string& cell = first[column];
    const Profile& below = table[column];
    if (meansNoNumber(cell)) return 0;
    if (looksNumeric(cell)) return column < 2 ? -5 : -1;
    if (parseTime(cell, true) || parseTime(cell, false)) return -5;
    if (below.holds(cell) || isOneOfSeries(cell, below)) return -4;
    if (below.isNumeric || below.isTime) return 5;
    if (column < 2 && table.reappears(cell)) return -4;
    const bool isOutsideClasses = below.filled >= 8 && 4 * below.distinct() <= below.filled;
    return (isUsualWord(cell) ? 1.6 : 0) + (looksUnlike(cell, below) ? 1.1 : 0) +
           (isOutsideClasses ? 0.6 : 0);
}

/// Whether no other row has two names that occur nowhere else.
bool isOnlyLonePair(const Table& table) {
    std::unordered_map<std::string_view, int> uses;
    for (const Column column : {0, 1}) {
        for (const std::string_view cell : table[column].cells) ++uses[cell];
    }
    for (std::size_t row = 0; row < table[1].cells.size(); ++row) {
        if (uses[table[0].cells[row]] == 1 && uses[table[1].cells[row]] == 1) return false;
    }
    return table[1].cells.size() >= 20 && !hasDigit(table.sample()[0][0] + table.sample()[0][1]);
}

/// Whether the first row ends in years that follow each other, as over a table of yearly figures.
bool endsInYears(const Table::Row& first) {
    std::size_t count = 0;
    for (int later = 2100; count + 1 < first.size(); ++count) {
        const int year = parseNumber<int>(first[first.size() - 1 - count]).value_or(0);
        if (year < 1800 || year >= later || (count > 0 && year < later - 10)) break;
        later = year;
    }
    return count >= 3 &&
           std::none_of(first.begin(), first.end() - static_cast<std::ptrdiff_t>(count),
                        looksNumeric);
}

/// The cells of one line. Empty if a quote in it never closes.
Table::Row cellsOf(std::string_view line, char separator) {
    const Source source{{}, std::string(line)};
    try {
        DelimitedReader reader(source, separator);
        if (!reader.advance()) return {};
        Table::Row cells(reader.cells().begin(), reader.cells().end());
        while (cells.back().empty()) cells.pop_back();
        return cells;
    } catch (const InputError&) {
        return {};
    }
}

}  // namespace

Table::Row namesInComment(const Table& table, std::string_view comment) {
    // As in "# Columns: from to".
    if (Words words(comment); words.next().ends_with(':')) comment = words.rest();
    const auto couldBeName = [&](const std::string& cell) {
        return !plainName(cell).empty() && !looksNumeric(cell) && !cell.ends_with(':') &&
               !table[0].holds(cell) && !table[1].holds(cell);
    };
    for (const char separator : {table.separator(), ',', ' '}) {
        Table::Row names = cellsOf(comment, separator);
        if (names.size() < table.width() || !std::ranges::all_of(names, couldBeName)) continue;
        // Prose has blanks and commas too, so with those the words must be ones that name columns.
        const bool isUnlikeProse =
            separator == table.separator() && separator != ' ' && names.size() > 1 &&
            (separator == '\t' ||
             comment.find(std::string{separator} + ' ') == std::string_view::npos);
        const bool areIdentifiers = separator == table.separator() && separator != ' ' &&
                                    std::ranges::none_of(names, hasBlank) &&
                                    std::ranges::any_of(names, isUsualWord);
        if (isUnlikeProse || areIdentifiers || findEndColumns(names) ||
            std::ranges::all_of(names, isUsualWord) ||
            (findIdColumn(names, false) != noColumn && findWeightColumn(names) == noColumn))
            return names;
    }
    return {};
}

double evidenceOfHeader(const Table& table) {
    constexpr double conclusive = 100;
    const Table::Row& first = table.sample().front();
    const ReadOptions& options = table.input().options;
    for (const std::string* named :
         {&options.source, &options.target, &options.weight, &options.list}) {
        if (!named->empty() && !looksNumeric(*named) &&
            std::ranges::count(first, lowerCase(*named), lowerCase) > 0)
            return conclusive;
    }
    const std::optional<EndColumns> ends = findEndColumns(first);
    if ((ends && ends->isCertain) || (first[0].empty() && first.size() > 2)) return conclusive;

    // Space-separated text seldom has a header.
    double evidence = table.separator() == ' ' ? -2 : -1;
    if (ends && !isOneOfSeries(first[ends->source], table[ends->source])) evidence += 4;
    if (findIdColumn(first, true) != noColumn || findWeightColumn(first) != noColumn)
        evidence += 1.5;
    const auto isMarked = [](std::string_view cell) { return cell.starts_with('#'); };
    if (isMarked(first[0]) &&
        table.shareIn(0, isMarked) * static_cast<double>(table.sample().size()) < 1.5 &&
        table.shareIn(1, isMarked) == 0)
        evidence += 3;
    if (endsInYears(first) &&
        !(table[first.size() - 1].least >= 1800 && table[first.size() - 1].most < 2100))
        return conclusive;
    // A matrix's rows repeat its header's names.
    const bool isOverNumbers = table[1].isNumeric && !looksNumeric(first.back());
    for (Column column = 0; column < std::min(first.size(), table.profiles().size()); ++column) {
        const double own = evidenceOfCell(table, column);
        evidence += column == 0 && isOverNumbers && !looksNumeric(first[0]) && first.size() > 2 &&
                            !looksNumeric(first[1])
                        ? std::max(own, 0.0)
                        : own;
    }
    if (evidence > -1.5 && first.size() >= 2 && options.format != "adjacency" &&
        isOnlyLonePair(table))
        evidence += 1;
    return evidence;
}

}  // namespace strata
