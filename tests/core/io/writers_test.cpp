#include "core/io/writers/writers.h"

#include "core/document/projects/project_file.h"
#include "core/io/building/column_typing.h"
#include "core/io/export_data.h"
#include "core/io/vertex_table.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/files.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

std::string verticesOf(const Dataset& dataset) {
    std::string text;
    for (Vertex v = 0; v < dataset.graph->vertexCount(); ++v)
        text += fmt::format("{}|{}|{};", dataset.ids[v], dataset.attribute("note")->text(v),
                            dataset.attribute("score")->text(v));
    return text;
}

/// Columns whose names mean something to Strata or to a format.
std::vector<Attribute> awkwardColumns(Seed seed, std::size_t rows) {
    constexpr std::array names{"color", "x",      "r",   "b",     "size",  "id",
                               "pos",   "height", "URL", "label", "shape", "a \"b\"",
                               "<&>",   "source", "key", "z"};
    constexpr std::array values{"dark", "&alpha; \\N", "%5", "a\"b", "=1", "é\tß", "<b>"};
    std::vector<Attribute> columns;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if ((seed >> i & 1U) == 0) continue;
        Attribute::Texts texts;
        for (std::size_t row = 0; row < rows; ++row)
            texts.push_back((seed >> (20 + i) & 1U) == 0
                                ? std::to_string(1000 * i + row + 300)
                                : values[(row + i) % values.size()] + std::to_string(i));
        columns.push_back(inferredColumn(names[i], texts));
    }
    return columns;
}

/// The first column that did not come back under its name, with or without a _ after it.
std::string firstLost(std::span<const Attribute> columns, std::span<const Attribute> back) {
    for (const Attribute& column : columns) {
        const std::string values = valuesOf(columns, column.name);
        if (valuesOf(back, column.name) != values && valuesOf(back, column.name + '_') != values)
            return column.name;
    }
    return "";
}

}  // namespace

class WritersTest : public QObject {
    Q_OBJECT

private slots:
    void everythingReadsBack() {
        const Scratch scratch;
        for (Seed seed = 0; seed < 30; ++seed) {
            const Dataset original = arbitraryDataset(seed);
            const Snapshot snapshot = layOut(original.graph, {.dimension = 2 + seed % 2}).snapshot;
            for (const std::string name : {"a.graphml", "a.gexf", "a.gv", "a.csv"}) {
                exportData(scratch.path(name), {original, &snapshot});
                const Dataset back = readDataset(scratch.path(name));
                QCOMPARE(name + verticesOf(back), name + verticesOf(original));
                QVERIFY2(back.positions && *back.positions == snapshot.positions(), name.c_str());
                if (name != "a.csv") QCOMPARE(name + edgesOf(back), name + edgesOf(original));
            }
        }
    }

    void noColumnIsLost() {
        const Scratch scratch;
        for (Seed seed = 1; seed < 40; ++seed) {
            Dataset original = arbitraryDataset(seed);
            original.attributes =
                awkwardColumns(seed * 0x9e3779b97f4a7c15 >> 9U, original.graph->vertexCount());
            original.edgeAttributes =
                awkwardColumns(seed * 0x9e3779b97f4a7c15 >> 17U, original.graph->edgeCount());
            const Snapshot snapshot = layOut(original.graph, {}).snapshot;
            const std::vector<std::uint32_t> colours(original.graph->vertexCount(), 0x336699);
            for (const std::string name : {"a.graphml", "a.gexf", "a.gv", "a.csv"}) {
                exportData(scratch.path(name), {original, &snapshot, colours});
                const Dataset back = readDataset(scratch.path(name));
                QCOMPARE(name + firstLost(original.attributes, back.attributes), name);
                QVERIFY2(back.positions && *back.positions == snapshot.positions(), name.c_str());
                if (name != "a.csv")
                    QCOMPARE(name + firstLost(original.edgeAttributes, back.edgeAttributes), name);
            }
        }
    }

    void gexfKeepsItsStyling() {
        const Scratch scratch;
        exportData(scratch.path("a.gexf"), {readDataset(caseFile("styled.gexf"))});
        for (const char* part :
             {R"(<viz:size value="60"/>)", "<viz:thickness", R"(<viz:color r="220" g="90" b="40")"})
            VERIFY_CONTAINS(scratch.read("a.gexf"), part);
        const Dataset clashing = readDataset(caseFile("attribute_x.gexf"));
        QCOMPARE(valuesOf(clashing.attributes, "x") + ' ' + valuesOf(clashing.attributes, "size"),
                 "yes|no 5000|");
        QVERIFY(clashing.drawnSizes()->text(1) == "20" && (*clashing.positions)[1][0] == 3);
    }

