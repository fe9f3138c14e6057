#include <QImage>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <csignal>

#include "tests/helpers/checks.h"
#include "tests/helpers/files.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

QJsonObject jsonOf(const Finished& finished) {
    return QJsonDocument::fromJson(QByteArray::fromStdString(finished.output)).object();
}

}  // namespace

class CommandLineTest : public QObject {
    Q_OBJECT

private slots:
    void filtersAndTimesReachEveryVerb() {
        const Scratch scratch;
        scratch.write("g.csv",
                      "source,target,type,weight,year\na,b,Directed,2,2001\nb,c,Directed,-3,"
                      "2002\na,c,Directed,1,2003\nc,c,Directed,1,2003\nx,y,Directed,1,2003\n");
        const std::string info = runStrata(scratch, "info g.csv --json --largest-component").output;
        for (const char* part : {R"("edges": 3)", R"("listed_edges": 4)", R"("self_loops": 1)",
                                 R"("total_weight": 0)"})
            VERIFY_CONTAINS(info, part);
        QCOMPARE(runStrata(scratch, "path g.csv a c").output, "a\nc\n");
        QCOMPARE(runStrata(scratch, "path g.csv a c --time year --to 2002").output, "a\nb\nc\n");
        VERIFY_CONTAINS(runStrata(scratch, "path g.csv c a").errors, "--directed no");
        QCOMPARE(runStrata(scratch,
                           "layout g.csv --where-edge weight<0 --where degree>0 --edge-table e.csv "
                           "-o g.strata")
                     .status,
                 0);
        QCOMPARE(scratch.read("e.csv"), "source,target,type,weight,year\nb,c,Directed,-3,2002\n");
        VERIFY_CONTAINS(runStrata(scratch, "info g.strata --no-filters --json").output,
                        R"("listed_edges": 5)");
        QCOMPARE(runStrata(scratch, "layout g.csv --where degre>1 -o a.csv").status, 2);
        VERIFY_CONTAINS(runStrata(scratch, "layout g.csv --k-core 9 -o a.csv").errors,
                        "leave no vertex");
        VERIFY_CONTAINS(
            runStrata(scratch, "layout g.csv --keep --x in-degree --y strength -o -").output,
            "\nb,1,-1,");
    }

