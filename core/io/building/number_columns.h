#pragma once

#include "core/io/building/raw_column.h"

namespace strata {

/// Gathers what the cells of one column say about their decimal mark.
class DecimalEvidence {
public:
    void add(std::string_view cell);

    bool fitsComma() const { return fitsComma_; }
    bool fitsPoint() const { return fitsPoint_; }
    /// A cell such as 1,500 that is another number under each mark, if every cell fits both.
    std::string_view doubtful() const {
        return fitsComma_ && fitsPoint_ ? std::string_view(doubtful_) : std::string_view();
    }

private:
    bool fitsComma_ = true;
    bool fitsPoint_ = true;
    std::string doubtful_;
};

/// The cells as numbers, if all are and nothing is lost by it. So 007 stays text, as do long ids,
/// and 1.10 beside 1.1. A word such as NA is a missing value.
std::optional<Attribute::Numbers> losslessNumbers(const RawColumn& column,
                                                  const ColumnSource& source);

/// The cells as numbers, whatever is lost. Throws InputError for one that is none.
Attribute::Numbers forcedNumbers(const RawColumn& column, const ColumnSource& source);

}  // namespace strata
