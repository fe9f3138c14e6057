#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>
#include <set>

#include "core/document/open_input.h"
#include "core/io/positions_reader.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/files.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

class LimitsTest : public QObject {
    Q_OBJECT

    static Finished runWithin(const Scratch& scratch, int megabytes, const QString& words) {
        return run(scratch, "bash",
                   {"-c", QString("ulimit -v %1; \"$0\" %2").arg(1000 * megabytes).arg(words),
                    strataProgram()});
    }

    static QJsonArray featuresIn(const Scratch& scratch, const std::string& name) {
        return QJsonDocument::fromJson(QByteArray::fromStdString(scratch.read(name)))["features"]
            .toArray();
    }

    static std::set<std::string> idsOf(const Dataset& dataset) {
        std::set<std::string> ids;
        for (Vertex v = 0; v < dataset.graph->vertexCount(); ++v) ids.insert(dataset.ids[v]);
        return ids;
    }

    /// A ring of these ids, with a number for each, as Strata writes it in each of its formats.
    static void checkIdsSurvive(const QStringList& ids) {
        QJsonArray nodes;
        QJsonArray links;
        std::set<std::string> expected;
        for (int i = 0; i < ids.size(); ++i) {
            nodes.append(QJsonObject{{"id", ids[i]}});
            links.append(QJsonObject{{"source", ids[i]}, {"target", ids[(i + 1) % ids.size()]}});
            expected.insert(ids[i].toStdString());
        }
        const Scratch scratch;
        scratch.write(
            "g.json",
            QJsonDocument(QJsonObject{{"nodes", nodes}, {"links", links}}).toJson().toStdString());
        QCOMPARE(runStrata(scratch,
                           "layout g.json -o v.csv -o g.gexf -o g.graphml -o g.gv -o g.strata "
                           "-o g.emb --edge-table e.csv")
                     .status,
                 0);
        for (const char* name : {"v.csv", "e.csv", "g.gexf", "g.graphml", "g.gv", "g.strata"})
            QVERIFY2(idsOf(readDataset(scratch.path(name))) == expected, name);
        const Dataset graph = readDataset(scratch.path("e.csv"));
        QCOMPARE(graph.edgeCount(), expected.size());
        QVERIFY(std::ranges::equal(readPositions(scratch.path("v.csv"), graph).values(),
                                   readPositions(scratch.path("g.emb"), graph).values()));
        QCOMPARE(runStrata(scratch, "layout e.csv --vertices v.csv --keep -o again.csv").status, 0);
        QVERIFY(std::ranges::equal(readPositions(scratch.path("v.csv"), graph).values(),
                                   readPositions(scratch.path("again.csv"), graph).values()));
    }

private slots:
    void aPaperWithManyAuthorsStaysWithinTheEstimate() {
        SKIP_UNDER_SANITIZERS();
        const Scratch scratch;
        std::string authors = "A0";
        for (int i = 1; i < 2000; ++i) authors += fmt::format(";A{}", i);
        scratch.write("papers.csv", "title,authors\nP," + authors + "\nQ,A1;A2\n");
        // Two million edges at 64 bytes, and the program's own libraries and stacks.
        const Finished ran = runWithin(scratch, 128 + 150,
                                       "layout papers.csv --separator comma --list authors "
                                       "--threads 2 --preset draft -o a.csv");
        QVERIFY2(ran.status == 0, ran.errors.c_str());
        VERIFY_CONTAINS(ran.errors, "1,999,000 edges");
    }

    void aPictureInLittleAddressSpaceIsMadeOrRefused() {
        SKIP_UNDER_SANITIZERS();
        const Scratch scratch;
        scratch.write("e.csv", "source,target\nalpha,βήτα\nβήτα,漢字\n");
        for (const QString name : {"a.png", "a.svg", "a.pdf", "a.html"}) {
            int status = -1;
            for (int megabytes = 100; megabytes <= 400; megabytes += 12) {
                if (runWithin(scratch, megabytes, "--version").status != 0) continue;
                const Finished ran =
                    runWithin(scratch, megabytes, "layout e.csv --threads 2 -o " + name);
                status = ran.status;
                QVERIFY2(
                    status == 0 || (status == 1 && ran.errors.find("memory") != std::string::npos),
                    fmt::format("{} MB: {}", megabytes, ran.errors).c_str());
            }
            QCOMPARE(status, 0);
        }
    }

    void tinyComponentsGetNoPolygons() {
        const Scratch scratch;
        std::string pairs = "source,target\n";
        for (int i = 0; i < 3000; ++i) pairs += fmt::format("a{0},b{0}\n", i);
        scratch.write("pairs.csv", pairs);
        QCOMPARE(runStrata(scratch, "layout pairs.csv -o a.geojson -o a.svg").status, 0);
        VERIFY_CONTAINS(scratch.read("a.geojson"), "FeatureCollection");
        QCOMPARE(featuresIn(scratch, "a.geojson").size(), 0);
        QVERIFY(scratch.read("a.svg").find("regions-level") == std::string::npos);

        // Beside them, a ring of 60 is all that the regions hold.
        for (int i = 0; i < 60; ++i) pairs += fmt::format("r{},r{}\n", i, (i + 1) % 60);
        scratch.write("mixed.csv", pairs);
        QCOMPARE(runStrata(scratch, "layout mixed.csv -o b.geojson").status, 0);
        std::map<int, int> heldByLevel;
        for (const auto& feature : featuresIn(scratch, "b.geojson")) {
            const QJsonObject properties = feature.toObject()["properties"].toObject();
            heldByLevel[properties["level"].toInt()] += properties["size"].toInt();
        }
        QVERIFY(!heldByLevel.empty());
        for (const auto& [level, held] : heldByLevel) QCOMPARE(held, 60);
    }