    void aSizeOnPaperReachesEveryFormat() {
        const Scratch scratch;
        QCOMPARE(
            runStrata(scratch, "layout example:sbm --size 2x1in -o a.png -o a.svg -o a.pdf").status,
            0);
        const QImage image(scratch.path("a.png").c_str());
        QCOMPARE(image.size(), QSize(1200, 600));
        QCOMPARE(image.dotsPerMeterX(), 23'622);
        VERIFY_CONTAINS(scratch.read("a.svg"),
                        R"(width="50.8mm" height="25.4mm" viewBox="0 0 288 144")");
        VERIFY_CONTAINS(run(scratch, "pdfinfo", {"a.pdf"}).output, "144 x 72 pts");
    }

    void generatesAndDescribesAGraph() {
        const Scratch scratch;
        QCOMPARE(runStrata(scratch, "generate grid --set rows=4 --set columns=5 -o g.mtx").status,
                 0);
        const QJsonObject info = jsonOf(runStrata(scratch, "info g.mtx --json"));
        QCOMPARE(info["vertices"].toInt(), 20);
        QCOMPARE(info["edges"].toInt(), 31);
        QCOMPARE(info["components"].toInt(), 1);
        QCOMPARE(info["total_weight"].toDouble(), 31);
        QVERIFY(info["notes"].isArray());
    }

    void writesEveryOutputWithoutADisplay() {
        const Scratch scratch;
        const Finished finished = runStrata(scratch,
                                            "layout example:grid --method multilevel --dim 3 -o "
                                            "a.csv -o a.mtx -o a.png -o a.svg --size 500x300 "
                                            "--level 1 --levels l.csv --trace t.csv");
        QCOMPARE(finished.status, 0);
        QCOMPARE(finished.output, "");
        QVERIFY(scratch.read("a.csv").starts_with("id,x,y,z"));
        QCOMPARE(std::ranges::count(scratch.read("a.csv"), '\n'), 2501);
        QVERIFY(scratch.read("l.csv").starts_with("level,id,parent,size,x,y,radius,z\n0,1,"));
        QVERIFY(scratch.read("t.csv").starts_with("level,phase,iteration,value\n"));
        QCOMPARE(QImage(scratch.path("a.png").c_str()).size(), QSize(500, 300));
        VERIFY_CONTAINS(scratch.read("a.svg"), "<g id=\"balls-level-1\">");
        VERIFY_CONTAINS(scratch.read("a.mtx"), "2500 2500 4900");
    }

    void worksInAPipe() {
        const Finished finished = runStrata(Scratch(), "layout - -o -", "a b\nb c\n");
        QVERIFY(finished.output.starts_with("id,x,y"));
        VERIFY_CONTAINS(finished.output, "\nc,");
    }

    void threadsDoNotChangeTheBytes() {
        const Scratch scratch;
        const auto bytesOn = [&](const char* threads) {
            return runStrata(scratch, std::string("layout example:road -o - --threads ") + threads)
                .output;
        };
        VERIFY_ABOVE(bytesOn("1").size(), 100'000U);
        QVERIFY(bytesOn("1") == bytesOn("2") && bytesOn("1") == bytesOn("5"));
    }

    void aLevelJustAboveTheTopShowsTheTop() {
        const Scratch scratch;
        runStrata(scratch, "generate sbm --set vertices=200 --set blocks=20 -o g.mtx");
        const Finished run = runStrata(scratch, "layout g.mtx --level 3 -o g.svg");
        QCOMPARE(run.status, 0);
        VERIFY_CONTAINS(run.errors, "note: the top level is");
    }

    void continuesFromALayoutFile() {
        const Scratch scratch;
        scratch.write("start.csv", "y,id,x\n0,a,-50\n0,b,50\n");
        const std::string command =
            "layout - --method forceatlas2 --set iterations=0 --init start.csv -o -";
        const QString output = runStrata(scratch, command, "a b\n").output.c_str();
        VERIFY_NEAR(output.split('\n').value(1).split(',').value(1).toDouble(), -50, 0.01);
        VERIFY_CONTAINS(runStrata(scratch, command, "a b\nb c\n").errors,
                        "1 new vertex put near its neighbours");
    }

    void embedsAndEvaluates() {
        const Scratch scratch;
        std::string labels = "id,class\n";
        for (int v = 0; v < 400; ++v) labels += fmt::format("{},block {}\n", v + 1, v / 100);
        scratch.write("classes.csv", labels);
        runStrata(scratch, "generate sbm --set vertices=400 --set blocks=4 -o g.mtx");
        QCOMPARE(
            runStrata(scratch, "layout g.mtx --method force2vec --dim 16 -o g.emb -o g.png").status,
            0);
        QVERIFY(scratch.read("g.emb").starts_with("400 16\n1 "));
        const QJsonObject scores =
            jsonOf(runStrata(scratch, "evaluate g.mtx g.emb --labels classes.csv --json"));
        for (const char* key : {"f1_micro", "f1_macro", "link_accuracy", "modularity", "q_global"})
            VERIFY_ABOVE(scores[key].toDouble(), 0.6);
    }

    void writesSpectralAttributes() {
        const Finished finished =
            runStrata(Scratch(), "layout - --attribute spectral-order --attribute bisection -o -",
                      "a b\nb c\nc d\n");
        VERIFY_CONTAINS(finished.output, "spectral-order,bisection");
        VERIFY_CONTAINS(finished.errors, "cut weight 1");
    }

    void listsTheMethods() {
        const QJsonArray methods =
            jsonOf(runStrata(Scratch(), "methods --json"))["methods"].toArray();
        VERIFY_ABOVE(methods.size(), 1);
        for (const auto& method : methods)
            QVERIFY(!method.toObject()["parameters"][0]["default"].isUndefined());
    }

    void failsWithTheRightStatus_data() {
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("message");
        const auto add = [](const char* arguments, int status, const char* message) {
            QTest::newRow(arguments) << status << message;
        };
        add("layout missing.mtx -o a.csv", 1, "missing.mtx: cannot be opened");
        add("layout example:grid -o no/a.csv", 1, "its folder does not exist");
        add("layout example:grid --levels /dev/full", 1, "No space left");
        add("layout example:grid", 2, "add -o");
        add("layout example:grid -o a.doc", 2, ".csv");
        add("layout example:grid -o a.csv --method multilevel --set local-iteration=1", 2,
            "did you mean 'local-iterations'");
        add("layout example:grid -o a.csv --method forceatlas", 2, "did you mean 'forceatlas2'");
        add("layout example:grid -o a.png --size 0x5", 2, "--size");
        add("layout example:grid -o a.png --size 3x300cm", 2, "to 2500 mm");
        add("layout example:grid -o a.png --size 3inx3cm", 2, "--size");
        add("layout example:grid -o a.png --level 40", 2, "--level must be from 0 to");
        add("layout example:grid -o a.csv --bogus", 2, "--bogus");
        add("layuot example:grid -o a.csv", 2, "did you mean 'layout'");
        add("generate grid --set rows=0 -o a.mtx", 2, "from 1 to");
        add("layout example:grid -o a.csv --method lgs --set decay=2", 2, "from 0.001 to 1");
        add("layout example:grid -o a.csv --method drl --dim 4", 2, "from 2 to 3");
        add("example:grid", 1, "no display");
    }
    void failsWithTheRightStatus() {
        QFETCH(int, status);
        QFETCH(QString, message);
        const Scratch scratch;
        const Finished finished = runStrata(scratch, QTest::currentDataTag());
        VERIFY_CONTAINS(finished.errors, message.toStdString());
        QCOMPARE(finished.status, status);
        QVERIFY(scratch.entries().isEmpty());
    }

    void ctrlCLeavesNoFile() {
        const Scratch scratch;
        scratch.write("g.txt", "a b\nb c\nc c\n");
        QProcess process;
        process.setWorkingDirectory(scratch.folder());
        process.setReadChannel(QProcess::StandardError);
        process.start(
            strataProgram(),
            QProcess::splitCommand(
                u"layout g.txt --method forceatlas2 --set iterations=1e9 --set settle=0 -o a.csv"));
        QVERIFY(process.waitForReadyRead());  // the note on the self-loop
        kill(static_cast<pid_t>(process.processId()), SIGINT);
        QVERIFY(process.waitForFinished());
        QCOMPARE(process.exitCode(), 130);
        QCOMPARE(scratch.entries(), QStringList{"g.txt"});
    }
};

STRATA_SUITE(CommandLineTest)
#include "command_line_test.moc"
