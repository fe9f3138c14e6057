#include <QApplication>
#include <QIcon>

#include "app/qt_arguments.h"
#include "app/verbs.h"
#include "core/platform/process.h"
#include "ui/panels/main_window.h"

namespace strata {

void runWindow(const std::string& input) {
    // Qt would abort with a page of advice about plugins.
    if (!platform::mayHaveDisplay()) {
        throw Error(
            "there is no display for a window; 'strata layout INPUT -o picture.png' needs none");
    }
    QtArguments arguments;
    const QApplication application(arguments.count, arguments.values.data());
    QApplication::setOrganizationName(QStringLiteral("strata"));
    QApplication::setApplicationVersion(QStringLiteral(STRATA_VERSION));

    QApplication::setDesktopFileName(QStringLiteral("strata"));
    QApplication::setWindowIcon(QIcon::fromTheme(QStringLiteral("strata")));

    MainWindow window;
    window.show();
    window.offerRecovery();
    if (!input.empty()) window.workspace().files.open(QString::fromStdString(input));
    QApplication::exec();
}

}  // namespace strata
