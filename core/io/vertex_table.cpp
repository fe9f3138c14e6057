#include "core/io/vertex_table.h"

#include <algorithm>
#include <filesystem>
#include <numeric>

#include <fmt/format.h>

#include "core/graph/data/roles.h"
#include "core/io/bytes/archive.h"
#include "core/io/bytes/text_codes.h"
#include "core/io/bytes/unwrap.h"
#include "core/io/formats/npy.h"
#include "core/io/joining/keyed_table.h"
#include "core/io/tables/table_readers.h"
#include "core/platform/paths.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Without a header, the first column after the id holds classes.
std::vector<std::string> namesBeside(const Table& table, Column id) {
    std::vector<std::string> names = namesOfOthers(table, std::array{id});
    for (Column column = 0; column < table.indexColumns(); ++column) {
        if (table[column].isCounter()) names[column].clear();
    }
    const Column first = id == 0 ? 1 : 0;
    if (table.header().empty() && first < names.size()) names[first] = "class";
    return names;
}

/// The vertex of each row of a table.
struct RowMatches {
    std::vector<Vertex> vertices;    ///< noVertex for a row that is skipped.
    std::vector<std::size_t> lines;  ///< For each vertex, its first row's line, or 0.
    IdTable added;
    std::size_t matched = 0;
    Tally loose;
    Tally repeated;
    Tally unknown;
    Tally nameless;
};

/// Exact matches come first, so that a row spelt otherwise only gets a vertex that is left over.
RowMatches matchRows(const KeyedTable& keyed, VertexDirectories& directories, Vertex count,
                     bool addsVertices) {
    const JoinKey& key = keyed.key();
    VertexDirectory& directory =
        key.kind == JoinKey::Kind::Label ? directories.byLabel : directories.byId;
    RowMatches matches;
    matches.lines.resize(count);
    const auto assign = [&](std::size_t row, Vertex v, std::size_t line) {
        matches.vertices[row] = v;
        matches.matched += v < count ? 1 : 0;
        if (v == matches.lines.size()) matches.lines.push_back(0);
        if (matches.lines[v] != 0) return matches.repeated.add(line);
        matches.lines[v] = line;
    };
    std::vector<std::tuple<std::size_t, std::size_t, std::string>> others;
    for (DelimitedReader reader = keyed.table().rows(); reader.advance();) {
        keyed.table().input().progress.checkpoint();
        const std::size_t row = matches.vertices.size();
        matches.vertices.push_back(noVertex);
        const std::string id = key.isByPosition()
                                   ? std::to_string(key.firstNumber + row)
                                   : key.prefix + std::string(reader.cell(key.column));
        const Vertex v =
            key.kind == JoinKey::Kind::Order ? static_cast<Vertex>(row) : directory.find(id);
        if (v != noVertex) {
            assign(row, v, reader.line());
        } else if (meansMissing(id)) {
            matches.nameless.add(reader.line());
        } else {
            others.emplace_back(row, reader.line(), id);
        }
    }
    const bool areSomeLeft = std::ranges::count(matches.lines, 0) > 0;
    for (const auto& [row, line, id] : others) {
        const Vertex v = areSomeLeft ? directory.findLoosely(id) : noVertex;
        if (v != noVertex && matches.lines[v] == 0) {
            matches.loose.add(line);
            assign(row, v, line);
            continue;
        }
        matches.unknown.add(line);
        if (addsVertices) assign(row, count + matches.added.intern(id), line);
    }
    return matches;
}

