#include "core/io/points/coordinate_columns.h"

#include <map>

#include "core/io/csv.h"
#include "core/io/tables/cells.h"
#include "core/support/text.h"

namespace strata {
namespace {

std::size_t widthOf(const Table& table) {
    return std::max(table.width(), table.header().size());
}

/// The columns that an option lists. A name that ends in * stands for all that start with the rest.
std::vector<Column> columnsListed(const Table& table, const std::string& list,
                                  std::string_view option) {
    std::vector<Column> columns;
    if (std::ranges::count(table.header(), list) > 0 && !list.empty())
        return {table.columnNamed(list, option)};
    for (const std::string_view item : itemsOf(list, ',')) {
        const std::size_t before = columns.size();
        for (Column column = 0; item.ends_with('*') && column < table.header().size(); ++column) {
            if (table.wordOver(column).starts_with(item.substr(0, item.size() - 1)))
                columns.push_back(column);
        }
        if (columns.size() == before)
            columns.push_back(table.columnNamed(std::string(item), option));
    }
    std::ranges::sort(columns);
    columns.erase(std::ranges::unique(columns).begin(), columns.end());
    return columns;
}

void findId(const Table& table, std::span<const Column> asked, PointColumns& columns) {
    const Table::Row& header = table.header();
    columns.id = findIdColumn(header, false);
    if (columns.id != noColumn) return;
    const Column first = table.indexColumns();
    const bool namesPoints = !table.isNumeric(first) ||
                             (!header.empty() && header[first].empty()) ||
                             (table[first].isWhole() && isCalledAnId(table.wordOver(first)));
    if (namesPoints && first != columns.text && table[first].isUnique() &&
        std::ranges::count(asked, first) == 0)
        columns.id = first;
    if (columns.id == noColumn && first > 0) columns.id = 0;
    columns.isIdGuessed = true;
}

/// Whether a column's few whole numbers could be codes, as 0, 1 and 2 are.
bool looksCoded(const Profile& values) {
    return values.isWhole() && values.distinct() <= 30 && 3 * values.distinct() <= values.filled &&
           (values.distinct() <= 4 || std::abs(values.least) <= 1);
}

std::vector<Column> axesIn(const Table& table) {
    std::vector<Column> axes;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const Column column = findColumn(table.header(), {axisName(axis)});
        if (column == noColumn || !table.isNumeric(column)) break;
        axes.push_back(column);
    }
    if (axes.size() < 2) return {};
    // Beside measurements of which one is called x, y may be their class.
    const Profile y(table.sample(), axes[1]);
    const bool isClass = y.distinct() > 1 && looksCoded(y) &&
                         std::ranges::count_if(table.profiles(), &Profile::isFractional) > 3;
    return isClass ? std::vector<Column>() : axes;
}

bool isCalledAClass(std::string_view name, const Profile& values) {
    static constexpr auto words = std::to_array<std::string_view>(
        {"label", "class", "cluster", "target", "group", "labels", "category", "diagnosis",
         "outcome", "species", "type", "community", "batch", "y"});
    const auto isOne = [](const std::string& word) { return std::ranges::count(words, word) > 0; };
    return isOne(plainName(name)) ||
           (values.isWhole() && values.distinct() <= 100 && std::ranges::none_of(name, isDigit) &&
            std::ranges::any_of(wordsOf(name), isOne));
}

void takeOut(std::span<const Column> taken, std::vector<Column>& from) {
    std::erase_if(from, [&](Column column) { return std::ranges::binary_search(taken, column); });
}

/// The columns outside a long numbered series, such as e0 to e383, if nearly all are in it.
std::vector<Column> outsideSeries(const Table& table, std::span<const Column> columns) {
    std::map<std::string, std::vector<Column>> series;
    for (const Column column : columns) {
        std::string stem(table.wordOver(column));
        std::erase_if(stem, isDigit);
        series[stem].push_back(column);
    }
    std::vector<Column> rest(columns.begin(), columns.end());
    for (const auto& [stem, members] : series) {
        if (members.size() < 16 || 4 * members.size() < 3 * columns.size()) continue;
        takeOut(members, rest);
        return rest;
    }
    return {};
}

void setClassesAside(const Table& table, PointColumns& columns) {
    constexpr std::size_t mostCoded = 4;
    const std::vector<std::string>& shown = table.input().options.shown;
    columns.others = outsideSeries(table, columns.coordinates);
    std::vector<Column> coded;
    std::vector<Column> ids;
    std::size_t fractional = 0;
    for (const Column column : columns.coordinates) {
        const Profile values(table.sample(), column);
        const bool isShown = std::ranges::count(shown, table.nameOf(column)) > 0;
        const bool isOutside = std::ranges::binary_search(columns.others, column);
        if (isCalledAClass(table.wordOver(column), values) || (isOutside && looksCoded(values)) ||
            (isShown &&
             ((values.isWhole() && values.distinct() <= 50) || values.distinct() <= 4))) {
            columns.classes.push_back(column);
        } else if (values.isWhole() && isCalledAnId(table.wordOver(column))) {
            ids.push_back(column);
        } else if (looksCoded(values) && (columns.coordinates.size() <= 64 || isOutside)) {
            coded.push_back(column);
        }
        fractional += values.isFractional ? 1 : 0;
    }
    // Among measurements, a few columns of codes say what was measured.
    if (coded.size() <= mostCoded && 2 * coded.size() <= fractional)
        columns.classes.insert(columns.classes.end(), coded.begin(), coded.end());
    std::ranges::sort(columns.classes);
    takeOut(ids, columns.others);
    columns.others.insert(columns.others.end(), ids.begin(), ids.end());
    std::ranges::sort(columns.others);
    takeOut(columns.classes, columns.others);
    takeOut(columns.classes, columns.coordinates);
    takeOut(columns.others, columns.coordinates);
}

/// Beside a column of texts, a year and a few counts are only attributes.
bool holdVectors(const Table& table, std::span<const Column> columns) {
    constexpr std::ptrdiff_t fewest = 8;
    return std::ssize(columns) >= 4 * fewest ||
           std::ranges::count_if(columns, [&](Column column) {
               return table.shareIn(column, looksFractional) > 0.5;
           }) >= fewest;
}

}  // namespace

