#include "core/picture/colour.h"

#include <map>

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

    void otherColourSpacesAgreeWithABrowser() {
        // As Chromium paints them on a canvas.
        const std::map<std::string, std::uint32_t> painted{
            {"lab(52% 40 -30)", 0xab60b1},
            {"lch(62 45 130deg)", 0x6fa355},
            {"oklab(0.6 -0.1 0.1)", 0x599233},
            {"oklch(70% 0.12 0.6turn)", 0x1bb0ce},
            {"hwb(200 20% 30%)", 0x3388b3},
            {"color(srgb 0.2 0.4 0.6)", 0x336699},
            {"color(srgb-linear 0.2 0.4 0.6)", 0x7caacb},
            {"color(display-p3 0.3 0.5 0.7)", 0x3981b7},
            {"color(a98-rgb 0.4 0.5 0.7)", 0x5980b6},
            {"color(rec2020 0.4 0.5 0.6)", 0x5c8ea6},
            {"color(prophoto-rgb 0.4 0.45 0.6)", 0x5788ae},
            {"color(xyz 0.2 0.25 0.4)", 0x4893a6},
            {"color(xyz-d50 0.3 0.25 0.1)", 0xb9785b},
        };
        for (const auto& [spelling, expected] : painted) {
            const std::uint32_t found = parseColour(spelling).value_or(Colour{}).hex();
            for (const unsigned shift : {0U, 8U, 16U})
                VERIFY_NEAR(1.0 * (found >> shift & 255U), expected >> shift & 255U, 1.5);
        }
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
