#include "core/io/xml_text.h"

#include <QString>
#include <map>

namespace strata {

std::string escapedForXml(std::string_view text) {
    std::string escaped;
    for (const char letter : text) {
        if ((letter == '\xbe' || letter == '\xbf') &&
            escaped.ends_with("\xef\xbf")) {  // U+FFFE and U+FFFF
            escaped += '\xbd';
            continue;
        }
        const auto code = static_cast<unsigned char>(letter);
        if (letter == '&') {
            escaped += "&amp;";
        } else if (letter == '<') {
            escaped += "&lt;";
        } else if (letter == '>') {
            escaped += "&gt;";
        } else if (letter == '"') {
            escaped += "&quot;";
        } else if (letter == '\n' || letter == '\r' || letter == '\t') {
            escaped += "&#" + std::to_string(code) + ';';  // or a reader would make it a space
        } else if (code < 0x20) {
            escaped += "\uFFFD";
        } else {
            escaped += letter;
        }
    }
    return escaped;
}

std::string withEntitiesResolved(std::string_view text) {
    static const std::map<std::string_view, char32_t> named{
        {"amp", '&'},     {"lt", '<'},      {"gt", '>'},      {"quot", '"'},    {"apos", '\''},
        {"nbsp", 0xa0},   {"auml", U'ä'},   {"ouml", U'ö'},   {"uuml", U'ü'},   {"Auml", U'Ä'},
        {"Ouml", U'Ö'},   {"Uuml", U'Ü'},   {"szlig", U'ß'},  {"eacute", U'é'}, {"egrave", U'è'},
        {"aacute", U'á'}, {"agrave", U'à'}, {"iacute", U'í'}, {"oacute", U'ó'}, {"uacute", U'ú'},
        {"ccedil", U'ç'}, {"ntilde", U'ñ'}};
    std::string resolved;
    for (std::size_t at = text.find('&'); at != std::string_view::npos; at = text.find('&')) {
        resolved += text.substr(0, at);
        text.remove_prefix(at + 1);
        const std::string_view name =
            text.substr(0, std::min(text.substr(0, 10).find(';'), text.size()));
        char32_t letter = name.size() < 10 && named.contains(name) ? named.at(name) : 0;
        if (name.size() < 10 && name.starts_with('#'))
            letter = name.starts_with("#x") ? QByteArrayView(name.substr(2)).toUInt(nullptr, 16)
                                            : QByteArrayView(name.substr(1)).toUInt();
        const bool isKnown = letter > 0 && name.size() < text.size();
        resolved += isKnown ? QString::fromUcs4(&letter, 1).toStdString() : "&";
        if (isKnown) text.remove_prefix(name.size() + 1);
    }
    return resolved += text;
}

}  // namespace strata
