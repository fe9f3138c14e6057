#include <cmath>
#include <map>

#include "core/io/formats/declared_vertices.h"
#include "core/io/formats/formats.h"
#include "core/io/formats/scanner.h"
#include "core/io/limits.h"
#include "core/io/xml_text.h"
#include "core/support/text.h"

namespace strata {
namespace {

class Gml {
public:
    Gml(const Input& input, DatasetBuilder& builder)
        : input_(input), builder_(builder), vertices_(builder), scanner_(input.source) {}

    void read() {
        std::size_t graphs = 0;
        for (std::string_view key = nextKey(false); !key.empty(); key = nextKey(false)) {
            if (key == "graph" && opensList() && graphs++ == 0) {
                readGraph();
            } else if (key == "graph") {
                readList("", 1);
            } else {
                readValue(std::string(key), 0);
            }
        }
        if (graphs == 0) scanner_.fail("there is no 'graph [ ... ]'");
        if (graphs > 1)
            builder_.note("the file has " + counted(graphs, "graph") +
                          ", of which the first was read");
        vertices_.report();
    }

private:
    struct Value {
        std::string text;
        bool isQuoted = false;
    };

    void skipSpace() {
        for (scanner_.takeWhile(Scanner::isSpace); scanner_.peek() == '#';
             scanner_.takeWhile(Scanner::isSpace))
            scanner_.skipLine();
    }

    std::string_view bareWord() {
        return scanner_.takeWhile([](char letter) {
            return !Scanner::isSpace(letter) && letter != '[' && letter != ']' && letter != '"';
        });
    }

    bool opensList() {
        skipSpace();
        return scanner_.skip("[");
    }

    /// Empty at the end of the list, or of the file.
    std::string_view nextKey(bool isInList) {
        input_.progress.checkpoint();
        skipSpace();
        if (scanner_.atEnd() && isInList) scanner_.fail("the file ends before its last ]");
        if (scanner_.atEnd() || (isInList && scanner_.skip("]"))) return {};
        const std::string_view key = bareWord();
        if (key.empty())
            scanner_.fail("a key should come here, not " + inQuotes(std::string{scanner_.peek()}));
        return key;
    }

    /// Adds a value to the record. One inside lists is named by its path: "graphics.x".
    void readValue(const std::string& name, std::size_t depth) {
        if (opensList()) return readList(name + '.', depth + 1);
        const std::size_t line = scanner_.line();
        const bool isQuoted = scanner_.skip("\"");
        const std::string_view value =
            isQuoted ? scanner_.takeWhile([](char letter) { return letter != '"'; }) : bareWord();
        if (isQuoted && !scanner_.skip("\""))
            scanner_.failAt(line, "a quote opens here and never closes");
        if (!isQuoted && value.empty())
            scanner_.fail("the key " + inQuotes(name) + " has no value");
        record_.try_emplace(name, Value{withEntitiesResolved(value), isQuoted});
    }

    void readList(const std::string& prefix, std::size_t depth) {
        if (depth > maxNesting || prefix.size() > 4096)
            scanner_.fail("lists nest deeper than the limit of " + withCommas(maxNesting));
        for (std::string_view key = nextKey(true); !key.empty(); key = nextKey(true))
            readValue(prefix + std::string(key), depth);
    }

    std::string take(const char* name) {
        auto entry = record_.extract(name);
        return entry ? std::move(entry.mapped().text) : std::string();
    }

    std::string require(const char* name, std::size_t line) {
        if (!record_.contains(name)) scanner_.failAt(line, std::string("this has no ") + name);
        return take(name);
    }

    void keepRecord(AttributeColumns& values, std::size_t row) {
        values.set(row, ownField("color"), take("graphics.fill"));
        values.set(row, "label", take("label"));
        values.set(row, "label", take("LabelGraphics.text"));
        for (const auto& [name, value] : record_) {
            if (name.find("raphics.") == std::string::npos)
                values.set(row, name, value.text, value.isQuoted);
        }
    }

    void readGraph() {
        bool isDirected = false;
        std::vector<std::size_t> followers;
        for (std::string_view key = nextKey(true); !key.empty(); key = nextKey(true)) {
            const std::size_t line = scanner_.line();
            record_.clear();
            if ((key != "node" && key != "edge") || !opensList()) {
                readValue(std::string(key), 1);
                if (key == "directed") isDirected = take("directed") == "1";
                continue;
            }
            readList("", 2);
            if (key == "node") {
                const Vertex v = vertices_.declare(
                    record_.contains("id") ? take("id") : require("label", line), line);
                builder_.setScreenPosition(v, parseNumber<double>(take("graphics.x")).value_or(NAN),
                                           parseNumber<double>(take("graphics.y")).value_or(NAN));
                builder_.vertexValues().set(v, ownField("z"), take("graphics.z"));
                keepRecord(builder_.vertexValues(), v);
                continue;
            }
            const Vertex from = vertices_.refer(require("source", line), line);
            const Vertex to = vertices_.refer(require("target", line), line);
            take("id");
            // The graph may say only later whether it is directed.
            const bool hasOwn = record_.contains("directed");
            const std::size_t row = builder_.addEdge(from, to, !hasOwn || take("directed") == "1");
            if (!hasOwn) followers.push_back(row);
            keepRecord(builder_.edgeValues(), row);
        }
        for (const std::size_t row : isDirected ? std::span<std::size_t>() : followers)
            builder_.clearDirection(row);
    }

    const Input& input_;
    DatasetBuilder& builder_;
    DeclaredVertices vertices_;
    Scanner scanner_;
    std::map<std::string, Value> record_;
};

}  // namespace

void readGml(const Input& input, DatasetBuilder& builder) {
    Gml(input, builder).read();
}

}  // namespace strata
