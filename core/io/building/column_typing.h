#pragma once

#include "core/graph/data/attribute.h"
#include "core/io/read_options.h"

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

/// How people wrote the cells of a table.
struct Spelling {
    const Input& input;
    char separator = ',';
};

/// Decides a column of a table by its own cells alone. Numbers with a decimal comma become numbers,
/// dates become ISO dates, and among those or booleans a word such as NA is a missing value. Throws
/// AmbiguousInput for dates that fit two orders.
Attribute typedColumn(std::string name, Attribute::Texts cells, const Spelling& spelling,
                      std::vector<std::string>& notes);

}  // namespace strata