std::vector<std::string> reportOf(const RowMatches& matches, const KeyedTable& keyed,
                                  const Dataset& dataset) {
    constexpr std::size_t mostShown = 3;
    const Table& table = keyed.table();
    const Column id = keyed.key().column;
    // Without its folder, since a project keeps this, and may be shared.
    const std::string file = platform::fileNameIn(table.input().source.name);
    std::vector<std::string> notes{
        fmt::format("{} of {} matched a vertex{}", counted(matches.matched, "row"), file,
                    keyed.key().isByPosition() ? " by position"
                    : id == usualIdColumnOf(table) && id >= table.indexColumns()
                        ? ""
                        : " by " + inQuotes(table.nameOf(id)))};
    matches.loose.report(notes, "row", "matched despite another case, spacing or form of a number");
    std::vector<std::string> shown;
    std::size_t rowless = 0;
    for (Vertex v = 0; v < dataset.graph->vertexCount(); ++v) {
        if (matches.lines[v] == 0 && ++rowless <= mostShown)
            shown.push_back(inQuotes(keyed.key().kind == JoinKey::Kind::Label ? dataset.nameOf(v)
                                                                              : dataset.ids[v]));
    }
    if (rowless > 0)
        notes.push_back(fmt::format("{} got no row ({}{})", counted(rowless, "vertex", "vertices"),
                                    joined(shown), rowless > mostShown ? ", ..." : ""));
    matches.repeated.report(notes, "row", "with an id that came before merged into the first");
    matches.nameless.report(notes, "row", "without an id skipped");
    matches.unknown.report(
        notes, "other row",
        matches.added.size() > 0 ? "added to the graph without edges" : "skipped");
    std::ranges::copy(table.notes(), std::back_inserter(notes));
    return notes;
}

/// A column takes the place of one with its name. Text stays where the table has no row, so that
/// each side of a two-mode graph can have a table of its own. An empty column replaces nothing.
AttributeColumns valuesIn(const KeyedTable& keyed, const RowMatches& matches,
                          const Dataset& dataset) {
    const Table& table = keyed.table();
    const std::vector<std::string> names = namesBeside(table, keyed.key().column);
    AttributeColumns values;
    declareOthers(table, names, values);
    DelimitedReader reader = table.rows();
    for (std::size_t row = 0; reader.advance(); ++row) {
        table.input().progress.checkpoint();
        checkWidth(reader, names.size());
        values.at(reader.line());
        if (matches.vertices[row] != noVertex)
            keepOthers(reader, names, values, matches.vertices[row]);
    }
    for (const std::string& name : names) {
        const Attribute* old = dataset.attribute(name);
        for (Vertex v = 0; old != nullptr && old->numbers() == nullptr && v < old->size(); ++v) {
            if (matches.lines[v] != 0) continue;
            values.set(v, name, old->text(v), old->type() == ValueType::Text);
        }
    }
    return values;
}

}  // namespace

void addIsolatedVertices(Dataset& dataset, std::vector<std::string> names,
                         std::vector<std::string>& notes) {
    const Graph& graph = *dataset.graph;
    const std::size_t count = graph.vertexCount() + names.size();
    Adjacency arrays{AlignedVector<Arc>(graph.offsets()), AlignedVector<Vertex>(graph.targets())};
    for (Arc arc = 0; arc < graph.arcCount() && graph.isWeighted(); ++arc)
        arrays.weights.push_back(graph.weight(arc));
    arrays.offsets.resize(count + 1, graph.arcCount());
    std::vector<std::string> ids = dataset.ids.spelt(graph.vertexCount());
    ids.insert(ids.end(), names.begin(), names.end());
    std::vector<Vertex> rows(count, noVertex);
    std::iota(rows.begin(), rows.begin() + graph.vertexCount(), 0);
    for (Attribute& attribute : dataset.attributes) attribute = attribute.selected(rows);
    dataset.ids = VertexIds(std::move(ids));
    dataset.setGraph(Graph(std::move(arrays)));
    if (dataset.positions) {
        Points positions(count, dataset.positions->columns());
        std::ranges::fill(positions.values(), NAN);
        std::ranges::copy(dataset.positions->values(), positions.values().begin());
        placeTheRest(*dataset.graph, positions, notes);
        dataset.positions = std::make_shared<const Points>(std::move(positions));
    }
    if (dataset.sketch) {
        Vectors sketch(count, dataset.sketch->columns());
        std::ranges::copy(dataset.sketch->values(), sketch.values().begin());
        dataset.sketch = std::make_shared<const Vectors>(std::move(sketch));
    }
    if (!dataset.listedEdges) return;
    EdgeTable table = *dataset.listedEdges;
    table.vertexCount = dataset.graph->vertexCount();
    dataset.listedEdges = std::make_shared<const EdgeTable>(std::move(table));
}