    void graphvizTakesUsersTextAsText() {
        const Scratch scratch;
        Dataset dataset = parsed("a.csv", "source,target\na,b\nb,c\nc,%5 rate\n");
        joinVertexTable(dataset, caseFile("abc_graphviz_words.csv"), true);
        dataset.attributes.emplace_back("essay", Attribute::Texts(4, std::string(40'000, 'e')));
        exportData(scratch.path("a.gv"), {dataset});
        const Finished drawn = run(scratch, "dot", {"-Tsvg", "a.gv"});
        QCOMPARE(drawn.errors, "");
        VERIFY_CONTAINS(drawn.output, ">&amp;alpha; \\N<");
        VERIFY_CONTAINS(drawn.output, ">%5 rate<");
        QVERIFY(drawn.output.find("javascript") == std::string::npos);
    }

    void networkXReadsMixedDirections() {
        const Scratch scratch;
        for (const char* input : {"mixed_direction.net", "dir_both.gv"}) {
            const Dataset dataset = readDataset(caseFile(input));
            for (const char* name : {"a.graphml", "a.gexf"})
                exportData(scratch.path(name), {dataset});
            const Finished read =
                run(scratch, "/usr/bin/python3",
                    {"-c",
                     "import networkx as n; print(len(n.read_graphml('a.graphml')), "
                     "len(n.read_gexf('a.gexf')))"});
            QCOMPARE(read.errors + read.output,
                     fmt::format("{0} {0}\n", dataset.graph->vertexCount()));
        }
    }

    void everyListedEdgeReadsBack() {
        const Scratch scratch;
        for (Seed seed = 0; seed < 30; ++seed) {
            const Dataset original = arbitraryMultigraph(seed);
            writeEdgeCsv(scratch.path("edges.csv"), original);
            writeProject(scratch.path("a.strata"), Document::of(original));
            for (const char* name : {"a.graphml", "a.gexf", "a.gv"})
                exportData(scratch.path(name), {original});
            for (const std::string name :
                 {"a.graphml", "a.gexf", "a.gv", "edges.csv", "a.strata"}) {
                const Dataset back = readDataset(scratch.path(name));
                QCOMPARE(name + rowsOf(back), name + rowsOf(original));
                QCOMPARE(valuesOf(back.edgeAttributes, "kind"),
                         valuesOf(original.edgeAttributes, "kind"));
            }
        }
    }

    void sciPyReadsTheSignsAndTheDirections() {
        const Scratch scratch;
        exportData(
            scratch.path("a.mtx"),
            {parsed("a.gv",
                    "digraph { a -> b [weight=-2]; b -> b [weight=3]; b -> a [weight=1] }")});
        const Finished read =
            run(scratch, "/usr/bin/python3",
                {"-c", "import scipy.io; print(scipy.io.mmread('a.mtx').toarray().tolist())"});
        QCOMPARE(read.errors + read.output, "[[0.0, -2.0], [1.0, 3.0]]\n");
    }

    void otherProgramsReadIt() {
        const Scratch scratch;
        const Dataset original = arbitraryDataset(5);
        const Snapshot snapshot = layOut(original.graph, {}).snapshot;
        const std::vector<std::uint32_t> colours(original.graph->vertexCount(), 0x336699);
        for (const char* name : {"a.graphml", "a.gexf", "a.gv", "a.csv"})
            exportData(scratch.path(name), {original, &snapshot, colours});
        const Finished read = run(scratch, "/usr/bin/python3", {"-c", R"(
import csv, json, networkx, subprocess
for graph in networkx.read_graphml('a.graphml'), networkx.read_gexf('a.gexf'):
    print(len(graph), graph.number_of_edges(), end=';')
drawn = json.loads(subprocess.check_output(['neato', '-n', '-Tjson', 'a.gv']))
print(len(drawn['objects']), len(drawn['edges']), end=';')
print(any(cell.startswith('=') for row in csv.reader(open('a.csv')) for cell in row))
)"});
        QCOMPARE(read.errors, "");
        QCOMPARE(read.output,
                 fmt::format("{0} {1};{0} {1};{0} {1};False\n", original.graph->vertexCount(),
                             original.graph->edgeCount()));
    }
};

STRATA_SUITE(WritersTest)
#include "writers_test.moc"
