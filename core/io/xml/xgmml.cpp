#include "core/io/formats/declared_vertices.h"
#include "core/io/formats/formats.h"
#include "core/io/xml/xml_reader.h"
#include "core/support/text.h"

namespace strata {
namespace {

class Xgmml {
public:
    Xgmml(const Input& input, DatasetBuilder& builder)
        : builder_(builder), vertices_(builder), xml_(input.source, input.progress) {}

    void read() {
        xml_.forChildren([&] {
            if (!xml_.is("graph")) xml_.fail("an XGMML file starts with <graph>");
            isDirected_ = xml_["directed"] == "1" || xml_["directed"] == "true";
            xml_.forChildren([&] { readPart(); });
        });
        vertices_.report();
    }

private:
    /// A group's nodes lie in a graph inside one of its attributes.
    void readPart() {
        if (xml_.is("node") && !xml_.has("xlink:href")) return readNode();
        if (xml_.is("edge") && !xml_.has("xlink:href")) return readEdge();
        if (xml_.is("graph") || xml_.is("att")) xml_.forChildren([&] { readPart(); });
    }

    void readDetails(AttributeColumns& values, std::size_t row, bool isOfNode) {
        values.set(row, "label", xml_["label"]);
        xml_.forChildren([&] {
            const auto number = [&](const char* name) {
                return parseNumber<double>(xml_[name]).value_or(NAN);
            };
            if (xml_.is("graphics")) {
                values.set(row, ownField("color"), xml_["fill"]);
                if (isOfNode)
                    builder_.setScreenPosition(static_cast<Vertex>(row), number("x"), number("y"));
                return;
            }
            const std::string name = xml_["name"];
            if (!xml_.is("att") || xml_.has("value"))
                return values.set(row, name, xml_["value"], xml_["type"] == "string");
            std::vector<std::string> items;
            xml_.forChildren([&] {
                xml_.has("value") ? static_cast<void>(items.push_back(xml_["value"])) : readPart();
            });
            values.set(row, name, joined(items, "; "));
        });
    }

    void readNode() {
        readDetails(builder_.vertexValues(),
                    vertices_.declare(xml_.require(xml_.has("id") ? "id" : "label"), xml_.line()),
                    true);
    }

    void readEdge() {
        const Vertex from = vertices_.refer(xml_.require("source"), xml_.line());
        const Vertex to = vertices_.refer(xml_.require("target"), xml_.line());
        const std::size_t row = builder_.addEdge(
            from, to, xml_.has("cy:directed") ? xml_["cy:directed"] == "1" : isDirected_);
        builder_.edgeValues().set(row, "weight", xml_["weight"]);
        readDetails(builder_.edgeValues(), row, false);
    }

    DatasetBuilder& builder_;
    DeclaredVertices vertices_;
    XmlReader xml_;
    bool isDirected_ = false;
};

}  // namespace

void readXgmml(const Input& input, DatasetBuilder& builder) {
    Xgmml(input, builder).read();
}

}  // namespace strata