    void aStarsLeavesGetNoRegions() {
        const Scratch scratch;
        std::string edges;
        for (int leaf = 1; leaf < 20'000; ++leaf) edges += fmt::format("0 {}\n", leaf);
        scratch.write("star.txt", edges);
        QCOMPARE(runStrata(scratch, "layout star.txt --preset draft -o a.geojson -o a.html").status,
                 0);
        const qsizetype regions = featuresIn(scratch, "a.geojson").size();
        QVERIFY(regions >= 1 && regions <= 5);
        VERIFY_ABOVE(500'000.0, static_cast<double>(scratch.read("a.html").size()));
    }

    void wholeNumbersAreDecimal() {
        const Scratch scratch;
        const auto with = [&](const std::string& options) {
            return runStrata(scratch, "layout - -o - --method forceatlas2 " + options,
                             "a b\nb c\nc d\nb d\n")
                .output;
        };
        VERIFY_CONTAINS(with("--seed 08 --threads 09 --k-core 01"), "id,x,y");
        QCOMPARE(with("--seed 010"), with("--seed 10"));
        QCOMPARE(with("--seed 0x10"), with("--seed 16"));
        QVERIFY(with("--seed 010") != with("--seed 8"));
        VERIFY_CONTAINS(
            runStrata(scratch, "layout - -o - --method force2vec --dim 010", "a b\n").output,
            ",x10,");
    }

    void anOptionThatChangesNothingGetsANote() {
        const Scratch scratch;
        scratch.write("e.csv", "source,target\na,b\nb,c\n");
        scratch.write("v.csv", "id,class\na,x\nb,y\nc,y\n");
        const auto notesWith = [&](const std::string& options) {
            return runStrata(scratch,
                             "layout e.csv --vertices v.csv --colour-by class -o a.svg " + options)
                .errors;
        };
        VERIFY_CONTAINS(notesWith("--filter-from 1"), "without --filter-by");
        VERIFY_CONTAINS(notesWith("--focus a"), "--focus does nothing");
        VERIFY_CONTAINS(notesWith("--yaw 20"), "to a flat layout");
        VERIFY_CONTAINS(notesWith("--colours z=red"), "'z', which is not in the legend");
        VERIFY_CONTAINS(notesWith("--region-names 1:z=Mine"), "names '1:z'");
        QCOMPARE(notesWith("--colours x=red --region-names 1:a=Mine --focus a --zoom 2"),
                 notesWith(""));
    }

    void extremeValuesLeaveEveryOutputFinite_data() {
        QTest::addColumn<QString>("options");
        for (const char* column : {"wide", "high", "low"})
            QTest::newRow(column)
                << QString("--size-by %1 --colour-by %1 --colour-scale amounts").arg(column);
        QTest::newRow("positions") << "--keep --x wide --y low";
        QTest::newRow("edges") << "--edge-colour-by e --edge-width-by e --attribute strength";
    }

    void extremeValuesLeaveEveryOutputFinite() {
        QFETCH(QString, options);
        const Scratch scratch;
        scratch.write("e.csv",
                      "source,target,weight,e\na,b,1.7e308,-1.7e308\na,b,1.7e308,1\n"
                      "b,c,1e-320,1.7e308\nc,d,-1.7e308,0\n");
        scratch.write(
            "v.csv",
            "id,wide,high,low\na,1.7e308,1.79e308,5e-324\nb,-1.7e308,0,0\nc,0,1,0\nd,1,2,0\n");
        const Finished ran =
            runStrata(scratch,
                      "layout e.csv --vertices v.csv -o a.svg -o a.pdf -o a.png -o a.csv "
                      "-o a.gexf -o a.geojson -o a.html " +
                          options.toStdString());
        QVERIFY2(ran.status == 0, ran.errors.c_str());
        const QRegularExpression notFinite("[-\",>](nan|inf)[\",<\n]");
        for (const char* name : {"a.svg", "a.csv", "a.gexf", "a.geojson", "a.html"})
            QVERIFY2(!QString::fromStdString(scratch.read(name)).contains(notFinite), name);
        if (options.contains("amounts"))
            QVERIFY(scratch.read("a.svg").find("no value") == std::string::npos);
    }

    void aPdfHasTheSameBytesLater() {
        const Scratch scratch;
        scratch.write("e.csv", "source,target\nash,birch\n");
        runStrata(scratch, "layout e.csv -o a.pdf");
        QTest::qSleep(1100);  // a PDF's date is in seconds
        runStrata(scratch, "layout e.csv -o b.pdf");
        QVERIFY(scratch.read("a.pdf").starts_with("%PDF"));
        QVERIFY(scratch.read("a.pdf") == scratch.read("b.pdf"));
    }

    void oddIdsSurviveEveryFile() {
        checkIdsSurvive({"\\N", "'=q", "=q",   "''=q",  "NA",   "null",    "#N/A", "<NA>",
                         "#a",  "%b",  "// c", "\"d\"", " e ",  "f g",     "-",    "'",
                         "@h",  "-5",  "+1",   "i\\",   "j\nk", "l\u00a0", "id",   "source"});
        checkIdsSurvive({"1", "2", "NA", "3", "-", "4", "?", "5", "6", "\\N"});
    }

    void aMissingEndIsStillSkipped() {
        const Scratch scratch;
        for (const char* table :
             {"source,target\na,b\nb,\\N\n", "\"source\",\"target\"\n\"a\",\"b\"\n\"b\",\"\\N\"\n"})
            QCOMPARE(readDataset(scratch.write("e.csv", table)).edgeCount(), 1U);
    }
};

STRATA_SUITE(LimitsTest)
#include "limits_test.moc"
