#include <fmt/format.h>

#include "core/io/limits.h"
#include "core/io/points/coordinate_columns.h"
#include "core/io/points/join_points.h"
#include "core/io/tables/table_readers.h"
#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {
namespace {

std::vector<std::string> namesOfColumns(const Table& table, std::span<const Column> columns) {
    std::vector<std::string> names(columns.size());
    std::ranges::transform(columns, names.begin(),
                           [&](Column column) { return table.nameOf(column); });
    return names;
}

/// Reads the coordinates of one row after another.
class CoordinateReader {
public:
    CoordinateReader(const Table& table, std::span<const Column> columns)
        : table_(table), columns_(columns), haveCommas_(columns.size()), origin_(columns.size()) {
        requireMemory(4.0 * static_cast<double>(table.countRows() * columns.size()), "this table");
        points_.reset(table.countRows(), columns.size());
        for (std::size_t i = 0; i < columns.size(); ++i) {
            haveCommas_[i] = table.hasDecimalComma(columns[i]);
            if (table.input().options.metric != Metric::Euclidean) continue;
            const Profile values(table.sample(), columns[i]);
            if (values.isNumeric) origin_[i] = originOf(values.least, values.most);
        }
    }

    void read(const DelimitedReader& reader, std::size_t row) {
        for (std::size_t i = 0; i < columns_.size(); ++i) {
            const std::string_view cell = reader.cell(columns_[i]);
            double number = numberAt(table_, reader, columns_[i], haveCommas_[i]);
            if (std::isnan(number) && lowerCase(cell).find("inf") != std::string::npos)
                number = HUGE_VAL;
            points_[row][i] = static_cast<float>(number - origin_[i]);
        }
    }

    Vectors release() { return std::move(points_); }

private:
    const Table& table_;
    std::span<const Column> columns_;
    std::vector<bool> haveCommas_;
    std::vector<double> origin_;
    Vectors points_;
};

/// A column that was only guessed to hold the ids becomes an attribute if it turns out not to.
void nameRows(const Table& table, const PointColumns& columns, std::vector<std::string> ids,
              std::span<const std::size_t> lines, DatasetBuilder& builder) {
    IdTable seen;
    for (Vertex row = 0; row < ids.size(); ++row) {
        if (!ids[row].empty() && ids[row].size() <= maxIdBytes && seen.intern(ids[row]) == row)
            continue;
        if (!columns.isIdGuessed)
            table.input().source.fail(
                lines[row], ids[row].empty() ? "this point has no id"
                                             : "a second point is named " + inQuotes(ids[row]));
        const std::string name = table.nameOf(columns.id);
        builder.note(
            fmt::format("the rows are numbered, since {} does not tell them apart (line {})",
                        inQuotes(name), lines[row]));
        for (std::size_t each = 0; each < ids.size(); ++each)
            builder.vertexValues().set(each, name, ids[each]);
        return;
    }
    builder.adoptIds(std::move(ids));
}

void reportColumns(const Table& table, const PointColumns& columns, DatasetBuilder& builder) {
    const std::vector<std::string> classes = namesOfColumns(table, columns.classes);
    for (const std::string& name : classes) builder.markAsClasses(name);
    const auto tell = [&](const std::vector<std::string>& names, std::string_view reason) {
        if (!names.empty())
            builder.note(fmt::format("{} left out of the coordinates, {}; --columns names others",
                                     listOfColumns(names) + (names.size() == 1 ? " is" : " are"),
                                     reason));
    };
    tell(classes, "as classes");
    tell(namesOfColumns(table, columns.others), "as ids or as no part of a numbered series");
    for (const std::string& name : namesOfColumns(table, columns.coordinates)) {
        if (!columns.areAxes && std::ranges::count(table.input().options.shown, name) > 0)
            builder.note(inQuotes(name) +
                         " is shown in the picture, and also shapes it as a coordinate; "
                         "--leave-out takes it out");
    }
}

}  // namespace

void readPointTable(const Table& table, DatasetBuilder& builder) {
    constexpr std::size_t mostKept = 64;  // coordinates that are attributes too
    const PointColumns columns = pointColumnsOf(table);
    const bool isOfTexts = columns.coordinates.empty() && columns.text != noColumn;
    if (columns.coordinates.empty() && !isOfTexts)
        table.failAsAmbiguous(
            "a table of points needs columns of numbers; --columns names them, and --format "
            "another kind of table",
            "format");
    if (columns.text != noColumn) builder.nameTexts(table.nameOf(columns.text));
    std::vector<Column> used =
        columns.coordinates.size() > mostKept ? columns.coordinates : std::vector<Column>();
    if (columns.id != columns.text) used.push_back(columns.id);
    const std::vector<std::string> others = namesOfOthers(table, used);
    declareOthers(table, others, builder.vertexValues());
    CoordinateReader coordinates(table, columns.coordinates);
    PointSource source{namesOfColumns(table, columns.coordinates), {}, columns.areAxes};
    std::vector<std::string> ids;
    std::vector<std::string> texts;
    DelimitedReader reader = table.rows();
    while (reader.advance()) {
        table.input().progress.checkpoint();
        const std::size_t row = source.lines.size();
        builder.at(source.lines.emplace_back(reader.line()));
        checkWidth(reader, std::max(table.width(), table.header().size()));
        if (columns.id != noColumn) ids.emplace_back(reader.cell(columns.id));
        if (isOfTexts) texts.emplace_back(reader.cell(columns.text));
        coordinates.read(reader, row);
        keepOthers(reader, others, builder.vertexValues(), row);
    }
    reader.comments().report(builder.notes(), "comment", "among the rows skipped");
    nameRows(table, columns, std::move(ids), source.lines, builder);
    if (isOfTexts) {
        source.columnNames = {table.nameOf(columns.text)};
        return joinTexts(std::move(texts), std::move(source), table.input(), builder);
    }
    builder.heed({"columns", "leave-out"});
    joinPoints(coordinates.release(), std::move(source), table.input(), builder);
    reportColumns(table, columns, builder);
}

}  // namespace strata
