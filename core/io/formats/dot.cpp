#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <unordered_map>

#include "core/hierarchy/group_paths.h"
#include "core/io/formats/dot_values.h"
#include "core/io/formats/formats.h"
#include "core/io/graphviz_names.h"
#include "core/io/limits.h"
#include "core/support/text.h"
#include "core/support/words.h"

namespace strata {
namespace {

using Token = DotLexer::Token;
using Values = std::map<std::string, Token>;

std::string columnCalled(const std::string& name) {
    return name.ends_with('_') && isGraphvizName(name) ? name.substr(0, name.size() - 1) : name;
}

/// The attributes of a node whose meaning depends on others, which any later statement may set.
struct NodeLook {
    std::optional<Token> label;
    std::string outline;
    std::string fill;
    bool isFilled = false;
    bool isRecord = false;
    bool isHtml = false;  ///< As dagre's labelType says.

    static bool dependsOn(const std::string& name) {
        return name == "color" || name == "fillcolor" || name == "style" || name == "shape" ||
               name == "labelType";
    }

    void set(const std::string& name, const Token& value) {
        if (name == "color") outline = firstColourOf(plainText(value));
        if (name == "fillcolor") fill = firstColourOf(plainText(value));
        if (name == "style") isFilled = value.text.find("filled") != std::string::npos;
        if (name == "shape") isRecord = lowerCase(value.text).ends_with("record");
        if (name == "labelType") isHtml = value.text == "html";
    }

    /// A white fill only hides what is behind a node, and would make a disc invisible.
    const std::string& colour() const {
        constexpr auto blanks = std::to_array<std::string_view>(
            {"", "white", "#fff", "#ffffff", "none", "transparent"});
        const bool showsFill =
            (isFilled || outline.empty()) && std::ranges::count(blanks, lowerCase(fill)) == 0;
        return showsFill ? fill : outline;
    }

    LabelMarkup markup() const {
        return isHtml ? LabelMarkup::Html : isRecord ? LabelMarkup::Record : LabelMarkup::None;
    }
};

class Dot {
public:
    Dot(const Input& input, DatasetBuilder& builder)
        : input_(input), builder_(builder), lexer_(input.source) {}

    void read() {
        isStrict_ = lexer_.peek().isKeyword("strict");
        if (isStrict_) lexer_.take();
        isDirected_ = lexer_.peek().isKeyword("digraph");
        if (!isDirected_ && !lexer_.peek().isKeyword("graph"))
            lexer_.failExpecting("'graph' or 'digraph'");
        lexer_.take();
        if (lexer_.peek().isId()) lexer_.take();
        readBlock({}, 0);
        for (const auto& [v, look] : looks_) {
            if (look.label)
                builder_.vertexValues().set(v, "label",
                                            labelText(*look.label, ids_[v], look.markup()));
            builder_.vertexValues().set(v, ownField("color"), look.colour());
        }
        addClusterPaths();
        if (lexer_.peek().isId()) builder_.note("only the file's first graph was read");
    }

private:
    /// What a block passes on to the blocks inside it.
    struct Scope {
        Values nodeDefaults;
        Values edgeDefaults;
        std::string cluster;
        /// Whether this block is the cluster itself, and not one inside it.
        bool isCluster = false;
    };
    /// One end of an edge statement: a list of vertices, or all those of a subgraph.
    using Group = std::vector<Vertex>;

    struct Cluster {
        std::string outer;
        std::string label{};
    };

    /// The clusters around one, from the outermost in, and then itself.
    std::vector<std::string> clustersAround(const std::string& name) {
        std::vector<std::string> names;
        for (std::string next = name; !next.empty(); next = clusters_[next].outer)
            names.insert(names.begin(), next);
        return names;
    }

    /// A vertex that is named in a cluster and again in one inside it belongs to the inner one.
    void putInCluster(Vertex v, const std::string& name) {
        if (name.empty()) return;
        std::string& own = clusterOf_[v];
        if (own.empty() || (own != name && std::ranges::count(clustersAround(name), own) > 0))
            own = name;
    }

