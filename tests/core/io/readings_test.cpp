#include <QFile>
#include <QJsonDocument>
#include <QJsonObject>

#include "core/io/vertex_table.h"
#include "core/support/text.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/files.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

const std::string papers = "title,authors\nOn X,Ann; Bo; Cy\nOn Y,Ann; Bo\nOn Z,Cy; Di\n";

std::vector<AmbiguousInput::Choice> choicesFor(const std::string& content) {
    try {
        parsed("a.csv", content);
    } catch (const AmbiguousInput& error) {
        return error.choices();
    }
    return {};
}

}  // namespace

class ReadingsTest : public QObject {
    Q_OBJECT

private slots:
    void eachCaseGivesItsCounts() {
        const Scratch scratch;
        QFile list(caseFile("expected.tsv").c_str());
        QVERIFY(list.open(QIODevice::ReadOnly));
        list.readLine();
        while (!list.atEnd()) {
            const QStringList cells = QString(list.readLine()).split('\t');
            QStringList arguments{"info", "--json", cells[0]};
            arguments += cells[1].split(' ', Qt::SkipEmptyParts);
            for (QString& argument : arguments) {
                if (argument.contains('.')) argument.prepend(caseFile("").c_str());
            }
            const Finished info = run(scratch, strataProgram(), arguments);
            if (info.status != 0 && !cells[5].isEmpty()) {
                VERIFY_CONTAINS(info.errors,
                                cells[5] == "name" ? "cannot read" : cells[0].toStdString());
                continue;
            }
            const QJsonObject found = QJsonDocument::fromJson(info.output.c_str()).object();
            QCOMPARE(
                cells[0] +
                    QString(" %1 %2").arg(found["vertices"].toInt()).arg(found["edges"].toInt()),
                cells[0] + ' ' + cells[2] + ' ' + cells[3]);
            if (!cells[4].isEmpty())
                QCOMPARE(found["total_weight"].toDouble(), cells[4].toDouble());
        }
    }

    void theEndsAreFoundWhereverTheyStand() {
        QVERIFY(holdsForAnySeed(60, [](Seed seed) {
            const std::size_t shift = seed % 5;
            const auto line = [&](std::vector<std::string> cells) {
                std::ranges::rotate(cells, cells.begin() + static_cast<std::ptrdiff_t>(shift));
                return joined(cells, ",") + '\n';
            };
            std::string table = line({"paid", "giver", "taker", "page", "note"});
            std::string plain = "source,target\n";
            for (Seed row = 0; row < 40; ++row) {
                const std::string from = fmt::format("p{}", row % 13);
                const std::string to = fmt::format("p{}", (row % 13 + 1 + (seed >> row) % 11) % 13);
                table += line({std::to_string(row % 2), from, to,
                               std::to_string(100 + row * 7 % 31), fmt::format("remark {}", row)});
                plain += joined(std::vector{from, to}, ",") + '\n';
            }
            return edgesOf("a.csv", table) == edgesOf("a.csv", plain);
        }));
    }

    void theReportSaysWhy() {
        VERIFY_CONTAINS(
            joined(parsed("a.csv", "n,giver,taker\n7,a,b\n9,b,c\n4,c,a\n4,a,d\n").notes),
            "they draw on the same ids");
    }

    void eachChoiceOfAnAmbiguousTableReadsIt() {
        std::string content = "year,p,q,r,s\n";
        for (int row = 0; row < 30; ++row)
            content += fmt::format("1999,a{},a{},b{},b{}\n", row % 7, (row * 3 + row / 7 + 1) % 7,
                                   row % 5, (row + 1 + row / 9) % 5);
        const auto choices = choicesFor(content);
        QVERIFY(choices.size() >= 2);
        QVERIFY(edgesOf("a.csv", content, readOptionsTable().read(choices[0].settings)) !=
                edgesOf("a.csv", content, readOptionsTable().read(choices[1].settings)));
    }

