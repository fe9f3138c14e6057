#include <map>

#include "core/io/formats/declared_vertices.h"
#include "core/io/formats/formats.h"
#include "core/io/formats/xml_reader.h"
#include "core/support/text.h"

using namespace Qt::StringLiterals;

namespace strata {
namespace {

class Gexf {
public:
    Gexf(const Input& input, DatasetBuilder& builder)
        : builder_(builder), vertices_(builder), xml_(input.source, input.progress) {}

    void read() {
        xml_.forChildren([&] {
            if (!xml_.is("gexf"_L1)) xml_.fail("a GEXF file starts with <gexf>");
            xml_.forChildren([&] { readPart(); });
        });
        vertices_.report();
        timed_.report(builder_.notes(), "value",
                      "that hold only for a time: the first of each is kept");
    }

private:
    /// The vertices or the edges, with their attributes' titles by id.
    struct Domain {
        AttributeColumns& values;
        std::map<std::string, std::string> titles{};
    };

    void readPart() {
        if (xml_.is("attributes"_L1))
            return readDeclarations(xml_["class"_L1] == "edge" ? edges_ : nodes_);
        if (xml_.is("node"_L1)) return readNode();
        if (xml_.is("edge"_L1)) return readEdge();
        if (xml_.is("graph"_L1)) isDirected_ = xml_["defaultedgetype"_L1] == "directed";
        if (xml_.is("graph"_L1) || xml_.is("nodes"_L1) || xml_.is("edges"_L1))
            xml_.forChildren([&] { readPart(); });
    }

    void readDeclarations(Domain& domain) {
        xml_.forChildren([&] {
            const std::string title = domain.titles[xml_["id"_L1]] =
                xml_[xml_.has("title"_L1) ? "title"_L1 : "id"_L1];
            if (xml_["type"_L1] == "string") domain.values.declareText(title);
            xml_.forChildren([&] {
                if (xml_.is("default"_L1)) domain.values.setDefault(title, xml_.text());
            });
        });
    }

    void readDetail(Domain& domain, std::size_t row) {
        if (xml_.is("attvalues"_L1)) {
            xml_.forChildren([&] {
                const std::string id = xml_[xml_.has("for"_L1) ? "for"_L1 : "id"_L1];
                if (xml_.has("start"_L1) || xml_.has("end"_L1) || xml_.has("timestamp"_L1))
                    timed_.add(xml_.line());
                domain.values.set(row, domain.titles.try_emplace(id, id).first->second,
                                  xml_["value"_L1]);
            });
        } else if (xml_.is("position"_L1) || (xml_.is("color"_L1) && !xml_.has("hex"_L1))) {
            for (const auto name : {"x"_L1, "y"_L1, "z"_L1, "r"_L1, "g"_L1, "b"_L1})
                domain.values.set(row, name.data(), xml_[name]);
        } else if (xml_.is("color"_L1) || xml_.is("size"_L1)) {
            domain.values.set(row, "color", xml_["hex"_L1]);
            domain.values.set(row, "size", xml_["value"_L1]);
        } else {
            readPart();  // nodes nest
        }
    }

    void readNode() {
        const std::string id = xml_.require("id"_L1);
        const Vertex v = vertices_.declare(id, xml_.line());
        nodes_.values.set(v, "label", xml_["label"_L1]);
        nodes_.values.set(v, "parent", xml_["pid"_L1]);
        for (const auto name : {"start"_L1, "end"_L1})
            nodes_.values.set(v, name.data(), xml_[name]);
        xml_.forChildren([&] { readDetail(nodes_, v); });
    }

    void readEdge() {
        const Vertex from = vertices_.refer(xml_.require("source"_L1), xml_.line());
        const Vertex to = vertices_.refer(xml_.require("target"_L1), xml_.line());
        const std::size_t row = builder_.addEdge(
            from, to, xml_.has("type"_L1) ? xml_["type"_L1] == "directed" : isDirected_);
        // The format gives 1 to an edge without a weight, so that is nothing to report.
        if (xml_.has("weight"_L1)) edges_.values.setDefault("weight", "1");
        for (const auto name : {"weight"_L1, "label"_L1, "kind"_L1, "start"_L1, "end"_L1})
            edges_.values.set(row, name.data(), xml_[name]);
        xml_.forChildren([&] { readDetail(edges_, row); });
    }

    DatasetBuilder& builder_;
    DeclaredVertices vertices_;
    XmlReader xml_;
    Domain nodes_{builder_.vertexValues()};
    Domain edges_{builder_.edgeValues()};
    bool isDirected_ = false;
    Tally timed_;
};

}  // namespace

void readGexf(const Input& input, DatasetBuilder& builder) {
    Gexf(input, builder).read();
}

}  // namespace strata
