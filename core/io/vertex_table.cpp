#include "core/io/vertex_table.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/io/read_dataset.h"
#include "core/io/tables/cells.h"
#include "core/io/tables/table_readers.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Every column but `id`, with its name.
std::vector<std::pair<Column, std::string>> valueColumns(const Table& table, Column id) {
    std::size_t width = table.header().size();
    for (const Table::Row& row : table.sample())
        width = table.header().empty() ? std::max(width, row.size()) : width;
    std::vector<std::pair<Column, std::string>> columns;
    for (Column column = 0; column < width; ++column) {
        const bool isClass = table.header().empty() && columns.empty();
        if (column != id) columns.emplace_back(column, isClass ? "class" : table.nameOf(column));
    }
    return columns;
}

/// Finds a dataset's vertices by one of their names.
class Directory {
public:
    template <class NameOf>
    Directory(Vertex count, const NameOf& nameOf) {
        for (Vertex v = 0; v < count; ++v) {
            if (names_.intern(nameOf(v)) == vertices_.size()) vertices_.push_back(v);
        }
    }

    Vertex find(std::string_view name) const {
        const Vertex index = name.empty() ? noVertex : names_.find(name);
        return index == noVertex ? noVertex : vertices_[index];
    }

    std::size_t matchesIn(const Table& table, Column column) const {
        return static_cast<std::size_t>(
            std::ranges::count_if(table.sample(), [&](const Table::Row& row) {
                return column < row.size() && find(row[column]) != noVertex;
            }));
    }

private:
    IdTable names_;
    std::vector<Vertex> vertices_;
};

void addIsolatedVertices(Dataset& dataset, std::vector<std::string> names) {
    const Graph& graph = *dataset.graph;
    const std::size_t count = graph.vertexCount() + names.size();
    Adjacency arrays{{graph.offsets().begin(), graph.offsets().end()},
                     {graph.targets().begin(), graph.targets().end()},
                     {},
                     {}};
    for (Arc arc = 0; arc < graph.arcCount() && graph.isWeighted(); ++arc)
        arrays.weights.push_back(graph.weight(arc));
    arrays.offsets.resize(count + 1, graph.arcCount());
    std::vector<std::string> ids(graph.vertexCount());
    for (Vertex v = 0; v < ids.size(); ++v) ids[v] = dataset.ids[v];
    ids.insert(ids.end(), names.begin(), names.end());
    for (Attribute& attribute : dataset.attributes) {
        Attribute::Texts texts(count);
        for (Vertex v = 0; v < graph.vertexCount(); ++v) texts[v] = attribute.text(v);
        attribute = attribute.texts() != nullptr
                        ? Attribute(attribute.name, std::move(texts))
                        : Attribute::fromTexts(attribute.name, std::move(texts));
    }
    dataset.ids = VertexIds(std::move(ids));
    dataset.positions = nullptr;
    dataset.graph = std::make_shared<const Graph>(std::move(arrays));
}

}  // namespace

void readVertexTable(const Table& table, DatasetBuilder& builder) {
    const Column named = findIdColumn(table.header(), true);
    const Column id = named == noColumn ? 0 : named;
    const auto columns = valueColumns(table, id);
    Tally nameless;
    Tally repeated;
    for (DelimitedReader reader = table.rows(); reader.advance();) {
        builder.at(reader.line());
        table.input().progress.checkpoint();
        checkWidth(reader, columns.size() + 1);
        if (reader.cell(id).empty()) {
            nameless.add(reader.line());
            continue;
        }
        if (builder.findVertex(reader.cell(id)) != noVertex) repeated.add(reader.line());
        const Vertex v = builder.vertexNamed(reader.cell(id));
        for (const auto& [column, name] : columns)
            builder.vertexValues().set(v, name, valueOf(reader.cell(column), table));
    }
    nameless.report(builder.notes(), "row", "without an id skipped");
    repeated.report(builder.notes(), "row", "with an id that came before merged into the first");
    builder.note(
        "read as a table of vertices, without edges; --vertices joins it to a graph, and --format "
        "points joins near rows");
}

