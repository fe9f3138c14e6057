#include "core/io/tables/item_totals.h"

#include "core/io/tables/cells.h"

namespace strata {

ItemTotals::ItemTotals(const Table& table, std::span<const std::string> names) : table_(table) {
    for (Column column = table.indexColumns(); column < names.size(); ++column) {
        if (names[column].empty() || !table.isNumeric(column) || isCalledAnId(names[column]))
            continue;
        try {
            means_.push_back({column, table.hasDecimalComma(column)});
        } catch (const AmbiguousInput&) {  // a mean that no one asked for must not stop the reading
        }
    }
}

void ItemTotals::beginRecord(const DelimitedReader& reader) {
    ++record_;
    current_ = {0, reader.line()};
    for (Mean& mean : means_)
        mean.current =
            numberIn(reader.cell(mean.column), mean.hasDecimalComma, table_.input().source.isTyped)
                .value_or(NAN);
}

void ItemTotals::add(Vertex item) {
    if (item >= records_.size()) {
        records_.resize(item + 1);
        lastRecords_.resize(item + 1);
        for (Mean& mean : means_) {
            mean.sums.resize(item + 1);
            mean.counts.resize(item + 1);
        }
    }
    if (std::exchange(lastRecords_[item], record_) == record_) return;
    ++records_[item];
    pairs_ += static_cast<double>(current_.first++);
    largest_ = std::max(largest_, current_);
    for (Mean& mean : means_) {
        if (!std::isfinite(mean.current)) continue;
        mean.sums[item] += mean.current;
        ++mean.counts[item];
    }
}

double ItemTotals::shareOfLargest() const {
    const auto items = static_cast<double>(largest_.first);
    return pairs_ > 0 ? items * (items - 1) / 2 / pairs_ : 0;
}

void ItemTotals::addColumnsTo(DatasetBuilder& builder) const {
    const auto add = [&](std::string name, const auto& valueOf) {
        Attribute::Numbers values(builder.vertexCount(), NAN);
        for (std::size_t item = 0; item < records_.size(); ++item) values[item] = valueOf(item);
        Attribute column(std::move(name), std::move(values));
        column.role = Role::Amount;
        if (column.hasValues()) builder.addVertexColumn(std::move(column));
    };
    add("records", [&](std::size_t item) { return records_[item] > 0 ? records_[item] : NAN; });
    for (const Mean& mean : means_)
        add("mean_" + table_.nameOf(mean.column), [&](std::size_t item) {
            return mean.counts[item] > 0 ? mean.sums[item] / mean.counts[item] : NAN;
        });
}

}  // namespace strata
