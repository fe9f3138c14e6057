#pragma once

#include <QRegularExpression>
#include <string_view>

#include "core/support/text.h"

namespace strata {

/// The start of a text, in lower case, as the tests of a format see it.
inline std::string headOf(std::string_view text) {
    return lowerCase(text.substr(0, 8192));
}

/// A pattern's repeats should be possessive, so that it never backtracks.
inline bool startsLike(std::string_view head, const char* pattern) {
    const QRegularExpression expression(QString::fromUtf8(pattern),
                                        QRegularExpression::DotMatchesEverythingOption);
    return expression
        .match(QString::fromLatin1(head).replace(u'\r', u'\n'), 0, QRegularExpression::NormalMatch,
               QRegularExpression::AnchorAtOffsetMatchOption)
        .hasMatch();
}

}  // namespace strata
