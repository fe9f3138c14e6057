#include <QFile>
#include <QProcess>
#include <fstream>

#include <unistd.h>

#include "core/document/open_input.h"
#include "core/layout/layout.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/files.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

void addKindsOfOutput() {
    QTest::addColumn<QString>("name");
    for (const char* name : {"a.strata", "a.csv", "a.gexf", "a.png", "a.svg", "a.pdf"})
        QTest::newRow(name) << name;
}

Finished runInShell(const Scratch& scratch, const QString& script) {
    return run(scratch, "bash", {"-c", script, strataProgram()});
}

std::size_t bytesWrittenBy(const QProcess& process) {
    std::ifstream counters(fmt::format("/proc/{}/io", process.processId()));
    std::string word;
    while (counters >> word && word != "wchar:") {
    }
    std::size_t bytes = 0;
    counters >> bytes;
    return bytes;
}

}  // namespace

class HardshipTest : public QObject {
    Q_OBJECT

private slots:
    void aKillLeavesTheEarlierFile_data() { addKindsOfOutput(); }

    void aKillLeavesTheEarlierFile() {
        QFETCH(QString, name);
        const Scratch scratch;
        QCOMPARE(runStrata(scratch, "layout example:road --method multilevel -o road.strata -o " +
                                        name.toStdString())
                     .status,
                 0);
        const std::string whole = scratch.read(name.toStdString());
        // The kill can come too late, and then the new file must be whole.
        for (int attempt = 0; attempt < 30; ++attempt) {
            scratch.write(name.toStdString(), "earlier");
            QProcess process;
            process.setWorkingDirectory(scratch.folder());
            process.start(strataProgram(), {"layout", "road.strata", "-o", name});
            QVERIFY(process.waitForStarted());
            while (bytesWrittenBy(process) < whole.size() / 4 && !process.waitForFinished(0)) {
            }
            process.kill();
            process.waitForFinished();
            const std::string found = scratch.read(name.toStdString());
            if (found == "earlier") {
                QCOMPARE(process.exitStatus(), QProcess::CrashExit);
                return;
            }
            VERIFY_NEAR(static_cast<double>(found.size()), static_cast<double>(whole.size()), 100);
        }
        QFAIL("no kill came in time");
    }

    void aFullDiskLeavesTheEarlierFile_data() { addKindsOfOutput(); }

    void aFullDiskLeavesTheEarlierFile() {
        QFETCH(QString, name);
        const Scratch scratch;
        scratch.write(name.toStdString(), "earlier");
        const Finished saved = runInShell(
            scratch, "ulimit -f 8; \"$0\" layout example:grid --method multilevel -o " + name);
        QCOMPARE(saved.status, 1);
        VERIFY_CONTAINS(saved.errors, name.toStdString() + ": cannot be written");
        QCOMPARE(scratch.read(name.toStdString()), "earlier");
        QCOMPARE(scratch.entries().size(), 1);
    }

    void aReadOnlyFolderLeavesTheEarlierFile() {
        const Scratch scratch;
        scratch.write("a.strata", "earlier");
        // Root may write anywhere, unless it gives that up.
        const QString asUser =
            geteuid() == 0 ? "setpriv --bounding-set=-dac_override --inh-caps=-dac_override " : "";
        if (runInShell(scratch, asUser + "true").status != 0)
            QSKIP("root cannot drop its rights here");
        const Finished saved =
            runInShell(scratch, "chmod a-w .; trap 'chmod u+w .' EXIT; " + asUser +
                                    "\"$0\" layout example:grid -o a.strata");
        QCOMPARE(saved.status, 1);
        VERIFY_CONTAINS(saved.errors, "a.strata: cannot be written: its folder is read-only");
        QCOMPARE(scratch.read("a.strata"), "earlier");
    }

    void aLayoutTooLargeIsRefusedWithAnEstimate() {
        SKIP_UNDER_SANITIZERS();
        const Finished refused = runInShell(
            Scratch(),
            "ulimit -v 2000000; \"$0\" layout example:road --dim 1000 --threads 2 -o a.csv");
        QCOMPARE(refused.status, 1);
        VERIFY_CONTAINS(refused.errors, "needs about 2.9 GB of memory, and 2.0 GB are available");
    }

    void theEstimateIsNearWhatARunTakes_data() {
        QTest::addColumn<QString>("method");
        for (const char* name : {"auto", "stress", "spectral", "drl"}) QTest::newRow(name) << name;
    }

