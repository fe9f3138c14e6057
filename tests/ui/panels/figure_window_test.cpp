#include <QColorDialog>
#include <QDockWidget>
#include <QInputDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QMenuBar>
#include <QTreeWidget>
#include <algorithm>

#include "core/document/replay.h"
#include "core/picture/rasteriser.h"
#include "tests/helpers/checks.h"
#include "tests/suite.h"
#include "tests/ui/pixels.h"
#include "tests/ui/window_driver.h"
#include "ui/panels/dialogs/export_dialog.h"
#include "ui/widgets/span_picker.h"

using namespace strata;
using namespace strata::test;

namespace {

void openGrove(WindowDriver& driver) {
    driver.open(driver.scratch.write("g.csv",
                                     "source,target,year,tie\nash,elm,2001,shades\nelm,oak,2004,"
                                     "feeds\noak,ash,2008,a\noak,yew,2011,b\n"));
    driver.workspace().files.addVertexTable(
        driver.scratch.write("v.csv", "id,sort,height\nash,p,5.5\nelm,q,20\noak,r,40\nyew,p,8\n")
            .c_str());
    driver.settle();
}

const Style& styleIn(WindowDriver& driver) {
    return driver.document().state().style;
}

std::optional<Frame::Sprite> spriteOf(WindowDriver& driver, LabelKey key) {
    const std::vector<Frame::Sprite>& labels = driver.canvas().frame()->labels;
    const auto found = std::ranges::find(labels, key, &Frame::Sprite::key);
    return found == labels.end() ? std::nullopt : std::optional(*found);
}

void answer(WindowDriver& driver, const char* action, const QString& text) {
    driver.act(action);
    const QPointer dialog = &driver.find<QInputDialog>();
    dialog->setTextValue(text);
    dialog->accept();
    delete dialog;
    driver.settle();
}

}  // namespace

class FigureWindowTest : public QObject {
    Q_OBJECT

private slots:
    void aLabelIsDraggedRewordedAndHiddenAndEachIsUndone() {
        WindowDriver driver;
        openGrove(driver);
        const LabelKey oak = labelKeyOf({0, 2});
        const Points before = driver.positions();
        const QPoint from = toQt(spriteOf(driver, oak).value().middle).toPoint();
        driver.drag(from, from + QPoint(-30, 70));
        driver.settle();
        VERIFY_BELOW(
            (spriteOf(driver, oak).value().middle - fromQt(QPointF(from + QPoint(-30, 70))))
                .length(),
            1.5);
        QVERIFY(driver.positions() == before);
        driver.act("undo");
        QCOMPARE(styleIn(driver).labelPlaces, "");

        driver.document().select({0, {2}});
        answer(driver, "rewordLabel", "Old oak");
        answer(driver, "editNote", "Planted; 1900");
        QCOMPARE(driver.scene().look().textOf(oak), "Old oak");
        QCOMPARE(driver.document().dataset().nameOf(2), "oak");
        driver.act("hideLabel");
        QVERIFY(!spriteOf(driver, oak) && spriteOf(driver, {LabelKey::Kind::Note, 0, 2}));

        driver.click("labelChangesButton");
        auto& list = driver.find<QTreeWidget>("labelChanges");
        QCOMPARE(list.topLevelItemCount(), 3);
        list.selectAll();
        driver.click("takeBack");
        QCOMPARE(styleIn(driver).notes + styleIn(driver).labelTexts + styleIn(driver).labelPlaces,
                 "");
    }

    void pickersWriteWhatFlagsSpell() {
        WindowDriver driver;
        openGrove(driver);
        driver.choose("colour-by", "height");
        driver.type("colour-range-low", "0");
        driver.type("colour-range-high", "50");
        QCOMPARE(styleIn(driver).colourRange, "0,50");
        driver.choose("edge-colour", "One colour");
        emit driver.find<QColorDialog>().colorSelected(QColor(0x123456));
        driver.find<QColorDialog>().accept();
        QVERIFY(styleIn(driver).plainEdgeColour().has_value());

        driver.find<QLineEdit>("label-where").actions().at(0)->trigger();
        driver.settle();
        QComboBox* column = nullptr;
        for (QComboBox* each : driver.window.findChildren<QComboBox*>("filterColumn")) {
            if (each->window() != &driver.window) column = each;
        }
        QVERIFY(column != nullptr);
        column->setCurrentText("sort");
        emit column->activated(column->currentIndex());
        driver.settle();
        column->window()->findChild<QListWidget*>()->item(0)->setCheckState(Qt::Checked);
        driver.settle();
        QCOMPARE(driver.canvas().frame()->labels.size(), 2U);

        driver.click("legendButton");
        driver.find<QTreeWidget>("legendEntries").topLevelItem(0)->setText(1, "Metres");
        QCOMPARE(styleIn(driver).legendTexts, "height=Metres");
    }

    void noChoiceShowsAFlagsValue() {
        WindowDriver driver;
        openGrove(driver);
        driver.act("readAgain");
        for (const char* name : {"edge-colour", "format", "outlines", "legend-corner", "palette"}) {
            const auto& box = driver.find<QComboBox>(name);
            for (int i = 0; i < box.count(); ++i)
                QVERIFY2(box.itemText(i).front().isUpper() || box.itemText(i).contains(u' '), name);
        }
        const auto& columns = driver.find<QComboBox>("colour-by");
        QVERIFY(columns.findText("Columns") < columns.findText("height") &&
                columns.findText("height") < columns.findText("Measures") &&
                columns.findText("Measures") < columns.findText("degree"));
    }

