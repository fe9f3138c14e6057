#include <QFile>

#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/files.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

using Samples = std::vector<std::pair<std::string, std::string>>;

/// The path a - b - c with weights 2 and 1, in each format that has names.
const Samples& samples() {
    static const Samples all{
        {"a.graphml",
         R"(<graphml><graph edgedefault="undirected"><node id="a"/><node id="b"><graph><node id="c"/></graph></node>
<edge source="a" target="b"><data key="w">2</data></edge><edge source="b" target="c"/></graph>
<key id="w" for="edge" attr.name="weight" attr.type="double"><default>1</default></key></graphml>)"},
        {"a.gexf",
         R"(<gexf xmlns="http://gexf.net/1.3"><graph><nodes><node id="a"/><node id="b"/><node id="c"/></nodes>
<edges><edge source="a" target="b" weight="2"/><edge source="b" target="c"/></edges></graph></gexf>)"},
        {"a.gml",
         "graph [ node [ id a ] node [ id b ] node [ id c ]\nedge [ source a target b weight 2 ] "
         "edge [ source b target c weight 1 ] ]"},
        {"a.gv",
         "/* note */ strict graph \"g\" { a:n -- subgraph s { b } [weight=2]; b -- \"c\" // "
         "end\n}"},
        {"a.json",
         R"({"nodes":[{"id":"a"},{"id":"b"},{"id":"c"}],"links":[{"source":"a","target":"b","weight":2},{"source":"b","target":"c","weight":1}]})"},
        {"b.json",
         R"({"elements":{"nodes":[{"data":{"id":"a"}}],"edges":[{"data":{"source":"a","target":"b","weight":2}},{"data":{"source":"b","target":"c","weight":1}}]}})"},
        {"a.gdf",
         "nodedef>name VARCHAR\na\nb\nc\nedgedef>node1 VARCHAR,node2 VARCHAR,weight "
         "DOUBLE\na,b,2\nb,c,1\n"},
        {"a.xgmml",
         R"(<graph label="g" xmlns="http://www.cs.rpi.edu/XGMML"><node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b" weight="2"/><edge source="b" target="c" weight="1"/></graph>)"},
        {"c.json", R"([{"from":"a","to":"b","weight":2},{"from":"b","to":"c","weight":1}])"},
        {"a.lgl", "# a\nb 2\n# b\nc 1\n"}};
    return all;
}

}  // namespace

class FormatsTest : public QObject {
    Q_OBJECT

private slots:
    void eachFormatGivesTheSameGraph() {
        for (const auto& [name, content] : samples())
            QCOMPARE(name + edgesOf(name, content), name + "a-b:2 b-c:1");
        QCOMPARE(edgesOf("a.sif", "a pp b c\nd\n"), "a-b:1 a-c:1");
        QCOMPARE(edgesOf("a.col", "c note\np edge 3 2\ne 1 2\ne 2 3\n"), "1-2:1 2-3:1");
        QCOMPARE(
            edgesOf("a.dl", "DL n=3\nformat = edgelist1\nlabels embedded:\ndata:\na b 2\nb c 1\n"),
            "1-2:2 2-3:1");
        const Dataset pajek =
            parsed("a.net", "*Vertices 3\n1 \"New York\"\n*Edges\n1 2 2\n*Arcslist\n2 3\n");
        QCOMPARE(pajek.graph->edgeCount(), 2U);
        QCOMPARE(pajek.nameOf(0), "New York");
    }

    void theContentDecidesWithoutAnExtension() {
        for (const auto& [name, content] : samples()) {
            if (name != "a.lgl") QCOMPARE(name + edgesOf("data", content), name + "a-b:2 b-c:1");
        }
    }