void readVertexTable(const Table& table, DatasetBuilder& builder) {
    const Column id = usualIdColumnOf(table);
    const std::vector<std::string> names = namesBeside(table, id);
    declareOthers(table, names, builder.vertexValues());
    Tally nameless;
    Tally repeated;
    for (DelimitedReader reader = table.rows(); reader.advance();) {
        builder.at(reader.line());
        table.input().progress.checkpoint();
        checkWidth(reader, names.size());
        if (reader.cell(id).empty()) {
            nameless.add(reader.line());
            continue;
        }
        if (builder.findVertex(reader.cell(id)) != noVertex) repeated.add(reader.line());
        const Vertex v = builder.vertexNamed(reader.cell(id));
        keepOthers(reader, names, builder.vertexValues(), v);
    }
    nameless.report(builder.notes(), "row", "without an id skipped");
    repeated.report(builder.notes(), "row", "with an id that came before merged into the first");
    builder.note(
        "the graph has no edges; --vertices joins such a table to a graph, --source and --target "
        "make edges of two columns, --format points joins near rows, and --text rows with similar "
        "texts");
}

Joined joinVertexText(Dataset& dataset, const Source& text, bool addsVertices,
                      const ReadOptions& given, const Progress& progress) {
    VertexDirectories directories(dataset);
    const KeyedTable keyed(text, dataset, directories, given, progress);
    const Table& table = keyed.table();
    RowMatches matches =
        matchRows(keyed, directories, dataset.graph->vertexCount(),
                  addsVertices && !dataset.ids.areRowNumbers() &&
                      keyed.key().kind != JoinKey::Kind::Label && keyed.key().prefix.empty());
    std::vector<std::string> notes = reportOf(matches, keyed, dataset);
    std::vector<Attribute> fresh =
        valuesIn(keyed, matches, dataset)
            .finish(matches.lines.size(), {table.input(), notes, table.separator()});
    std::erase_if(fresh, [&](const Attribute& column) {
        return dataset.attribute(column.name) != nullptr && !column.hasValues();
    });
    if (matches.added.size() > 0) addIsolatedVertices(dataset, matches.added.release(), notes);
    joinColourChannels(fresh, DrawnColumns::Kept);
    if (auto positions =
            takePositions(fresh, *dataset.graph, DrawnColumns::Kept, notes, matches.lines))
        dataset.positions = std::move(positions);
    Joined result{{}, joined(notes, "; ")};
    for (Attribute& attribute : fresh) {
        std::erase_if(dataset.attributes,
                      [&](const Attribute& old) { return old.name == attribute.name; });
        attribute.origin = Origin::Joined;
        result.columns.push_back(dataset.attributes.emplace_back(std::move(attribute)).name);
    }
    settleRoles(dataset);
    dataset.notes.push_back(result.summary);
    return result;
}

Joined joinVertexFile(Dataset& dataset, Source file, bool addsVertices, const ReadOptions& options,
                      const Progress& progress) {
    if (file.isTyped) return joinVertexText(dataset, file, addsVertices, options, progress);
    // The encoding that was named may be only the graph's, so UTF-8 is taken as it is.
    const bool takesEncoding =
        !options.encoding.empty() && !isPacked(file.bytes) && !file.bytes.starts_with("\xff\xfe") &&
        asValidUtf8(file.bytes) != file.bytes && !lowerCase(options.encoding).starts_with("utf");
    Unwrapped content =
        unwrap(std::move(file), {.encoding = takesEncoding ? options.encoding : ""}, progress);
    if (content.isProject()) content.text.fail(0, "this is a project, not a table");
    content.text = asText(std::move(content.text));
    // Of a workbook or an archive with edges and vertices, the vertices are meant.
    const bool liesBeside = !content.vertexTables.empty();
    Joined result =
        joinVertexText(dataset, liesBeside ? content.vertexTables.front() : content.text,
                       addsVertices, options, progress);
    for (const std::string& note : liesBeside ? std::vector<std::string>() : content.notes)
        dataset.notes.back() = result.summary += "; " + note;
    return result;
}

Joined joinVertexTable(Dataset& dataset, const std::string& path, bool addsVertices,
                       const ReadOptions& options, const Progress& progress) {
    return joinVertexFile(dataset, loadSource(path, progress), addsVertices, options, progress);
}

Attribute readClasses(const std::string& path, Dataset dataset, const Progress& progress) {
    const std::vector<std::string> columns =
        joinVertexTable(dataset, path, false, {}, progress).columns;
    if (columns.empty()) throw InputError(path, 0, "the file has ids, but no classes");
    const Column named = findColumn(columns, {"class", "cluster", "community", "group"});
    return *dataset.attribute(columns[named == noColumn ? 0 : named]);
}

}  // namespace strata
