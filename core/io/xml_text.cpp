#include "core/io/xml_text.h"

#include <algorithm>
#include <array>
#include <map>

#include "core/io/bytes/text_codes.h"
#include "core/support/text.h"
#include "core/support/words.h"

namespace strata {
namespace {

/// All those of HTML 4, and XML's apos.
const std::map<std::string_view, char32_t>& htmlEntities() {
    // A number gives the code point of the next name. The names after it follow on.
    static constexpr std::string_view listed =
        "39 apos 34 quot 38 amp 60 lt 62 gt 160 nbsp iexcl cent pound curren yen brvbar sect "
        "uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute micro para middot "
        "cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml "
        "Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve "
        "Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig "
        "agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave "
        "iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave "
        "uacute ucirc uuml yacute thorn yuml 338 OElig oelig 352 Scaron scaron 376 Yuml 402 "
        "fnof 710 circ 732 tilde 913 Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa "
        "Lambda Mu Nu Xi Omicron Pi Rho 931 Sigma Tau Upsilon Phi Chi Psi Omega 945 alpha beta "
        "gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf "
        "sigma tau upsilon phi chi psi omega 977 thetasym upsih 982 piv 8194 ensp emsp 8201 "
        "thinsp 8204 zwnj zwj lrm rlm 8211 ndash mdash 8216 lsquo rsquo sbquo 8220 ldquo rdquo "
        "bdquo 8224 dagger Dagger bull 8230 hellip 8240 permil 8242 prime Prime 8249 lsaquo "
        "rsaquo 8254 oline 8260 frasl 8364 euro 8465 image 8472 weierp 8476 real 8482 trade "
        "8501 alefsym 8592 larr uarr rarr darr harr 8629 crarr 8656 lArr uArr rArr dArr hArr "
        "8704 forall 8706 part exist 8709 empty 8711 nabla isin notin 8715 ni 8719 prod 8721 "
        "sum minus 8727 lowast 8730 radic 8733 prop infin 8736 ang 8743 and or cap cup int 8756 "
        "there4 8764 sim 8773 cong 8776 asymp 8800 ne equiv 8804 le ge 8834 sub sup nsub 8838 "
        "sube supe 8853 oplus 8855 otimes 8869 perp 8901 sdot 8968 lceil rceil lfloor rfloor "
        "9001 lang rang 9674 loz 9824 spades 9827 clubs 9829 hearts diams ";
    static const std::map<std::string_view, char32_t> entities = [] {
        std::map<std::string_view, char32_t> found;
        Words words(listed);
        std::uint32_t code = 0;
        for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
            if (const auto number = parseNumber<std::uint32_t>(word)) {
                code = *number;
            } else {
                found[word] = code++;
            }
        }
        return found;
    }();
    return entities;
}

}  // namespace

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
    const std::map<std::string_view, char32_t>& named = htmlEntities();
    std::string resolved;
    for (std::size_t at = text.find('&'); at != std::string_view::npos; at = text.find('&')) {
        resolved += text.substr(0, at);
        text.remove_prefix(at + 1);
        const std::string_view name =
            text.substr(0, std::min(text.substr(0, 10).find(';'), text.size()));
        char32_t letter = name.size() < 10 && named.contains(name) ? named.at(name) : 0;
        if (name.size() < 10 && name.starts_with('#'))
            letter = name.starts_with("#x") ? parseHexadecimal(name.substr(2)).value_or(0)
                                            : parseNumber<unsigned>(name.substr(1)).value_or(0);
        const bool isKnown = letter > 0 && name.size() < text.size();
        resolved += isKnown ? utf8Of(letter) : "&";
        if (isKnown) text.remove_prefix(name.size() + 1);
    }
    return resolved += text;
}

std::string textOfHtml(std::string_view html) {
    constexpr auto inlineTags = std::to_array<std::string_view>(
        {"a", "b", "code", "em", "font", "i", "o", "s", "span", "strong", "sub", "sup", "u"});
    std::string text;
    while (!html.empty()) {
        const std::size_t length =
            html[0] == '<' ? std::min(html.find('>'), html.size() - 1) + 1 : 1;
        if (html[0] != '<' && static_cast<unsigned char>(html[0]) > ' ') {
            text += html[0];
        } else if (!text.ends_with(' ') &&
                   std::ranges::count(
                       inlineTags, lowerCase(Words(html.substr(0, length), "</>").next())) == 0) {
            text += ' ';
        }
        html.remove_prefix(length);
    }
    return withEntitiesResolved(trimmed(text));
}

}  // namespace strata
