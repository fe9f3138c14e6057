#include "core/io/xml_text.h"

namespace strata {

std::string escapedForXml(std::string_view text) {
    std::string escaped;
    for (const char letter : text) {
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

}  // namespace strata
