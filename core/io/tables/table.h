#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/io/read_options.h"
#include "core/io/tables/column_names.h"
#include "core/io/tables/delimited_reader.h"

namespace strata {

/// A text table with its manners worked out from its first rows: the separator, comments, any
/// title, the header and the decimal mark.
class Table {
public:
    using Row = std::vector<std::string>;

    /// `knowsId` tells ids from the words of a header, where the graph is known already.
    explicit Table(const Input& input, const std::function<bool(std::string_view)>& knowsId = {});

    const Input& input() const { return input_; }
    char separator() const { return separator_; }
    bool hasDecimalComma() const { return hasDecimalComma_; }

    /// Empty if there is none. A comment just above the rows may serve as one.
    const Row& header() const { return header_; }
    /// The header's word, or else "column 3".
    std::string nameOf(Column column) const;
    /// The comment lines above the rows, in lower case.
    const std::string& preamble() const { return preamble_; }

    /// The first rows below the header, without their trailing empty cells.
    const std::vector<Row>& sample() const { return sample_; }
    /// The commonest number of cells in them.
    std::size_t width() const { return width_; }
    std::size_t firstLine() const { return firstLine_; }

    /// The share of the sample's filled cells in a column of which `holds` is true. 0 if none is
    /// filled.
    double shareIn(Column column, bool (*holds)(std::string_view)) const;
    bool isNumeric(Column column) const;
    /// The share of a column's distinct values in the sample that the other column has too.
    double overlap(Column column, Column other) const;
    bool hasRepeats(Column column) const;

    /// A reader whose next row is the first below the header.
    DelimitedReader rows() const;
    std::size_t countRows() const;

    /// The column that an option names, by its header or its number from 1.
    Column columnNamed(const std::string& name, std::string_view option) const;

    /// What was guessed or skipped on the way.
    const std::vector<std::string>& notes() const { return notes_; }

    [[noreturn]] void doubt(std::string_view cause) const {
        throw AmbiguousInput(input_.source.name, firstLine_, cause);
    }

private:
    DelimitedReader allRows() const;
    void takeSample(std::size_t skipped);
    std::size_t countTitleRows() const;
    bool startsWithHeader(const std::function<bool(std::string_view)>& knowsId) const;
    bool reappears(std::string_view cell) const;
    void readPreamble();
    void findDecimalMark();

    const Input& input_;
    char separator_ = ',';
    Comments comments_ = Comments::AnyMarked;
    std::size_t skipped_ = 0;
    Row header_;
    std::string preamble_;
    std::vector<Row> sample_;
    std::size_t width_ = 0;
    std::size_t firstLine_ = 0;
    bool hasDecimalComma_ = false;
    std::vector<std::string> notes_;
};

}  // namespace strata
