#include "core/io/id_spelling.h"

#include <QString>
#include <algorithm>

namespace strata {

bool isAscii(std::string_view text) {
    return std::ranges::none_of(text, [](char byte) { return (byte & 0x80) != 0; });
}

std::string plainSpelling(std::string_view id) {
    if (isAscii(id)) return std::string(id);
    QString text = QString::fromUtf8(id).normalized(QString::NormalizationForm_C);
    for (const char16_t space : {u'\u00a0', u'\u202f', u'\u2007'}) text.replace(space, u' ');
    for (const char16_t unseen : {u'\u200b', u'\u2060', u'\ufeff'}) text.remove(unseen);
    return text.toStdString();
}

}  // namespace strata
