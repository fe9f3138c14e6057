#include <QDate>

#include "core/document/replay.h"
#include "core/graph/data/timing.h"
#include "core/io/export_data.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/files.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

Dataset caseDuring(const std::string& file, const std::string& from, const std::string& to) {
    return during(readCase(file), {.from = from, .to = to});
}

std::size_t edgesWhere(const Dataset& dataset, const std::string& expression) {
    return withStep(Document::of(dataset), stepOf("where-edge", {{"expr", expression}}))
        .dataset.edgeCount();
}

QDate arbitraryDay(Random& random) {
    return QDate(2023, 11, 1).addDays(random.below(150));
}

std::string isoOf(QDate day) {
    return day.toString(Qt::ISODate).toStdString();
}

}  // namespace

/// When edges exist, by an expression and by a span.
class TimesTest : public QObject {
    Q_OBJECT

private slots:
    void aYearOrAMonthIsComparedAsAWhole() {
        const Dataset dated = readCase("dated.csv");
        QCOMPARE(edgesWhere(dated, "date >= 2025"), 0U);
        QCOMPARE(edgesWhere(dated, "date <= 2025"), 6U);
        QCOMPARE(edgesWhere(dated, "date == 2024"), 6U);
        QCOMPARE(edgesWhere(dated, "date >= 2024-06"), 2U);
        QCOMPARE(edgesWhere(dated, "date >= 2024-6-1"), 2U);
        QCOMPARE(caseDuring("dated.csv", "2024-02", "").edgeCount(), 5U);
    }

    void comparisonsWithAMonthAgreeWithQt() {
        QVERIFY(holdsForAnySeed(50, [](Seed seed) {
            Random random(seed);
            const QString month = arbitraryDay(random).toString("yyyy-MM");
            std::size_t before = 0;
            std::size_t within = 0;
            std::string table = "source,target,date\n";
            for (int row = 0; row < 30; ++row) {
                const QDate day = arbitraryDay(random);
                before += day.toString("yyyy-MM") < month ? 1U : 0U;
                within += day.toString("yyyy-MM") == month ? 1U : 0U;
                table += fmt::format("a,b{},{}T23:59:59\n", row, isoOf(day));
            }
            const auto count = [&, dataset = parsed("a.csv", table)](const char* relation) {
                return edgesWhere(dataset,
                                  fmt::format("date {} {}", relation, month.toStdString()));
            };
            return count("<") == before && count("==") == within &&
                   count("<=") == before + within && count(">=") == 30 - before &&
                   count(">") == 30 - before - within && count("!=") == 30 - within;
        }));
    }

    void aComparisonThatMakesNoSenseIsAnError() {
        const Dataset dated = readCase("dated.csv");
        for (const char* expression : {"date > 'soon'", "date > true", "weight > 2024-01-01",
                                       "weight == 'heavy'", "date > weight", "date * 2 > 1"}) {
            VERIFY_CONTAINS(failureOf<UsageError>([&] { edgesWhere(dated, expression); }),
                            "at character");
        }
    }

    void aLongIdIsComparedByAllItsDigits() {
        QCOMPARE(edgesWhere(readCase("long-id-filter.csv"), "tweet_id == 1394030472427835393"), 1U);
    }

    void digitsCanBeTimes() {
        QCOMPARE(rowsOf(caseDuring("zero-unix.csv", "2024", "")), "c-d");
        QCOMPARE(rowsOf(caseDuring("basic.csv", "2024-02", "2024")), "b-c");
    }

    void daysAreThoseOfUtcAndLastToTheirEnd() {
        QCOMPARE(rowsOf(caseDuring("offsets.csv", "2024-02-01", "")), "a-b");
        QCOMPARE(rowsOf(caseDuring("end-day.csv", "2024-01-31T18:00", "2024-01-31T19:00")), "a-b");
    }

    void gexfSpellsTimesInManyWays() {
        const Scratch scratch;
        for (const auto& [file, from, to, count] :
             {std::tuple{"spells-and-start.gexf", "2000", "2001", 1U},
              {"node-times.gexf", "2008", "2009", 1U},
              {"endopen.gexf", "2001", "2001", 1U},
              {"gephi-timestamps.gexf", "1900", "2100", 2U},
              {"end-only.gexf", "1990", "2000", 2U},
              {"untimed-edge.gexf", "2005", "2006", 2U},
              {"graph-timezone.gexf", "2021-06-02T00:00:00Z", "", 1U},
              {"dynamic.gexf", "2020-06-30", "2020-06-30", 1U}}) {
            const Dataset kept = caseDuring(file, from, to);
            QCOMPARE(kept.edgeCount(), count);
            exportData(scratch.path("a.gexf"), {readCase(file)});
            VERIFY_CONTAINS(scratch.read("a.gexf"), "mode=\"dynamic\"");
            QCOMPARE(rowsOf(during(readDataset(scratch.path("a.gexf")), {.from = from, .to = to})),
                     rowsOf(kept));
        }
        QCOMPARE(readCase("dynamic-weight.gexf").edges()->weights.at(0), 9.0);
    }

    void spansAgreeWithQtBeforeAndAfterGexf() {
        const Scratch scratch;
        QVERIFY(holdsForAnySeed(40, [&](Seed seed) {
            Random random(seed);
            const QDate from = arbitraryDay(random);
            const QDate to = from.addDays(random.below(10));
            std::size_t expected = 0;
            std::string table = "source,target,start,end\n";
            for (int row = 0; row < 20; ++row) {
                const QDate start = arbitraryDay(random);
                const QDate end = start.addDays(random.below(40));
                const bool isOpen = row % 5 == 4;
                expected += start <= to && (isOpen || end >= from) ? 1U : 0U;
                table += fmt::format("a,b{},{},{}\n", row, isoOf(start), isOpen ? "" : isoOf(end));
            }
            const TimeSpan span{.from = isoOf(from), .to = isoOf(to)};
            const Dataset dataset = parsed("a.csv", table);
            exportData(scratch.path("a.gexf"), {dataset});
            return during(dataset, span).edgeCount() == expected &&
                   during(readDataset(scratch.path("a.gexf")), span).edgeCount() == expected;
        }));
    }
};

STRATA_SUITE(TimesTest)
#include "times_test.moc"
