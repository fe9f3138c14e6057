#pragma once

#include <QWidget>

namespace strata {

/// `body` under a bold heading, a click on which folds it away or out.
QWidget* makeSection(const QString& title, QWidget* body, bool isOpen);

}  // namespace strata
