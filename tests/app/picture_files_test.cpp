#include <QFileInfo>
#include <QImage>

#include "tests/helpers/checks.h"
#include "tests/helpers/files.h"
#include "tests/suite.h"
#include "tests/ui/pixels.h"

using namespace strata;
using namespace strata::test;

class PictureFilesTest : public QObject {
    Q_OBJECT

private slots:
    void shapelyFindsTheRegionsSound() {
        const Scratch scratch;
        for (const char* input :
             {"example:realms", "example:grid", "example:sbm --method forceatlas2"}) {
            QCOMPARE(runStrata(scratch, std::string("layout ") + input + " -o a.geojson -o a.csv")
                         .status,
                     0);
            const Finished checked =
                run(scratch, "/usr/bin/python3",
                    {sourceFolder().filePath("tests/app/check_regions.py"), "a.geojson", "a.csv"});
            QVERIFY2(checked.status == 0, (input + checked.errors).c_str());
        }
        QCOMPARE(runStrata(scratch, "layout example:grid --dim 3 -o a.geojson").status, 2);
    }

    void aChosenNameReachesTheMapTheLegendAndTheRegions() {
        const Scratch scratch;
        QCOMPARE(runStrata(scratch, "layout example:realms --region-names 4:1=Avalon -o a.strata")
                     .status,
                 0);
        QCOMPARE(runStrata(scratch, "layout a.strata -o a.svg -o a.geojson").status, 0);
        QCOMPARE(QByteArray::fromStdString(scratch.read("a.svg")).count(">Avalon</text>"), 2);
        VERIFY_CONTAINS(scratch.read("a.geojson"), R"("name":"Avalon")");
        VERIFY_CONTAINS(scratch.read("a.svg"), R"(<g id="regions-level-3">)");
    }

    void denseInkIsEmbeddedAndEveryFormatShowsOnePicture() {
        const Scratch scratch;
        QCOMPARE(runStrata(scratch, "generate realms --set vertices=40000 -o g.graphml").status, 0);
        QCOMPARE(
            runStrata(scratch,
                      "layout g.graphml --size 1200x1200 -o a.png -o a.svg -o a.pdf -o a.strata")
                .status,
            0);
        VERIFY_CONTAINS(scratch.read("a.svg"), "<g id=\"edges\">\n<image ");
        VERIFY_CONTAINS(scratch.read("a.svg"), "<g id=\"borders\">\n<path ");
        VERIFY_CONTAINS(run(scratch, "pdftotext", {"a.pdf", "-"}).output, "Community");
        run(scratch, "rsvg-convert", {"a.svg", "-o", "svg.png"});
        run(scratch, "pdftoppm", {"-png", "-singlefile", "-scale-to", "1200", "a.pdf", "pdf"});
        for (const char* other : {"svg.png", "pdf.png"})
            VERIFY_BELOW(shareDiffering(QImage(scratch.path("a.png").c_str()),
                                        QImage(scratch.path(other).c_str())),
                         0.012);
        for (const char* file : {"a.svg", "a.pdf"})
            VERIFY_BELOW(QFileInfo(scratch.path(file).c_str()).size(), 10'000'000);
        QCOMPARE(runStrata(scratch, "layout a.strata --vectors -o b.svg").status, 0);
        QVERIFY(scratch.read("b.svg").find("<image") == std::string::npos);
    }

    void anExportKeepsAHighlight() {
        const Scratch scratch;
        QCOMPARE(runStrata(scratch, "layout - --set diagrams=false --highlight b -o a.svg",
                           "a b\nb c\nc d\n")
                     .status,
                 0);
        const QString svg = QString::fromStdString(scratch.read("a.svg"));
        QCOMPARE(svg.section("selected-edges", 1).section("</g>", 0, 0).count("<line"), 2);
    }

    void anOptionThatCannotApplyIsAnError() {
        const Scratch scratch;
        for (const auto& [options, cause] :
             {std::pair{"--size-by realm", "needs numbers"},
              {"--colour-by realm --colour-scale amounts", "needs numbers"},
              {"--colours a=nocolour", "is no colour"},
              {"--font Nonesuch", "unknown font"},
              {"--highlight Nowhere", "--highlight must be"}}) {
            const Finished finished =
                runStrata(scratch, std::string("layout example:realms -o a.png ") + options);
            QCOMPARE(finished.status, 2);
            VERIFY_CONTAINS(finished.errors, cause);
        }
    }

    void textRunsInItsOwnDirectionAndAMissingFontIsNamed() {
        const Scratch scratch;
        const Finished finished =
            runStrata(scratch, "layout - -o a.svg", "source,target\nمعهد MIT,\U00013000\n");
        VERIFY_CONTAINS(scratch.read("a.svg"), R"(direction="rtl")");
        if (!run(scratch, "fc-list", {":charset=13000"}).output.empty())
            QSKIP("hieroglyphs are installed");
        VERIFY_CONTAINS(finished.errors, "a font is missing: install Noto");
    }
};

STRATA_SUITE(PictureFilesTest)
#include "picture_files_test.moc"
