#include "core/io/vertex_table.h"

#include <algorithm>
#include <filesystem>
#include <numeric>

#include <fmt/format.h>

#include "core/graph/data/roles.h"
#include "core/io/building/id_spelling.h"
#include "core/io/read_dataset.h"
#include "core/io/tables/cells.h"
#include "core/io/tables/table_readers.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Without a header, the first column after the id holds classes.
std::vector<std::string> namesBeside(const Table& table, Column id) {
    std::vector<std::string> names = namesOfOthers(table, std::array{id});
    const Column first = id == 0 ? 1 : 0;
    if (table.header().empty() && first < names.size()) names[first] = "class";
    return names;
}

/// Finds a dataset's vertices by one of their names.
class Directory {
public:
    template <class NameOf>
    Directory(Vertex count, const NameOf& nameOf) {
        for (Vertex v = 0; v < count; ++v) {
            if (names_.intern(plainSpelling(nameOf(v))) == vertices_.size()) vertices_.push_back(v);
        }
    }

    /// For ids that are the row numbers, which need no table.
    explicit Directory(Vertex count) : rowCount_(count) {}

    Vertex find(std::string_view name) const {
        if (rowCount_ > 0) return rowNamed(plainSpelling(name));
        const Vertex index = name.empty() ? noVertex : names_.find(plainSpelling(name));
        return index == noVertex ? noVertex : vertices_[index];
    }

    /// How many vertices the sample names there.
    std::size_t matchesIn(const Table& table, Column column) const {
        return static_cast<std::size_t>(std::ranges::count_if(
            table[column].codeOf,
            [&](const auto& entry) { return find(entry.first) != noVertex; }));
    }

private:
    Vertex rowNamed(const std::string& name) const {
        const Vertex row = parseNumber<Vertex>(name).value_or(0);
        return row >= 1 && row <= rowCount_ && name == std::to_string(row) ? row - 1 : noVertex;
    }

    Vertex rowCount_ = 0;
    IdTable names_;
    std::vector<Vertex> vertices_;
};

void addIsolatedVertices(Dataset& dataset, std::vector<std::string> names) {
    const Graph& graph = *dataset.graph;
    const std::size_t count = graph.vertexCount() + names.size();
    Adjacency arrays{AlignedVector<Arc>(graph.offsets()), AlignedVector<Vertex>(graph.targets())};
    for (Arc arc = 0; arc < graph.arcCount() && graph.isWeighted(); ++arc)
        arrays.weights.push_back(graph.weight(arc));
    arrays.offsets.resize(count + 1, graph.arcCount());
    std::vector<std::string> ids(graph.vertexCount());
    for (Vertex v = 0; v < ids.size(); ++v) ids[v] = dataset.ids[v];
    ids.insert(ids.end(), names.begin(), names.end());
    std::vector<Vertex> rows(count, noVertex);
    std::iota(rows.begin(), rows.begin() + graph.vertexCount(), 0);
    for (Attribute& attribute : dataset.attributes) attribute = attribute.selected(rows);
    dataset.ids = VertexIds(std::move(ids));
    dataset.positions = nullptr;
    dataset.graph = std::make_shared<const Graph>(std::move(arrays));
    dataset.forgetMeasures();
    if (!dataset.listedEdges) return;
    EdgeTable table = *dataset.listedEdges;
    table.vertexCount = dataset.graph->vertexCount();
    dataset.listedEdges = std::make_shared<const EdgeTable>(std::move(table));
}

}  // namespace

void readVertexTable(const Table& table, DatasetBuilder& builder) {
    const Column named = findIdColumn(table.header(), true);
    const Column id = named == noColumn ? 0 : named;
    const std::vector<std::string> names = namesBeside(table, id);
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
        "make edges of two columns, and --format points joins near rows");
}