    void aMeshGivesTheSidesOfItsFaces() {
        const std::string corners = "0 0 0\n1 0 0\n1 1 0\n0 1 0\n";
        const std::string ply =
            "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty "
            "float z\n"
            "element face 1\nproperty list uchar int vertex_indices\nend_header\n";
        for (const auto& [name, content] :
             Samples{{"a.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1/1 2/1 -2 -1\n"},
                     {"a.off", "OFF\n4 1 0\n" + corners + "4 0 1 2 3\n"},
                     {"a.ply", ply + corners + "4 0 1 2 3\n"}})
            QCOMPARE(name + edgesOf(name, content), name + "1-2:1 1-4:1 2-3:1 3-4:1");
    }

    void sciPysMatricesAreRead() {
        const Scratch scratch;
        const Finished saved = run(scratch, "/usr/bin/python3", {"-c", R"(
import scipy.io, scipy.sparse
matrix = scipy.sparse.csc_matrix([[0, 2.5, 0], [2.5, 0, 1], [0, 1, 0]])
for kind in 'csr', 'csc', 'coo': scipy.sparse.save_npz(kind, matrix.asformat(kind))
scipy.io.hb_write('m.hb', matrix)
)"});
        QCOMPARE(saved.errors, "");
        for (const char* name : {"csr.npz", "csc.npz", "coo.npz", "m.hb"})
            QCOMPARE(edgesOf(readDataset(scratch.path(name))), "1-2:2.5 2-3:1");
    }

    void otherProgramsFilesAreRefusedByName() {
        VERIFY_CONTAINS(errorOf("a.tlp", "(tlp \"2.3\"\n(nodes 0..2)\n(edge 0 0 1)\n)\n"), "Tulip");
        VERIFY_CONTAINS(
            errorOf("a.txt", "CREATE (a:Person {name: 'A'})\nCREATE (a)-[:KNOWS]->(b)\n"),
            "Cypher");
        VERIFY_CONTAINS(errorOf("a.parquet", std::string("PAR1\x15\0\x15PAR1", 11)), "Parquet");
    }

    void aRepeatedLabelKeepsItsPlace() {
        QCOMPARE(valuesOf(readDataset(caseFile("repeated_label.dl")).attributes, "label"),
                 "Smith|Jones|Smith|Brown");
    }

    void aRectangularMatrixIsBipartite() {
        const Dataset dataset =
            parsed("a.mtx", "%%MatrixMarket matrix array real general\n2 3\n1\n0\n0\n1\n1\n1\n");
        QCOMPARE(dataset.graph->vertexCount(), 5U);
        QCOMPARE(dataset.graph->edgeCount(), 4U);
    }

    void archivesAreOpened() {
        const Scratch scratch;
        scratch.write("g.csv", "source,target\na,b\n");
        scratch.write("README", "About this graph.\n");
        const Finished packed = run(scratch, "/usr/bin/python3", {"-c", R"(
import bz2, gzip, lzma, shutil
for module, ending in (gzip, 'gz'), (bz2, 'bz2'), (lzma, 'xz'):
    open('g.csv.' + ending, 'wb').write(module.compress(open('g.csv', 'rb').read()))
import tarfile, zipfile
with tarfile.open('g.tar.gz', 'w:gz') as tar, zipfile.ZipFile('g.zip', 'w') as zipped:
    for name in 'README', 'g.csv': tar.add(name); zipped.write(name)
)"});
        QCOMPARE(packed.errors, "");
        for (const char* name : {"g.csv.gz", "g.csv.bz2", "g.csv.xz", "g.tar.gz", "g.zip"})
            QCOMPARE(edgesOf(readDataset(scratch.path(name))), "a-b:1");
        VERIFY_CONTAINS(errorOf("cut.gz", scratch.read("g.csv.gz").substr(0, 20)), "cut.gz");
    }

    void zstandardIsOpened() {
        using namespace std::string_literals;
        // A frame of four bytes, in one raw block.
        QCOMPARE(edgesOf("g.txt.zst", "\x28\xb5\x2f\xfd\x20\x04\x21\0\0"s + "a b\n"), "a-b:1");
    }

    void aWorkbookIsATable() {
        const Scratch scratch;
        const Finished saved = run(scratch, "/usr/bin/python3", {"-c", R"(
import openpyxl
book = openpyxl.Workbook()
for row in ['My edges'], [], ['From', 'To', 'Weight'], ['007', 7, 1.5], [7, 'A&B, é', 2]:
    book.active.append(row)
book.save('g.xlsx')
)"});
        QCOMPARE(saved.errors, "");
        QCOMPARE(edgesOf(readDataset(scratch.path("g.xlsx"))), "007-7:1.5 7-A&B, é:2");
    }

    void externalEntitiesAreNotRead() {
        const Scratch scratch;
        const std::string content = fmt::format(
            R"(<!DOCTYPE graphml [<!ENTITY e SYSTEM "file://{}">]><graphml><key id="k" for="node" attr.name="label"/><graph><node id="a"><data key="k">&e;</data></node></graph></graphml>)",
            scratch.write("other.txt", "private"));
        std::string shown;
        const std::string failure =
            failureOf<InputError>([&] { shown = parsed("a.graphml", content).nameOf(0); });
        QVERIFY((shown + failure).find("private") == std::string::npos);
    }

    void longXmlKeepsItsLines() {
        std::string content = "<graphml><graph>\n";
        for (int i = 0; i < 60'000; ++i)
            content += fmt::format("<edge source='{}' target='{}'/>\n", i, i + 1);
        QCOMPARE(parsed("a.graphml", content + "</graph></graphml>").graph->vertexCount(), 60'001U);
        VERIFY_CONTAINS(errorOf("a.graphml", content + "<edge source='1'/>"), "a.graphml:60002: ");
    }

    void malformedXmlIsRefusedWithItsLine() {
        for (const char* fault : {"<!-- a -- b -->", "<node id='b'label='c'/>", "]]>", "&", "<"}) {
            const std::string content =
                fmt::format("<gexf><graph>\n<node id='a'/>\n{}</graph></gexf>", fault);
            VERIFY_CONTAINS(errorOf("a.gexf", content), "a.gexf:3: the XML is malformed");
        }
    }

    void blanksMayComeBeforeTheXmlDeclaration() {
        const std::string start = "\n <?xml version='1.0'?>\n<gexf><graph><node id='a'/>";
        QCOMPARE(parsed("a.gexf", start + "</graph></gexf>").graph->vertexCount(), 1U);
        VERIFY_CONTAINS(errorOf("a.gexf", start + "\n<node/>"), "a.gexf:4: ");
    }

    void deepNestingIsRefused() {
        VERIFY_CONTAINS(errorOf("a.gv", "graph " + std::string(100'000, '{')), "a.gv:1: ");
        VERIFY_CONTAINS(errorOf("a.json", std::string(100'000, '[')), "a.json");
    }

    void aDamagedFileIsReadOrRefusedByName() {
        QVERIFY(holdsForAnySeed(2000, [](Seed seed) {
            const auto& sample = samples()[seed % samples().size()];
            Source source{sample.first, sample.second};
            const std::size_t at = seed / 16 % source.bytes.size();
            source.bytes.replace(at, seed / 8192 % 9, 1, static_cast<char>(seed >> 20));
            const std::string failure = errorOf(source.name, source.bytes);
            return failure == "no failure" || failure.starts_with(source.name);
        }));
    }

    void publishedSamplesGiveTheirCounts() {
        QFile list(referenceFile("formats/expected.tsv").c_str());
        SKIP_WITHOUT(list.exists() && list.open(QIODevice::ReadOnly));
        list.readLine();
        while (!list.atEnd()) {
            const QList<QByteArray> cells = list.readLine().split('\t');
            const std::string name = cells[0].toStdString();
            const Dataset dataset = readDataset(referenceFile("formats/" + name));
            QCOMPARE(fmt::format("{} {} {}", name, dataset.graph->vertexCount(),
                                 dataset.graph->edgeCount()),
                     cells.first(3).join(' ').toStdString());
        }
    }
};

STRATA_SUITE(FormatsTest)
#include "formats_test.moc"
