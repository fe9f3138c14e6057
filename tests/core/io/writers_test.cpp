#include "core/io/export_data.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/files.h"
#include "tests/helpers/graphs.h"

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

    void directionIsKept() {
        const Scratch scratch;
        const Dataset original = parsed("a.gv", "digraph { a -> b [weight=2]; b -> a; c -> b }");
        for (const char* name : {"a.graphml", "a.gexf", "a.gv"}) {
            exportData(scratch.path(name), {original});
            const Dataset back = readDataset(scratch.path(name));
            QVERIFY2(back.outwardWeights && *back.outwardWeights == *original.outwardWeights, name);
        }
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

QTEST_GUILESS_MAIN(WritersTest)
#include "writers_test.moc"
