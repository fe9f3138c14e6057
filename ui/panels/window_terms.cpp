#include "ui/panels/window_terms.h"

#include <QRegularExpression>

#include "core/io/read_options.h"

namespace strata {

QString inWindowTerms(QString message) {
    for (const Parameter& option : readOptionsTable().parameters()) {
        const QRegularExpression flag(QStringLiteral("(?<= )--%1\\b").arg(option.key.c_str()));
        message.replace(flag, QStringLiteral("“%1”").arg(option.label.c_str()));
    }
    return message;
}

}  // namespace strata
