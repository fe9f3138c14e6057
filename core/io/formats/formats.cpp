#include "core/io/formats/formats.h"

#include <QRegularExpression>
#include <algorithm>

#include "core/io/line_reader.h"
#include "core/support/named.h"

namespace strata {
namespace {

/// Patterns see the start of the text in lower case. Their repeats are possessive, so they never
/// backtrack.
bool startsLike(std::string_view head, const char* pattern) {
    const QRegularExpression expression(QString::fromUtf8(pattern),
                                        QRegularExpression::DotMatchesEverythingOption);
    return expression
        .match(QString::fromLatin1(head).replace(u'\r', u'\n'), 0, QRegularExpression::NormalMatch,
               QRegularExpression::AnchorAtOffsetMatchOption)
        .hasMatch();
}

bool isXmlOf(std::string_view head, std::string_view root) {
    const std::size_t first = head.find_first_not_of(" \t\r\n");
    return first != std::string_view::npos && head[first] == '<' &&
           head.find(root) != std::string_view::npos;
}

std::vector<Format> makeFormats() {
    using Head = std::string_view;
    return {
        {"edges", {}, readTable},
        {"vertices", {}, readTable},
        {"matrix", {}, readTable},
        {"adjacency", {}, readTable},
        {"points", {}, readTable},
        {"correlation", {}, readTable},
        {"mtx",
         {".mtx", ".mm"},
         readMatrixMarket,
         [](Head head) {
             return head.substr(0, head.find_first_of("\r\n", 8)).find("%matrixmarket") !=
                    Head::npos;
         }},
        {"metis", {".graph", ".metis"}, readMetis},
        {"dimacs",
         {".dimacs", ".col", ".clq", ".gr", ".dmf", ".max", ".min"},
         readDimacs,
         [](Head head) {
             return startsLike(
                 head, R"((?:\s*+c(?:[ \t][^\n]*+)?\n)*+\s*+p[ \t]++[a-z]++[ \t]++\d++[ \t]++\d)");
         }},
        {"graphml",
         {".graphml"},
         readGraphMl,
         [](Head head) { return isXmlOf(head, "<graphml"); },
         false},
        {"gexf", {".gexf"}, readGexf, [](Head head) { return isXmlOf(head, "<gexf"); }, false},
        {"gml",
         {".gml"},
         readGml,
         [](Head head) {
             return startsLike(
                 head,
                 R"((?:\s*+(?:#[^\n]*+|(?!graph\b)\w++\s++(?:"[^"]*+"|[\w.]++)))*+\s*+graph\s*+\[)");
         },
         false},
        {"pajek",
         {".net", ".paj"},
         readPajek,
         [](Head head) {
             return startsLike(
                 head, R"((?:\s*+[%#][^\n]*+)*+\s*+\*(?:vertices|network|partition|vector)\b)");
         }},
        {"dot",
         {".gv", ".dot"},
         readDot,
         [](Head head) {
             return startsLike(
                 head,
                 R"((?:\s*+(?:#[^\n]*+|//[^\n]*+|/\*.*?\*/))*+\s*+(?:strict\s++)?(?:di)?graph\b\s*+(?:"[^"]*+"|[^\s{]++)?\s*+\{)");
         },
         false},
        {"json",
         {".json", ".cyjs"},
         readJson,
         [](Head head) { return startsLike(head, R"(\s*+(?:\{\s*+["}]|\[\s*+[\[{\]]))"); },
         false},
        {"sif", {".sif"}, readSif},
        {"lgl",
         {".lgl"},
         readLgl,
         [](Head head) {
             return startsLike(
                        head,
                        R"(\s*+(?:# \S++[ \t]*+\n++(?:[^#\s]++(?:[ \t]++[-+.\de]++)?[ \t]*+\n++)*+){2,}+(?:[^\n]*+\z))") &&
                    startsLike(head, R"(.*\n[^#\s]++[ \t]*+\n)");
         }},
        {"dl",
         {".dl"},
         readUcinet,
         [](Head head) { return startsLike(head, R"(\s*+dl[\s,]++n[rcm]?[\s=,]++\d)"); }},
    };
}

}  // namespace

std::span<const Format> formats() {
    static const std::vector<Format> all = makeFormats();
    return all;
}

const Format& formatOf(const Input& input) {
    if (input.options.format != "auto") return findNamed(formats(), input.options.format, "format");
    const std::string head = lowerCase(std::string_view(input.source.bytes).substr(0, 8192));
    for (const Format& format : formats()) {
        if (format.recognises != nullptr && format.recognises(head)) return format;
    }
    const std::string extension = contentExtensionOf(input.source.name);
    for (const Format& format : formats()) {
        // Pajek's extension is also given to plain edge lists, and its files have a * in them.
        const bool isPlausible = format.name != "pajek" || head.find('*') != std::string::npos;
        if (std::ranges::count(format.extensions, extension) > 0 && isPlausible) return format;
    }
    if (startsLike(head, R"(\s*+<(?:\?xml|!doctype|html))"))
        input.source.fail(1, "this is XML or HTML, but neither GraphML nor GEXF");
    if (head.starts_with("%pdf")) input.source.fail(1, "this is a PDF, not a graph");
    return fitsMetisHeader(input.source) ? findNamed(formats(), "metis", "format")
                                         : formats().front();
}

}  // namespace strata
