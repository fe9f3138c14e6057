#include <cmath>
#include <map>

#include "core/io/formats/declared_vertices.h"
#include "core/io/json/json_readers.h"
#include "core/io/tables/cells.h"
#include "core/io/tables/column_names.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Whether the graph has only the members of the JSON Graph Format.
bool isJgf(const JsonGraph& graph) {
    const auto hasOnly = [](std::optional<JsonValue> object,
                            std::initializer_list<std::string_view> known) {
        bool areKnown = object.has_value();
        forMembers(object, [&](std::string_view key, JsonValue) {
            areKnown = areKnown && std::ranges::count(known, key) > 0;
        });
        return areKnown;
    };
    return hasOnly(graph.outer, {"graph", "graphs"}) &&
           hasOnly(graph.holder, {"id", "label", "type", "metadata", "nodes", "edges"});
}

/// Absent if the graph does not say.
std::optional<bool> isDeclaredDirected(const JsonGraph& graph) {
    std::optional<bool> isDirected;
    for (const std::optional<JsonValue>& holder : {graph.holder, graph.outer}) {
        const std::string flag = textOf(memberOf(holder, "directed"));
        const std::string type = textOf(memberOf(memberOf(holder, "options"), "type"));
        if (flag == "true" || type == "directed") return true;
        if (flag == "false" || type == "undirected") isDirected = false;
    }
    return isJgf(graph) ? true : isDirected;  // that format's default
}

/// vis.js writes "to, from", {"to": true} or {"to": {"enabled": true}}.
std::optional<Direction> directionOfArrows(std::optional<JsonValue> arrows) {
    if (!arrows || !arrows->is_object()) return directionIn(textOf(arrows));
    std::string places;
    forMembers(arrows, [&](std::string_view place, JsonValue arrow) {
        if (textOf(arrow.is_object() ? memberOf(arrow, "enabled") : arrow) != "false")
            (places += place) += ',';
    });
    return directionIn(places);
}

class NodeLinkReader {
public:
    NodeLinkReader(const Input& input, DatasetBuilder& builder)
        : input_(input), builder_(builder), vertices_(builder) {
        builder.heed({"source", "target"});
    }

    void read(const JsonGraph& graph) {
        isDeclaredDirected_ = isDeclaredDirected(graph);
        forMembers(graph.nodes,
                   [&](std::string_view id, JsonValue node) { addNode(node, std::string(id)); });
        forItems(graph.nodes, [&](JsonValue node) { addNode(node); });
        for (const char* part : {"nodeData", "nodeRenderingData", "layout"}) {
            forMembers(memberOf(graph.outer, part), [&](std::string_view id, JsonValue fields) {
                if (const Vertex v = builder_.findVertex(id); v != noVertex && fields.is_object()) {
                    fields_.assign(fields);
                    keep(builder_.vertexValues(), v);
                }
            });
        }
        forMembers(memberOf(graph.outer, "edgeData"),
                   [&](std::string_view key, JsonValue fields) { edgeData_.emplace(key, fields); });
        findIndexing(graph.links);
        forItems(graph.links, [&](JsonValue link) { addLink(link); });
        forMembers(graph.links, [&](std::string_view, JsonValue link) {
            if (link.is_object()) addLink(link);
        });
        const std::optional<JsonValue> lists = memberOf(graph.holder, "adjacency");
        if (lists && !areDirected()) builder_.expectBothWays();
        std::size_t node = 0;
        forItems(lists, [&](JsonValue list) {
            if (node == inOrder_.size()) throw Error("there are more adjacency lists than nodes");
            forItems(list, [&](JsonValue link) { addLink(link, inOrder_[node]); });
            ++node;
        });
        if (links_ == 0 && !graph.links && inOrder_.size() > 1)
            builder_.note("this JSON has nodes, but no list of links was found");
        report();
    }

    void readElements(JsonValue elements) {
        for (const bool wantsLinks : {false, true}) {
            forItems(elements, [&](JsonValue element) {
                fields_.assign(element);
                const bool isLink =
                    element.is_array() || fields_.find("target") || fields_.find("to");
                if (isLink == wantsLinks)
                    wantsLinks ? addLink(element) : static_cast<void>(addNode(element));
            });
        }
        report();
    }

