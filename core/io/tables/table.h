#pragma once

#include <string>
#include <vector>

#include "core/io/read_options.h"
#include "core/io/tables/column_names.h"
#include "core/io/tables/delimited_reader.h"
#include "core/io/tables/profile.h"

namespace strata {

/// A text table with its dialect worked out from its first rows: the separator, comments, any title
/// and the header.
class Table {
public:
    using Row = std::vector<std::string>;

    /// `knowsId` tells ids from the words of a header, where the graph is known already.
    explicit Table(const Input& input, const std::function<bool(std::string_view)>& knowsId = {});
    Table(const Table&) = delete;  // the profiles point into the sample
    Table& operator=(const Table&) = delete;
    ~Table() = default;

    const Input& input() const { return input_; }
    char separator() const { return separator_; }

    /// Empty if there is none. A comment just above the rows may serve as one.
    const Row& header() const { return header_; }
    /// The header's word, or an empty string.
    std::string_view wordOver(Column column) const {
        return column < header_.size() ? std::string_view(header_[column]) : std::string_view();
    }

    /// The header's word, or else "column 3". No two columns have the same.
    std::string nameOf(Column column) const;
    /// Whether the first row was taken for a header only because it names no known vertex.
    bool isHeaderDoubtful() const { return isHeaderDoubtful_; }
    /// The comment lines above the rows, in lower case.
    const std::string& preamble() const { return preamble_; }

    /// The first rows below the header, without their trailing empty cells.
    const std::vector<Row>& sample() const { return sample_; }
    /// The commonest number of cells in the sample's rows.
    std::size_t width() const { return width_; }
    /// The most cells that a row should have.
    std::size_t fullWidth() const { return fullWidth_; }
    /// Whether the sample's rows differ in their number of cells, empty ones included.
    bool isRagged() const { return fewestCells_ != mostCells_; }
    /// The number of leading columns that only number the rows, as R and pandas write them.
    std::size_t indexColumns() const;
    std::size_t firstLine() const { return firstLine_; }

    /// Of the first columns, which are as many as could matter to the choice of a reading.
    std::span<const Profile> profiles() const { return profiles_; }
    /// An empty profile for a column beyond profiles().
    const Profile& operator[](Column column) const;

    /// The share of the sample's filled cells in a column of which `holds` is true. 0 if none is
    /// filled.
    double shareIn(Column column, bool (*holds)(std::string_view)) const;
    bool isNumeric(Column column) const;
    /// For the numbers in these columns. Throws AmbiguousInput if they fit both marks.
    bool hasDecimalComma(Column first, std::size_t count = 1) const;

    /// A reader whose next row is the first below the header.
    DelimitedReader rows() const;
    std::size_t countRows() const;
    /// Whether a cell is in more than one row.
    bool reappears(std::string_view cell) const;

    /// The column that an option names, by its header or its number from 1.
    Column columnNamed(const std::string& name, std::string_view option) const;

    /// What was guessed or skipped on the way.
    const std::vector<std::string>& notes() const { return notes_; }

    [[noreturn]] void failAsAmbiguous(std::string_view cause, std::string_view option,
                                      std::vector<AmbiguousInput::Choice> choices = {}) const {
        throw AmbiguousInput(input_.source.name, firstLine_, cause, option, std::move(choices));
    }

private:
    DelimitedReader allRows() const;
    void takeSample(std::size_t skipped);
    void takeProfiles(std::size_t firstRow);
    std::size_t countTitleRows() const;
    void findHeader(const std::function<bool(std::string_view)>& knowsId);
    bool startsWithHeader(const std::function<bool(std::string_view)>& knowsId);
    void takeHeader();
    /// Whether the first row has the name that --text gives.
    bool namesTexts() const;
    void takeHeaderOfTexts();
    std::vector<std::string_view> readPreamble();
    void nameColumns();

    const Input& input_;
    char separator_ = ',';
    Comments comments_ = Comments::AnyMarked;
    std::size_t skipped_ = 0;
    Row header_;
    Row names_;
    std::string preamble_;
    std::vector<Row> sample_;
    std::vector<Profile> profiles_;
    std::size_t width_ = 0;
    std::size_t fullWidth_ = 0;
    std::size_t fewestCells_ = 0;
    std::size_t mostCells_ = 0;
    std::size_t firstLine_ = 0;
    bool isHeaderDoubtful_ = false;
    mutable std::optional<std::size_t> rowCount_;
    std::vector<std::string> notes_;
};

/// How much more like a header than like data the first row of the sample is. The table's profiles
/// must be of the other rows. A value near 0 is inconclusive.
double evidenceOfHeader(const Table& table);

/// The names of the table's columns in a comment, which has lost its mark. Empty if it is no list
/// of names. The table's profiles must be of all rows.
Table::Row namesInComment(const Table& table, std::string_view comment);

/// Fails if the reader's row has more filled cells than `width`, as after a stray separator.
void checkWidth(const DelimitedReader& reader, std::size_t width);

}  // namespace strata
