#include "core/io/xml/gexf_times.h"

namespace strata {

std::string GexfTimes::timeIn(std::string_view text) const {
    const std::string time = finiteBound(text);
    const std::size_t clock = time.find(':');
    const bool lacksOffset =
        clock != std::string::npos && time.find_first_of("+-Z", clock) == std::string::npos;
    return lacksOffset ? time + zone_ : time;
}

Spell GexfTimes::spellIn(const XmlReader& xml) const {
    if (xml.has("timestamp")) return {timeIn(xml["timestamp"]), timeIn(xml["timestamp"])};
    // An open bound is given in place of the closed one, or as a flag beside it.
    const auto bound = [&](const char* closed, const char* open) {
        return timeIn(xml[xml.has(closed) ? closed : open]);
    };
    const auto isOpen = [&](const char* open) { return xml.has(open) && xml[open] != "false"; };
    return {bound("start", "startopen"), bound("end", "endopen"), isOpen("startopen"),
            isOpen("endopen")};
}

std::vector<Spell> GexfTimes::readTag(const XmlReader& xml, std::size_t row) {
    std::vector<Spell> spells;
    if (const Spell spell = spellIn(xml); xml.has("timestamp")) {
        values_.set(row, "timestamp", spell.first);
        spells.push_back(spell);
        hasInstants_ = true;
    } else {
        values_.set(row, "start", spell.first);
        values_.set(row, "end", spell.last);
        if (!spell.first.empty() || !spell.last.empty()) spells.push_back(spell);
        hasOthers_ = true;
        needsLists_ = needsLists_ || spell.excludesFirst || spell.excludesLast;
    }
    values_.set(row, "timestamps", xml["timestamps"]);
    for (const std::string_view name : {"timestamps", "intervals"}) {
        if (!xml.has(name)) continue;
        for (const Spell& spell : parseSpells(xml[name], name == "timestamps"))
            spells.push_back(
                {timeIn(spell.first), timeIn(spell.last), spell.excludesFirst, spell.excludesLast});
        needsLists_ = true;
    }
    return spells;
}

void GexfTimes::readSpells(XmlReader& xml, std::vector<Spell>& spells) {
    xml.forChildren([&] {
        spells.push_back(spellIn(xml));
        needsLists_ = true;
    });
}

void GexfTimes::keep(std::size_t row, std::span<const Spell> spells) {
    if (!spells.empty()) values_.set(row, "intervals", spellListOf(spells));
}

void GexfTimes::finish() {
    if (!needsLists_ && !(hasInstants_ && hasOthers_)) values_.discard("intervals");
}

}  // namespace strata
