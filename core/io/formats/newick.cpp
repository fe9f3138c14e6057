#include "core/io/formats/formats.h"
#include "core/io/formats/scanner.h"
#include "core/support/text.h"

namespace strata {
namespace {

void skipSpace(Scanner& scanner) {
    for (scanner.takeWhile(Scanner::isSpace); scanner.skip("[");
         scanner.takeWhile(Scanner::isSpace)) {
        scanner.takeWhile([](char letter) { return letter != ']'; });
        if (!scanner.skip("]")) scanner.fail("a comment never closes");
    }
}

std::string takeWord(Scanner& scanner) {
    skipSpace(scanner);
    std::string word;
    for (bool isFirst = true; scanner.skip("'"); isFirst = false) {
        if (!isFirst) word += '\'';
        word += scanner.takeWhile([](char letter) { return letter != '\''; });
        if (!scanner.skip("'")) scanner.fail("a quote never closes");
    }
    word += trimmed(scanner.takeWhile([](char letter) {
        return std::string_view("(),:;[\r\n").find(letter) == std::string_view::npos;
    }));
    skipSpace(scanner);
    return word;
}

}  // namespace

/// Without recursion, since a tree can be as deep as it is large.
void readNewick(const Input& input, DatasetBuilder& builder) {
    struct Open {
        Vertex vertex;
        std::size_t edge;
    };
    Scanner scanner(input.source);
    builder.edgeValues().declareType("length", ValueType::Number);
    std::vector<Open> path;
    const auto addVertex = [&] {
        builder.at(scanner.line());
        const Vertex v = builder.vertexNamed(std::to_string(builder.vertexCount() + 1));
        path.push_back({v, path.empty() ? 0 : builder.addEdge(path.back().vertex, v, true)});
    };
    addVertex();
    for (bool mayOpen = true;;) {
        skipSpace(scanner);
        if (mayOpen && scanner.skip("(")) {
            addVertex();
            continue;
        }
        const std::string name = takeWord(scanner);
        // Inside the tree, a number tells how well the branch is supported.
        builder.vertexValues().set(
            path.back().vertex, !mayOpen && parseNumber<double>(name) ? "support" : "label", name);
        const std::string length = scanner.skip(":") ? takeWord(scanner) : "";
        if (path.size() == 1) break;
        builder.edgeValues().set(path.back().edge, "length", length);
        path.pop_back();
        mayOpen = scanner.skip(",");
        if (mayOpen) addVertex();
        if (!mayOpen && !scanner.skip(")"))
            scanner.fail("a comma or a closing bracket should come here");
    }
    if (!scanner.skip(";") && !scanner.atEnd())
        scanner.fail("a semicolon should end the tree here");
    skipSpace(scanner);
    if (!scanner.atEnd()) builder.note("only the file's first tree was read");
}

}  // namespace strata
