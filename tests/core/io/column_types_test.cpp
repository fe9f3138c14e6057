#include <QDateTime>

#include "core/support/dates.h"
#include "core/support/text.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

/// The type and the values of a column of edges that holds these cells.
std::string readColumn(const std::vector<std::string>& cells, const ReadOptions& options = {}) {
    std::string content = "source,target,weight,when\n";
    for (std::size_t row = 0; row < cells.size(); ++row)
        content += fmt::format("a,b{},1.5,\"{}\"\n", row, cells[row]);
    const Dataset dataset = parsed("a.csv", content, options);
    return fmt::format("{} {}", nameOf(dataset.edgeAttributes.at(0).type()),
                       valuesOf(dataset.edgeAttributes, "when"));
}

std::string idsOf(const Dataset& dataset) {
    std::string ids;
    for (Vertex v = 0; v < dataset.graph->vertexCount(); ++v) ids += dataset.ids[v] + '|';
    return ids;
}

}  // namespace

class ColumnTypesTest : public QObject {
    Q_OBJECT

private slots:
    void eachColumnHasItsOwnType() {
        QCOMPARE(readColumn({"1", "NA", "2.5", "n/a"}), "number 1||2.5|");
        QCOMPARE(readColumn({"007", "8"}), "text 007|8");
        QCOMPARE(readColumn({"yes", "no"}), "boolean yes|no");
        QCOMPARE(readColumn({"1700000000", "1700000060"}), "time 1700000000|1700000060");
        QCOMPARE(readColumn({"31/01/2024", "01/02/2024"}), "time 2024-01-31|2024-02-01");
        QCOMPARE(readColumn({"01/31/2024", "01/02/2024"}), "time 2024-01-31|2024-01-02");
    }

    void datesThatFitBothOrdersAreAskedAbout() {
        VERIFY_CONTAINS(failureOf<AmbiguousInput>([] {
                            readColumn({"01/02/2024", "03/04/2024"});
                        }),
                        "--dates");
        QCOMPARE(readColumn({"01/02/2024"}, {.dates = DateOrder::MonthFirst}), "time 2024-01-02");
    }

    void timesAgreeWithQt() {
        QVERIFY(holdsForAnySeed(300, [](Seed seed) {
            const auto seconds = static_cast<qint64>(seed % 8'000'000'000) - 4'000'000'000;
            const QDateTime time = QDateTime::fromSecsSinceEpoch(seconds, Qt::UTC);
            const auto spelt = [&](const char* format) {
                return QLocale::c().toString(time, format).toStdString();
            };
            const auto expected = static_cast<double>(seconds);
            return parseIsoTime(time.toOffsetFromUtc(5400).toString(Qt::ISODate).toStdString()) ==
                       expected &&
                   parseIsoTime(isoTime(expected)) == expected &&
                   parseTime(spelt("dd.MM.yyyy HH:mm:ss"), true) == expected &&
                   parseTime(spelt("M/d/yyyy h:mm:ss AP"), false) == expected &&
                   parseTime(spelt("d MMM yyyy HH:mm:ss"), false) == expected;
        }));
        QVERIFY(!parseIsoTime("2023-02-29"));
    }

    void aWorkbooksDatesCountFromEitherEpoch() {
        for (const char* name : {"date.xlsx", "date1904.xlsx"})
            QCOMPARE(readDataset(caseFile(name)).edgeAttributes.at(0).text(0), "2024-01-01");
    }

    void legacyEncodingsAreDetected() {
        VERIFY_CONTAINS(idsOf(readDataset(caseFile("gbk.csv"))), "北京大学");
        VERIFY_CONTAINS(idsOf(readDataset(caseFile("cp1251.csv"))), "Москва");
    }

    void escapesAreDecoded() {
        QVERIFY(idsOf(readDataset(caseFile("escape.xlsx"))).find("_x000D_") == std::string::npos);
        const Dataset dataset = readDataset(caseFile("late_directed.gml"));
        QCOMPARE(dataset.nameOf(0), "Tromsø École ê é");
    }

    void idsThatLookAlikeAreOneVertex() {
        const Dataset dataset =
            parsed("a.csv", "source,target\nJos\u00e9,a b\nJose\u0301,c\nc,a\u00a0b\n");
        QCOMPARE(dataset.graph->vertexCount(), 3U);
        VERIFY_CONTAINS(joined(dataset.notes), "no-break space");
    }
};

STRATA_SUITE(ColumnTypesTest)
#include "column_types_test.moc"
