#include <algorithm>
#include <array>
#include <map>

#include <fmt/format.h>

#include "core/io/formats/declared_vertices.h"
#include "core/io/formats/formats.h"
#include "core/io/xml/gexf_times.h"
#include "core/io/xml/xml_reader.h"
#include "core/io/xml_text.h"
#include "core/support/dates.h"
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
        for (Domain* domain : {&nodes_, &edges_}) finish(*domain);
        vertices_.report();
        incomplete_.report(builder_.notes(), "edge", "with an empty source or target skipped");
        timed_.report(builder_.notes(), "value",
                      "that hold only for a time: the first of each is kept");
    }

private:
    /// A declared attribute.
    struct Key {
        std::string title;
        std::string fallback{};
        bool isText = false;
        /// Whether the format has a field of the same name, and whether they ever differ.
        bool hasNamesake = false;
        bool differs = false;

        /// Its values wait under another name until it is known whether they differ.
        std::string column() const { return hasNamesake ? '\0' + title : title; }
    };
    /// The vertices or the edges.
    struct Domain {
        AttributeColumns& values;
        GexfTimes times{values};
        std::map<std::string, Key> keys{};
    };
    /// A node or an edge that is being read.
    struct Element {
        Domain& domain;
        std::size_t row;
        std::vector<Spell> spells{};
        std::map<std::string, std::string> fields{};  ///< Those that have a namesake.
    };

    static Key keyTitled(const std::string& title) {
        constexpr auto fields =
            std::to_array<std::string_view>({"label", "parent", "kind", "weight", "start", "end",
                                             "timestamp", "timestamps", "intervals"});
        return {.title = title, .hasNamesake = std::ranges::count(fields, title) > 0};
    }

    static void describe(AttributeColumns& values, const std::string& name, const Key& key) {
        if (key.isText) values.declareType(name, ValueType::Text);
        if (!key.fallback.empty()) values.setDefault(name, key.fallback);
    }

    static void finish(Domain& domain) {
        domain.times.finish();
        for (const auto& [id, key] : domain.keys) {
            if (!key.hasNamesake) continue;
            const std::string name = key.differs ? key.title + '_' : key.title;
            domain.values.rename(key.column(), name);
            describe(domain.values, name, key);
        }
    }

    void readPart() {
        if (xml_.is("attributes"))
            return readDeclarations(xml_["class"] == "edge" ? edges_ : nodes_);
        if (xml_.is("node")) return readNode();
        if (xml_.is("edge")) return readEdge();
        if (xml_.is("graph")) isDirected_ = xml_["defaultedgetype"] == "directed";
        if (xml_.is("graph") && xml_.has("timezone")) readZone(xml_["timezone"]);
        if (xml_.is("graph") || xml_.is("nodes") || xml_.is("edges"))
            xml_.forChildren([&] { readPart(); });
    }

    void readZone(std::string zone) {
        if (zone.starts_with("UTC") || zone.starts_with("GMT")) zone.erase(0, 3);
        if (!parseIsoTime("2000-01-01T00:00:00" + zone))
            return builder_.note("the time zone " + inQuotes(zone) +
                                 " is no offset such as +02:00, so the times are taken for UTC's");
        for (Domain* domain : {&nodes_, &edges_}) domain->times.setZone(zone);
    }

    void readDeclarations(Domain& domain) {
        xml_.forChildren([&] {
            Key& key = domain.keys[xml_["id"]] =
                keyTitled(xml_[xml_.has("title") ? "title" : "id"]);
            key.isText = xml_["type"] == "string";
            xml_.forChildren([&] {
                if (xml_.is("default")) key.fallback = xml_.text();
            });
            if (!key.hasNamesake) describe(domain.values, key.title, key);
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

    void readValue(Element& element) {
        Domain& domain = element.domain;
        const std::string id = xml_[xml_.has("for") ? "for" : "id"];
        const std::string value = xml_["value"];
        if (id == undirectedMark && &domain == &edges_) return builder_.clearDirection(element.row);
        const bool isTimed = xml_.has("start") || xml_.has("end") || xml_.has("timestamp");
        if (isTimed) timed_.add(xml_.line());
        // Under this id Gephi writes weights that change.
        if (id == "weight" && &domain == &edges_) return setWeight(element.row, value);
        auto found = domain.keys.find(id);
        if (found == domain.keys.end()) found = domain.keys.emplace(id, keyTitled(id)).first;
        Key& key = found->second;
        if (const auto field = element.fields.find(key.title); field != element.fields.end())
            key.differs = key.differs || (!value.empty() && field->second != value);
        if (value.empty() && !isTimed && !key.fallback.empty())
            return domain.values.replace(element.row, key.column(), value);
        domain.values.set(element.row, key.column(), value);
    }

    void setWeight(std::size_t row, const std::string& weight) {
        // The format gives 1 to an edge without a weight, so that is nothing to report.
        if (!weight.empty() && !std::exchange(hasWeights_, true))
            edges_.values.setDefault("weight", "1");
        edges_.values.set(row, "weight", weight);
    }

    void readDetail(Element& element) {
        Domain& domain = element.domain;
        const std::size_t row = element.row;
        if (xml_.is("attvalues")) {
            xml_.forChildren([&] { readValue(element); });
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
            domain.times.readSpells(xml_, element.spells);
        } else if (xml_.is("parents") && &domain == &nodes_) {
            xml_.forChildren([&] { domain.values.set(row, "parent", xml_["for"]); });
        } else {
            readPart();  // nodes nest
        }
    }

    void readElement(Domain& domain, std::size_t row) {
        Element element{domain, row, domain.times.readTag(xml_, row)};
        for (const auto& [id, key] : domain.keys) {
            if (!key.hasNamesake) continue;
            if (std::string field = xml_[key.title == "parent" ? "pid" : key.title]; !field.empty())
                element.fields[key.title] = std::move(field);
        }
        xml_.forChildren([&] { readDetail(element); });
        domain.times.keep(row, element.spells);
    }

    void readNode() {
        const std::string id = xml_.require("id");
        const Vertex v = vertices_.declare(id, xml_.line());
        nodes_.values.set(v, "label", xml_["label"]);
        nodes_.values.set(v, "parent", xml_.has("pid") ? xml_["pid"] : enclosing_);
        const std::string outer = std::exchange(enclosing_, id);
        readElement(nodes_, v);
        enclosing_ = outer;
    }

    void readEdge() {
        if (xml_.has("source") && xml_.has("target") &&
            (xml_["source"].empty() || xml_["target"].empty()))
            return incomplete_.add(xml_.line());
        const Vertex from = vertices_.refer(xml_.require("source"), xml_.line());
        const Vertex to = vertices_.refer(xml_.require("target"), xml_.line());
        const std::size_t row =
            builder_.addEdge(from, to, xml_.has("type") ? xml_["type"] == "directed" : isDirected_);
        for (const char* name : {"label", "kind"}) edges_.values.set(row, name, xml_[name]);
        const std::string weight = xml_["weight"];
        readElement(edges_, row);
        setWeight(row, weight);  // last, since the first value counts
    }

    DatasetBuilder& builder_;
    DeclaredVertices vertices_;
    XmlReader xml_;
    Domain nodes_{builder_.vertexValues()};
    Domain edges_{builder_.edgeValues()};
    bool isDirected_ = false;
    std::string enclosing_;  ///< The id of the node whose element is open.
    Tally timed_;
    Tally incomplete_;
    bool hasWeights_ = false;
};

}  // namespace

void readGexf(const Input& input, DatasetBuilder& builder) {
    Gexf(input, builder).read();
}

}  // namespace strata