    /// Adds a column of cluster paths, if clusters nest or have labels.
    void addClusterPaths() {
        if (std::ranges::all_of(clusters_, [](const auto& each) {
                return each.second.outer.empty() && each.second.label.empty();
            }))
            return;
        std::map<std::string, std::string> labels;
        std::set<std::pair<std::string, std::string>> taken;
        for (const auto& [name, cluster] : clusters_) {
            std::string label = cluster.label;
            std::ranges::replace(label, '/', '-');
            labels[name] =
                !label.empty() && taken.emplace(cluster.outer, label).second ? label : name;
        }
        for (const auto& [v, name] : clusterOf_) {
            std::vector<std::string> path = clustersAround(name);
            for (std::string& each : path) each = labels[each];
            builder_.vertexValues().set(v, clusterPathColumn, joined(path, "/"));
        }
    }

    void setGraphValue(const Scope& scope, const std::string& name, const Token& value) {
        if (name == "label" && scope.isCluster)
            clusters_[scope.cluster].label = labelText(value, scope.cluster, LabelMarkup::None);
    }

    Group readBlock(Scope scope, std::size_t depth) {
        builder_.at(lexer_.peek().line);
        if (depth > maxNesting)
            throw Error("subgraphs nest deeper than the limit of " + withCommas(maxNesting));
        lexer_.expect("{");
        Group members;
        while (!lexer_.skip("}")) {
            input_.progress.checkpoint();
            if (lexer_.skip(";")) continue;
            const Token& first = lexer_.peek();
            if (first.isKeyword("node") || first.isKeyword("edge") || first.isKeyword("graph")) {
                Values ofGraph;
                Values& defaults = first.isKeyword("node")   ? scope.nodeDefaults
                                   : first.isKeyword("edge") ? scope.edgeDefaults
                                                             : ofGraph;
                lexer_.take();
                readValues(defaults);
                for (const auto& [name, value] : ofGraph) setGraphValue(scope, name, value);
            } else {
                readChain(scope, depth, members);
            }
        }
        return withoutRepeats(std::move(members));
    }

    static Group withoutRepeats(Group group) {
        std::ranges::sort(group);
        group.erase(std::unique(group.begin(), group.end()), group.end());
        return group;
    }

    void readValues(Values& values) {
        while (lexer_.skip("[")) {
            while (!lexer_.skip("]")) {
                if (values.size() > maxAttributes)
                    throw Error("there are more than the limit of " +
                                counted(maxAttributes, "attribute"));
                const std::string name = plainText(lexer_.expectId());
                values[name] =
                    lexer_.skip("=") ? lexer_.expectId() : Token{Token::Kind::Bare, "true"};
                if (!lexer_.skip(",")) lexer_.skip(";");
            }
        }
    }

    bool startsSubgraph() const {
        return lexer_.peek().is("{") || lexer_.peek().isKeyword("subgraph");
    }

    Group readSubgraph(Scope scope, std::size_t depth, bool isEnd) {
        std::string name;
        if (lexer_.peek().isId() && (lexer_.take(), lexer_.peek().isId()))
            name = plainText(lexer_.take());
        scope.isCluster = name.starts_with("cluster");
        if (scope.isCluster)
            clusters_.try_emplace(name, Cluster{std::exchange(scope.cluster, name)});
        Group members = lexer_.peek().is("{") ? readBlock(std::move(scope), depth + 1) : Group();
        if (name.empty()) return members;
        // One name is one subgraph, however often it is opened. All of it counts only as an edge's
        // end.
        std::set<Vertex>& known = subgraphs_[name];
        known.insert(members.begin(), members.end());
        return isEnd || lexer_.peek().is("--") ? Group(known.begin(), known.end()) : members;
    }

    /// Empty if the statement turns out to set an attribute of the graph.
    Group readVertices(const Scope& scope) {
        Group group;
        do {
            builder_.at(lexer_.peek().line);
            const std::string id = plainText(lexer_.expectId());
            if (lexer_.skip("=")) return setGraphValue(scope, id, lexer_.expectId()), Group();
            while (lexer_.skip(":")) lexer_.expectId();  // a port
            group.push_back(builder_.vertexNamed(id));
            builder_.vertexValues().set(group.back(), "cluster", scope.cluster);
            putInCluster(group.back(), scope.cluster);
            if (group.back() < ids_.size()) continue;
            ids_.push_back(id);
            keepOnVertex(group.back(), scope.nodeDefaults);
        } while (lexer_.skip(","));
        return group;
    }

