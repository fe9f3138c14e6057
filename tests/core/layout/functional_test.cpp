#include "core/layout/layout.h"
#include "core/support/space/geometry.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

class FunctionalTest : public QObject {
    Q_OBJECT

private slots:
    void everyChoiceOfPointsFindsTheBestTriangle() {
        for (const char* points : {"axes", "simplex", "random", "neighbours"}) {
            const Layout layout =
                layOut(share(complete(3)), {"functional", {{"search-points", points}}});
            const Points& at = layout.snapshot.positions();
            const double side = std::cbrt(1 / 2e4);  // where w d^2 + m / d is least
            for (std::size_t v = 0; v < 3; ++v)
                VERIFY_NEAR(distance(at[v], at[(v + 1) % 3]) / side, 1, 0.02);
            VERIFY_NEAR(layout.trace.back().value / (4.5 / side), 1, 0.01);
        }
    }

    void theFunctionalNeverRises() {
        const Layout layout =
            layOut(generated(GridOptions{7, 7}), {"functional", {{"iterations", "50"}}});
        QVERIFY(std::ranges::is_sorted(layout.trace, std::greater{}, &TracePoint::value));
        VERIFY_BELOW(layout.trace.back().value, 0.8 * layout.trace.front().value);
    }
};

STRATA_SUITE(FunctionalTest)
#include "functional_test.moc"
