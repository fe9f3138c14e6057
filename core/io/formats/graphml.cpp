#include <cmath>
#include <map>

#include "core/io/formats/declared_vertices.h"
#include "core/io/formats/formats.h"
#include "core/io/formats/xml_reader.h"
#include "core/support/text.h"

using namespace Qt::StringLiterals;

namespace strata {
namespace {

class GraphMl {
public:
    GraphMl(const Input& input, DatasetBuilder& builder)
        : builder_(builder), vertices_(builder), xml_(input.source, input.progress) {}

    void read() {
        xml_.forChildren([&] {
            if (!xml_.is("graphml"_L1)) xml_.fail("a GraphML file starts with <graphml>");
            xml_.forChildren([&] { readPart(false); });
        });
        // Keys may be declared after their use, so values are filed under the key's id until now.
        for (const std::string& id : keyOrder_) {
            const Key& key = keys_[id];
            if (key.isForNodes)
                builder_.vertexValues().rename(filedUnder(id), key.name, key.fallback, key.isText);
            if (key.isForEdges)
                builder_.edgeValues().rename(filedUnder(id), key.name, key.fallback, key.isText);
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
    };

    static std::string filedUnder(const std::string& id) { return '\0' + id; }

    Key& keyWith(const std::string& id) {
        const auto [entry, isNew] = keys_.try_emplace(id, Key{id});
        if (isNew) keyOrder_.push_back(id);
        return entry->second;
    }

    void readPart(bool isDirected) {
        if (xml_.is("key"_L1))
            readKey();
        else if (xml_.is("graph"_L1))
            readGraph(isDirected);
        else if (xml_.is("node"_L1))
            readNode(isDirected);
        else if (xml_.is("edge"_L1))
            readEdge(isDirected);
        else if (xml_.is("hyperedge"_L1))
            readHyperedge();
    }

    void readKey() {
        const std::string id = xml_["id"_L1];
        const std::string domain = xml_["for"_L1];
        Key key{xml_.has("attr.name"_L1) ? xml_["attr.name"_L1] : id,
                {},
                xml_["attr.type"_L1] == "string",
                true,
                domain == "node" || domain == "all" || domain.empty(),
                domain == "edge" || domain == "all" || domain.empty()};
        xml_.forChildren([&] {
            if (xml_.is("default"_L1)) key.fallback = valueText([] {});
        });
        Key& known = keyWith(id);
        if (!known.isDeclared) known = key;
        known.isForNodes = known.isForNodes || key.isForNodes;
        known.isForEdges = known.isForEdges || key.isForEdges;
    }

    void readGraph(bool isDirected) {
        if (xml_.has("edgedefault"_L1)) isDirected = xml_["edgedefault"_L1] == "directed";
        xml_.forChildren([&] { readPart(isDirected); });
    }

    /// Empty if it holds elements, as yEd's does.
    std::string valueText(const std::function<void()>& visit) {
        bool hasElements = false;
        const std::string text = xml_.text([&] {
            hasElements = true;
            visit();
        });
        return hasElements ? "" : text;
    }

    void readData(AttributeColumns& values, std::size_t row, bool isOfNode) {
        const std::string id = xml_["key"_L1];
        Key& key = keyWith(id);
        (isOfNode ? key.isForNodes : key.isForEdges) = true;
        const auto number = [&](QLatin1StringView name) {
            return parseNumber<double>(xml_[name]).value_or(NAN);
        };
        const std::string text = valueText([&] {
            if (isOfNode && xml_.is("Geometry"_L1)) {
                builder_.setScreenPosition(static_cast<Vertex>(row),
                                           number("x"_L1) + number("width"_L1) / 2,
                                           number("y"_L1) + number("height"_L1) / 2);
            } else if (xml_.is("Fill"_L1)) {
                values.set(row, "color", xml_["color"_L1].substr(0, 7));
            } else if (xml_.is("NodeLabel"_L1) || xml_.is("EdgeLabel"_L1)) {
                values.set(row, "label",
                           QString::fromStdString(xml_.text()).trimmed().toStdString());
            }
        });
        values.set(row, filedUnder(id),
                   key.isText ? text : QString::fromStdString(text).trimmed().toStdString());
    }

    void readNode(bool isDirected) {
        const Vertex v = vertices_.declare(xml_.require("id"_L1), xml_.line());
        xml_.forChildren([&] {
            xml_.is("data"_L1) ? readData(builder_.vertexValues(), v, true) : readPart(isDirected);
        });
    }

    void readEdge(bool isDirected) {
        const Vertex from = vertices_.refer(xml_.require("source"_L1), xml_.line());
        const Vertex to = vertices_.refer(xml_.require("target"_L1), xml_.line());
        const std::string own = xml_["directed"_L1];
        const std::size_t row =
            builder_.addEdge(from, to, own.empty() ? isDirected : own == "true" || own == "1");
        for (const auto name : {"label"_L1, "weight"_L1})
            builder_.edgeValues().set(row, name.data(), xml_[name]);
        xml_.forChildren([&] {
            xml_.is("data"_L1) ? readData(builder_.edgeValues(), row, false) : readPart(isDirected);
        });
    }

    void readHyperedge() {
        hyperedges_.add(xml_.line());
        Vertex first = noVertex;
        xml_.forChildren([&] {
            if (!xml_.is("endpoint"_L1)) return;
            const Vertex end = vertices_.refer(xml_.require("node"_L1), xml_.line());
            if (first != noVertex) builder_.addEdge(first, end);
            if (first == noVertex) first = end;
        });
    }

    DatasetBuilder& builder_;
    DeclaredVertices vertices_;
    XmlReader xml_;
    std::map<std::string, Key> keys_;
    std::vector<std::string> keyOrder_;
    Tally hyperedges_;
};

}  // namespace

void readGraphMl(const Input& input, DatasetBuilder& builder) {
    GraphMl(input, builder).read();
}

}  // namespace strata
