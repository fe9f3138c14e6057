#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "core/graph/data/value_type.h"
#include "core/io/tables/cells.h"
#include "core/io/tables/reading.h"

namespace strata {
namespace {

using Kind = Reading::Kind;
using Row = Table::Row;

/// The share of the cells from a column on that hold 0 or nothing. Absent unless all are numbers.
std::optional<double> shareOfZeros(const Table& table, Column first) {
    const std::size_t width = std::max(table.width(), table.header().size());
    double zeros = 0;
    for (const Row& row : table.sample()) {
        for (Column column = first; column < row.size(); ++column) {
            if (!meansNoNumber(row[column]) && !looksNumeric(row[column])) return std::nullopt;
            zeros -= numberUnderEitherMark(row[column]).value_or(0) != 0 ? 1 : 0;
        }
    }
    if (width <= first) return std::nullopt;
    return 1 + zeros / static_cast<double>((width - first) * table.sample().size());
}

bool areFlagsFrom(const Table& table, Column first) {
    return std::ranges::all_of(
        table.profiles().subspan(std::min(first, table.profiles().size())),
        [](const Profile& values) { return values.isFlag || values.filled == 0; });
}

/// For a table of numbers alone.
void weighBareMatrix(const Table& table, Reading& reading) {
    const std::vector<Row>& rows = table.sample();
    const std::size_t width = table.width();
    const bool isEven =
        std::ranges::all_of(rows, [&](const Row& row) { return row.size() == width; });
    const bool isSquare = isEven && rows.size() <= width && table.countRows() == width;
    const auto hasDiagonal = [&](double value) {
        for (std::size_t i = 0; i < rows.size(); ++i) {
            if (numberUnderEitherMark(rows[i][i]).value_or(-1) != value) return false;
        }
        return true;
    };
    // A few weighted edges are square too, but have no even diagonal.
    const bool hasEvenDiagonal =
        isSquare && (hasDiagonal(0) || (hasDiagonal(1) && width > 1 && rows[0][1] == rows[1][0]));
    if (hasEvenDiagonal || (isSquare && width >= 5)) {
        const bool isTelling = hasEvenDiagonal || width >= 10 || shareOfZeros(table, 0) > 0.2 ||
                               std::ranges::equal(rows[0], table[0].cells, {}, withoutZeroFraction);
        const bool hasWordsAbove = !table.header().empty() || !table.preamble().empty();
        reading.weigh(true, isTelling ? 10.5 : hasWordsAbove ? 5 : 8.5, "it is square");
    }
    reading.weigh(isEven && areFlagsFrom(table, 0) && (width > 2 || isSquare),
                  hasEvenDiagonal ? 1 : 10.5, "it holds only 0 and 1");
}

/// Whether most rows start with a name that the header has too.
bool namesRowsAsColumns(const Table& table) {
    std::unordered_set<std::string> names;
    for (const std::string& name : table.header()) names.insert(plainName(name));
    const auto repeated = std::ranges::count_if(table.sample(), [&](const Row& row) {
        return names.contains(plainName(row[0])) ||
               names.contains('x' + plainName(row[0]));  // R's X1
    });
    return 2 * repeated > std::ssize(table.sample());
}

Reading asMatrix(const Table& table) {
    Reading reading{Kind::Matrix};
    const Row& header = table.header();
    const std::optional<double> zeros = shareOfZeros(table, 1);
    if (zeros && table[0].isNumeric && (header.empty() || !header[0].empty()))
        weighBareMatrix(table, reading);
    if (reading.score > 0) return reading;
    const std::size_t values = std::max(table.width(), header.size()) - 1;
    const bool hasRowNames = table[0].isUnique() && !table[0].isFractional;
    const bool areNamesAlike = values > 0 && namesRowsAsColumns(table);
    reading.weigh(areNamesAlike, 13, "its rows and its columns have the same names");
    reading.isEvident = areNamesAlike;
    if (!zeros) {
        // A word among the numbers is then a typo, which the reader reports with its line.
        const auto numeric = std::ranges::count_if(table.profiles(), &Profile::isNumeric);
        if (!hasRowNames || values < 3 || 2 * numeric < std::ssize(table.profiles()))
            reading.score = -HUGE_VAL;
        return reading;
    }
    if (!hasRowNames || values < 2) return reading.score -= 3, reading;
    reading.weigh(!header.empty() && header[0].empty(), 3, "its corner is empty");
    reading.weigh(values > 2 && (areFlagsFrom(table, 1) || *zeros > 0.4), values > 4 ? 7 : 5,
                  "it has many zeros");
    reading.weigh(
        header.empty() && !table[0].isNumeric && values >= 4 && table.countRows() == values, 8,
        "it is square");
    return reading;
}

Reading asAdjacency(const Table& table) {
    Reading reading{Kind::Adjacency};
    const std::vector<Row>& rows = table.sample();
    reading.weigh(std::ranges::all_of(rows, [](const Row& row) { return row[0].ends_with(':'); }),
                  20, "each row's first cell ends in a colon");
    const std::size_t narrowest = std::ranges::min_element(rows, {}, &Row::size)->size();
    const std::size_t widest = table.fullWidth();
    const bool areNumbers = table[0].isNumeric;
    if (!table.header().empty() || widest < 3 || !table[0].isUnique() ||
        table.shareIn(2, looksFractional) > 0 ||
        table.shareIn(2, [](std::string_view cell) { return cell.starts_with('{'); }) > 0 ||
        (table[2].isNumeric && !areNumbers))
        return reading.score -= 3, reading;
    const Profile& last = table[std::min(widest, table.profiles().size()) - 1];
    if (narrowest == widest) {
        reading.weigh(table[1].shareIn(table[0]) > 0.5 && last.shareIn(table[0]) > 0.5 &&
                          (!areNumbers ||
                           (widest > 3 && table[2].shareIn(table[0]) > 0.5 && rows.size() > 4)),
                      11, "all its columns draw on the ids of the first");
    } else if (areNumbers && widest == 3 && narrowest == 2) {
        reading.score =
            6.5 + 2.2 * table[0].likeness(
                            table[1]);  // just as likely as edges, of which some have weights
    } else {
        reading.weigh(widest > 3 || narrowest == 1 ||
                          table[2].shareIn(table[0]) + table[2].shareIn(table[1]) > 0,
                      11, "its rows differ in length");
    }
    return reading;
}

Reading asPoints(const Table& table) {
    Reading reading{Kind::Points};
    const Row& header = table.header();
    double numeric = 0;
    double fractional = 0;
    for (Column column = 0; column < table.profiles().size(); ++column) {
        if (isCalledATime(table.wordOver(column))) continue;
        numeric += table[column].isNumeric ? 1 : 0;
        fractional += table[column].isFractional ? 1 : 0;
    }
    const ReadOptions& options = table.input().options;
    const bool hasAxes = table.isNumeric(findColumn(header, {"x"})) &&
                         table.isNumeric(findColumn(header, {"y"})) && !areEndsCalledXAndY(table);
    const bool hasEmbedding = table[findColumn(header, {"umap1", "tsne1", "pc1"})].isFractional &&
                              table[findColumn(header, {"umap2", "tsne2", "pc2"})].isFractional;
    const bool isMeasured =
        hasEmbedding ||
        (fractional >= 2 && numeric >= 0.6 * static_cast<double>(table.profiles().size()));
    reading.weigh(hasAxes, 5.5, "it has columns x and y");
    reading.weigh(!hasAxes && isMeasured,
                  hasEmbedding || table[0].isFractional || table[1].isFractional ? 5 : 3,
                  "its columns hold measurements");
    reading.weigh(findIdColumn(header, true) != noColumn, -3.5);
    reading.weigh(
        numeric > 0 && (options.radius > 0 || options.neighbours != ReadOptions{}.neighbours), 10,
        "the options are for points");
    return reading;
}

Reading asVertices(const Table& table) {
    const Column id = findIdColumn(table.header(), true);
    Reading reading{Kind::Vertices, id == noColumn ? 0 : id};
    reading.weigh(table.header().size() == 1, 6, "it has one column");
    if (id == noColumn || table.header().size() == 1) return reading;
    const bool isCalledId = id == findIdColumn(table.header(), false);
    reading.weigh(table[id].isUnique(), isCalledId ? 5.5 : 5, "each row has an id of its own");
    reading.weigh(!table[id].isUnique() && isCalledId && table.header().size() > 2, 2,
                  "it has a column of ids");
    return reading;
}

/// The share of a column's values, or of the items of its lists, that are among the ids.
double shareNaming(const Profile& values, const Profile& ids) {
    double items = 0;
    double known = 0;
    for (const auto& [cell, code] : values.codeOf) {
        for (const std::string_view item :
             ids.holds(cell)
                 ? std::vector{cell}
                 : itemsOf(cell, values.listSeparator != 0 ? values.listSeparator : ';')) {
            ++items;
            known += ids.holds(item) ? 1 : 0;
        }
    }
    return known == 0 ? 0 : known / items;
}

/// Whether the column `id` only numbers the rows, since the targets refer to another column.
bool numbersOnlyRows(const Table& table, const Reading& roster) {
    const Column first = table.indexColumns();
    for (Column column = first; column < table.profiles().size(); ++column) {
        const Profile& values = table[column];
        const bool isTarget = std::ranges::count(roster.targets, column) > 0;
        if (column == roster.source || (isTarget && !values.isUnique())) continue;
        if (arePeopleAndTheirTies(table, column, roster.targets[0]) ||
            (roster.source < first && column == first && values.isWhole() &&
             table.width() > first + 1 && !speaksOf(table.wordOver(column), Topic::Amounts)))
            return table[roster.source].isWhole();
    }
    return false;
}

/// A row for each vertex, with columns that name others.
Reading asRoster(const Table& table, Column id) {
    Reading reading{Kind::Roster, id};
    bool areCalledTies = false;
    // A sample of a long table holds few of the rows that it names.
    const double leastShare = table.countRows() > table.sample().size() ? 0.05 : 0.5;
    for (Column column = 0; column < table.profiles().size(); ++column) {
        const Profile& values = table[column];
        const bool isCalledTie = speaksOf(table.wordOver(column), Topic::Ties) &&
                                 !speaksOf(table.wordOver(column), Topic::Amounts);
        // Ages and counts lie among numbered ids too, so a column of numbers also needs a name such
        // as "friend".
        if (column == id || (values.isNumeric && !isCalledTie) ||
            values.sameness(table[id]) > 0.5 ||
            shareNaming(values, table[id]) < (isCalledTie ? leastShare / 2 : leastShare))
            continue;
        reading.targets.push_back(column);
        areCalledTies = areCalledTies || isCalledTie;
    }
    const bool isCalledId = id == findIdColumn(table.header(), true);
    const bool isPlainPair =
        reading.targets.size() == 1 && table[reading.targets[0]].listSeparator == 0;
    if (reading.targets.empty() || (isPlainPair && !isCalledId && !areCalledTies) ||
        numbersOnlyRows(table, reading))
        return {Kind::Roster, id, {}, -HUGE_VAL};
    reading.weigh(true, 9, "they hold the ids of other rows");
    reading.weigh(areCalledTies, 1.5);
    reading.weigh(isCalledId, 0.5);
    reading.weigh(id < table.indexColumns(), -2);
    return reading;
}

Reading asLists(const Table& table, Column list) {
    Reading reading{Kind::Lists, noColumn, {list}};
    reading.weigh(true, table[list].listSeparator == ',' ? 2.5 : 4,
                  "its cells are lists whose items recur");
    reading.weigh(speaksOf(table.wordOver(list), Topic::Groups) ||
                      speaksOf(table.wordOver(list), Topic::People),
                  3);
    for (Column source = 0; source < table.profiles().size(); ++source) {
        // As the recipients of a message are.
        if (pairingOf(table.wordOver(source), table.wordOver(list)) == Pairing::Certain &&
            table[list].listSeparator != ',' &&
            shareNaming(table[list], table[source]) > table[list].shareIn(table[source]))
            return {Kind::Lists, source, {list}, 22, {"its cells are lists of the other's ids"}};
    }
    return reading;
}

}  // namespace

std::vector<Reading> readingsByRow(const Table& table) {
    std::vector<Reading> readings{asMatrix(table), asAdjacency(table), asPoints(table),
                                  asVertices(table), asLineage(table)};
    std::erase_if(readings, [](const Reading& reading) { return reading.score <= 0; });
    for (Column column = 0; column < table.profiles().size() && !table.header().empty(); ++column) {
        const Profile& values = table[column];
        if (values.listSeparator != 0) readings.push_back(asLists(table, column));
        // "Reference" may name the row itself as well as what it refers to.
        const bool isTie = speaksOf(table.wordOver(column), Topic::Ties) &&
                           !(column == table.indexColumns() &&
                             plainName(table.wordOver(column)).ends_with("reference"));
        const bool namesRows =
            values.filled == values.cells.size() || column == findIdColumn(table.header(), false);
        if (values.isUnique() && namesRows && !values.isFractional && !isTie && column < 8)
            readings.push_back(asRoster(table, column));
    }
    std::erase_if(readings, [](const Reading& reading) { return !std::isfinite(reading.score); });
    return readings;
}

}  // namespace strata
