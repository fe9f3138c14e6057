#include <algorithm>
#include <atomic>
#include <thread>

#include "core/support/error.h"
#include "core/support/memory.h"
#include "core/support/parameter_table.h"
#include "core/support/space/geometry.h"
#include "core/support/space/linear_algebra.h"
#include "core/support/space/nearest_points.h"
#include "core/support/text.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

enum class Shape { Round, Square };
struct Options {
    int count = 3;
    double rate = 0.5;
    bool loud = false;
    Shape shape = Shape::Square;
};

ParameterTable<Options> table() {
    return {{&Options::count, {"count", "", ""}, {1, 10}},
            {&Options::rate, {"rate", "", ""}, {0, 1}},
            {&Options::loud, {"loud", "", ""}},
            {&Options::shape, {"shape", "", ""}, {"round", "square"}}};
}

std::string refusalOf(const Settings& settings) {
    return failureOf<UsageError>([&] { checkSettings(settings, table().parameters()); });
}

}  // namespace

class SupportTest : public QObject {
    Q_OBJECT

private slots:
    void namesSortByTheirNumbers() {
        const std::vector<std::string> sorted{"-2",  "9",  "10",  "a",     "A-1",    "a02", "a2",
                                              "a2b", "a9", "A10", "a10x2", "a10x11", "ab",  "é"};
        for (std::size_t i = 0; i < sorted.size(); ++i) {
            for (std::size_t j = 0; j < sorted.size(); ++j)
                QCOMPARE(isBeforeNaturally(sorted[i], sorted[j]), i < j);
        }
    }

    void aNumberOutOfRangeIsNone() {
        for (const char* text : {"1e999", "-1e999", "1e-999", "0x10", "1e", "", " 1"})
            QVERIFY(!parseNumber<double>(text));
        QVERIFY(parseNumber<double>("0.0e999") == 0 && parseNumber<double>("5e-324") == 5e-324);
        QVERIFY(parseNumber<double>("-inf") == -HUGE_VAL && parseNumber<double>("+.5") == 0.5);
    }

    void parametersTakeTheirDefaultsFromTheStruct() {
        std::vector<std::string> defaults;
        for (const Parameter& parameter : table().parameters())
            defaults.push_back(parameter.defaultValue);
        QCOMPARE(joined(defaults), "3, 0.5, false, square");
        const Options options =
            table().read({{"count", "1e1"}, {"loud", "Yes"}, {"shape", "round"}});
        QVERIFY(options.count == 10 && options.rate == 0.5 && options.loud &&
                options.shape == Shape::Round);
    }

    void wrongSettingsAreRefusedHelpfully() {
        VERIFY_CONTAINS(refusalOf({{"cuont", "2"}}), "did you mean 'count'");
        VERIFY_CONTAINS(refusalOf({{"count", "11"}}), "a whole number from 1 to 10");
        VERIFY_CONTAINS(refusalOf({{"count", "2.5"}}), "a whole number");
        VERIFY_CONTAINS(refusalOf({{"rate", "nan"}}), "from 0 to 1");
        VERIFY_CONTAINS(refusalOf({{"shape", "oval"}}), "one of round, square");
    }

    void textIsMadeReadableAndHarmless() {
        QCOMPARE(withCommas(1234567), "1,234,567");
        QCOMPARE(counted(1, "vertex", "vertices"), "1 vertex");
        QCOMPARE(inQuotes("a\033[2Jb\u009b"), "'a\\x1b[2Jb\\x9b'");
        QVERIFY(!parseNumber<double>("1.5x") && !parseNumber<int>("+-1") &&
                parseNumber<int>("+7") == 7);
    }

    void nearestNeighboursMatchBruteForce() {
        const Points points = randomPoints(300, 3);
        const auto nearest = nearestNeighbours(points, 5);
        for (std::size_t i = 0; i < points.rows(); ++i) {
            std::vector<double> distances(points.rows());
            for (std::size_t j = 0; j < points.rows(); ++j)
                distances[j] = distance(points[i], points[j]);
            std::ranges::sort(distances);
            for (std::size_t k = 0; k < 5; ++k)
                QCOMPARE(distance(points[i], points[nearest[i][k]]), distances[k + 1]);
        }
    }

    void procrustesUndoesAMirroredTurn() {
        const Points reference = randomPoints(50, 2);
        Points moved = reference;
        for (std::size_t i = 0; i < moved.rows(); ++i) {
            moved[i][0] = 0.6 * reference[i][0] + 0.8 * reference[i][1] + 40;
            moved[i][1] = 0.8 * reference[i][0] - 0.6 * reference[i][1];
        }
        turnToMatch(moved, reference);
        VERIFY_BELOW(distance(moved.values(), reference.values()), 1e-9);
    }

    void impossibleMemoryIsRefusedWithAnEstimate() {
        VERIFY_CONTAINS(failureOf<Error>([] { requireMemory(1e15, "this", "try less"); }),
                        "this needs about 1000000.0 GB");
    }
};

STRATA_SUITE(SupportTest)
#include "support_test.moc"
