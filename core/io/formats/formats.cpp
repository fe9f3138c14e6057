#include "core/io/formats/formats.h"

#include <algorithm>

#include "core/io/formats/npy.h"
#include "core/io/formats/refusals.h"
#include "core/io/formats/text_start.h"
#include "core/support/named.h"

namespace strata {
namespace {

bool isXmlOf(std::string_view head, std::string_view root) {
    const std::size_t first = head.find_first_not_of(" \t\r\n");
    return first != std::string_view::npos && head[first] == '<' &&
           head.find(root) != std::string_view::npos;
}

bool namesNoColumns(const ReadOptions& options) {
    return options.source.empty() && options.target.empty() && options.list.empty() &&
           options.separator == Separator::Auto;
}

using Head = std::string_view;

/// The less common formats.
std::vector<Format> rarerFormats() {
    return {
        {"gdf",
         {".gdf"},
         readGdf,
         [](Head head) { return startsLike(head, R"(\s*+(?:node|edge)def>)"); }},
        {"tgf",
         {".tgf"},
         readTgf,
         [](Head head) {
             return startsLike(head, R"((?:\d++(?: [^\n]*+)?\n++){2,}+#[ \t]*+\n++\d++ \d)") &&
                    startsLike(head, R"(\d++(?: [^\d\n]|\n))");
         }},
        {"xgmml",
         {".xgmml"},
         readXgmml,
         [](Head head) { return isXmlOf(head, "<graph ") && isXmlOf(head, "xgmml"); },
         false},
        {"newick",
         {".nwk", ".newick", ".tree", ".tre", ".treefile", ".nh", ".nhx", ".dnd"},
         readNewick,
         [](Head head) { return startsLike(head, R"(\s*+\((?:\s*+\(\s*+\(|[^;\n]*+;\s*+\z))"); },
         false},
        {"rb",
         {".rb", ".hb", ".rsa", ".rua", ".psa", ".pua", ".rra"},
         readRutherfordBoeing,
         [](Head head) {
             return startsLike(
                 head,
                 R"([^\n]*+\n++(?: *+\d++){4,5}+ *+\n++[rcpiq][suhzr][ae] ++\d[^\n]*+\n++ *+\()");
         }},
        {"obj",
         {".obj"},
         readObj,
         [](Head head) {
             return startsLike(
                 head,
                 R"((?:\s*+(?:#|mtllib |[og] )[^\n]*+)*+(?:\s*+v(?: ++[-\d.e+]++){3,7}+){3})");
         }},
        {"off",
         {".off"},
         readOff,
         [](Head head) {
             return startsLike(
                 head, R"((?:\s*+#[^\n]*+)*+\s*+c?n?off\s*+(?:#[^\n]*+\s*+)*+\d++ ++\d++ ++\d)");
         }},
        {"ply",
         {".ply"},
         readPly,
         [](Head head) { return startsLike(head, R"(ply\n++(?:format|comment) )"); },
         false},
    };
}

std::vector<Format> formatsOfVectors() {
    return {
        {"npy", {".npy"}, readNpy, nullptr, false},
        {"word2vec",
         {".vec", ".emb"},
         readWord2Vec,
         [](Head head) {
             return startsLike(
                 head, R"(\d++ \d++ *+\n++\S++(?: -?\d++(?:\.\d++(?:e[-+]?\d++)?|e-\d++)){4})");
         }},
    };
}

std::vector<Format> usualFormats() {
    return {
        {"edges", {}, readTable},
        {"vertices", {}, readTable},
        {"matrix", {}, readTable},
        {"adjacency", {}, readTable},
        {"points", {}, readTable},
        {"correlation", {}, readTable},
        {"roster", {}, readTable},
        {"lists", {}, readTable},
        {"lineage", {}, readTable},
        {"paths", {}, readPaths},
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
         {".json", ".cyjs", ".cx", ".cx2", ".jsonl", ".ndjson"},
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
    static const std::vector<Format> all = [] {
        std::vector<Format> list = usualFormats();
        std::ranges::move(formatsOfVectors(), std::back_inserter(list));
        std::ranges::move(rarerFormats(), std::back_inserter(list));
        return list;
    }();
    return all;
}

const Format& formatOf(const Input& input) {
    const std::string& asked = input.options.format;
    if (isNpy(input.source.bytes)) {
        if (asked != "auto" && asked != "points" && asked != "npy")
            input.source.fail(0,
                              "a NumPy array is read as points, so --format cannot be " + asked +
                                  "; save a matrix with scipy.sparse.save_npz, or edges as CSV",
                              "format");
        return findNamed(formats(), "npy", "format");
    }
    const std::string head = headOf(input.source.bytes);
    const std::string extension = contentExtensionOf(input.source.name);
    const Format& word2Vec = findNamed(formats(), "word2vec", "format");
    if (asked == "points" &&
        (word2Vec.recognises(head) || std::ranges::count(word2Vec.extensions, extension) > 0))
        return word2Vec;
    if (asked != "auto") {
        const Format& named = findNamed(formats(), asked, "format");
        const Format& json = findNamed(formats(), "json", "format");
        return named.read == readTable && json.recognises(head) ? json
                                                                : named;  // its records are a table
    }
    for (const Format& format : formats()) {
        if (format.recognises != nullptr && format.recognises(head)) return format;
    }
    for (const Format& format : formats()) {
        // Pajek's extension is also given to plain edge lists, and its files have a * in them.
        const bool isPlausible = (format.name != "pajek" || head.find('*') != std::string::npos) &&
                                 (format.name != "newick" || head.find('(') != std::string::npos);
        if (std::ranges::count(format.extensions, extension) > 0 && isPlausible) return format;
    }
    if (namesNoColumns(input.options) && looksLikePaths(head))
        return findNamed(formats(), "paths", "format");
    refuseForeignText(input.source);
    return fitsMetisHeader(input.source) ? findNamed(formats(), "metis", "format")
                                         : formats().front();
}

}  // namespace strata
