#pragma once

#include <QWidget>

#include "ui/document/document.h"

namespace strata {

/// The controls of the document's style.
QWidget* makeAppearancePanel(Document& document);

}  // namespace strata