    void theEstimateIsNearWhatARunTakes() {
        SKIP_UNDER_SANITIZERS();
        QFETCH(QString, method);
        const Scratch scratch;
        const auto peakOn = [&](const QString& size, const QString& options) {
            runStrata(scratch, "generate road -o g.mtx --set vertices=" + size.toStdString());
            const Finished measured =
                run(scratch, "/usr/bin/python3",
                    {"-c", R"(
import os, subprocess, sys
print(os.wait4(subprocess.Popen(sys.argv[1:]).pid, 0)[2].ru_maxrss))",
                     strataProgram(), "layout", "g.mtx", "--threads=2", "-o", "g.csv", options});
            return 1024 * std::stod(measured.output);
        };
        const double own = peakOn("8", "--method=auto");
        const double taken = peakOn(method == "drl" ? "8" : "200000", "--method=" + method) - own;
        const double estimate =
            memoryFor(*readDataset(scratch.path("g.mtx")).graph, {method.toStdString()});
        VERIFY_NEAR(estimate / taken, 1.1, 0.4);
    }

    void aLackOfMemoryIsNeverBlamedOnTheInput() {
        SKIP_UNDER_SANITIZERS();
        const Scratch scratch;
        runStrata(scratch, "generate grid --set rows=800 --set columns=800 -o g.mtx");
        runStrata(scratch, "layout g.mtx --method multilevel -o g.strata");
        for (const char* words :
             {"info g.strata",
              "layout example:road --method force2vec --dim 512 --set epochs=1 --set model=walk "
              "--set walk-length=100 --set batch=20000 -o a.emb"}) {
            // From too little to start with, up to enough.
            int refusals = 0;
            for (int limit = 100'000, status = -1; status != 0 && limit < 2'000'000;
                 limit += limit / 16) {
                const QString limited = QString("ulimit -v %1; \"$0\" ").arg(limit);
                if (runInShell(scratch, limited + "--version").status != 0) continue;
                const Finished ran = runInShell(scratch, limited + words + " --threads 2");
                status = ran.status;
                QVERIFY2(
                    status == 0 || (status == 1 && ran.errors.find("memory") != std::string::npos &&
                                    ran.errors.find("damaged") == std::string::npos),
                    ran.errors.c_str());
                refusals += status;
            }
            VERIFY_ABOVE(refusals, 0);
        }
    }

    void fewerThreadsDoWhenMoreAreRefused() {
        SKIP_UNDER_SANITIZERS();
        const QString command = "\"$0\" layout example:sbm --threads 64 -o -";
        const std::string expected = runInShell(Scratch(), command).output;
        VERIFY_CONTAINS(expected, "id,x,y");
        // A thread's stack is as large as the first one's may be: room for a few, and for none.
        for (const QString stack : {"200000", "4000000"}) {
            const Finished limited =
                runInShell(Scratch(), "export OPENBLAS_NUM_THREADS=1; ulimit -s " + stack +
                                          " || exit 77; ulimit -v 3000000; " + command);
            if (limited.status == 77) QSKIP("the stack's limit cannot be raised here");
            QVERIFY2(limited.output == expected, limited.errors.c_str());
        }
    }

    void aRequestToTerminateDuringMetisIsAnInterruption() {
        const Scratch scratch;
        runStrata(scratch, "generate road --set vertices=400000 -o g.mtx");
        // The note on the table comes just before METIS, which then takes most of the time.
        scratch.write("v.csv", "id,a\n1,b\n");
        for (const int wait : {60, 130, 200}) {
            QProcess process;
            process.setWorkingDirectory(scratch.folder());
            process.setReadChannel(QProcess::StandardError);
            process.start(strataProgram(), QString("layout g.mtx --vertices v.csv --method "
                                                   "multilevel --set coarsener=metis -o g.csv")
                                               .split(u' '));
            QVERIFY(process.waitForReadyRead(600'000));
            QTest::qSleep(wait);
            process.terminate();
            QVERIFY(process.waitForFinished(600'000));
            QVERIFY2(process.exitCode() == 130, process.readAllStandardError());
        }
    }

    void aNameThatIsNotUtf8IsReadAndWritten() {
        const Finished finished = runInShell(
            Scratch(),
            R"(trap 'rm ?.txt ?.csv' EXIT; echo a b >$'\xe9.txt'; "$0" layout $'\xe9.txt' -o $'\xe9.csv' && cat $'\xe9.csv')");
        VERIFY_CONTAINS(finished.output, "id,x,y");
    }

    void anArchiveKeepsItsNamesAndTellsOfDamage() {
        const Scratch scratch;
        run(scratch, "/usr/bin/python3", {"-c", R"(
import io, tarfile, zipfile
with zipfile.ZipFile('two.zip', 'w') as archive:
    archive.writestr('\xfc.csv', 'from,to\na,b\n')
    archive.writestr('\xe9.csv', 'from,to\na,b\nb,c\n')
with tarfile.open('bad.tar', 'w', format=tarfile.GNU_FORMAT) as archive:
    for name in 'ab':
        archive.addfile(tarfile.TarInfo(name))
with open('bad.tar', 'r+b') as file:
    file.seek(520)
    file.write(b'!')
)"});
        VERIFY_CONTAINS(
            runInShell(scratch, R"("$0" info two.zip --json --member $'\xc3\xa9.csv')").output,
            "\"edges\": 2");
        VERIFY_CONTAINS(runStrata(scratch, "info bad.tar").errors,
                        "damaged or cut short (Damaged tar");
    }

    void aLocaleWithADecimalCommaChangesNoByte() {
        const Scratch scratch;
        scratch.write("g.csv", "from,to,weight\na,b,1.5\nb,c,0.25\n");
        const Finished finished = runInShell(scratch, R"(set -e
localedef -i de_DE -f UTF-8 ./de
"$0" layout g.csv --set locality=0.5 -o plain.svg -o plain.gexf
export LOCPATH=$PWD LC_ALL=de
/usr/bin/printf %.1f 2
"$0" layout g.csv --set locality=0.5 -o german.svg -o german.gexf)");
        QCOMPARE(finished.output, "2,0");
        QCOMPARE(finished.status, 0);
        QCOMPARE(scratch.read("german.svg"), scratch.read("plain.svg"));
        QCOMPARE(scratch.read("german.gexf"), scratch.read("plain.gexf"));
    }

    void pageRankRepeatsOnAnyThreads() {
        const auto bytesOn = [](const QString& threads) {
            return runInShell(Scratch(), "OMP_NUM_THREADS=" + threads +
                                             " \"$0\" layout example:road --method multilevel "
                                             "--attribute pagerank -o -")
                .output;
        };
        const std::string alone = bytesOn("1");
        VERIFY_CONTAINS(alone, "pagerank");
        QVERIFY(alone == bytesOn("3"));
    }
};

STRATA_SUITE(HardshipTest)
#include "hardship_test.moc"
