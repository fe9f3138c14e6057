#include <map>

#include "core/graph/generated/generators.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/files.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

using Row = std::map<QString, QString>;

/// The rows of a written layout, by id.
std::map<QString, Row> rowsIn(const std::string& text) {
    const QStringList lines = QString::fromStdString(text).split(u'\n', Qt::SkipEmptyParts);
    const QStringList header = lines.front().split(u',');
    std::map<QString, Row> rows;
    for (const QString& line : lines.mid(1)) {
        const QStringList cells = line.split(u',');
        for (int i = 0; i < header.size(); ++i) rows[cells.front()][header[i]] = cells[i];
    }
    return rows;
}

/// With some tiny components, and without the vertices below `firstKept`.
std::string edgeTable(const EdgeList& list, Vertex firstKept) {
    std::string text = "source,target\n";
    for (const auto [u, v] : list.edges) {
        if (std::min(u, v) >= firstKept) text += fmt::format("v{},v{}\n", u, v);
    }
    for (int i = 0; i < 30; ++i) text += fmt::format("a{0},b{0}\n", i);
    return text;
}

}  // namespace

class ChangedGraphTest : public QObject {
    Q_OBJECT

private slots:
    void theRestKeepTheirPlacesAndColours_data() {
        QTest::addColumn<EdgeList>("list");
        QTest::addColumn<QString>("start");
        QTest::newRow("a map")
            << generate(BlockModelOptions{.vertices = 4000, .outerDegree = 3}).list << "old.csv";
        QTest::newRow("a blend") << generate(BlockModelOptions{.vertices = 800}).list
                                 << "old.strata";
        QTest::newRow("a mesh") << generate(GridOptions{}).list << "old.csv";
    }
    void theRestKeepTheirPlacesAndColours() {
        QFETCH(EdgeList, list);
        QFETCH(const QString, start);
        const Scratch scratch;
        const Vertex changes = list.vertexCount / 200;
        scratch.write("a.csv", edgeTable(list, 0));
        for (Vertex i = 0; i < changes; ++i)
            list.edges.push_back({list.vertexCount + i, 100 + 150 * i});
        scratch.write("b.csv", edgeTable(list, changes));
        QCOMPARE(runStrata(scratch, "layout a.csv -o old.csv -o old.strata").status, 0);
        const Finished run = runStrata(
            scratch, "layout b.csv --attribute community -o new.csv --init " + start.toStdString());
        VERIFY_CONTAINS(run.errors, fmt::format("{0} new vertices put near their neighbours; {0} "
                                                "vertices of the earlier layout skipped",
                                                changes));

        const auto before = rowsIn(scratch.read("old.csv"));
        double radius = 0;
        for (const auto& [id, row] : before)
            radius += std::hypot(row.at("x").toDouble(), row.at("y").toDouble()) /
                      static_cast<double>(before.size());
        std::size_t unsettled = 0;
        std::map<QString, QString> colourOfCommunity;
        for (const auto& [id, now] : rowsIn(scratch.read("new.csv"))) {
            QCOMPARE(
                colourOfCommunity.try_emplace(now.at("community"), now.at("color")).first->second,
                now.at("color"));
            if (!before.contains(id)) continue;
            const Row& old = before.at(id);
            const double step = std::hypot(now.at("x").toDouble() - old.at("x").toDouble(),
                                           now.at("y").toDouble() - old.at("y").toDouble());
            unsettled += step > 0.1 * radius || now.at("color") != old.at("color") ? 1 : 0;
        }
        VERIFY_BELOW(unsettled, before.size() / 50);
    }

    void aStartFromAProjectRenewsTheCommunityColumn() {
        const Scratch scratch;
        const EdgeList list = generate(BlockModelOptions{.vertices = 800}).list;
        scratch.write("a.csv", edgeTable(list, 0));
        scratch.write("b.csv", edgeTable(list, 90));
        QCOMPARE(runStrata(scratch, "layout a.csv --attribute community -o a.strata").status, 0);
        QCOMPARE(runStrata(scratch, "layout b.csv -o b.strata").status, 0);
        QCOMPARE(runStrata(scratch, "layout a.strata --init b.strata -o kept.csv").status, 0);
        runStrata(scratch, "layout a.csv --init b.strata --attribute community -o fresh.csv");
        const auto fresh = rowsIn(scratch.read("fresh.csv"));
        for (const auto& [id, row] : rowsIn(scratch.read("kept.csv")))
            QCOMPARE(row.at("community"), fresh.at(id).at("community"));
    }

    void aLayoutOfAnotherGraphIsRefused() {
        const Scratch scratch;
        scratch.write("g.csv", "source,target\na,b\n");
        scratch.write("other.csv", "id,x,y\np,0,0\nq,1,1\n");
        const Finished run = runStrata(scratch, "layout g.csv --init other.csv -o out.csv");
        QCOMPARE(run.status, 1);
        VERIFY_CONTAINS(run.errors, "other.csv: none of its ids is a vertex");
    }

    void pinsInAFileHold() {
        const Scratch scratch;
        scratch.write(
            "g.gv", R"(graph { a [pos="0,0!"]; e [pos="400,0" pin=true]; a -- b -- c -- d -- e })");
        for (const std::string option :
             {"", " --init input", " --init input --method forceatlas2"}) {
            VERIFY_CONTAINS(runStrata(scratch, "layout g.gv -o out.csv" + option).errors,
                            "2 pinned vertices held");
            auto rows = rowsIn(scratch.read("out.csv"));
            QCOMPARE(rows["a"]["x"].toDouble(), 0.0);
            QCOMPARE(rows["e"]["x"].toDouble(), 400.0);
            VERIFY_NEAR(rows["c"]["x"].toDouble(), 200, 40.0);
        }
    }
};

STRATA_SUITE(ChangedGraphTest)
#include "changed_graph_test.moc"