    void readChain(const Scope& scope, std::size_t depth, Group& members) {
        const bool isOfSubgraph = startsSubgraph();
        const std::size_t line = lexer_.peek().line;
        std::vector<Group> chain;
        do {
            chain.push_back(startsSubgraph() ? readSubgraph(scope, depth, !chain.empty())
                                             : readVertices(scope));
            if (depth > 0) members.insert(members.end(), chain.back().begin(), chain.back().end());
        } while (lexer_.skip("--"));
        Values values = chain.size() > 1 ? scope.edgeDefaults : Values();
        readValues(values);
        builder_.at(line);
        if (chain.size() == 1 && !isOfSubgraph) {
            for (const Vertex v : chain[0]) keepOnVertex(v, values);
        }
        for (std::size_t i = 1; i < chain.size(); ++i) {
            for (const Vertex from : chain[i - 1]) {
                for (const Vertex to : chain[i]) addEdge(from, to, values);
            }
        }
    }

    void keepOnVertex(Vertex v, const Values& values) {
        for (const auto& [name, value] : values) {
            if (name == "label_is_id") continue;
            if (name == "pos") {
                Words parts(value.text, ",!");
                for (const char* axis : {"x", "y", "z"}) {
                    if (const std::string_view part = parts.next(); !part.empty())
                        builder_.vertexValues().replace(v, ownField(axis), part);
                }
                if (trimmed(value.text).ends_with('!'))
                    builder_.vertexValues().replace(v, "pin", "true");
            } else if (name != "label") {
                if (NodeLook::dependsOn(name)) looks_[v].set(name, value);
                if (name != "color")
                    builder_.vertexValues().replace(v, columnCalled(name), plainText(value));
            } else if (value.text != "\\N" && !values.contains("label_is_id")) {
                looks_[v].label = value;
            }
        }
    }

    void addEdge(Vertex from, Vertex to, const Values& values) {
        const auto dir = values.find("dir");
        const std::string way = dir != values.end() ? dir->second.text
                                : isDirected_       ? "forward"
                                                    : "none";
        if (way == "back") std::swap(from, to);
        // A strict graph has each edge once, and its last listing stands.
        const std::pair ends = isDirected_ || from < to ? std::pair(from, to) : std::pair(to, from);
        const auto earlier = strictRows_.find(ends);
        const std::size_t row = earlier != strictRows_.end()
                                    ? earlier->second
                                    : builder_.addEdge(from, to, way == "forward" || way == "back");
        if (isStrict_) strictRows_[ends] = row;
        const auto type = values.find("labelType");
        const LabelMarkup markup = type != values.end() && type->second.text == "html"
                                       ? LabelMarkup::Html
                                       : LabelMarkup::None;
        AttributeColumns& columns = builder_.edgeValues();
        for (const auto& [name, value] : values) {
            if (name == "label") {
                columns.replace(row, name, labelText(value, {}, markup));
            } else if (name == "color") {
                columns.replace(row, ownField(name), firstColourOf(plainText(value)));
            } else if (name != "dir" && name != "pos") {
                columns.replace(row, name == "weight_" ? name : columnCalled(name),
                                plainText(value));
            }
        }
    }

    const Input& input_;
    DatasetBuilder& builder_;
    DotLexer lexer_;
    bool isDirected_ = false;
    std::vector<std::string> ids_;
    std::unordered_map<Vertex, NodeLook> looks_;
    std::map<std::string, std::set<Vertex>> subgraphs_;
    std::map<std::string, Cluster> clusters_;
    std::map<Vertex, std::string> clusterOf_;
    bool isStrict_ = false;
    std::map<std::pair<Vertex, Vertex>, std::size_t> strictRows_;
};

}  // namespace

void readDot(const Input& input, DatasetBuilder& builder) {
    Dot(input, builder).read();
}

}  // namespace strata
