#include <map>

#include "tests/helpers/checks.h"
#include "tests/helpers/files.h"
#include "tests/suite.h"

using namespace strata::test;

class KeptFilesTest : public QObject {
    Q_OBJECT

    /// The script can call `strata`.
    static Finished runScript(const Scratch& scratch, const QString& script) {
        return run(scratch, "bash",
                   {"-c", R"(set -e; strata() { "$0" "$@"; }; )" + script, strataProgram()});
    }

    static void writeInputs(const Scratch& scratch) {
        scratch.write("e.csv", "source,target\na,b\nb,c\nc,d\n");
        scratch.write("v.csv", "id,class\na,x\nb,y\n");
        scratch.write("noted.csv", "id,x,y,remark\na,0,0,mine\nb,1,0,\nc,1,1,\nd,0,1,\n");
        scratch.write("other.gv", "graph { // mine\n subgraph cluster { a -- b } }\n");
        QCOMPARE(
            runScript(scratch,
                      "ln -s e.csv soft.csv; ln e.csv hard.csv; ln -s new.csv dangling.csv;"
                      "ln -s e.csv e.png; ln -s . here; strata layout e.csv -o pos.csv -o m.emb "
                      "-o m.gexf -o m.graphml -o m.gv -o m.strata --edge-table own.csv")
                .status,
            0);
    }

    static std::map<QString, std::string> contentsOf(const Scratch& scratch) {
        std::map<QString, std::string> contents;
        for (const QString& name : QDir(scratch.folder()).entryList(QDir::Files))
            contents[name] = scratch.read(name.toStdString());
        return contents;
    }

private slots:
    void aRefusedRunChangesNoFile_data() {
        QTest::addColumn<QString>("cause");
        const auto add = [](const char* words, const char* cause) {
            QTest::newRow(words) << cause;
        };
        for (const char* words :
             {"-o e.csv", "-o soft.csv", "-o hard.csv", "-o here/./e.csv", "-o e.png",
              "--levels e.csv", "--trace e.csv", "-o - >>e.csv", "--edge-table /dev/fd/3 3>>e.csv"})
            add((std::string("layout e.csv -o first.svg ") + words).c_str(), "destroy the graph");
        add("layout - -o e.csv <e.csv", "destroy the graph");
        add("info e.csv >>e.csv", "destroy the graph");
        add("path e.csv a b >>e.csv", "destroy the graph");
        add("metrics e.csv pos.csv >>pos.csv", "destroy an input");
        add("evaluate e.csv m.emb --labels v.csv >>v.csv", "destroy an input");
        add("layout e.csv --vertices v.csv -o v.csv", "destroy a vertex table");
        add("layout e.csv --vertices pos.csv --around a -o pos.csv", "2 rows would be lost");
        add("layout e.csv --init noted.csv -o noted.csv", "its column 'remark'");
        add("layout e.csv --init pos.csv --edge-table pos.csv", "destroy the starting layout");
        add("layout m.gexf --around a -o m.gexf", "what the filters leave out");
        add("layout m.gexf --directed yes -o m.gexf", "its own edges");
        add("layout other.gv -o other.gv", "another program's file");
        add("layout m.strata --levels m.strata", "destroy the graph");
        add("layout e.csv -o new.csv --edge-table here/new.csv", "the same file");
        add("layout e.csv -o new.csv --levels dangling.csv", "the same file");
        add("layout e.csv -o pos.csv --trace - >>pos.csv", "the same file");
        add("layout e.csv -o new.csv -o new.png --highlight z", "--highlight must be");
        add("layout e.csv -o new.csv -o new.png --zoom 2 --focus z", "--focus must be");
        add("layout e.csv -o new.csv -o new.png --view", "--view needs");
        add("layout e.csv -o new.csv --filter-by degree --filter-from 1,5", "not '1,5'");
        add("layout e.csv -o new.csv --filter-by degree --filter-to nan", "not 'nan'");
    }

    void aRefusedRunChangesNoFile() {
        QFETCH(QString, cause);
        const Scratch scratch;
        writeInputs(scratch);
        const auto before = contentsOf(scratch);
        const Finished refused = runScript(scratch, QString("strata ") + QTest::currentDataTag());
        VERIFY_CONTAINS(refused.errors, cause.toStdString());
        QCOMPARE(refused.status, 2);
        QVERIFY2(refused.errors.find("iterations") == std::string::npos, "it was laid out first");
        QVERIFY(contentsOf(scratch) == before);
    }

    void anInputThatIsHeldAgainMayBeReplaced() {
        const Scratch scratch;
        writeInputs(scratch);
        for (const auto& [name, words] : std::vector<std::pair<std::string, std::string>>{
                 {"pos.csv", "e.csv --init pos.csv"},
                 {"m.emb", "e.csv --init m.emb"},
                 {"noted.csv", "e.csv --init noted.csv --vertices noted.csv"},
                 {"m.gexf", "m.gexf --init input"},
                 {"m.graphml", "m.graphml --method circle"},
                 {"m.gv", "m.gv --method circle"},
                 {"m.strata", "e.csv --init m.strata"},
                 {"m.strata", "m.strata --around a"}}) {
            const std::string before = scratch.read(name);
            const Finished ran = runStrata(scratch, fmt::format("layout {} -o {}", words, name));
            QVERIFY2(ran.status == 0, ran.errors.c_str());
            QVERIFY2(scratch.read(name) != before, words.c_str());
        }
        VERIFY_CONTAINS(scratch.read("noted.csv"), "mine");
        VERIFY_CONTAINS(runStrata(scratch, "info m.strata --no-filters --json").output,
                        "\"edges\": 3");
        const Finished others =
            runScript(scratch,
                      "strata layout own.csv --edge-table own.csv;"
                      "strata generate grid --set rows=3 --set columns=3 -o g.graphml;"
                      "strata layout g.graphml -o g.graphml");
        QVERIFY2(others.status == 0, others.errors.c_str());
    }

    void aRedirectedStreamIsAddedTo() {
        const Scratch scratch;
        const std::string edges = "source,target\na,b\n";
        scratch.write("e.csv", edges);
        QCOMPARE(runScript(scratch, "ln -s /dev/stdout link").status, 0);
        for (const QString target : {"/dev/stdout >>log", "link >>log", "/dev/fd/3 3>>log",
                                     "/proc/self/fd/4 4>>log", "- >>log"}) {
            scratch.write("log", "earlier\n");
            QCOMPARE(runScript(scratch, "strata layout e.csv --edge-table " + target).status, 0);
            QCOMPARE(scratch.read("log"), "earlier\n" + edges);
        }
        runScript(
            scratch,
            "{ echo before; strata layout e.csv --edge-table /dev/stderr; echo after; } >log 2>&1");
        QVERIFY(scratch.read("log").starts_with("before\n"));
        QVERIFY(scratch.read("log").ends_with(edges + "after\n"));
        VERIFY_CONTAINS(runScript(scratch, "strata layout e.csv --trace /dev/fd/9 9<log").errors,
                        "not open for writing");
    }
};

STRATA_SUITE(KeptFilesTest)
#include "kept_files_test.moc"
