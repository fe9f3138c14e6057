#include "core/io/building/drawn_fields.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "core/graph/data/dataset.h"
#include "core/io/geography.h"
#include "core/layout/running/start.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Null unless there is a numeric attribute of that name, in any case.
const Attribute::Numbers* numbersNamed(const std::vector<Attribute>& attributes,
                                       std::string_view name) {
    const auto found = std::ranges::find_if(
        attributes, [&](const Attribute& attribute) { return lowerCase(attribute.name) == name; });
    return found == attributes.end() ? nullptr : found->numbers();
}

bool isCoordinate(double x) {
    return std::abs(x) <= 1e12;
}

std::size_t countPlaced(const Attribute& x, const Attribute& y) {
    std::size_t count = 0;
    for (std::size_t v = 0; v < x.size(); ++v)
        count += isCoordinate((*x.numbers())[v]) && isCoordinate((*y.numbers())[v]) ? 1 : 0;
    return count;
}

void placeTheRest(const GraphView& graph, Points& positions, std::vector<std::string>& notes) {
    if (const Vertex count = placeNewVertices(graph, defaultSeed, positions); count > 0)
        notes.push_back(counted(count, "vertex", "vertices") +
                        " without a position put near their neighbours");
}

}  // namespace

std::string ownField(std::string_view name) {
    return '\1' + std::string(name);
}

bool saysPinned(std::string_view value) {
    const std::string word = lowerCase(trimmed(value));
    return word == "true" || word == "yes" || word == "1";
}

std::shared_ptr<const Points> takePositions(std::vector<Attribute>& attributes,
                                            const GraphView& graph, DrawnColumns columns,
                                            std::vector<std::string>& notes) {
    const bool areOwn = numbersNamed(attributes, ownField("x")) != nullptr;
    const auto axisNamed = [&](const char* name) {
        return numbersNamed(attributes, areOwn ? ownField(name) : name);
    };
    std::vector<const Attribute::Numbers*> axes{axisNamed("x"), axisNamed("y")};
    if (axes[0] == nullptr || axes[1] == nullptr) {
        const auto east = std::ranges::find_if(attributes, holdsLongitudes);
        const auto north = std::ranges::find_if(attributes, holdsLatitudes);
        if (east == attributes.end() || north == attributes.end() ||
            2 * countPlaced(*east, *north) <= graph.vertexCount())
            return nullptr;
        return positionsFrom(*east, *north, graph, notes);
    }
    const auto varies = [](const Attribute::Numbers* values) {
        const auto first = std::ranges::find_if(*values, [](double x) { return !std::isnan(x); });
        return std::any_of(first, values->end(),
                           [&](double x) { return x < *first || x > *first; });
    };
    const Attribute::Numbers* depths = axisNamed("z");
    if (depths != nullptr && varies(depths)) axes.push_back(depths);

    Points positions(graph.vertexCount(), axes.size());
    const auto pins = std::ranges::find(attributes, "pin", &Attribute::name);
    bool hasPins = false;
    std::size_t unplaced = 0;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        for (std::size_t axis = 0; axis < axes.size(); ++axis) {
            positions[v][axis] = axis == 2 && std::isnan((*axes[axis])[v]) ? 0 : (*axes[axis])[v];
        }
        if (std::ranges::all_of(positions[v], isCoordinate)) {
            hasPins = hasPins || (pins != attributes.end() && saysPinned(pins->text(v)));
            continue;
        }
        std::ranges::fill(positions[v], NAN);
        ++unplaced;
    }
    if (!hasPins && (2 * unplaced > graph.vertexCount() ||
                     (graph.vertexCount() > 1 && std::ranges::none_of(axes, varies))))
        return nullptr;
    placeTheRest(graph, positions, notes);
    std::erase_if(attributes, [&](const Attribute& attribute) {
        return (areOwn || columns == DrawnColumns::Taken) && attribute.numbers() != nullptr &&
               (attribute.numbers() == depths || std::ranges::count(axes, attribute.numbers()) > 0);
    });
    return std::make_shared<const Points>(std::move(positions));
}

std::shared_ptr<const Points> positionsFrom(const Attribute& x, const Attribute& y,
                                            const GraphView& graph,
                                            std::vector<std::string>& notes) {
    for (const Attribute* axis : {&x, &y}) {
        if (axis->numbers() == nullptr)
            throw UsageError("positions need numbers, but the column " + inQuotes(axis->name) +
                             " holds text");
    }
    if (countPlaced(x, y) == 0)
        throw UsageError("no vertex has a number in both " + inQuotes(x.name) + " and " +
                         inQuotes(y.name));
    Points positions(graph.vertexCount(), 2);
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        positions[v][0] = (*x.numbers())[v];
        positions[v][1] = (*y.numbers())[v];
        if (!std::ranges::all_of(positions[v], isCoordinate)) std::ranges::fill(positions[v], NAN);
    }
    if (holdsLongitudes(x) && holdsLatitudes(y)) {
        projectOnMap(positions);
        notes.push_back(inQuotes(x.name) + " and " + inQuotes(y.name) +
                        " give positions, in Mercator's projection");
    }
    placeTheRest(graph, positions, notes);
    return std::make_shared<const Points>(std::move(positions));
}

void joinColourChannels(std::vector<Attribute>& attributes, DrawnColumns columns) {
    const std::array channels{numbersNamed(attributes, "r"), numbersNamed(attributes, "g"),
                              numbersNamed(attributes, "b")};
    const auto isChannel = [](const Attribute::Numbers* values) {
        return values != nullptr && std::ranges::all_of(*values, [](double x) {
                   return std::isnan(x) || (x >= 0 && x <= 255 && x == std::floor(x));
               });
    };
    if (!std::ranges::all_of(channels, isChannel)) return;
    Attribute::Texts colours(channels[0]->size());
    for (std::size_t row = 0; row < colours.size(); ++row) {
        const double packed =
            65536 * (*channels[0])[row] + 256 * (*channels[1])[row] + (*channels[2])[row];
        if (!std::isnan(packed)) colours[row] = fmt::format("#{:06x}", static_cast<int>(packed));
    }
    const auto named = std::ranges::find_if(attributes, [](const Attribute& each) {
        return lowerCase(each.name) == "color" || lowerCase(each.name) == "colour";
    });
    const bool isNew = named == attributes.end();
    if (!isNew && (named->texts() == nullptr || *named->texts() != CodedTexts(colours))) return;
    std::erase_if(attributes, [&](const Attribute& attribute) {
        return columns == DrawnColumns::Taken &&
               std::ranges::count(channels, attribute.numbers()) > 0;
    });
    if (isNew) attributes.emplace_back("color", colours);
}

void nameOwnFields(std::vector<Attribute>& attributes) {
    for (auto field = attributes.begin(); field != attributes.end(); ++field) {
        if (!field->name.starts_with(ownField(""))) continue;
        const std::string name = field->name.substr(ownField("").size());
        const auto isSame = [&](const Attribute& other) {
            if (other.name != name && other.name != drawnName(name)) return false;
            for (std::size_t row = 0; row < other.size(); ++row) {
                if (other.text(row) != field->text(row)) return false;
            }
            return true;
        };
        if (std::ranges::any_of(attributes, isSame)) continue;
        std::string free = name;
        while (std::ranges::count(attributes, free, &Attribute::name) > 0) free = drawnName(free);
        field->name = free;
    }
    std::erase_if(attributes, [](const Attribute& attribute) {
        return attribute.name.starts_with(ownField(""));
    });
}

}  // namespace strata