    void aTableWithTheAxesOfAnEmbeddingHoldsPoints() {
        std::string cells = "cell,UMAP_1,UMAP_2,cell_type\n";
        std::string pairs = "source,target,UMAP_1,UMAP_2\n";
        for (int row = 0; row < 30; ++row) {
            cells += fmt::format("c{0},{0}.5,{1}.25,type {2}\n", row, row % 7, row / 15);
            pairs += fmt::format("c{0},c{1},{0}.5,{1}.25\n", row, row + 1);
        }
        QCOMPARE(edgesOf("a.csv", cells), edgesOf("a.csv", cells, {.format = "points"}));
        QCOMPARE(parsed("a.csv", pairs).edgeCount(), 30U);
    }

    void listsGiveCoOccurrenceOrTwoModes() {
        QCOMPARE(edgesOf("a.csv", papers), "Ann-Bo:2 Ann-Cy:1 Bo-Cy:1 Cy-Di:1");
        QCOMPARE(parsed("a.csv", papers, {.source = "title", .list = "authors"}).graph->edgeCount(),
                 7U);
        QCOMPARE(edgesOf("a.csv", papers,
                         {.source = "title", .list = "authors", .projection = Side::First}),
                 "On X-On Y:2 On X-On Z:1");
    }

    void aProjectionIsTheMatrixTimesItsTranspose() {
        QVERIFY(holdsForAnySeed(30, [](Seed seed) {
            const auto holds = [&](Seed row, Seed column) {
                return column == 0 || (seed >> (5 * row + column) & 1U) != 0;
            };
            std::string table = ",u,v,w,x,y\n";
            std::vector<std::string> expected;
            for (Seed row = 0; row < 6; ++row) {
                table += fmt::format("r{}", row);
                for (Seed column = 0; column < 5; ++column)
                    table += holds(row, column) ? ",1" : ",0";
                table += '\n';
                for (Seed other = row + 1; other < 6; ++other) {
                    int common = 0;
                    for (Seed column = 0; column < 5; ++column)
                        common += holds(row, column) && holds(other, column) ? 1 : 0;
                    expected.push_back(fmt::format("r{}-r{}:{}", row, other, common));
                }
            }
            return edgesOf("a.csv", table, {.projection = Side::First}) == joined(expected, " ");
        }));
    }

    void columnsAboutTheEndsDescribeTheVertices() {
        const Dataset dataset = parsed("a.csv",
                                       "source,target,source_class,target_class,source_port,target_"
                                       "port\na,b,1A,1B,80,22\nb,c,1B,2A,81,22\n");
        QCOMPARE(valuesOf(dataset.attributes, "class") + valuesOf(dataset.attributes, "port"),
                 "1A|1B|2Aabsent");
    }

    void aLateRowMayBeLonger() {
        std::string content;
        for (int row = 0; row < 9000; ++row)
            content += fmt::format("v{}\tv{}\t1\tred\n", row % 9, (row + 1) % 9);
        QCOMPARE(parsed("a.tsv", content + "v0\tv1\t1\tred\tnew\tbig\n").graph->edgeCount(), 9U);
    }

    void anOptionThatCannotApplyIsAnError() {
        const auto usageErrorOf = [](const char* name, const char* content,
                                     const ReadOptions& options) {
            return failureOf<UsageError>([&] { parsed(name, content, options); });
        };
        VERIFY_CONTAINS(usageErrorOf("a.gv", "graph { a -- b }", {.source = "a"}), "--source");
        VERIFY_CONTAINS(usageErrorOf("a.txt", "a b\nb c\n", {.threshold = 0.5}), "--threshold");
        QCOMPARE(edgesOf("a.txt", "a b 0.4\nb c 0.6\n", {.threshold = 0.5}), "b-c:0.6");
    }

    void aVertexTableJoinsByTheColumnThatHoldsTheIds() {
        const Source people{"n.csv", "id,handle,twin\n1,ann,bo\n2,bo,ann\n"};
        Dataset dataset = parsed("a.csv", "source,target\nann,bo\n");
        joinVertexText(dataset, people, true, {.vertexId = "twin"});
        QCOMPARE(valuesOf(dataset.attributes, "handle"), "bo|ann");
    }
};

STRATA_SUITE(ReadingsTest)
#include "readings_test.moc"
