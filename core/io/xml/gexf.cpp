#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "core/io/formats/declared_vertices.h"
#include "core/io/formats/formats.h"
#include "core/io/xml/xml_reader.h"
#include "core/io/xml_text.h"
#include "core/support/text.h"

namespace strata {
namespace {

class Gexf {
public:
    Gexf(const Input& input, DatasetBuilder& builder)
        : builder_(builder), vertices_(builder), xml_(input.source, input.progress) {}

    void read() {
        xml_.forChildren([&] {
            if (!xml_.is("gexf")) xml_.fail("a GEXF file starts with <gexf>");
            xml_.forChildren([&] { readPart(); });
        });
        vertices_.report();
        incomplete_.report(builder_.notes(), "edge", "with an empty source or target skipped");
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
        if (xml_.is("attributes"))
            return readDeclarations(xml_["class"] == "edge" ? edges_ : nodes_);
        if (xml_.is("node")) return readNode();
        if (xml_.is("edge")) return readEdge();
        if (xml_.is("graph")) isDirected_ = xml_["defaultedgetype"] == "directed";
        if (xml_.is("graph") || xml_.is("nodes") || xml_.is("edges"))
            xml_.forChildren([&] { readPart(); });
    }

    void readDeclarations(Domain& domain) {
        xml_.forChildren([&] {
            const std::string title = domain.titles[xml_["id"]] =
                xml_[xml_.has("title") ? "title" : "id"];
            if (xml_["type"] == "string") domain.values.declareType(title, ValueType::Text);
            xml_.forChildren([&] {
                if (xml_.is("default")) domain.values.setDefault(title, xml_.text());
            });
        });
    }

    void readColour(AttributeColumns& values, std::size_t row) const {
        const auto channel = [&](const char* name) {
            return std::clamp(parseNumber<int>(xml_[name]).value_or(0), 0, 255);
        };
        values.set(row, ownField("color"),
                   xml_.has("hex") ? xml_["hex"]
                                   : fmt::format("#{:02x}{:02x}{:02x}", channel("r"), channel("g"),
                                                 channel("b")));
        if (parseNumber<double>(xml_["a"]).value_or(1) < 1)
            values.set(row, ownField("opacity"), xml_["a"]);
    }

    void readTimes(AttributeColumns& values, std::size_t row) const {
        using namespace std::string_view_literals;
        for (const std::string_view name : {"start"sv, "end"sv, "startopen"sv, "endopen"sv,
                                            "timestamp"sv, "timestamps"sv, "intervals"sv}) {
            if (xml_.has(name)) values.set(row, name.substr(0, name.find("open")), xml_[name]);
        }
    }

    /// They are kept as Gephi spells them in a table.
    void readSpells(AttributeColumns& values, std::size_t row) {
        std::vector<std::string> spells;
        xml_.forChildren([&] {
            const auto bound = [&](const std::string& name, const char* none) {
                const std::string time = xml_[name] + xml_[name + "open"] + xml_["timestamp"];
                return time.empty() ? none : time;
            };
            spells.push_back(
                fmt::format("[{}, {}]", bound("start", "-Infinity"), bound("end", "Infinity")));
        });
        if (!spells.empty()) values.set(row, "intervals", '<' + joined(spells, "; ") + '>');
    }

    void readDetail(Domain& domain, std::size_t row) {
        if (xml_.is("attvalues")) {
            xml_.forChildren([&] {
                const std::string id = xml_[xml_.has("for") ? "for" : "id"];
                if (id == undirectedMark && &domain == &edges_) return builder_.clearDirection(row);
                if (xml_.has("start") || xml_.has("end") || xml_.has("timestamp"))
                    timed_.add(xml_.line());
                domain.values.set(row, domain.titles.try_emplace(id, id).first->second,
                                  xml_["value"]);
            });
        } else if (xml_.is("position")) {
            for (const char* axis : {"x", "y", "z"})
                domain.values.set(row, ownField(axis), xml_[axis]);
        } else if (xml_.is("color")) {
            readColour(domain.values, row);
        } else if (xml_.is("size") || xml_.is("thickness") || xml_.is("shape")) {
            domain.values.set(row,
                              ownField(xml_.is("size")    ? "size"
                                       : xml_.is("shape") ? "shape"
                                                          : "thickness"),
                              xml_["value"]);
        } else if (xml_.is("spells")) {
            readSpells(domain.values, row);
        } else {
            readPart();  // nodes nest
        }
    }

    void readNode() {
        const std::string id = xml_.require("id");
        const Vertex v = vertices_.declare(id, xml_.line());
        nodes_.values.set(v, "label", xml_["label"]);
        nodes_.values.set(v, "parent", xml_["pid"]);
        readTimes(nodes_.values, v);
        xml_.forChildren([&] { readDetail(nodes_, v); });
    }

    void readEdge() {
        if (xml_.has("source") && xml_.has("target") &&
            (xml_["source"].empty() || xml_["target"].empty()))
            return incomplete_.add(xml_.line());
        const Vertex from = vertices_.refer(xml_.require("source"), xml_.line());
        const Vertex to = vertices_.refer(xml_.require("target"), xml_.line());
        const std::size_t row =
            builder_.addEdge(from, to, xml_.has("type") ? xml_["type"] == "directed" : isDirected_);
        // The format gives 1 to an edge without a weight, so that is nothing to report.
        if (xml_.has("weight") && !std::exchange(hasWeights_, true))
            edges_.values.setDefault("weight", "1");
        for (const char* name : {"weight", "label", "kind"})
            edges_.values.set(row, name, xml_[name]);
        readTimes(edges_.values, row);
        xml_.forChildren([&] { readDetail(edges_, row); });
    }

    DatasetBuilder& builder_;
    DeclaredVertices vertices_;
    XmlReader xml_;
    Domain nodes_{builder_.vertexValues()};
    Domain edges_{builder_.edgeValues()};
    bool isDirected_ = false;
    Tally timed_;
    Tally incomplete_;
    bool hasWeights_ = false;
};

}  // namespace

void readGexf(const Input& input, DatasetBuilder& builder) {
    Gexf(input, builder).read();
}

}  // namespace strata