Column textColumnOf(const Table& table) {
    const std::string name = lowerCase(table.input().options.text);
    const auto named = std::ranges::find(table.header(), name, lowerCase);
    if (!name.empty() && named != table.header().end())
        return static_cast<Column>(named - table.header().begin());
    const std::size_t number = parseNumber<std::size_t>(name).value_or(0);
    return number >= 1 && number <= widthOf(table) ? number - 1 : noColumn;
}

PointColumns pointColumnsOf(const Table& table) {
    const ReadOptions& options = table.input().options;
    PointColumns columns{.text = textColumnOf(table),
                         .coordinates = columnsListed(table, options.columns, "columns")};
    findId(table, columns.coordinates, columns);
    const std::vector<Column> leftOut = columnsListed(table, options.leftOut, "leave-out");
    std::vector<Column> axes = axesIn(table);
    std::ranges::sort(axes);
    if (options.columns.empty()) columns.coordinates = axes;
    columns.areAxes = !axes.empty() && columns.coordinates == axes;
    const bool areKnown = !columns.coordinates.empty();
    for (Column column = table.indexColumns(); !areKnown && column < widthOf(table); ++column) {
        if (column != columns.id && column != columns.text && table.isNumeric(column))
            columns.coordinates.push_back(column);
    }
    takeOut(leftOut, columns.coordinates);
    if (!areKnown) setClassesAside(table, columns);
    if (columns.text != noColumn && options.columns.empty() && options.format != "points" &&
        !holdVectors(table, columns.coordinates))
        return {columns.id, columns.text, columns.isIdGuessed};
    return columns;
}

}  // namespace strata