    Vertex readTree(JsonValue node) {
        const Vertex parent = addNode(node, {}, "children");
        forItems(memberOf(node, "children"),
                 [&](JsonValue child) { builder_.addEdge(parent, readTree(child), true); });
        return parent;
    }

private:
    void report() const {
        if (!inOrder_.empty()) vertices_.report();
        if (keysStateDirection_ && !isDeclaredDirected_ && input_.options.directed == Answer::Auto)
            builder_.note(noteOnDirection(sourceKey_, targetKey_));
    }

    /// For the links that do not say.
    bool areDirected() const { return isDeclaredDirected_.value_or(keysStateDirection_); }

    /// Of the link whose fields are being read.
    Direction takeDirection() {
        const std::optional<JsonValue> directed = fields_.take({"directed"});
        if (textOf(fields_.take({"undirected"})) == "true") return Direction::None;
        if (directed) return textOf(directed) == "true" ? Direction::Forward : Direction::None;
        const std::optional<JsonValue> arrows = fields_.find("arrows");
        return directionOfArrows(arrows ? arrows : fields_.find("direction"))
            .value_or(areDirected() ? Direction::Forward : Direction::None);
    }

    void keep(AttributeColumns& values, std::size_t row) const {
        for (const auto& [key, value] : fields_.all()) keepCells(key, value, values, row);
    }

    Vertex addNode(JsonValue element, std::string id = {}, std::string_view ignored = {}) {
        input_.progress.checkpoint();
        fields_.assign(element);
        if (!ignored.empty()) fields_.take({ignored});
        if (id.empty())
            id = textOf(element.is_object() ? fields_.take({"id", "key", "_id", "@id", "Id", "ID"})
                                            : element);
        hasOwnIds_ = hasOwnIds_ || !id.empty();
        // Without an id a node goes by its name, or else by its place in the list.
        const std::string name = textOf(fields_.find(fields_.find("name") ? "name" : "label"));
        if (id.empty())
            id = !name.empty() && builder_.findVertex(name) == noVertex
                     ? name
                     : std::to_string(inOrder_.size());
        const Vertex v = inOrder_.emplace_back(vertices_.declare(id, 0));
        if (name != id && !name.empty() && names_.intern(name) == named_.size())
            named_.push_back(v);
        const std::optional<JsonValue> position = memberOf(element, "position");
        builder_.setScreenPosition(v, numberOf(memberOf(position, "x")),
                                   numberOf(memberOf(position, "y")));
        if (const std::optional<JsonValue> place = fields_.find("pos");
            place && place->is_array()) {
            std::vector<double> axes;
            forItems(fields_.take({"pos"}),
                     [&](JsonValue axis) { axes.push_back(numberOf(axis)); });
            axes.resize(3, NAN);
            builder_.setPosition(v, axes[0], axes[1], axes[2]);
        }
        keep(builder_.vertexValues(), v);
        return v;
    }

    bool isPlace(double index) const {
        return index >= 0 && index < static_cast<double>(inOrder_.size()) &&
               index == std::floor(index);
    }

    /// Early NetworkX gave its nodes ids, and yet its links their places in the list.
    void findIndexing(std::optional<JsonValue> links) {
        bool arePlaces = true;
        forItems(links, [&](JsonValue link) {
            for (const char* key : {"source", "target"}) {
                if (!arePlaces) return;
                const std::optional<JsonValue> end = memberOf(link, key);
                arePlaces = isPlace(numberOf(end));
                refersByIndex_ =
                    arePlaces && (refersByIndex_ || builder_.findVertex(textOf(end)) == noVertex);
            }
        });
    }

    Vertex endOf(std::optional<JsonValue> end) {
        if (end && end->is_object())
            end = firstMemberOf(end, {"id", "index", "name"});  // D3 puts the node itself there
        const std::string id = textOf(end);
        if (id.empty())
            throw AmbiguousInput(
                input_.source.name, 0,
                "link " + withCommas(links_) +
                    " lacks a source or a target; --source and --target name their keys",
                "source");
        if (isPlace(numberOf(end)) && (!hasOwnIds_ || refersByIndex_))
            return inOrder_[static_cast<std::size_t>(numberOf(end))];
        if (const Vertex v = builder_.findVertex(id); v != noVertex) return v;
        if (const Vertex name = names_.find(id); name != noVertex) return named_[name];
        if (const double index = parseNumber<double>(id).value_or(-1);
            isPlace(index) && !hasOwnIds_)
            return inOrder_[static_cast<std::size_t>(index)];
        return vertices_.refer(id, 0);
    }

