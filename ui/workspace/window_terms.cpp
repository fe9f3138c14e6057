#include "ui/workspace/window_terms.h"

#include "core/workflow/mentions.h"

namespace strata {

QString inWindowTerms(const QString& message) {
    return QString::fromStdString(respelt(message.toStdString(), [](const Mention& mention) {
        if (mention.option->label.empty()) return std::string(mention.text);
        const std::string control = "“" + mention.option->label + "”";
        return mention.choice.empty() ? control : control + ' ' + std::string(mention.choice);
    }));
}

}  // namespace strata
