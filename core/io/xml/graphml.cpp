#include <cmath>
#include <map>

#include "core/io/formats/declared_vertices.h"
#include "core/io/formats/formats.h"
#include "core/io/xml/xml_reader.h"
#include "core/io/xml_text.h"
#include "core/support/text.h"

namespace strata {
namespace {

class GraphMl {
public:
    GraphMl(const Input& input, DatasetBuilder& builder)
        : builder_(builder), vertices_(builder), xml_(input.source, input.progress) {}

    void read() {
        xml_.forChildren([&] {
            if (!xml_.is("graphml")) xml_.fail("a GraphML file starts with <graphml>");
            xml_.forChildren([&] { readPart(false); });
        });
        for (const std::string& id : keyOrder_) {
            const Key& key = keys_[id];
            if (key.isForNodes) settle(builder_.vertexValues(), id, key, key.isOnNodes);
            if (key.isForEdges) settle(builder_.edgeValues(), id, key, key.isOnEdges);
        }
        vertices_.report();
        hyperedges_.report(builder_.notes(), "hyperedge",
                           "read as edges from the first end to the others");
    }

private:
    struct Key {
        std::string name;
        std::string fallback{};
        bool isText = false;
        bool isDeclared = false;
        bool isForNodes = true;
        bool isForEdges = true;
        bool isOnNodes = false;
        bool isOnEdges = false;
    };

    /// For a value that comes before its key is declared.
    static std::string filedUnder(const std::string& id) { return '\0' + id; }

    static void settle(AttributeColumns& values, const std::string& id, const Key& key,
                       bool isUsed) {
        values.rename(filedUnder(id), key.name);
        if (!key.fallback.empty()) values.setDefault(key.name, key.fallback);
        if (key.isText && isUsed) values.declareType(key.name, ValueType::Text);
    }

    static std::string stripped(const std::string& text) {
        const std::size_t first = std::min(text.find_first_not_of(" \t\r\n"), text.size());
        return text.substr(first, text.find_last_not_of(" \t\r\n") + 1 - first);
    }

    Key& keyWith(const std::string& id) {
        if (const auto known = keys_.find(id); known != keys_.end()) return known->second;
        keyOrder_.push_back(id);
        return keys_[id] = Key{id};
    }

    void readPart(bool isDirected) {
        if (xml_.is("key"))
            readKey();
        else if (xml_.is("graph"))
            readGraph(isDirected);
        else if (xml_.is("node"))
            readNode(isDirected);
        else if (xml_.is("edge"))
            readEdge(isDirected);
        else if (xml_.is("hyperedge"))
            readHyperedge();
    }

    void readKey() {
        const std::string id = xml_["id"];
        const std::string domain = xml_["for"];
        Key key{xml_.has("attr.name") ? xml_["attr.name"] : id,
                {},
                xml_["attr.type"] == "string",
                true,
                domain == "node" || domain == "all" || domain.empty(),
                domain == "edge" || domain == "all" || domain.empty()};
        xml_.forChildren([&] {
            if (xml_.is("default")) key.fallback = valueText([] {});
        });
        Key& known = keyWith(id);
        key.isOnNodes = known.isOnNodes;
        key.isOnEdges = known.isOnEdges;
        if (!known.isDeclared) known = key;
        known.isForNodes = known.isForNodes || key.isForNodes;
        known.isForEdges = known.isForEdges || key.isForEdges;
    }

    void readGraph(bool isDirected) {
        if (xml_.has("edgedefault")) isDirected = xml_["edgedefault"] == "directed";
        xml_.forChildren([&] { readPart(isDirected); });
    }

    /// The text of the current element. Empty if it holds elements, as yEd's does.
    template <class Visit>
    std::string valueText(const Visit& visit) {
        bool hasElements = false;
        const auto onElement = [&] {
            hasElements = true;
            visit();
        };
        const std::string text = xml_.text(std::cref(onElement));
        return hasElements ? "" : text;
    }

    void readData(AttributeColumns& values, std::size_t row, bool isOfNode) {
        const std::string id = xml_["key"];
        if (id == undirectedMark && !isOfNode) return builder_.clearDirection(row);
        Key& key = keyWith(id);
        (isOfNode ? key.isForNodes : key.isForEdges) = true;
        (isOfNode ? key.isOnNodes : key.isOnEdges) = true;
        const auto number = [&](std::string_view name) {
            return parseNumber<double>(xml_[name]).value_or(NAN);
        };
        bool hasElements = false;
        const std::string text = valueText([&] {
            hasElements = true;
            if (isOfNode && xml_.is("Geometry")) {
                builder_.setScreenPosition(static_cast<Vertex>(row),
                                           number("x") + number("width") / 2,
                                           number("y") + number("height") / 2);
            } else if (xml_.is("Fill")) {
                values.set(row, ownField("color"), xml_["color"].substr(0, 7));
            } else if (xml_.is("NodeLabel") || xml_.is("EdgeLabel")) {
                values.set(row, "label", stripped(xml_.text()));
            }
        });
        const std::string value = key.isText ? text : stripped(text);
        if (value.empty() && !hasElements && !key.fallback.empty())
            return values.replace(row, key.name, value);
        values.set(row, key.isDeclared ? key.name : filedUnder(id), value);
    }

    void readNode(bool isDirected) {
        const std::string id = xml_.require("id");
        const Vertex v = vertices_.declare(id, xml_.line());
        const std::string outer = std::exchange(enclosing_, id);
        xml_.forChildren([&] {
            xml_.is("data") ? readData(builder_.vertexValues(), v, true) : readPart(isDirected);
        });
        enclosing_ = outer;
        if (!outer.empty())
            builder_.vertexValues().set(v, "parent", outer);  // a value of its own comes first
    }

    void readEdge(bool isDirected) {
        const Vertex from = vertices_.refer(xml_.require("source"), xml_.line());
        const Vertex to = vertices_.refer(xml_.require("target"), xml_.line());
        const std::string own = xml_["directed"];
        const std::size_t row =
            builder_.addEdge(from, to, own.empty() ? isDirected : own == "true" || own == "1");
        for (const char* name : {"label", "weight"})
            builder_.edgeValues().set(row, name, xml_[name]);
        xml_.forChildren([&] {
            xml_.is("data") ? readData(builder_.edgeValues(), row, false) : readPart(isDirected);
        });
    }

    void readHyperedge() {
        hyperedges_.add(xml_.line());
        Vertex first = noVertex;
        xml_.forChildren([&] {
            if (!xml_.is("endpoint")) return;
            const Vertex end = vertices_.refer(xml_.require("node"), xml_.line());
            if (first != noVertex) builder_.addEdge(first, end);
            if (first == noVertex) first = end;
        });
    }

    DatasetBuilder& builder_;
    DeclaredVertices vertices_;
    XmlReader xml_;
    std::map<std::string, Key> keys_;
    std::vector<std::string> keyOrder_;
    std::string enclosing_;  ///< The id of the node whose element is open.
    Tally hyperedges_;
};

}  // namespace

void readGraphMl(const Input& input, DatasetBuilder& builder) {
    GraphMl(input, builder).read();
}

}  // namespace strata
