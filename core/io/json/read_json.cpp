#include <deque>
#include <ranges>

#include "core/io/formats/formats.h"
#include "core/io/json/json_readers.h"
#include "core/io/tables/column_names.h"
#include "core/support/text.h"

namespace strata {
namespace {

bool isListOfObjects(std::optional<JsonValue> value) {
    const std::optional<JsonValue> first = firstItemOf(value);
    return first && first->is_object();
}

std::vector<std::string> keysOf(JsonValue object) {
    JsonFields fields;
    fields.assign(object);
    std::vector<std::string> keys(fields.all().size());
    std::ranges::copy(fields.all() | std::views::keys, keys.begin());
    return keys;
}

/// Finds the lists of nodes and links by their keys, or else by what their first items hold.
JsonGraph graphIn(JsonValue object) {
    JsonGraph graph{object};
    for (const bool isByName : {true, false}) {
        forMembers(object, [&](std::string_view key, JsonValue value) {
            const auto isCalled =
                [name = lowerCase(key)](std::initializer_list<std::string_view> words) {
                    return std::ranges::count(words, name) > 0;
                };
            if (isByName) {
                if (!graph.links && (value.is_array() || value.is_object()) &&
                    isCalled({"links", "edges", "connections", "relationships", "relations", "arcs",
                              "ties"}))
                    graph.links = value;
                if (isCalled({"nodes", "vertices"}) && (value.is_array() || value.is_object()))
                    graph.nodes = value;
            } else if (isListOfObjects(value)) {
                const std::vector<std::string> keys = keysOf(*firstItemOf(value));
                const std::optional<EndColumns> ends = findEndColumns(keys);
                if (!graph.links && ends && ends->isCertain) graph.links = value;
            }
        });
    }
    forMembers(object, [&](std::string_view key, JsonValue value) {
        if (!graph.nodes && graph.links && isListOfObjects(value) &&
            !findEndColumns(keysOf(*firstItemOf(value))) &&
            (key == "elements" || key == "items" ||
             findIdColumn(keysOf(*firstItemOf(value)), true) != noColumn))
            graph.nodes = value;
    });
    return graph;
}

/// Searches breadth first, and sets `records` to the longest list of records on the way.
JsonGraph findGraph(JsonValue root, std::optional<JsonValue>& records) {
    constexpr std::size_t mostSearched = 2000;
    JsonGraph best;
    std::deque<std::pair<JsonValue, std::optional<JsonValue>>> waiting{{root, std::nullopt}};
    const auto rankOf = [](const JsonGraph& graph) {
        return (graph.nodes ? 2 : 0) + (graph.links && graph.links->is_array() ? 1 : 0);
    };
    for (std::size_t searched = 0; !waiting.empty() && searched < mostSearched && !best.nodes;
         ++searched) {
        const auto [object, outer] = waiting.front();
        waiting.pop_front();
        JsonGraph here = graphIn(object);
        here.outer = outer;
        if (rankOf(here) > rankOf(best)) best = here;
        forMembers(object, [&, &object = object](std::string_view key, JsonValue value) {
            if (value.is_object()) waiting.emplace_back(value, object);
            if (!isListOfObjects(value)) return;
            if (key == "graphs" || key == "networks")
                waiting.emplace_back(*firstItemOf(value), object);
            if (!records ||
                simdjson::dom::array(value).size() > simdjson::dom::array(*records).size())
                records = value;
        });
    }
    return best;
}

/// Cytoscape's elements, or a list with both nodes and links.
bool areElements(JsonValue array) {
    bool hasNodes = false;
    bool hasLinks = false;
    bool isNested = false;
    forItems(array, [&](JsonValue item) {
        const std::optional<JsonValue> data = memberOf(item, "data");
        isNested =
            isNested || item.is_array() || (data && data->is_object() && !memberOf(item, "id"));
        const bool isLink = firstMemberOf(item, {"target", "to"}).has_value();
        hasLinks = hasLinks || isLink;
        hasNodes = hasNodes ||
                   (!isLink && memberOf(item, "id") && !firstMemberOf(item, {"source", "from"}));
    });
    return isNested || (hasNodes && hasLinks);
}

/// {"a": ["b", "c"]} or {"a": {"b": {"weight": 2}}}, where most neighbours are keys too.
bool readNeighbourLists(JsonValue root, const Input& input, DatasetBuilder& builder) {
    IdTable keys;
    forMembers(root, [&](std::string_view key, JsonValue) { keys.intern(key); });
    std::size_t ends = 0;
    std::size_t known = 0;
    const auto forArcs = [&](const auto& visit) {
        forMembers(root, [&](std::string_view from, JsonValue neighbours) {
            input.progress.checkpoint();
            forItems(neighbours,
                     [&](JsonValue to) { visit(from, textOf(to), std::optional<JsonValue>()); });
            forMembers(neighbours, [&](std::string_view to, JsonValue fields) {
                visit(from, to, std::optional(fields));
            });
        });
    };
    forArcs([&](std::string_view, std::string_view to, std::optional<JsonValue>) {
        ++ends;
        known += keys.find(to) != noVertex ? 1 : 0;
    });
    if (2 * known <= ends) return false;
    builder.expectBothWays();
    builder.note("read as the neighbours of each key, since most of them are keys too");
    forMembers(root, [&](std::string_view key, JsonValue) { builder.vertexNamed(key); });
    forArcs([&](std::string_view from, std::string_view to, std::optional<JsonValue> fields) {
        const std::size_t row =
            builder.addEdge(builder.vertexNamed(from), builder.vertexNamed(to), true);
        if (fields && fields->is_number()) builder.edgeValues().set(row, "weight", textOf(fields));
        forMembers(fields, [&](std::string_view key, JsonValue value) {
            keepCells(key, value, builder.edgeValues(), row);
        });
    });
    return true;
}

bool areColumns(JsonValue root) {
    std::set<std::size_t> lengths;
    forMembers(root, [&](std::string_view, JsonValue value) {
        lengths.insert(
            value.is_array() && !isListOfObjects(value) ? simdjson::dom::array(value).size() : 0);
    });
    return lengths.size() == 1 && *lengths.begin() > 0;
}

}  // namespace

void readJson(const Input& input, DatasetBuilder& builder) {
    const JsonDocument document(input.source);
    document.report(builder.notes());
    const JsonValue root = document.root();
    if (isCx(root)) return readCx(root, input, builder);
    if (areDependencies(root)) return readJsonDependencies(root, input, builder);
    if (root.is_array())
        return areElements(root) ? readJsonElements(root, input, builder)
                                 : readJsonRecords(root, input, builder);
    if (textOf(memberOf(root, "type")) == "FeatureCollection" ||
        textOf(memberOf(root, "type")) == "Topology")
        throw Error("this is GeoJSON or TopoJSON, which holds shapes; export the edges as CSV");
    if (memberOf(root, "children") && !memberOf(root, "nodes"))
        return readJsonTree(root, input, builder);
    std::optional<JsonValue> records;
    const JsonGraph graph = findGraph(root, records);
    const bool hasPlainLinks = graph.links && graph.links->is_array();
    const bool isDescribed =
        memberOf(graph.holder, "directed") || memberOf(firstItemOf(graph.links), "data");
    if (graph.nodes || (hasPlainLinks && (isDescribed || !isListOfObjects(graph.links))))
        return readNodesAndLinks(graph, input, builder);
    if (hasPlainLinks) return readJsonRecords(*graph.links, input, builder);
    if (const std::optional<JsonValue> elements = memberOf(root, "elements");
        elements && elements->is_array())
        return readJsonElements(*elements, input, builder);
    if (records) return readJsonRecords(*records, input, builder);
    if (readNeighbourLists(root, input, builder)) return;
    if (areColumns(root)) return readJsonRecords(root, input, builder);
    throw Error("this JSON has no nodes, no links and no list of records");
}

}  // namespace strata
