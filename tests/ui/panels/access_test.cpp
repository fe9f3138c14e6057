#include <QAbstractItemView>
#include <QAbstractSpinBox>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMenuBar>
#include <QSlider>
#include <QTextBlock>
#include <QTextBrowser>
#include <QToolBar>
#include <QToolButton>
#include <set>

#include "core/layout/method.h"
#include "tests/helpers/checks.h"
#include "tests/suite.h"
#include "tests/ui/window_driver.h"
#include "ui/panels/dialogs/export_dialog.h"

using namespace strata;
using namespace strata::test;

namespace {

/// What a person operates, without the parts that Qt makes inside those.
QList<QWidget*> controlsIn(const QWidget& window) {
    QList<QWidget*> controls = window.findChildren<QWidget*>();
    const auto isControl = [](const QObject* object) {
        return std::ranges::any_of(std::array{"QAbstractButton", "QComboBox", "QAbstractSpinBox",
                                              "QLineEdit", "QSlider", "QAbstractItemView"},
                                   [&](const char* type) { return object->inherits(type); });
    };
    controls.removeIf([&](const QWidget* widget) {
        for (const QObject* above = widget->parent(); above != nullptr; above = above->parent()) {
            if (isControl(above) || above->inherits("QDialogButtonBox") ||
                above->inherits("QTabBar"))
                return true;
        }
        return !isControl(widget) || widget->objectName().startsWith("qt_");
    });
    return controls;
}

bool hasToolTip(const QWidget* widget) {
    return widget != nullptr &&
           (!widget->toolTip().isEmpty() || hasToolTip(widget->parentWidget()));
}

bool hasName(const QWidget* widget) {
    const auto* button = qobject_cast<const QAbstractButton*>(widget);
    return !widget->accessibleName().isEmpty() ||
           (button != nullptr && !button->text().isEmpty()) ||
           std::ranges::count(widget->window()->findChildren<QLabel*>(), widget, &QLabel::buddy) >
               0;
}

/// The actions of a menu and its submenus.
QList<QAction*> actionsIn(const QWidget& menu) {
    QList<QAction*> actions;
    for (QAction* action : menu.actions()) {
        actions << action;
        if (action->menu() != nullptr) actions << actionsIn(*action->menu());
    }
    return actions;
}

QString faultsOf(const MainWindow& window) {
    const QList<QAction*> inMenus = actionsIn(*window.menuBar());
    QString faults;
    for (const QWidget* control : controlsIn(window)) {
        const QString name = control->metaObject()->className() + (u' ' + control->objectName());
        const auto* button = qobject_cast<const QToolButton*>(control);
        QAction* action = button != nullptr ? button->defaultAction() : nullptr;
        if (!hasToolTip(control)) faults += name + " has no tooltip; ";
        if (!hasName(control)) faults += name + " has no name; ";
        if (action != nullptr ? !inMenus.contains(action)
                              : (control->focusPolicy() & Qt::TabFocus) == 0)
            faults += name + " is out of the keyboard's reach; ";
    }
    return faults;
}

}  // namespace

class AccessTest : public QObject {
    Q_OBJECT

private slots:
    void everyControlIsNamedExplainedAndInReach() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.txt", "a b\nb c\nc c\n"));  // with a note in the banner
        for (const Method& method : methods()) {
            driver.act(("method-" + method.name).c_str());
            QCOMPARE(faultsOf(driver.window), "");
        }
        driver.act("exportPicture");
        driver.act("readAgain");
        driver.workspace().files.open(driver.workspace().files.input());
        driver.settle();
        QCOMPARE(faultsOf(driver.window), "");
    }

    void aTextFieldLeavesTheMenusTheirKeys() {
        WindowDriver driver;
        driver.open("example:grid");
        driver.window.activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&driver.window));
        driver.find<QLineEdit>("search").setFocus();
        QTest::keyClick(&driver.find<QLineEdit>("search"), Qt::Key_E, Qt::ControlModifier);
        QVERIFY(driver.window.findChild<ExportDialog*>() != nullptr);
    }

    void theManualOpensAndItsLinksLeadOn() {
        WindowDriver driver;
        driver.act("manual");
        auto& page = driver.find<QTextBrowser>("manualPage");
        QVERIFY(page.toPlainText().startsWith("Tutorial"));
        page.setSource(QUrl("methods.md#a-changed-graph"));
        QTRY_VERIFY(page.cursorForPosition({30, 8}).block().text() == "A changed graph");
        page.setSource(QUrl("project-files.md"));
        QVERIFY(page.toPlainText().startsWith("Project files"));
    }

    void everyActionIsInAMenuWithKeysOfItsOwn() {
        WindowDriver driver;
        const QList<QAction*> inMenus = actionsIn(*driver.window.menuBar());
        std::set<QString> taken;
        for (QAction* action : driver.window.findChildren<QAction*>()) {
            const bool isOwn = !action->objectName().isEmpty() &&
                               !action->objectName().contains("q_") &&
                               !action->objectName().startsWith("qt_");
            QVERIFY2(!isOwn || inMenus.contains(action), qPrintable(action->objectName()));
            for (const QKeySequence& keys : action->shortcuts())
                QVERIFY2(taken.insert(keys.toString()).second, qPrintable(keys.toString()));
        }
        for (const QWidget* menu : driver.window.menuBar()->findChildren<QMenu*>()) {
            std::set<QString> letters;
            for (const QAction* action : menu->actions()) {
                const QString letter = QKeySequence::mnemonic(action->text()).toString();
                QVERIFY2(letter.isEmpty() || letters.insert(letter).second,
                         qPrintable(action->text()));
            }
        }
    }

    void theKeyboardSelectsAndMoves() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.txt", "a b\nb c\n"));
        driver.act("selectInView");
        QCOMPARE(driver.document().selection().nodes.size(), 3U);
        driver.document().select({0, {1}});
        driver.settle();
        const QPointF moved = driver.pixelOf({0, 1});
        const QPointF left = driver.pixelOf({0, 0});
        driver.act("moveUp");
        VERIFY_BELOW((driver.pixelOf({0, 1}) - moved - QPointF(0, -12)).manhattanLength(), 0.01);
        QCOMPARE(driver.pixelOf({0, 0}), left);
    }

    void aPanelsActionOpensIt() {
        WindowDriver driver;
        driver.open(driver.scratch.write("g.txt", "a b\nb c\n"));
        driver.act("sweep");
        QVERIFY(driver.find<QWidget>("thumbnails").isVisible());
    }
};

STRATA_WINDOW_SUITE(AccessTest)
#include "access_test.moc"
