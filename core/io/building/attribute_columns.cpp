#include "core/io/building/attribute_columns.h"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "core/io/building/column_typing.h"
#include "core/io/limits.h"
#include "core/io/tables/cells.h"
#include "core/support/error.h"
#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// A single letter counts only beside the others that it needs.
bool isCoordinateAmong(const std::string& name, const std::set<std::string>& names) {
    if (name == "x" || name == "y" || name == "z")
        return names.contains("x") && names.contains("y");
    if (name == "r" || name == "g" || name == "b")
        return names.contains("r") && names.contains("g") && names.contains("b");
    constexpr std::array degrees{"lat", "lon", "lng", "long", "latitude", "longitude"};
    return std::ranges::count(degrees, name) > 0;
}

}  // namespace

AttributeColumns::Column& AttributeColumns::columnNamed(std::string_view name) {
    const Vertex index = names_.intern(name);
    if (index < columns_.size()) return columns_[index];
    columns_.push_back({std::string(name)});
    if (columns_.size() - renamed_ > maxAttributes)
        throw Error("there are more than the limit of " + counted(maxAttributes, "attribute"));
    return columns_.back();
}

void AttributeColumns::add(std::size_t row, std::string_view name, std::string_view value,
                           Given given) {
    constexpr std::uint32_t longest = (1U << 31U) - 1;
    if (value.size() > longest) throw Error("a value is longer than 2 GB");
    // One default or one statement can give a long value to any number of rows.
    bytes_ += static_cast<double>(sizeof(Entry) + value.size());
    if (bytes_ > bytesAllowed_)
        requireMemory(3 * (bytesAllowed_ = 1.2 * bytes_ + 1e6), "the table of attributes");
    Column& column = columnNamed(name);
    column.entries.push_back({static_cast<std::uint32_t>(row),
                              static_cast<std::uint32_t>(value.size()) & longest,
                              given == Given::AsReplacement});
    column.bytes += value;
    column.hasTexts = column.hasTexts || given == Given::AsText;
    column.hasPlainValues =
        column.hasPlainValues || (given != Given::AsText && !meansMissing(value));
    if (row >= lines_.size()) lines_.resize(row + 1);
    if (lines_[row] == 0) lines_[row] = line_;
}

void AttributeColumns::rename(std::string_view from, std::string_view name) {
    const Vertex index = names_.find(from);
    if (index == noVertex || columns_[index].entries.empty()) return;
    ++renamed_;
    Column& target = columnNamed(name);
    std::ranges::copy(std::exchange(columns_[index].entries, {}),
                      std::back_inserter(target.entries));
    target.bytes += std::exchange(columns_[index].bytes, {});
    target.hasTexts = target.hasTexts || columns_[index].hasTexts;
    target.hasPlainValues = target.hasPlainValues || columns_[index].hasPlainValues;
}

void AttributeColumns::discard(std::string_view name) {
    if (const Vertex index = names_.find(name); index != noVertex)
        columns_[index] = {std::string(name)};
}

std::vector<std::string_view> AttributeColumns::cellsOf(const Column& column, std::size_t rows) {
    requireMemory(static_cast<double>(rows * sizeof(std::string)),
                  "the attribute " + inQuotes(column.name));
    std::vector<std::string_view> cells(rows, column.fallback);
    std::vector<bool> isGiven(rows);
    for (std::size_t at = 0; const Entry entry : column.entries) {
        if (entry.replaces != 0 || !isGiven[entry.row])
            cells[entry.row] = std::string_view(column.bytes).substr(at, entry.length);
        isGiven[entry.row] = true;
        at += entry.length;
    }
    return cells;
}

Attribute::Texts AttributeColumns::take(std::string_view lowerCaseName, std::size_t rows) {
    for (Column& column : columns_) {
        if (lowerCase(column.name) != lowerCaseName || column.isEmpty()) continue;
        requireMemory(static_cast<double>(rows) * static_cast<double>(column.fallback.size()),
                      "the attribute " + inQuotes(column.name));
        const Column taken = std::exchange(column, {column.name});
        const std::vector<std::string_view> cells = cellsOf(taken, rows);
        return {cells.begin(), cells.end()};
    }
    return {};
}

std::vector<Attribute> AttributeColumns::finish(std::size_t rows, const ColumnSource& source) {
    std::erase_if(columns_,
                  [](const Column& column) { return column.isEmpty() && !column.isDeclared; });
    requireMemory(static_cast<double>(columns_.size()) * static_cast<double>(rows * sizeof(double)),
                  "the table of attributes");
    std::set<std::string> names;
    for (const Column& column : columns_) names.insert(plainName(column.name));
    std::vector<Attribute> attributes;
    for (Column& each : columns_) {
        source.input.progress.checkpoint();
        Column column = std::move(each);
        if (!column.type && column.hasTexts && !column.hasPlainValues)
            column.type = ValueType::Text;
        attributes.push_back(typedColumn({column.name, cellsOf(column, rows), column.type, lines_,
                                          isCoordinateAmong(plainName(column.name), names)},
                                         source));
    }
    *this = {};
    return attributes;
}

}  // namespace strata
