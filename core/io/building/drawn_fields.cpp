#include "core/io/building/drawn_fields.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "core/graph/data/dataset.h"
#include "core/io/building/tally.h"
#include "core/io/geography.h"
#include "core/layout/running/start.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Null unless an attribute of that name, in any case, has numbers.
const Attribute::Numbers* numbersNamed(const std::vector<Attribute>& attributes,
                                       std::string_view name) {
    const auto found = std::ranges::find_if(
        attributes, [&](const Attribute& attribute) { return lowerCase(attribute.name) == name; });
    return found != attributes.end() && found->hasValues() ? found->numbers() : nullptr;
}

bool isCoordinate(double x) {
    return std::abs(x) <= 1e12;
}

std::size_t countPlaced(std::span<const double> x, std::span<const double> y) {
    std::size_t count = 0;
    for (std::size_t v = 0; v < x.size(); ++v)
        count += isCoordinate(x[v]) && isCoordinate(y[v]) ? 1 : 0;
    return count;
}

/// A column's degrees, with NaN and a note for those that are out of range.
std::vector<double> validDegrees(const Attribute& column, Coordinate coordinate,
                                 std::span<const std::size_t> lines,
                                 std::vector<std::string>& notes) {
    std::vector<double> degrees = degreesIn(column);
    Tally wrong;
    std::string example;
    for (std::size_t v = 0; v < degrees.size(); ++v) {
        if (std::isnan(degrees[v]) || isInRange(coordinate, degrees[v])) continue;
        if (wrong.count() == 0) example = column.text(v);
        wrong.add(lines.empty() ? 0 : lines[v]);
        degrees[v] = NAN;
    }
    wrong.report(notes, coordinate == Coordinate::Latitude ? "latitude" : "longitude",
                 fmt::format("in {} out of range and not used, such as {}", inQuotes(column.name),
                             withoutControls(example)));
    return degrees;
}

void noteTooFew(std::size_t placed, const GraphView& graph, std::vector<std::string>& notes) {
    if (placed > 0)
        notes.push_back(fmt::format(
            "the positions of only {} of {} are too few to be used, unless --x and --y name them",
            withCommas(placed), counted(graph.vertexCount(), "vertex", "vertices")));
}

std::shared_ptr<const Points> takePlaces(const std::vector<Attribute>& attributes,
                                         const GraphView& graph, std::vector<std::string>& notes,
                                         std::span<const std::size_t> lines) {
    const auto columnOf = [&](Coordinate coordinate, bool (*holdsIt)(const Attribute&)) {
        const auto valid = std::ranges::find_if(attributes, holdsIt);
        return valid != attributes.end()
                   ? valid
                   : std::ranges::find_if(attributes, [&](const Attribute& column) {
                         return isCalled(coordinate, column.name);
                     });
    };
    const auto east = columnOf(Coordinate::Longitude, holdsLongitudes);
    const auto north = columnOf(Coordinate::Latitude, holdsLatitudes);
    if (east == attributes.end() || north == attributes.end() || east == north) return nullptr;
    std::vector<std::string> faults;
    const std::vector<double> longitudes =
        validDegrees(*east, Coordinate::Longitude, lines, faults);
    const std::size_t placed =
        countPlaced(longitudes, validDegrees(*north, Coordinate::Latitude, lines, faults));
    if (2 * placed > graph.vertexCount()) return positionsFrom(*east, *north, graph, notes, lines);
    std::ranges::move(faults, std::back_inserter(notes));
    noteTooFew(placed, graph, notes);
    return nullptr;
}

}  // namespace

void placeTheRest(const GraphView& graph, Points& positions, std::vector<std::string>& notes) {
    if (const Vertex count = placeNewVertices(graph, defaultSeed, positions); count > 0)
        notes.push_back(counted(count, "vertex", "vertices") +
                        " without a position put near their neighbours");
}

std::string ownField(std::string_view name) {
    return '\1' + std::string(name);
}

bool saysPinned(std::string_view value) {
    const std::string word = lowerCase(trimmed(value));
    return word == "true" || word == "yes" || word == "1";
}

std::shared_ptr<const Points> takePositions(std::vector<Attribute>& attributes,
                                            const GraphView& graph, DrawnColumns columns,
                                            std::vector<std::string>& notes,
                                            std::span<const std::size_t> lines) {
    const bool areOwn = numbersNamed(attributes, ownField("x")) != nullptr;
    const auto axisNamed = [&](const char* name) {
        return numbersNamed(attributes, areOwn ? ownField(name) : name);
    };
    std::vector<const Attribute::Numbers*> axes{axisNamed("x"), axisNamed("y")};
    if (axes[0] == nullptr || axes[1] == nullptr)
        return takePlaces(attributes, graph, notes, lines);
    const auto varies = [](const Attribute::Numbers* values) {
        const auto first = std::ranges::find_if(*values, [](double x) { return !std::isnan(x); });
        return std::any_of(first, values->end(),
                           [&](double x) { return x < *first || x > *first; });
    };
    const Attribute::Numbers* zValues = axisNamed("z");
    if (zValues != nullptr && varies(zValues)) axes.push_back(zValues);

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
    const bool areOfTable = !areOwn && columns == DrawnColumns::Kept;
    if (!hasPins && 2 * unplaced > graph.vertexCount()) {
        if (areOfTable) noteTooFew(graph.vertexCount() - unplaced, graph, notes);
        return nullptr;
    }
    // Programs write one place for all vertices of a graph that was never laid out.
    const bool arePlaceholders =
        graph.vertexCount() > 1 && std::ranges::none_of(axes, varies) &&
        (!areOfTable ||
         std::ranges::none_of(positions.values(), [](double x) { return std::abs(x) > 0; }));
    if (!hasPins && arePlaceholders) return nullptr;
    placeTheRest(graph, positions, notes);
    std::erase_if(attributes, [&](const Attribute& attribute) {
        return (areOwn || columns == DrawnColumns::Taken) && attribute.numbers() != nullptr &&
               (attribute.numbers() == zValues ||
                std::ranges::count(axes, attribute.numbers()) > 0);
    });
    return std::make_shared<const Points>(std::move(positions));
}

std::shared_ptr<const Points> positionsFrom(const Attribute& x, const Attribute& y,
                                            const GraphView& graph, std::vector<std::string>& notes,
                                            std::span<const std::size_t> lines) {
    const bool arePlaces = holdsLongitudes(x) && holdsLatitudes(y);
    const auto valuesOf = [&](const Attribute& axis, Coordinate coordinate) {
        if (arePlaces) return validDegrees(axis, coordinate, lines, notes);
        if (axis.numbers() == nullptr)
            throw UsageError("positions need numbers, but the column " + inQuotes(axis.name) +
                             " holds text");
        return *axis.numbers();
    };
    const std::vector<double> across = valuesOf(x, Coordinate::Longitude);
    const std::vector<double> up = valuesOf(y, Coordinate::Latitude);
    if (countPlaced(across, up) == 0)
        throw UsageError("no vertex has a number in both " + inQuotes(x.name) + " and " +
                         inQuotes(y.name));
    Points positions(graph.vertexCount(), 2);
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        positions[v][0] = across[v];
        positions[v][1] = up[v];
        if (!std::ranges::all_of(positions[v], isCoordinate)) std::ranges::fill(positions[v], NAN);
    }
    if (arePlaces) {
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
