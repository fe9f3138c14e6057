#include "core/io/attribute_columns.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "core/io/limits.h"
#include "core/layout/start.h"
#include "core/support/error.h"
#include "core/support/geometry.h"
#include "core/support/memory.h"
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

}  // namespace

AttributeColumns::Column& AttributeColumns::columnNamed(std::string_view name) {
    if (const auto found = indexOf_.find(name); found != indexOf_.end())
        return columns_[found->second];
    if (columns_.size() == maxAttributes)
        throw Error("there are more than the limit of " + counted(maxAttributes, "attribute"));
    indexOf_.emplace(name, columns_.size());
    return columns_.emplace_back(Column{std::string(name)});
}

void AttributeColumns::grow(Column& column, std::size_t rows) {
    if (column.values.size() >= rows) return;
    cells_ += static_cast<double>(rows - column.values.size());
    if (cells_ > cellsAllowed_)
        requireMemory(3 * sizeof(std::string) * (cellsAllowed_ = 1.2 * cells_),
                      "the table of attributes");
    column.values.resize(rows);
}

std::string& AttributeColumns::cell(std::size_t row, std::string_view name) {
    Column& column = columnNamed(name);
    grow(column, row + 1);
    return column.values[row];
}

void AttributeColumns::set(std::size_t row, std::string_view name, std::string_view value) {
    if (value.empty()) return;
    if (std::string& kept = cell(row, name); kept.empty()) kept = value;
}

void AttributeColumns::replace(std::size_t row, std::string_view name, std::string_view value) {
    cell(row, name) = value;
}

void AttributeColumns::rename(std::string_view from, std::string_view name,
                              std::string_view fallback, bool isText) {
    const auto found = indexOf_.find(from);
    const Attribute::Texts values = found == indexOf_.end()
                                        ? Attribute::Texts()
                                        : std::exchange(columns_[found->second].values, {});
    cells_ -= static_cast<double>(values.size());
    for (std::size_t row = values.size(); row-- > 0;) set(row, name, values[row]);
    if (!fallback.empty()) setDefault(name, fallback);
    // Some programs declare everything as text, coordinates too.
    if (isText && !values.empty() && name.size() > 1) declareText(name);
}

void AttributeColumns::fill(Column& column, std::size_t rows) {
    grow(column, rows);
    requireMemory(static_cast<double>(rows) * static_cast<double>(column.fallback.size()),
                  "the default of " + inQuotes(column.name));
    std::ranges::replace(column.values, std::string(), column.fallback);
}

Attribute::Texts AttributeColumns::take(std::string_view lowerCaseName, std::size_t rows) {
    for (Column& column : columns_) {
        if (lowerCase(column.name) != lowerCaseName ||
            (column.values.empty() && column.fallback.empty()))
            continue;
        fill(column, rows);
        column.fallback.clear();
        return std::exchange(column.values, {});
    }
    return {};
}

std::vector<Attribute> AttributeColumns::finish(std::size_t rows) {
    std::vector<Attribute> attributes;
    for (Column& column : columns_) {
        if (column.values.empty() && column.fallback.empty()) continue;
        fill(column, rows);
        attributes.push_back(column.isText
                                 ? Attribute(column.name, std::move(column.values))
                                 : Attribute::fromTexts(column.name, std::move(column.values)));
    }
    return attributes;
}

bool saysPinned(std::string_view value) {
    const std::string word = lowerCase(trimmed(value));
    return word == "true" || word == "yes" || word == "1";
}

std::shared_ptr<const Points> takePositions(std::vector<Attribute>& attributes,
                                            const GraphView& graph,
                                            std::vector<std::string>& notes) {
    std::vector<const Attribute::Numbers*> axes{numbersNamed(attributes, "x"),
                                                numbersNamed(attributes, "y")};
    if (axes[0] == nullptr || axes[1] == nullptr) return nullptr;
    const auto varies = [](const Attribute::Numbers* values) {
        const auto first = std::ranges::find_if(*values, [](double x) { return !std::isnan(x); });
        return std::any_of(first, values->end(),
                           [&](double x) { return x < *first || x > *first; });
    };
    const Attribute::Numbers* depths = numbersNamed(attributes, "z");
    if (depths != nullptr && varies(depths)) axes.push_back(depths);

    Points positions(graph.vertexCount(), axes.size());
    const auto pins = std::ranges::find(attributes, "pin", &Attribute::name);
    bool hasPins = false;
    std::size_t unplaced = 0;
    for (Vertex v = 0; v < graph.vertexCount(); ++v) {
        for (std::size_t axis = 0; axis < axes.size(); ++axis) {
            positions[v][axis] = axis == 2 && std::isnan((*axes[axis])[v]) ? 0 : (*axes[axis])[v];
        }
        if (std::ranges::all_of(positions[v], [](double x) { return std::abs(x) <= 1e12; })) {
            hasPins = hasPins || (pins != attributes.end() && saysPinned(pins->text(v)));
            continue;
        }
        std::ranges::fill(positions[v], NAN);
        ++unplaced;
    }
    if (!hasPins && (2 * unplaced > graph.vertexCount() ||
                     (graph.vertexCount() > 1 && std::ranges::none_of(axes, varies))))
        return nullptr;
    if (unplaced > 0) {
        placeNewVertices(graph, defaultSeed, positions);
        notes.push_back(counted(unplaced, "vertex", "vertices") +
                        " without a position put near their neighbours");
    }
    std::erase_if(attributes, [&](const Attribute& attribute) {
        return attribute.numbers() != nullptr &&
               (attribute.numbers() == depths || std::ranges::count(axes, attribute.numbers()) > 0);
    });
    return std::make_shared<const Points>(std::move(positions));
}

void joinColourChannels(std::vector<Attribute>& attributes) {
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
    std::erase_if(attributes, [&](const Attribute& attribute) {
        return std::ranges::count(channels, attribute.numbers()) > 0;
    });
    if (std::ranges::count(attributes, "color", &Attribute::name) == 0)
        attributes.emplace_back("color", std::move(colours));
}

}  // namespace strata
