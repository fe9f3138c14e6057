#pragma once

#include <QString>
#include <functional>
#include <optional>
#include <string>

#include "ui/workspace/document_model.h"

class QWidget;

namespace strata {

/// Gives `key` a value in one of the style's lists of assignments. No value takes it out.
void assignInStyle(DocumentModel& document, std::string Style::*list, const std::string& key,
                   const std::optional<std::string>& value);

/// Opens a dialog for one line of text, which lapses if another graph is opened.
void askForText(DocumentModel& document, QWidget& parent, const QString& title,
                const QString& question, const std::string& text,
                const std::function<void(const std::string&)>& take);

}  // namespace strata
