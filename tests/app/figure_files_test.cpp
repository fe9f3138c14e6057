#include <QImage>
#include <QImageReader>

#include "core/support/error.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/files.h"
#include "tests/suite.h"
#include "tests/ui/pixels.h"

using namespace strata;
using namespace strata::test;

namespace {

constexpr const char* timedEdges =
    "source,target,year,kind\nash,elm,2001,a\nelm,oak,2002,b\noak,yew,2003,a\nyew,ash,2003,b\n";

std::vector<QImage> framesOf(const std::string& path) {
    std::vector<QImage> frames;
    QImageReader reader(path.c_str());
    for (QImage frame; reader.read(&frame);)
        frames.push_back(frame.convertToFormat(QImage::Format_RGB32));
    return frames;
}

QImage pictureAt(const std::string& path) {
    return QImage(path.c_str()).convertToFormat(QImage::Format_RGB32);
}

/// Returns the run's notes.
std::string layOutWith(const Scratch& scratch, const std::string& arguments) {
    const Finished finished = runStrata(scratch, "layout " + arguments);
    if (finished.status != 0) throw Error(finished.errors);
    return finished.errors;
}

}  // namespace

class FigureFilesTest : public QObject {
    Q_OBJECT

private slots:
    void everyFormatShowsTheFinishedFigure() {
        const Scratch scratch;
        scratch.write("g.csv", timedEdges);
        scratch.write("v.csv", "id,sort\nash,p\nelm,q\noak,r\nyew,p\n");
        layOutWith(scratch,
                   "g.csv --vertices v.csv --shape-by sort --edge-label-by kind --title <b>&Trees "
                   "--caption Four --notes oak=Old --size 600x600 -o a.png -o a.svg -o a.pdf");
        const QString svg = QString::fromStdString(scratch.read("a.svg"));
        QVERIFY(svg.contains("&lt;b&gt;&amp;Trees</text>"));
        const QString vertices = svg.section("<g id=\"vertices\">", 1).section("</g>", 0, 0);
        QCOMPARE(vertices.count("<circle"), 2);
        QCOMPARE(vertices.count(u'<'), 4);
        VERIFY_CONTAINS(run(scratch, "pdftotext", {"a.pdf", "-"}).output, "<b>&Trees");
        run(scratch, "rsvg-convert", {"a.svg", "-o", "svg.png"});
        run(scratch, "pdftoppm", {"-png", "-singlefile", "-scale-to", "600", "a.pdf", "pdf"});
        for (const char* other : {"svg.png", "pdf.png"})
            VERIFY_BELOW(
                shareDiffering(pictureAt(scratch.path("a.png")), pictureAt(scratch.path(other))),
                0.01);
    }

    void aStyleGoesToAnotherGraphWithoutWhatBelongsToTheFirst() {
        const Scratch scratch;
        scratch.write("g.csv", timedEdges);
        const std::string look =
            " --theme dark --colour-by degree --colour-range 0,9 --edge-width 2";
        layOutWith(
            scratch,
            "g.csv --title Trees --notes oak=Old --edge-label-by kind --save-style s.json" + look);
        VERIFY_CONTAINS(layOutWith(scratch, "example:sbm --style s.json --label-size 9 -o a.svg"),
                        "'edge-label-by' is not used");
        layOutWith(scratch, "example:sbm --label-size 9 -o b.svg" + look);
        QVERIFY(scratch.read("a.svg") == scratch.read("b.svg"));
        scratch.write("bad.json", "{\n\"strata_style\": 1,\n\"appearance\": }");
        VERIFY_CONTAINS(runStrata(scratch, "layout g.csv --style bad.json -o a.svg").errors,
                        "bad.json:3: ");
        VERIFY_CONTAINS(runStrata(scratch, "layout g.csv --save-style g.csv").errors,
                        "would destroy");
    }

    void aNamedViewGivesItsPictureAgain() {
        const Scratch scratch;
        scratch.write("g.csv", timedEdges);
        layOutWith(scratch,
                   "g.csv --zoom 2 --focus oak --highlight oak --to 2002 --time year --title Near "
                   "--save-view Near/by -o p.strata -o near.svg");
        layOutWith(
            scratch,
            "p.strata --to 2003 --title All --theme dark --save-view All -o p.strata -o all.svg");
        layOutWith(scratch, "p.strata --named-view Near/by -o a.svg");
        QVERIFY(scratch.read("a.svg") == scratch.read("near.svg"));
        layOutWith(scratch, "p.strata --all-views -o v.svg");
        QVERIFY(scratch.read("v-Near-by.svg") == scratch.read("near.svg") &&
                scratch.read("v-All.svg") == scratch.read("all.svg"));
        VERIFY_CONTAINS(runStrata(scratch, "layout p.strata --named-view Al -o a.svg").errors,
                        "did you mean 'All'");
    }

    void aNoteStaysWithARenamedVertex() {
        const Scratch scratch;
        scratch.write("g.csv", timedEdges);
        layOutWith(scratch, "g.csv --notes oak=Old -o p.strata");
        layOutWith(scratch, "p.strata --rename-vertex oak=holm -o a.svg");
        VERIFY_CONTAINS(scratch.read("a.svg"), ">Old</text>");
    }

    void anAnimationThroughTimeHasEachYearsPicture() {
        const Scratch scratch;
        scratch.write("g.csv", timedEdges);
        layOutWith(scratch, "g.csv --time year --size 400x300 -o a.gif");
        const std::vector<QImage> frames = framesOf(scratch.path("a.gif"));
        QCOMPARE(frames.size(), 3U);
        for (int year = 2001; const QImage& frame : frames) {
            layOutWith(scratch,
                       fmt::format("g.csv --time year --from {0} --to {0} --size 400x300 -o a.png",
                                   year++));
            VERIFY_BELOW(shareDiffering(frame, pictureAt(scratch.path("a.png"))), 1e-4);
            QCOMPARE(frame.pixel(399, 0), 0xffffffffU);
        }
    }

    void anAnimationDownTheLevelsStartsAtTheWholeMap() {
        const Scratch scratch;
        layOutWith(
            scratch,
            "example:realms --focus 40 --frames 5 --size 300x300 -o a.gif -o a.png --threads 1");
        layOutWith(scratch,
                   "example:realms --focus 40 --frames 5 --size 300x300 -o b.gif --threads 3");
        QVERIFY(scratch.read("a.gif") == scratch.read("b.gif"));
        const std::vector<QImage> frames = framesOf(scratch.path("a.gif"));
        QCOMPARE(frames.size(), 5U);
        VERIFY_BELOW(shareDiffering(frames[0], pictureAt(scratch.path("a.png"))), 0.005);
        VERIFY_ABOVE(shareDiffering(frames[0], frames[4]), 0.05);
    }

    void aNoteTellsHowToUseGivenPlaces() {
        const Scratch scratch;
        scratch.write("g.csv", timedEdges);
        scratch.write("v.csv", "id,x,y\nash,0,0\nelm,1,0\noak,1,1\nyew,0,1\n");
        VERIFY_CONTAINS(layOutWith(scratch, "g.csv --vertices v.csv -o a.svg"), "--keep");
        QVERIFY(layOutWith(scratch, "g.csv --vertices v.csv --keep -o a.svg").find("--keep") ==
                std::string::npos);
    }
};

STRATA_SUITE(FigureFilesTest)
#include "figure_files_test.moc"
