#pragma once

#include "core/io/building/dataset_builder.h"
#include "core/io/tables/table.h"

namespace strata {

/// Counts the records of each item of a list column, and averages their numbers.
class ItemTotals {
public:
    /// `names` is empty for each column that is not to be averaged, whatever it holds.
    ItemTotals(const Table& table, std::span<const std::string> names);

    /// The reader's row is the record of the items that follow.
    void beginRecord(const DelimitedReader& reader);
    void add(Vertex item);

    /// The number of items in the largest record, and its line.
    std::pair<std::size_t, std::size_t> largestRecord() const { return largest_; }
    /// That record's share of all pairs of items.
    double shareOfLargest() const;

    /// Adds the columns "records" and "mean_NAME".
    void addColumnsTo(DatasetBuilder& builder) const;

private:
    struct Mean {
        Column column = 0;
        bool hasDecimalComma = false;
        double current = 0;  ///< NaN if the record has no value.
        std::vector<double> sums{};
        std::vector<double> counts{};
    };

    const Table& table_;
    std::vector<Mean> means_;
    std::vector<double> records_;
    std::vector<std::size_t>
        lastRecords_;         ///< By item, so that one that is listed twice counts once.
    std::size_t record_ = 0;  ///< From 1.
    std::pair<std::size_t, std::size_t> current_;
    std::pair<std::size_t, std::size_t> largest_;
    double pairs_ = 0;
};

}  // namespace strata
