#include "core/scene/look/label_choices.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/scene/look/vertex_lookup.h"
#include "core/support/assignments.h"
#include "core/support/error.h"
#include "core/support/text.h"

namespace strata {
namespace {

using LabelKind = LabelKey::Kind;

/// The parts of a label's name.
struct LabelName {
    LabelKind kind = LabelKind::Node;
    std::string id{};
    std::size_t level = 0;
    std::string target{};
    std::size_t nth = 1;

    std::string spelt() const {
        if (kind == LabelKind::Note) return "note " + id;
        if (kind == LabelKind::Edge)
            return fmt::format("edge {} > {}{}", id, target,
                               nth > 1 ? fmt::format(" #{}", nth) : "");
        return level > 0 ? fmt::format("region {}:{}", level, id) : id;
    }
};

/// An id may itself look like any of the other forms, so a name can parse in several ways. The
/// first that fits the graph is used.
std::vector<LabelName> parsesOf(const std::string& name) {
    std::vector<LabelName> parses{{LabelKind::Node, name}};
    const std::string rest = name.substr(name.find(' ') + 1);
    if (name.starts_with("note ")) parses.push_back({LabelKind::Note, rest});
    if (const std::size_t colon = rest.find(':');
        name.starts_with("region ") && colon != std::string::npos) {
        if (const auto level = parseNumber<std::size_t>(rest.substr(0, colon)); level > 0)
            parses.push_back({LabelKind::Node, rest.substr(colon + 1), *level});
    }
    for (std::size_t at = rest.find(" > "); name.starts_with("edge ") && at != std::string::npos;
         at = rest.find(" > ", at + 1)) {
        const std::string target = rest.substr(at + 3);
        parses.push_back({LabelKind::Edge, rest.substr(0, at), 0, target});
        const std::size_t mark = target.rfind(" #");
        const auto nth = mark == std::string::npos
                             ? std::nullopt
                             : parseNumber<std::size_t>(target.substr(mark + 2));
        if (nth > 0)
            parses.push_back(
                {LabelKind::Edge, rest.substr(0, at), 0, target.substr(0, mark), *nth});
    }
    return parses;
}

std::optional<LabelKey> keyOf(const LabelName& name, const std::map<std::string, Vertex>& vertices,
                              const Dataset& dataset, const Hierarchy& hierarchy) {
    if (!vertices.contains(name.id) || name.level > hierarchy.topLevel()) return std::nullopt;
    const Vertex v = vertices.at(name.id);
    if (name.kind != LabelKind::Edge)
        return LabelKey{name.kind, name.level, hierarchy.ancestor(0, v, name.level)};
    if (!vertices.contains(name.target)) return std::nullopt;
    const std::vector<Vertex> rows = rowsFromTo(dataset, v, vertices.at(name.target));
    if (name.nth > rows.size()) return std::nullopt;
    return LabelKey{LabelKind::Edge, 0, dataset.edges()->edges[rows[name.nth - 1]].from,
                    rows[name.nth - 1]};
}

}  // namespace

LabelPlacement LabelPlacement::parse(std::string_view text) {
    if (text == "show" || text == "hide") return {text == "show"};
    const std::size_t comma = std::min(text.find(','), text.size());
    const auto numberIn = [](std::string_view word) {
        return parseNumber<double>(trimmed(word)).value_or(NAN);
    };
    const Vec2 offset{numberIn(text.substr(0, comma)),
                      numberIn(text.substr(std::min(comma + 1, text.size())))};
    if (!(offset.length() < 1e6))
        throw UsageError(
            "--label-places takes show, hide or an offset such as 4,-2, not " + inQuotes(text),
            "label-places");
    return {true, offset};
}

std::string LabelPlacement::spelt() const {
    return offset ? fmt::format("{:.4g},{:.4g}", offset->x, offset->y) : isShown ? "show" : "hide";
}

LabelChoices::LabelChoices(const Dataset& dataset, const Hierarchy& hierarchy, const Style& style) {
    const Settings places = parseAssignments(style.labelPlaces);
    Settings texts = parseAssignments(style.labelTexts);
    for (const auto& [id, text] : parseAssignments(style.notes))
        texts[LabelName{LabelKind::Note, id}.spelt()] = text;
    std::set<std::string> names;
    for (const Settings& list : {places, texts}) {
        for (const auto& [name, value] : list) names.insert(name);
    }
    std::set<std::string> ids;
    for (const std::string& name : names) {
        for (const LabelName& parsed : parsesOf(name)) {
            ids.insert(parsed.id);
            if (parsed.kind == LabelKind::Edge) ids.insert(parsed.target);
        }
    }
    const std::map<std::string, Vertex> vertices = verticesNamed(dataset, ids);
    for (const std::string& name : names) {
        std::optional<LabelKey> key;
        for (const LabelName& parsed : parsesOf(name)) {
            if (!key) key = keyOf(parsed, vertices, dataset, hierarchy);
        }
        if (!key) {
            unusedNames_.push_back(name);
            continue;
        }
        names_[*key] = name;
        if (places.contains(name)) placements_[*key] = LabelPlacement::parse(places.at(name));
        if (texts.contains(name)) texts_[*key] = oneLine(texts.at(name), Rules::mostLetters);
    }
}

std::optional<std::string> LabelChoices::nameOf(LabelKey key) const {
    return names_.contains(key) ? std::optional(names_.at(key)) : std::nullopt;
}

std::string spellLabel(LabelKey key, Vertex member, const Dataset& dataset) {
    const auto idOf = [&](Vertex v) { return std::string(trimmed(dataset.ids[v])); };
    if (key.kind != LabelKind::Edge) return LabelName{key.kind, idOf(member), key.level}.spelt();
    const auto [from, to] = dataset.edges()->edges[key.row];
    const std::vector<Vertex> rows = rowsFromTo(dataset, from, to);
    const auto nth = static_cast<std::size_t>(std::ranges::find(rows, key.row) - rows.begin()) + 1;
    return LabelName{key.kind, idOf(from), 0, idOf(to), nth}.spelt();
}

Style withRenamedVertex(Style style, const std::string& before, const std::string& after) {
    for (std::string* list : {&style.labelTexts, &style.labelPlaces, &style.notes}) {
        Settings renamed;
        for (const auto& [name, value] : parseAssignments(*list)) {
            std::string now = name;
            for (LabelName parsed : parsesOf(name)) {
                if (parsed.id != before && parsed.target != before) continue;
                for (std::string* id : {&parsed.id, &parsed.target}) {
                    if (*id == before) *id = after;
                }
                now = parsed.spelt();
            }
            renamed.emplace(now, value);
        }
        *list = spellAssignments(renamed);
    }
    return style;
}

}  // namespace strata
