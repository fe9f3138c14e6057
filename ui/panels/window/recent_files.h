#pragma once

#include <QStringList>

namespace strata {

/// The files opened lately that still exist, the newest first. They are kept in the settings.
QStringList recentFiles();

/// Anything that is not a file, such as an example, is passed over.
void rememberFile(const QString& path);

/// Where a file dialog should start.
QString recentFolder();

}  // namespace strata
