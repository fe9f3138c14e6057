#pragma once

#include "core/graph/data/spells.h"
#include "core/io/building/attribute_columns.h"
#include "core/io/xml/xml_reader.h"

namespace strata {

/// Collects when the vertices, or the edges, of a GEXF file exist. Each spelling has its column:
/// start, end, timestamp or timestamps. Unless those say it all, intervals has every spell.
class GexfTimes {
public:
    explicit GexfTimes(AttributeColumns& values) : values_(values) {}

    /// An offset such as +02:00, for the times of day that have none.
    void setZone(std::string offset) { zone_ = std::move(offset); }

    /// The spells in the start tag of a node or an edge.
    std::vector<Spell> readTag(const XmlReader& xml, std::size_t row);
    /// Adds those inside a <spells> element.
    void readSpells(XmlReader& xml, std::vector<Spell>& spells);
    /// Once for each element, with all of its spells.
    void keep(std::size_t row, std::span<const Spell> spells);
    void finish();

private:
    std::string timeIn(std::string_view text) const;
    Spell spellIn(const XmlReader& xml) const;

    AttributeColumns& values_;
    std::string zone_;
    bool hasInstants_ = false;
    bool hasOthers_ = false;  ///< Elements with a span, or with no time and so with all times.
    bool needsLists_ = false;
};

}  // namespace strata