    void aClickLeavesTheAppearancePanelInSight() {
        WindowDriver driver;
        openGrove(driver);
        const Size size = driver.view().size;
        QTest::mouseClick(&driver.canvas(), Qt::LeftButton, {}, driver.pixelOf({0, 1}).toPoint());
        driver.settle();
        for (const char* dock : {"Appearance", "Inspector"})
            QTRY_VERIFY(!driver.find<QDockWidget>(dock).visibleRegion().isEmpty());
        QVERIFY(driver.view().size == size);
    }

    void viewsAreSavedPresentedAndExported() {
        WindowDriver driver;
        openGrove(driver);
        answer(driver, "saveView", "Whole");
        driver.document().setStyle({.shapeBy = "sort", .title = "Near"});
        driver.document().select({0, {1}});
        driver.viewpoint().zoom(2.5, {200, 200});
        driver.settle();
        const Camera near = driver.view().camera;
        answer(driver, "saveView", "Near");
        driver.workspace().files.save(driver.scratch.path("p.strata").c_str());
        driver.settle();
        driver.open(driver.scratch.path("p.strata"));
        driver.document().setStyle({.title = "Mine"});
        driver.act("fit");
        driver.find<QMenu>("goToView").actions().at(1)->trigger();
        driver.settle();
        QVERIFY(driver.view().camera.target == near.target &&
                driver.document().selection().contains({0, 1}));
        QCOMPARE(styleIn(driver).title, "Near");

        driver.document().setStyle({.title = "Mine"});
        driver.act("presentViews");
        QVERIFY(driver.window.isFullScreen() && driver.window.menuBar()->isHidden());
        QVERIFY(styleIn(driver).title.empty() && driver.document().selection().empty());
        QTest::keyClick(&driver.canvas(), Qt::Key_Right);
        driver.settle();
        QCOMPARE(styleIn(driver).title, "Near");
        QTRY_VERIFY(driver.find<QDockWidget>("Inspector").isHidden());
        QTest::keyClick(&driver.canvas(), Qt::Key_Escape);
        driver.settle();
        QVERIFY(!driver.window.isFullScreen() &&
                driver.find<QDockWidget>("Appearance").isVisible());
        QCOMPARE(styleIn(driver).title, "Mine");

        driver.act("exportPicture");
        driver.choose("extent", "Every named view");
        driver.find<QLineEdit>("path").setText(driver.scratch.path("v.svg").c_str());
        driver.find<ExportDialog>().accept();
        driver.settle();
        VERIFY_CONTAINS(driver.scratch.read("v-Near.svg"), ">Near</text>");
        QVERIFY(driver.scratch.entries().contains("v-Whole.svg"));
        driver.find<QMenu>("deleteView").actions().at(0)->trigger();
        QCOMPARE(driver.document().state().namedViews.size(), 1U);
        driver.act("undo");
        QCOMPARE(driver.find<QMenu>("goToView").actions().size(), 2);
    }

    void theScreenShowsTheShapesAndTitleOfThePng() {
        WindowDriver driver;
        openGrove(driver);
        driver.document().setStyle({.vertexSize = 4,
                                    .shapeBy = "height",
                                    .title = "Grove",
                                    .legendCorner = Corner::TopRight,
                                    .edgeLabelBy = "tie",
                                    .notes = "oak=Old"});
        const QImage screen = driver.picture();
        const QImage exported =
            toQt(render(draw(driver.scene(), driver.view()), fromQt(screen.size())));
        VERIFY_BELOW(shareDiffering(screen, exported), 0.0015);
    }

    void aDragFromTheTimelinesStartSelectsWhatItCovers() {
        WindowDriver driver;
        openGrove(driver);
        auto& picker = driver.find<SpanPicker>("timeSpan");
        const QPoint to(picker.width() * 4 / 10, 10);
        QTest::mousePress(&picker, Qt::LeftButton, {}, {4, 10});
        QMouseEvent move(QEvent::MouseMove, to, to, Qt::NoButton, Qt::LeftButton, {});
        QApplication::sendEvent(&picker, &move);
        QTest::mouseRelease(&picker, Qt::LeftButton, {}, to);
        QCOMPARE(styleIn(driver).timeFrom, "");
        VERIFY_NEAR(std::stod(styleIn(driver).timeTo), 2005, 0.2);

        driver.type("timeTo", "2009");
        driver.type("timeFrom", "soon");
        QCOMPARE(styleIn(driver).timeFrom + '-' + styleIn(driver).timeTo, "-2009");
        driver.type("timeFrom", "2003");
        VERIFY_NEAR(picker.low(), 0.2, 1e-9);
    }

    void theTimelineGivesNoSpanOnceTheTimesAreGone() {
        WindowDriver driver;
        openGrove(driver);
        DocumentModel& document = driver.document();
        const Step deletion = stepOf("delete-column", {{"name", "year"}, {"of", "edges"}});
        document.commit("Delete", withStep(document.state(), deletion), false);
        auto& picker = driver.find<SpanPicker>("timeSpan");
        picker.moveTo(0, 0.4);
        driver.settle();
        QVERIFY(!picker.isVisible() && !styleIn(driver).span().isLimited());
    }

    void theBannersButtonSettlesItsNote() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.txt", "a b\nb a\nb c\nc c\n"));
        QCOMPARE(driver.banner(), "1 edge listed again in the other direction.");
        driver.click("Read as directed");
        driver.settle();
        QVERIFY(driver.document().dataset().isDirected());
        driver.act("undo");
        QVERIFY(!driver.document().dataset().isDirected());
    }
};

STRATA_WINDOW_SUITE(FigureWindowTest)
#include "figure_window_test.moc"