Joined joinVertexText(Dataset& dataset, const Source& text, bool addsVertices,
                      const ReadOptions& given, const Progress& progress) {
    const Vertex count = dataset.graph->vertexCount();
    const Directory byId = dataset.ids.areRowNumbers()
                               ? Directory(count)
                               : Directory(count, [&](Vertex v) { return dataset.ids[v]; });
    const Directory byLabel(dataset.labels() != nullptr ? count : 0,
                            [&](Vertex v) { return dataset.nameOf(v); });
    const ReadOptions options{
        .format = "vertices", .decimal = given.decimal, .dates = given.dates, .types = given.types};
    const Input input{text, options, progress};
    const Table table(input, [&](std::string_view cell) {
        return byId.find(cell) != noVertex || byLabel.find(cell) != noVertex;
    });

    // A column of ids is taken at its word, unless another matches far more rows.
    const Column named = findIdColumn(table.header(), true);
    const bool isFixed = !given.vertexId.empty();
    Column id = isFixed             ? table.columnNamed(given.vertexId, "vertex-id")
                : named == noColumn ? 0
                                    : named;
    const Directory* directory = &byId;
    for (const Directory* other : {&byId, &byLabel}) {
        for (Column column = 0; column < table.profiles().size(); ++column) {
            const bool couldBeIds = !isFixed &&
                                    10 * table[column].distinct() >= 9 * table[column].filled &&
                                    (!table.header().empty() || !table[column].isNumeric);
            if ((column == id || couldBeIds) &&
                other->matchesIn(table, column) > 2 * directory->matchesIn(table, id))
                std::tie(directory, id) = std::pair(other, column);
        }
    }
    const bool isByRow =
        table.width() == 1 && table.countRows() == count;  // line i holds the class of vertex i
    const std::vector<std::string> names = namesBeside(table, isByRow ? noColumn : id);
    addsVertices = addsVertices && !dataset.ids.areRowNumbers() && directory == &byId;

    AttributeColumns values;
    IdTable added;
    Tally unknown;
    Tally nameless;
    Vertex matched = 0;
    for (DelimitedReader reader = table.rows(); reader.advance();) {
        progress.checkpoint();
        checkWidth(reader, names.size());
        Vertex v = isByRow ? matched : directory->find(reader.cell(id));
        v != noVertex ? static_cast<void>(++matched)
                      : (meansMissing(reader.cell(id)) ? nameless : unknown).add(reader.line());
        if (v == noVertex && (!addsVertices || meansMissing(reader.cell(id)))) continue;
        if (v == noVertex) v = count + added.intern(reader.cell(id));
        values.at(reader.line());
        keepOthers(reader, names, values, v);
    }
    if (matched == 0)
        text.fail(table.firstLine(), "no row names a vertex of the graph, whose ids are like " +
                                         inQuotes(count > 0 ? dataset.ids[0] : "") +
                                         "; --vertex-id names their column");
    if (added.size() > 0) addIsolatedVertices(dataset, added.release());

    std::vector<std::string> notes{fmt::format(
        "{} of {} matched a vertex{}", counted(matched, "row"),
        std::filesystem::path(text.name).filename().string(),  // a project keeps this, and may be
                                                               // shared

        id == (named == noColumn ? 0 : named) ? "" : " by " + inQuotes(table.nameOf(id)))};
    std::vector<Attribute> fresh =
        values.finish(dataset.graph->vertexCount(), {input, notes, table.separator()});
    nameless.report(notes, "row", "without an id skipped");
    unknown.report(notes, "other row",
                   addsVertices ? "added as vertices without edges" : "skipped");
    joinColourChannels(fresh, DrawnColumns::Kept);
    if (auto positions = takePositions(fresh, *dataset.graph, DrawnColumns::Kept, notes))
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

Joined joinVertexTable(Dataset& dataset, const std::string& path, bool addsVertices,
                       const ReadOptions& options, const Progress& progress) {
    return joinVertexText(dataset, loadText(path, progress), addsVertices, options, progress);
}

Attribute readClasses(const std::string& path, Dataset dataset, const Progress& progress) {
    const std::vector<std::string> columns =
        joinVertexTable(dataset, path, false, {}, progress).columns;
    if (columns.empty()) throw InputError(path, 0, "the file has ids, but no classes");
    const Column named = findColumn(columns, {"class", "cluster", "community", "group"});
    return *dataset.attribute(columns[named == noColumn ? 0 : named]);
}

}  // namespace strata
