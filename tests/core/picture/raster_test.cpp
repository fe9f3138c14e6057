#include "core/export/picture_writers.h"
#include "core/picture/clipping.h"
#include "core/picture/rasteriser.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/files.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

constexpr Colour black = Colour::rgb(0);
constexpr Size page{130, 110};

Image imageOf(Layer layer, int scale = 1) {
    return render({page, {}, {std::move(layer)}}, {130 * scale, 110 * scale});
}

Layer inkOf(std::vector<Line> lines) {
    return {.name = "ink", .kind = Layer::Kind::Ink, .lines = std::move(lines)};
}

double opacityOf(Pixel pixel) {
    return (pixel >> 24U) / 255.0;
}

/// The sum of -log(1 - opacity), which is what lines add up.
double totalDepthOf(const Image& image) {
    double sum = 0;
    for (const Pixel pixel : image.values()) sum -= std::log(1 - opacityOf(pixel));
    return sum;
}

}  // namespace

class RasterTest : public QObject {
    Q_OBJECT

private slots:
    void aLineLeavesInkInProportionToItsAreaInView() {
        QVERIFY(holdsForAnySeed(200, [](Seed seed) {
            Random random(seed);
            Vec2 from{random.uniform(20, 110), random.uniform(20, 90)};
            Vec2 to{random.uniform(-200, 300), random.uniform(-200, 300)};
            const double width = random.uniform(0.6, 4);
            const int scale = 1 + static_cast<int>(random.below(3));
            const Image image =
                imageOf(inkOf({lineBetween(from, to, width, {0, 0, 0, 64})}), scale);
            clipSegment(from, to, Rect::at({}, page));
            const double expected = -std::log(0.75) * (to - from).length() * width * scale * scale;
            return std::abs(totalDepthOf(image) / expected - 1) < 0.04;
        }));
    }

    void aCurveIsAsLongAsItsArc() {
        constexpr double handle = 0.5523 * 80;  // a quarter of a circle
        Layer layer = inkOf({});
        layer.curves.push_back(
            {{{{90, 10}, {90, 10 + handle}, {10 + handle, 90}, {10, 90}}}, 1, {0, 0, 0, 64}});
        VERIFY_NEAR(totalDepthOf(imageOf(layer)) / -std::log(0.75), 40 * std::numbers::pi, 2);
    }

    void aDiscCoversItsArea() {
        for (const double radius : {0.3, 0.7, 1.5, 6.0, 40.0}) {
            const Image image = imageOf({.name = "", .discs = {{{60.3, 47.8}, radius, black}}});
            double area = 0;
            for (const Pixel pixel : image.values()) area += opacityOf(pixel);
            VERIFY_NEAR(area / (std::numbers::pi * radius * radius), 1, 0.06);
        }
    }

    void denseInkKeepsItsShades() {
        double fainter = 0;
        for (const std::size_t count : {1U, 4U, 16U, 64U, 256U}) {
            const Line line = lineBetween({0, 50.5}, {130, 50.5}, 1, {0, 0, 0, 50});
            const double opacity = opacityOf(imageOf(inkOf(std::vector(count, line)))[50][60]);
            VERIFY_ABOVE(opacity, fainter + 0.03);
            fainter = opacity;
        }
    }

    void mixedHuesTurnGreyAndNotBrown() {
        const Image image =
            imageOf(inkOf({lineBetween({0, 50}, {130, 50}, 6, Colour::rgb(0xe0302c)),
                           lineBetween({60, 0}, {60, 110}, 6, Colour::rgb(0x2cb34a))}));
        const auto redOverBlue = [](Pixel pixel) {
            return static_cast<int>(pixel >> 16U & 255U) - static_cast<int>(pixel & 255U);
        };
        VERIFY_ABOVE(redOverBlue(image[50][20]), 130);
        VERIFY_BELOW(redOverBlue(image[50][60]), 1);
    }

    void aPngHoldsThePixelsOnAnyThreads() {
        const Scratch scratch;
        Layer layer = inkOf({});
        Random random(1);
        for (int i = 0; i < 80'000; ++i) {
            const Vec2 from{random.uniform(0, 130), random.uniform(0, 110)};
            layer.lines.push_back(lineBetween(from, from + Vec2{random.normal(), random.normal()},
                                              1, Colour::rgb(random.below(1 << 24)).faded(0.1)));
        }
        const Picture picture{page, Colour::rgb(0xffffff), {layer}};
        const auto bytesOn = [&](std::size_t threads) {
            return onThreads(threads, [&] {
                writePng(scratch.path("a.png"), picture, {390, 330}, {});
                return scratch.read("a.png");
            });
        };
        QVERIFY(bytesOn(1) == bytesOn(3));
        // Python's zlib checks the stream and its sum, and NumPy undoes the filter.
        const Finished decoded = run(scratch, "/usr/bin/python3", {"-c", R"(
import struct, zlib, numpy
rest, data = open('a.png', 'rb').read()[8:], b''
while rest:
    n, = struct.unpack('>I', rest[:4])
    assert struct.pack('>I', zlib.crc32(rest[4:8 + n])) == rest[8 + n:12 + n]
    data += rest[8:8 + n] if rest[4:8] == b'IDAT' else b''
    rest = rest[12 + n:]
rows = numpy.frombuffer(zlib.decompress(data), 'u1').reshape(330, -1)[:, 1:].reshape(330, 390, 3)
print(int((rows.cumsum(1, dtype='u1') * [65536, 256, 1]).sum()), end='')
)"});
        const Image image = render(picture, {390, 330});
        std::uint64_t sum = 0;
        for (const Pixel pixel : image.values()) sum += pixel & 0xffffffU;
        QCOMPARE(decoded.errors + decoded.output, std::to_string(sum));
    }

    void aHugeDiscKeepsItsRim() {
        const Ring outline = outlineInView({{400 + 6e7, 300 + 8e7}, 1e8, {}}, {800, 600}).rings[0];
        QVERIFY(encloses(outline, {400.1, 300.1}) && encloses(outline, {799, 599}));
        QVERIFY(!encloses(outline, {399.9, 299.9}));
    }

    void aClippedRingEnclosesTheSamePoints() {
        QVERIFY(holdsForAnySeed(100, [](Seed seed) {
            Random random(seed);
            Ring ring(3 + random.below(9));
            for (Vec2& point : ring) point = {3 * random.normal(), 3 * random.normal()};
            const Vec2 probe{random.uniform(-1, 1), random.uniform(-1, 1)};
            return encloses(clipRing(ring, Rect::around({}, 1.0)), probe) == encloses(ring, probe);
        }));
    }

    void textIsWrappedWholeAndKnowsItsDirection() {
        const std::string title =
            "Proceedings of the first workshop on the slow growth of lichens, volume 10";
        const auto block = typeset(title, {}, 14);
        QCOMPARE(block->text(), title);
        QCOMPARE(block->lines.size(), 3U);
        VERIFY_BELOW(block->size.width, 14.3);
        VERIFY_NEAR(typeset("0123456789")->size.width, 5.56, 0.01);  // Helvetica's digits
        QVERIFY(typeset("شركة ABC")->lines[0].isRightToLeft && !block->lines[0].isRightToLeft);
        QCOMPARE(oneLine(" a\n\tb\x01\xff c ", 6), "a b\uFFFD\uFFFD c");
        QCOMPARE(oneLine("ééééé", 3), "ééé…");
    }
};

STRATA_SUITE(RasterTest)
#include "raster_test.moc"
