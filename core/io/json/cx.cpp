#include <map>

#include "core/io/formats/declared_vertices.h"
#include "core/io/json/json_readers.h"

namespace strata {
namespace {

/// A document is a list of fragments, each with some elements of one aspect, in any order.
template <class Visit>
void forAspect(JsonValue root, std::string_view aspect, const Visit& visit) {
    forItems(root, [&](JsonValue fragment) { forItems(memberOf(fragment, aspect), visit); });
}

/// CX2 declares its attributes, perhaps with a short alias and a default.
class Declarations {
public:
    Declarations(JsonValue root, std::string_view domain, AttributeColumns& values)
        : values_(values) {
        forAspect(root, "attributeDeclarations", [&](JsonValue declared) {
            forMembers(memberOf(declared, domain), [&](std::string_view name, JsonValue details) {
                if (const std::string alias = textOf(memberOf(details, "a")); !alias.empty())
                    names_[alias] = name;
                values.setDefault(name, textOf(memberOf(details, "v")));
            });
        });
    }

    void keep(JsonValue element, std::size_t row) const {
        forMembers(memberOf(element, "v"), [&](std::string_view key, JsonValue value) {
            const auto alias = names_.find(key);
            keepCells(alias == names_.end() ? key : std::string_view(alias->second), value, values_,
                      row);
        });
    }

private:
    AttributeColumns& values_;
    std::map<std::string, std::string, std::less<>> names_;
};

/// CX version 1 writes numbers in quotes too, and names the type unless it is text.
void keepAttribute(JsonValue attribute, AttributeColumns& values, std::size_t row) {
    const std::optional<JsonValue> value = memberOf(attribute, "v");
    if (!value) return;
    const JsonCell cell(*value);
    const std::string type = textOf(memberOf(attribute, "d"));
    values.set(row, textOf(memberOf(attribute, "n")), cell.text,
               cell.isText && (type.empty() || type == "string" || type.starts_with("list")));
}

}  // namespace

bool isCx(JsonValue root) {
    const std::optional<JsonValue> first = firstItemOf(root);
    return firstMemberOf(first, {"numberVerification", "metaData", "CXVersion"}) ||
           memberOf(firstItemOf(memberOf(first, "nodes")), "@id");
}

void readCx(JsonValue root, const Input& input, DatasetBuilder& builder) {
    DeclaredVertices vertices(builder);
    const Declarations ofNodes(root, "nodes", builder.vertexValues());
    const Declarations ofEdges(root, "edges", builder.edgeValues());
    const auto idOf = [](JsonValue element, std::initializer_list<std::string_view> keys) {
        std::string id = textOf(firstMemberOf(element, keys));
        if (id.empty())
            throw Error("an element of this CX file has no '" + std::string(*keys.begin()) + "'");
        return id;
    };
    const auto place = [&](Vertex v, JsonValue element) {
        builder.setScreenPosition(v, numberOf(memberOf(element, "x")),
                                  numberOf(memberOf(element, "y")));
    };
    forAspect(root, "nodes", [&](JsonValue node) {
        input.progress.checkpoint();
        const Vertex v = vertices.declare(idOf(node, {"@id", "id"}), 0);
        builder.vertexValues().set(v, "name", textOf(memberOf(node, "n")), true);
        builder.vertexValues().set(v, "represents", textOf(memberOf(node, "r")), true);
        ofNodes.keep(node, v);
        place(v, node);
    });
    std::map<std::string, std::size_t> rows;
    forAspect(root, "edges", [&](JsonValue edge) {
        const Vertex from = vertices.refer(idOf(edge, {"s"}), 0);
        const std::size_t row = builder.addEdge(from, vertices.refer(idOf(edge, {"t"}), 0), true);
        rows[textOf(memberOf(edge, "@id"))] = row;
        builder.edgeValues().set(row, "interaction", textOf(memberOf(edge, "i")), true);
        ofEdges.keep(edge, row);
    });
    forAspect(root, "nodeAttributes", [&](JsonValue value) {
        if (const Vertex v = builder.findVertex(textOf(memberOf(value, "po"))); v != noVertex)
            keepAttribute(value, builder.vertexValues(), v);
    });
    forAspect(root, "edgeAttributes", [&](JsonValue value) {
        if (const auto row = rows.find(textOf(memberOf(value, "po"))); row != rows.end())
            keepAttribute(value, builder.edgeValues(), row->second);
    });
    forAspect(root, "cartesianLayout", [&](JsonValue position) {
        if (const Vertex v = builder.findVertex(textOf(memberOf(position, "node"))); v != noVertex)
            place(v, position);
    });
    vertices.report();
}

}  // namespace strata
