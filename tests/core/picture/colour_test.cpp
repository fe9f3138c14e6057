#include "core/picture/colour.h"

#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

std::string hexOfSpelling(const std::string& text) {
    const std::optional<Colour> colour = parseColour(text);
    return colour ? fmt::format("{:06x}", colour->hex()) : "none";
}

}  // namespace

class ColourTest : public QObject {
    Q_OBJECT

private slots:
    void cssSpellsOneColourInManyWays() {
        for (const char* tomato : {"tomato", "Tomato", "#FF6347", "#ff634780", "rgb(255, 99, 71)",
                                   "rgba(255,99,71,0.5)", "rgb(255 99 71 / 50%)"})
            QCOMPARE(hexOfSpelling(tomato), "ff6347");
        for (const char* lime : {"lime", "#0f0", "rgb(0%, 100%, 0%)", "hsl(120, 100%, 50%)",
                                 "hsl(-240deg 100% 50%)", "hwb(120 0% 0%)"})
            QCOMPARE(hexOfSpelling(lime), "00ff00");
        QCOMPARE(hexOfSpelling("green"), "008000");
        QCOMPARE(hexOfSpelling("rebeccapurple"), "663399");
    }

    void otherTextIsNoColour() {
        for (const char* text : {"", "#12", "rgb(1, 2)", "rgb(nan, 0, 0)", "reddish"})
            QCOMPARE(hexOfSpelling(text), "none");
    }

    void graphvizFillsAreColours() {
        const std::string fills = valuesOf(readCase("fillcolor.dot").attributes, "color");
        QCOMPARE(fills, "#ff0000|#00ff00|#0000ff");
    }
};

STRATA_SUITE(ColourTest)
#include "colour_test.moc"
