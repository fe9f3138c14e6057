#include "core/graph/data/roles.h"

#include "core/graph/data/spells.h"
#include "core/graph/data/time_values.h"
#include "core/support/text.h"

namespace strata {
namespace {

bool isOneOf(std::string_view name, std::initializer_list<std::string_view> names) {
    return std::ranges::count(names, name) > 0;
}

bool hasPart(std::string_view name, std::initializer_list<std::string_view> parts) {
    return std::ranges::any_of(
        parts, [&](std::string_view part) { return name.find(part) != std::string_view::npos; });
}

template <class Column>
Column* columnCalled(std::string_view lowerCaseName, std::span<Column> columns) {
    const auto found = std::ranges::find_if(
        columns, [&](const Attribute& each) { return lowerCase(each.name) == lowerCaseName; });
    return found == columns.end() ? nullptr : &*found;
}

/// Years and steps are numbers, and yet say when.
bool saysWhen(const Attribute& column) {
    if (column.type() == ValueType::Time) return true;
    if (!isCalledATime(column.name) && !lowerCase(column.name).ends_with("year")) return false;
    return column.numbers() != nullptr ||
           std::ranges::all_of(column.texts()->dictionary(), [](const std::string& text) {
               return periodOf(text) || meansMissing(text);
           });
}

Role roleInTime(const Attribute& column, std::span<const Attribute> columns) {
    const std::string name = lowerCase(column.name);
    if (column.texts() != nullptr) {
        const std::vector<std::string>& texts = column.texts()->dictionary();
        if (const auto list = std::ranges::find_if(texts, isSpellList); list != texts.end())
            return name.starts_with("timestamp") ? Role::Time
                   : hasValuesInSpells(*list)    ? Role::History
                                                 : Role::Intervals;
    }
    const bool hasStarts =
        name.starts_with("end") && columnCalled("start" + name.substr(3), columns) != nullptr;
    if (!saysWhen(column)) return Role::None;
    if (name == "start" || endsFor(column, columns) != nullptr) return Role::Start;
    return name == "end" || hasStarts ? Role::End : Role::Time;
}

Role suggestedRole(const Attribute& column, std::span<const Attribute> columns) {
    const std::string name = lowerCase(column.name);
    if (isOneOf(name, {"color", "colour", drawnName("color")})) return Role::Colour;
    if (name == "parent") return Role::Parent;
    if (const Role role = roleInTime(column, columns); role != Role::None) return role;
    // The names of Strata's own measures, which come back in the files that it wrote.
    if (name.ends_with("degree") || name.ends_with("strength") ||
        isOneOf(name, {"weight", "core", "betweenness", "closeness", "eigenvector", "pagerank",
                       "clustering", "spectral-order"}))
        return column.numbers() != nullptr ? Role::Amount : Role::None;
    return isOneOf(name, {"component", "bisection"}) ||
                   hasPart(name, {"class", "group", "category", "cluster", "community", "partition",
                                  "type"})
               ? Role::Class
               : Role::None;
}

/// Whether a text means nothing to a reader, as 17, n17, ENSG00000141510 and a UUID do.
bool isSerialNumber(std::string_view text) {
    return std::ranges::any_of(text.substr(0, 4), isDigit) ||
           4 * std::ranges::count_if(text, isDigit) >= std::ssize(text);
}

bool areNumbered(const Dataset& dataset) {
    const Vertex count = dataset.graph->vertexCount();
    const Vertex step = count / 1000 + 1;
    for (Vertex v = 0; v < count; v += step) {
        if (!isSerialNumber(dataset.ids[v])) return false;
    }
    return true;
}

/// For a column of a table without a header: whether it has other words for nearly every vertex.
bool holdsUnheadedNames(const Attribute& column) {
    if ((column.name != "class" && !column.name.starts_with("column ")) ||
        column.type() != ValueType::Text)
        return false;
    const std::vector<std::string>& distinct = column.texts()->dictionary();
    return distinct.size() > 3 && 10 * distinct.size() > 9 * column.size() &&
           2 * std::ranges::count_if(distinct, isSerialNumber) < std::ssize(distinct);
}

/// Of the columns such as title, username and stop_name, the one that tells most vertices apart.
Attribute* likeliestNames(std::span<Attribute> columns) {
    Attribute* best = nullptr;
    for (Attribute& column : columns) {
        const std::string name = lowerCase(column.name);
        const bool isCalledSo = name.ends_with("name") || name.ends_with("title") ||
                                name.ends_with("label") || name.starts_with("name_") ||
                                isOneOf(name, {"handle", "login", "caption", "nom", "nome",
                                               "nombre", "naam", "titel", "titre"});
        if (!isCalledSo || column.type() != ValueType::Text) continue;
        const std::size_t distinct = column.texts()->dictionary().size();
        // A job title, or the name of a country, is shared by many.
        if (3 * distinct > column.size() &&
            (best == nullptr || distinct > best->texts()->dictionary().size()))
            best = &column;
    }
    if (best != nullptr) return best;
    const auto unheaded = std::ranges::find_if(columns, holdsUnheadedNames);
    return unheaded == columns.end() ? nullptr : &*unheaded;
}

/// Moves a role that only one column may have.
void moveRole(Role role, Attribute* target, std::span<Attribute> columns) {
    if (target == nullptr) return;
    for (Attribute& column : columns) {
        if (column.role == role) column.role = Role::None;
    }
    target->role = role;
}

}  // namespace

void settleRoles(Dataset& dataset) {
    const std::span<Attribute> ofVertices = dataset.attributes;
    for (const char* name : {"name", "label"})
        moveRole(Role::Label, columnCalled(name, ofVertices), ofVertices);
    if (Attribute* names = dataset.labels() == nullptr ? likeliestNames(ofVertices) : nullptr;
        names != nullptr && areNumbered(dataset))
        moveRole(Role::Label, names, ofVertices);
    if (Attribute* texts = dataset.labels() == nullptr
                               ? columnCalled(lowerCase(dataset.textColumn), ofVertices)
                               : nullptr;
        texts != nullptr && areNumbered(dataset))
        moveRole(Role::Label, texts, ofVertices);
    for (Attribute& column : ofVertices) {
        if (column.name == "pin") moveRole(Role::Pin, &column, ofVertices);
        // Without positions the file was no drawing, and its sizes are data.
        const bool isDrawnSize =
            column.name == drawnName("size") || (column.name == "size" && dataset.positions &&
                                                 dataset.attribute(drawnName("size")) == nullptr);
        if (isDrawnSize && amountsOf(column)) moveRole(Role::Size, &column, ofVertices);
    }
    for (const std::span<Attribute> columns : {ofVertices, std::span(dataset.edgeAttributes)}) {
        for (Attribute& column : columns) {
            if (column.role == Role::None) column.role = suggestedRole(column, columns);
        }
    }
}

const Attribute* columnWith(Role role, std::span<const Attribute> columns) {
    const auto found = std::ranges::find(columns, role, &Attribute::role);
    return found == columns.end() ? nullptr : &*found;
}

const Attribute* endsFor(const Attribute& starts, std::span<const Attribute> columns) {
    const std::string name = lowerCase(starts.name);
    if (name.starts_with("start")) return columnCalled("end" + name.substr(5), columns);
    return starts.role == Role::Start ? columnWith(Role::End, columns) : nullptr;
}

}  // namespace strata
