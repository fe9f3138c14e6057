#include "ui/panels/window/recent_files.h"

#include <QDir>
#include <QFileInfo>
#include <QSettings>

namespace strata {
namespace {

constexpr const char* recentFilesKey = "recentFiles";
constexpr qsizetype mostKept = 8;

}  // namespace

QStringList recentFiles() {
    QStringList paths = QSettings().value(recentFilesKey).toStringList();
    paths.removeIf([](const QString& path) { return !QFileInfo::exists(path); });
    return paths;
}

void rememberFile(const QString& path) {
    const QFileInfo info(path);
    if (!info.isFile()) return;
    QStringList paths = recentFiles();
    paths.prepend(info.absoluteFilePath());
    paths.removeDuplicates();
    QSettings().setValue(recentFilesKey, paths.mid(0, mostKept));
}

QString recentFolder() {
    const QStringList paths = recentFiles();
    return paths.isEmpty() ? QDir::currentPath() : QFileInfo(paths.front()).absolutePath();
}

}  // namespace strata