Joined joinVertexText(Dataset& dataset, const Source& text, bool addsVertices,
                      const Progress& progress) {
    const Vertex count = dataset.graph->vertexCount();
    const Directory byId(count, [&](Vertex v) { return dataset.ids[v]; });
    const Directory byLabel(dataset.labels() != nullptr ? count : 0,
                            [&](Vertex v) { return dataset.nameOf(v); });
    const ReadOptions options{.format = "vertices"};
    const Input input{text, options, progress};
    const Table table(input, [&](std::string_view cell) {
        return byId.find(cell) != noVertex || byLabel.find(cell) != noVertex;
    });

    // A column of ids is taken at its word, unless another matches far more rows.
    const Column named = findIdColumn(table.header(), true);
    Column id = named == noColumn ? 0 : named;
    const Directory* directory = &byId;
    for (const Directory* other : {&byId, &byLabel}) {
        for (Column column = 0;
             column < std::min<std::size_t>(table.header().empty() ? 1 : table.width(), 20);
             ++column) {
            if ((column == id || !table.hasRepeats(column)) &&
                other->matchesIn(table, column) > 2 * directory->matchesIn(table, id))
                std::tie(directory, id) = std::pair(other, column);
        }
    }
    const bool isByRow =
        table.width() == 1 && table.countRows() == count;  // line i holds the class of vertex i
    const auto columns = valueColumns(table, isByRow ? noColumn : id);
    addsVertices = addsVertices && !dataset.ids.areRowNumbers() && directory == &byId;

    AttributeColumns values;
    IdTable added;
    Tally unknown;
    Vertex matched = 0;
    for (DelimitedReader reader = table.rows(); reader.advance();) {
        progress.checkpoint();
        checkWidth(reader, columns.size() + 1);
        Vertex v = isByRow ? matched : directory->find(reader.cell(id));
        v == noVertex ? unknown.add(reader.line()) : static_cast<void>(++matched);
        if (v == noVertex && (!addsVertices || reader.cell(id).empty())) continue;
        if (v == noVertex) v = count + added.intern(reader.cell(id));
        for (const auto& [column, name] : columns)
            values.set(v, name, valueOf(reader.cell(column), table));
    }
    if (matched == 0)
        text.fail(table.firstLine(), "no row names a vertex of the graph, whose ids are like " +
                                         inQuotes(count > 0 ? dataset.ids[0] : ""));
    if (added.size() > 0) addIsolatedVertices(dataset, added.release());

    std::vector<Attribute> fresh = values.finish(dataset.graph->vertexCount());
    std::vector<std::string> notes{
        fmt::format("{} of {} matched a vertex", counted(matched, "row"), text.name)};
    unknown.report(notes, "other row",
                   addsVertices ? "added as vertices without edges" : "skipped");
    joinColourChannels(fresh);
    if (auto positions = takePositions(fresh, *dataset.graph, notes))
        dataset.positions = std::move(positions);
    Joined result{{}, joined(notes, "; ")};
    for (Attribute& attribute : fresh) {
        std::erase_if(dataset.attributes,
                      [&](const Attribute& old) { return old.name == attribute.name; });
        result.columns.push_back(dataset.attributes.emplace_back(std::move(attribute)).name);
    }
    dataset.notes.push_back(result.summary);
    return result;
}

Joined joinVertexTable(Dataset& dataset, const std::string& path, bool addsVertices,
                       const Progress& progress) {
    return joinVertexText(dataset, loadText(path, progress), addsVertices, progress);
}

Attribute readClasses(const std::string& path, Dataset dataset, const Progress& progress) {
    const std::vector<std::string> columns =
        joinVertexTable(dataset, path, false, progress).columns;
    if (columns.empty()) throw InputError(path, 0, "the file has ids, but no classes");
    const Column named = findColumn(columns, {"class", "cluster", "community", "group"});
    return *dataset.attribute(columns[named == noColumn ? 0 : named]);
}

}  // namespace strata
