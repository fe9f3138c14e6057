#pragma once

#include <QWidget>

#include "ui/workspace/document_model.h"

namespace strata {

/// The controls of the document's style.
QWidget* makeAppearancePanel(DocumentModel& document);

}  // namespace strata
