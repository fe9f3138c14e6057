#include "ui/workspace/window_terms.h"

#include "core/workflow/mentions.h"

namespace strata {

QString inWindowTerms(const QString& message) {
    return QString::fromStdString(respelt(message.toStdString(), [](const Mention& mention) {
        const std::string& label =
            mention.parameter != nullptr ? mention.parameter->label : mention.option->label;
        if (label.empty()) return std::string(mention.text);
        const std::string control = "“" + label + "”";
        if (mention.parameter != nullptr && mention.parameter->kind == Parameter::Kind::Flag)
            return (mention.choice == "true" ? "ticking " : "unticking ") + control;
        return mention.choice.empty() ? control : control + ' ' + std::string(mention.choice);
    }));
}

}  // namespace strata