    /// The keys of the last link serve until one lacks them.
    void findEndKeys() {
        if (fields_.find(sourceKey_) && fields_.find(targetKey_)) return;
        std::vector<std::string> keys;
        keys.reserve(fields_.all().size());
        for (const auto& [key, value] : fields_.all()) keys.emplace_back(key);
        const std::optional<EndColumns> ends = findEndColumns(keys);
        if (input_.options.source.empty()) sourceKey_ = ends ? keys[ends->source] : "s";
        if (input_.options.target.empty()) targetKey_ = ends ? keys[ends->target] : "t";
        keysStateDirection_ = stateDirection(sourceKey_, targetKey_);
    }

    void addLink(JsonValue element, Vertex from = noVertex) {
        ++links_;
        if (element.is_array()) {
            std::vector<std::optional<JsonValue>> items;
            forItems(element, [&](JsonValue item) { items.emplace_back(item); });
            if (items.size() > 3)
                throw Error("link " + withCommas(links_) +
                            " is a list of more than two ends and a weight; save a matrix as CSV");
            items.resize(3);
            from = endOf(items[0]);
            const std::size_t row = builder_.addEdge(from, endOf(items[1]), areDirected());
            fields_.assign(items[2].value_or(element));
            return items[2] && items[2]->is_object()
                       ? keep(builder_.edgeValues(), row)
                       : builder_.edgeValues().set(row, "weight", textOf(items[2]));
        }
        fields_.assign(element);
        const bool isAdjacency = from != noVertex;
        if (!isAdjacency) {
            findEndKeys();
            from = endOf(fields_.take({sourceKey_}));
        }
        Vertex to = endOf(fields_.take({isAdjacency ? std::string_view("id") : targetKey_}));
        if (const auto data = edgeData_.find(textOf(fields_.find("key"))); data != edgeData_.end())
            fields_.add(data->second);
        // D3 adds each link's place in the list, which is no data.
        if (numberOf(fields_.find("index")) == static_cast<double>(links_ - 1))
            fields_.take({"index"});
        const Direction direction = takeDirection();
        if (direction == Direction::Backward) std::swap(from, to);
        const std::size_t row = builder_.addEdge(from, to, direction != Direction::None);
        // VOSviewer calls the weight "strength".
        if (sourceKey_ == "source_id" && input_.options.weight.empty())
            builder_.edgeValues().set(row, "weight", textOf(fields_.take({"weight", "strength"})));
        keep(builder_.edgeValues(), row);
    }

    const Input& input_;
    DatasetBuilder& builder_;
    DeclaredVertices vertices_;
    JsonFields fields_;
    std::vector<Vertex> inOrder_;
    IdTable names_;  ///< Some links name their ends, although the nodes have ids.
    std::vector<Vertex> named_;
    std::map<std::string, JsonValue, std::less<>> edgeData_;
    std::string sourceKey_ = input_.options.source.empty() ? "source" : input_.options.source;
    std::string targetKey_ = input_.options.target.empty() ? "target" : input_.options.target;
    std::size_t links_ = 0;
    std::optional<bool> isDeclaredDirected_;
    bool keysStateDirection_ = stateDirection(sourceKey_, targetKey_);
    bool hasOwnIds_ = false;
    bool refersByIndex_ = false;
};

}  // namespace

void readNodesAndLinks(const JsonGraph& graph, const Input& input, DatasetBuilder& builder) {
    NodeLinkReader(input, builder).read(graph);
}

void readJsonElements(JsonValue elements, const Input& input, DatasetBuilder& builder) {
    NodeLinkReader(input, builder).readElements(elements);
}

void readJsonTree(JsonValue root, const Input& input, DatasetBuilder& builder) {
    NodeLinkReader(input, builder).readTree(root);
}

}  // namespace strata
