#include <algorithm>

#include "core/graph/data/value_type.h"
#include "core/io/tables/cells.h"
#include "core/io/tables/reading.h"

namespace strata {
namespace {

/// The first column that is not the rows' numbers, as R and pandas write them.
Column firstColumnOf(const Table& table) {
    const bool hasRowNames =
        !table.header().empty() && table.header()[0].empty() && table[0].isUnique();
    const Column first = std::max<Column>(table.indexColumns(), hasRowNames ? 1 : 0);
    return table.width() >= first + 2 ? first : 0;
}

/// In a log of contacts, a clock comes first and runs far above the ids.
bool startsWithClock(const Table& table) {
    return table[0].isSorted && table[1].likeness(table[2]) > 0.5 &&
           table[0].likeness(table[1]) < 0.1 && table[2].distinct() > 12 &&
           table[0].least > std::max(table[1].most, table[2].most);
}

/// Without a header, row numbers show by running far above the ids that the next two columns share.
bool startsWithRowNumbers(const Table& table) {
    return table[0].isCounter() && table[1].likeness(table[2]) > 0.5 && table[2].isWhole() &&
           table[2].distinct() > 12 && table[0].most > 1.5 * std::max(table[1].most, table[2].most);
}

/// What speaks against one column holding ids.
double penaltyAsIds(const Table& table, Column column) {
    const Profile& values = table[column];
    const std::size_t rows = values.cells.size();
    const std::string_view name = table.wordOver(column);
    double penalty = 0;
    if (values.filled == 0 || values.isFractional) penalty += 9;
    if (values.isTime) penalty += values.isNumeric ? 3 : 9;
    if (values.isFlag && rows > 2 && table.width() > 2) penalty += 6;
    const bool isXOrY = plainName(name) == "x" || plainName(name) == "y";
    if (values.isNumeric && (speaksOf(name, Topic::Amounts) || isCalledATime(name)) &&
        !(isXOrY && areEndsCalledXAndY(table)))
        penalty += 5;
    if (column < std::min(table.indexColumns(), firstColumnOf(table))) penalty += 3;
    if (values.listSeparator != 0 || values.meanLength > 80) penalty += 2.5;
    if (values.isNumeric && values.distinct() <= 12 && rows >= 50 && column >= 2) penalty += 2;
    if (2 * values.filled < rows) penalty += 2;
    return penalty;
}

void weighPlaces(const Table& table, Column low, Column high, Reading& reading) {
    const Column first = firstColumnOf(table);
    const bool areFirst = low == first && high == first + 1;
    const std::size_t width = std::max(table.width(), table.header().size()) - first;
    reading.weigh(high == low + 1, 0.5);
    reading.weigh(high == low + 2 && table.shareIn(low + 1, isArrow) == 1, 8,
                  "an arrow stands between them");
    if (!table.header().empty())
        return reading.weigh(areFirst, width <= 2 ? 3 : width == 3 ? 2 : 1.2, "they come first");
    // Lists of numbers put the ends first more reliably, and their weights look like ids.
    const bool areNumbers = table[0].isNumeric && table[1].isNumeric && !startsWithClock(table) &&
                            !startsWithRowNumbers(table);
    reading.weigh(areFirst,
                  areNumbers                                                         ? 6
                  : width <= 3 && table[2].isNumeric && !startsWithRowNumbers(table) ? 4
                                                                                     : 2,
                  "they come first");
    reading.isEvident = areFirst;
}

void weighValues(const Table& table, const Profile& a, const Profile& b, Reading& reading) {
    const std::size_t rows = a.cells.size();
    const double likeness = a.likeness(b);
    // Small numbers coincide by chance, and a sorted list shows few of its sources in a sample.
    const double shared = a.isNumeric ? 2.2 * likeness : likeness == 0 ? 0 : 2 + 2.5 * likeness;
    reading.weigh(likeness > 0, shared, likeness > 0.1 ? "they draw on the same ids" : nullptr);
    reading.weigh(a.isNumeric != b.isNumeric, -1.5);
    reading.weigh(rows > 3 && a.sameness(b) > 0.7, table.width() > 2 ? -6 : -2);
    reading.weigh(rows >= 20 && a.distinct() * b.distinct() <= 9, -3);
    if (likeness > 0 || rows < 3) return;
    const bool aDetermines = a.determines(b);
    const bool bDetermines = b.determines(a);
    reading.weigh(aDetermines && bDetermines && !reading.isEvident, -3.5);  // a code and its name
    reading.weigh(!aDetermines && !bDetermines, 1.3,
                  "each value of one comes with several of the other");
}

/// For names such as user and film, or user and friend.
void weighTopics(const Table& table, Reading& reading) {
    const std::string_view from = table.wordOver(reading.source);
    const std::string_view to = table.wordOver(reading.targets[0]);
    const Profile& sources = table[reading.source];
    const Profile& targets = table[reading.targets[0]];
    if (from.empty() || sources.isUnique() || targets.isUnique()) return;
    reading.weigh(arePeopleAndThings(from, to) && !sources.determines(targets) &&
                      !targets.determines(sources),
                  1.5, "they name people and things");
    reading.weigh(arePeopleAndTheirTies(table, reading.source, reading.targets[0]), 5,
                  "they name people and their ties");
}

/// The columns that could hold ids, but for those whose values follow from another's, as a
/// company's size follows from the company. Of a code and its name, the name stays.
std::vector<Column> keyColumnsOf(const Table& table, std::span<const double> penalties) {
    std::vector<Column> candidates;
    for (Column column = 0; column < penalties.size(); ++column) {
        if (penalties[column] < 2 && !table[column].isUnique()) candidates.push_back(column);
    }
    const auto follows = [&](Column column, Column other) {
        return other != column && table[other].determines(table[column]) &&
               (!table[column].determines(table[other]) ||
                std::pair(table[other].isNumeric, other) <
                    std::pair(table[column].isNumeric, column));
    };
    std::vector<Column> keys;
    std::ranges::copy_if(candidates, std::back_inserter(keys), [&](Column column) {
        return std::ranges::none_of(candidates,
                                    [&](Column other) { return follows(column, other); });
    });
    return keys;
}

/// A table of ties between two kinds of thing has just two key columns, whose pairs seldom repeat.
/// A table of the things themselves has a name or an id for each row.
void weighKeys(const Table& table, std::span<const double> penalties,
               std::vector<Reading>& readings) {
    const auto namesRows = [](const Profile& values) {
        return values.isUnique() && !values.isNumeric && !values.isTime;
    };
    if (table.header().size() < 4 || findEndColumns(table.header()) ||
        table[findIdColumn(table.header(), true)].isUnique() ||
        std::ranges::any_of(table.profiles(), namesRows))
        return;
    const std::vector<Column> keys = keyColumnsOf(table, penalties);
    if (keys.size() != 2 || table[keys[0]].likeness(table[keys[1]]) > 0 ||
        2 * table[keys[0]].countPairs(table[keys[1]]) < table.sample().size())
        return;
    for (Reading& reading : readings) {
        const auto keyEnds =
            std::ranges::count(keys, reading.source) + std::ranges::count(keys, reading.targets[0]);
        reading.weigh(keyEnds == 2, 2.5, "the other columns only describe them or the rows");
        reading.weigh(keyEnds == 0, -2);
    }
}

/// Whether a third column goes on with the numbering, as Friend3 does.
bool continuesSeries(const Table& table, Column second) {
    std::string third = plainName(table.wordOver(second));
    std::ranges::replace(third, '2', '3');
    const Column found = findColumn(table.header(), {third});
    return found != noColumn && found != second;
}

/// Of two pairs where one only describes the other's ends, as their names or classes do, the
/// coarser is no rival.
void dropDescriptions(const Table& table, std::vector<Reading>& readings) {
    constexpr std::size_t mostCompared = 12;
    const auto describes = [&](const Reading& coarse, const Reading& fine) {
        const Profile& source = table[fine.source];
        const Profile& target = table[fine.targets[0]];
        return source.likeness(target) > 0 && source.determines(table[coarse.source]) &&
               target.determines(table[coarse.targets[0]]);
    };
    std::ranges::stable_sort(readings, std::greater{}, &Reading::score);
    const std::span top = std::span(readings).first(std::min(mostCompared, readings.size()));
    for (Reading& better : top) {
        for (Reading& worse : top.subspan(static_cast<std::size_t>(&better - top.data()) + 1)) {
            // A column with no repeats determines every other.
            const bool areTwins = describes(worse, better) && describes(better, worse);
            const auto isTelling = [&](const Reading& fine) {
                return !table[fine.source].isUnique() && !table[fine.targets[0]].isUnique();
            };
            if (areTwins || (describes(worse, better) && isTelling(better))) {
                worse.score = std::min(worse.score, better.score - 4);
            } else if (describes(better, worse) && isTelling(worse) && !better.isEvident &&
                       worse.score > 1) {
                std::swap(worse.score, better.score);
                better.score = worse.score - 4;
            }
        }
    }
}

}  // namespace

bool areEndsCalledXAndY(const Table& table) {
    const Profile& x = table[findColumn(table.header(), {"x"})];
    const Profile& y = table[findColumn(table.header(), {"y"})];
    // Whole coordinates that share a range are equal in some row, and edges are seldom loops.
    if (!x.isWhole() || !y.isWhole() || x.sameness(y) > 0 || x.likeness(y) == 0 ||
        findColumn(table.header(), {"z"}) != noColumn ||
        findIdColumn(table.header(), true) != noColumn)
        return false;
    const double ids =
        static_cast<double>(x.distinct()) * (1 - x.shareIn(y)) + static_cast<double>(y.distinct());
    const double least = std::min(x.least, y.least);
    const bool fillRange = (least == 0 || least == 1) && x.likeness(y) > 0.4 && x.filled >= 5 &&
                           ids >= 0.8 * (std::max(x.most, y.most) - least + 1);
    return fillRange ||
           (x.filled >= 200 && 4 * x.distinct() <= x.filled && y.distinct() > 2 * x.distinct());
}

bool arePeopleAndTheirTies(const Table& table, Column people, Column ties) {
    return speaksOf(table.wordOver(people), Topic::People) &&
           !speaksOf(table.wordOver(people), Topic::Ties) &&
           speaksOf(table.wordOver(ties), Topic::Ties) && !table[people].isUnique() &&
           table[people].likeness(table[ties]) > 0.3;
}

std::vector<Reading> readingsAsPairs(const Table& table) {
    std::vector<double> penalties;
    for (Column column = 0; column < table.profiles().size(); ++column)
        penalties.push_back(penaltyAsIds(table, column));
    const Column id = findIdColumn(table.header(), false);
    const Column label = findColumn(table.header(), {"label", "name", "title"});
    std::vector<Reading> readings;
    for (Column high = 1; high < penalties.size(); ++high) {
        table.input().progress.checkpoint();
        for (Column low = 0; low < high; ++low) {
            const Pairing forward = pairingOf(table.wordOver(low), table.wordOver(high));
            const Pairing backward = pairingOf(table.wordOver(high), table.wordOver(low));
            const Pairing pairing = std::max(forward, backward);
            Reading reading{Reading::Kind::Edges,
                            backward > forward ? high : low,
                            {backward > forward ? low : high}};
            reading.isEvident = pairing == Pairing::Certain;
            reading.weigh(pairing == Pairing::Certain, 11, "their names say so");
            reading.weigh(pairing == Pairing::Likely && !continuesSeries(table, high), 3.5,
                          "their names form a pair");
            reading.score -=
                (pairing == Pairing::Certain ? 0.4 : 1) * (penalties[low] + penalties[high]);
            reading.weigh(low == id && high == label, -4);
            weighPlaces(table, low, high, reading);
            if (reading.score > -8) weighValues(table, table[low], table[high], reading);
            if (reading.score > -2 && pairing == Pairing::None) weighTopics(table, reading);
            readings.push_back(std::move(reading));
        }
    }
    // Sure names count wherever they stand, and whatever the first rows hold.
    if (const auto ends = findEndColumns(table.header());
        ends && ends->isCertain && std::max(ends->source, ends->target) >= penalties.size())
        readings.push_back({Reading::Kind::Edges, ends->source, {ends->target}, 11, {}, true});
    weighKeys(table, penalties, readings);
    dropDescriptions(table, readings);
    return readings;
}

}  // namespace strata
