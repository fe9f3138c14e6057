#include "core/io/building/attribute_columns.h"

#include <algorithm>
#include <utility>

#include "core/io/limits.h"
#include "core/support/error.h"
#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {

AttributeColumns::Column& AttributeColumns::columnNamed(std::string_view name) {
    const Vertex index = names_.intern(name);
    if (index < columns_.size()) return columns_[index];
    columns_.push_back({std::string(name)});
    if (columns_.size() - renamed_ > maxAttributes)
        throw Error("there are more than the limit of " + counted(maxAttributes, "attribute"));
    return columns_.back();
}

void AttributeColumns::add(std::size_t row, std::string_view name, std::string_view value,
                           bool replaces) {
    constexpr std::uint32_t longest = (1U << 31U) - 1;
    if (value.size() > longest) throw Error("a value is longer than 2 GB");
    // One default or one statement can give a long value to any number of rows.
    bytes_ += static_cast<double>(sizeof(Entry) + value.size());
    if (bytes_ > bytesAllowed_)
        requireMemory(3 * (bytesAllowed_ = 1.2 * bytes_ + 1e6), "the table of attributes");
    Column& column = columnNamed(name);
    column.entries.push_back({static_cast<std::uint32_t>(row),
                              static_cast<std::uint32_t>(value.size()) & longest, replaces});
    column.bytes += value;
}

void AttributeColumns::rename(std::string_view from, std::string_view name) {
    const Vertex index = names_.find(from);
    if (index == noVertex || columns_[index].entries.empty()) return;
    ++renamed_;
    Column& target = columnNamed(name);
    std::ranges::copy(std::exchange(columns_[index].entries, {}),
                      std::back_inserter(target.entries));
    target.bytes += std::exchange(columns_[index].bytes, {});
}

Attribute::Texts AttributeColumns::release(Column& column, std::size_t rows) {
    requireMemory(static_cast<double>(rows) *
                      static_cast<double>(sizeof(std::string) + column.fallback.size()),
                  "the attribute " + inQuotes(column.name));
    Attribute::Texts cells(rows);
    const Column taken = std::exchange(column, {column.name});
    for (std::size_t at = 0; const Entry entry : taken.entries) {
        if (entry.replaces != 0 || cells[entry.row].empty())
            cells[entry.row].assign(taken.bytes, at, entry.length);
        at += entry.length;
    }
    if (!taken.fallback.empty()) std::ranges::replace(cells, std::string(), taken.fallback);
    return cells;
}

Attribute::Texts AttributeColumns::take(std::string_view lowerCaseName, std::size_t rows) {
    for (Column& column : columns_) {
        if (lowerCase(column.name) == lowerCaseName && !column.isEmpty())
            return release(column, rows);
    }
    return {};
}

std::vector<Attribute> AttributeColumns::finish(std::size_t rows, const Typing& typing) {
    std::erase_if(columns_,
                  [](const Column& column) { return column.isEmpty() && !column.isDeclared; });
    double bytes = 0;
    for (const Column& column : columns_)
        bytes += static_cast<double>(rows * (column.isText ? sizeof(std::string) : sizeof(double)));
    requireMemory(bytes, "the table of attributes");
    std::vector<Attribute> attributes;
    for (Column& column : columns_) {
        const bool isText = column.isText;
        Attribute::Texts cells = release(column, rows);
        attributes.push_back(isText ? Attribute(column.name, cells)
                                    : typing(column.name, std::move(cells)));
        if (!isText && attributes.back().texts() != nullptr)
            requireMemory(
                bytes += static_cast<double>(rows * (sizeof(std::string) - sizeof(double))),
                "the table of attributes");
    }
    *this = {};
    return attributes;
}

}  // namespace strata
