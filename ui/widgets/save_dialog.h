#pragma once

#include <QString>
#include <QStringList>
#include <QWidget>

namespace strata {

/// Asks where to save. Each of the `filters` ends like "(*.csv)", and a name without an extension
/// gets that of the chosen one. Empty if it was called off.
QString askWhereToSave(QWidget& parent, const QString& title, const QString& suggestedPath,
                       const QStringList& filters);

}  // namespace strata
