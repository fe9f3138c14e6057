// The window's own program. `strata` starts it, so that a verb loads none of Qt.

#include <QApplication>
#include <QIcon>

#include "core/platform/programs.h"
#include "ui/canvas/opengl/opengl_support.h"
#include "ui/panels/window/main_window.h"

int main(int argc, char** argv) {
    strata::useCanvasFormat();
    int countForQt = 1;  // a file's name is no option of Qt's
    const std::vector<std::string> arguments = strata::platform::startUp(argc, argv);
    const QString input = arguments.size() > 1 ? QString::fromStdString(arguments[1]) : QString();
    QApplication::setApplicationName(QStringLiteral("strata"));
    const QApplication application(countForQt, argv);
    QApplication::setOrganizationName(QStringLiteral("strata"));
    QApplication::setApplicationVersion(QStringLiteral(STRATA_VERSION));
    QApplication::setDesktopFileName(QStringLiteral("strata"));
    QApplication::setWindowIcon(QIcon(QStringLiteral(":/icons/strata.svg")));

    strata::MainWindow& window = *new strata::MainWindow;
    window.setAttribute(Qt::WA_DeleteOnClose);
    window.show();
    window.offerRecovery();
    if (!input.isEmpty()) window.workspace().files.open(input);
    return QApplication::exec();
}
