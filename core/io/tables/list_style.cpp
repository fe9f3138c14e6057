#include "core/io/tables/list_style.h"

#include <algorithm>
#include <array>

#include "core/io/bytes/text_codes.h"
#include "core/io/tables/cells.h"
#include "core/support/text.h"
#include "core/support/words.h"

namespace strata {
namespace {

constexpr std::string_view conjunction = " and ";

/// The separator that the profile found, or else the first that occurs.
char listSeparatorIn(const Profile& values) {
    if (values.listSeparator == ';' || values.listSeparator == '|') return values.listSeparator;
    const auto cellsWith = [&](char separator) {
        return std::ranges::count_if(values.cells, [&](std::string_view cell) {
            return cell.find(separator) != std::string_view::npos;
        });
    };
    // Names have commas in them, but seldom one of the others.
    for (const char separator : {';', '|', '\n'}) {
        if (cellsWith(separator) > (values.listSeparator == ',' ? cellsWith(',') / 2 : 0))
            return separator;
    }
    return cellsWith(',') > 0 ? ',' : ';';
}

/// As "J.", "J. R." and "J.-P." are.
bool areInitials(std::string_view item) {
    Words letters(item, ".-");
    for (std::string_view letter = letters.next(); !letter.empty(); letter = letters.next()) {
        const bool isOneLetter = letter.size() == ((letter[0] & 0x80) != 0 ? 2U : 1U);
        if (!isOneLetter || caseFolded(letter) == letter) return false;
    }
    return item.ends_with('.');
}

/// What follows a comma within the name of a person or a company.
bool isNameSuffix(std::string_view item) {
    constexpr auto suffixes =
        std::to_array<std::string_view>({"Jr", "Jr.", "JR.", "Sr.", "II", "III", "IV", "2nd", "3rd",
                                         "Inc", "Inc.", "Ltd", "Ltd.", "LLC"});
    return std::ranges::count(suffixes, item) > 0;
}

/// What bibliographies write in place of names.
bool namesNoOne(std::string_view text) {
    const std::string words = lowerCase(text);
    return words.starts_with("[no ") || words == "[anonymous]" || words == "et al" ||
           words == "et al." || words == "others";
}

}  // namespace

ListStyle::ListStyle(const Table& table, Column column) {
    // A column that is too far right has no profile.
    const Profile values(table.sample(), column);
    separator_ = listSeparatorIn(values);
    const auto countCells = [&](const auto& holds) {
        return std::ranges::count_if(values.cells, holds);
    };
    const auto lastOf = [](std::string_view cell, std::string_view mark) {
        return cell.substr(std::min(cell.rfind(mark), cell.size()));
    };
    const std::string name = plainName(table.wordOver(column));
    const bool areNames = name.ends_with("author") || name.ends_with("authors") ||
                          name.starts_with("editor") || name.starts_with("inventor");
    if (areNames && countCells([](std::string_view cell) {
                        return cell.find_first_of(";|") != std::string_view::npos;
                    }) == 0) {
        // BibTeX writes "Roe, Jane and Lee, Kim".
        const auto joined =
            countCells([&](auto cell) { return !lastOf(cell, conjunction).empty(); });
        const auto inverted =
            countCells([&](auto cell) { return !lastOf(lastOf(cell, conjunction), ",").empty(); });
        conjunction_ = 2 * inverted > joined || separator_ == ';' ? Conjunction::BetweenAll
                                                                  : Conjunction::BeforeLast;
    }

    std::size_t pieces = 0;
    std::size_t initials = 0;
    std::size_t lists = 0;
    std::size_t innerStops = 0;
    std::size_t finalStops = 0;
    for (const std::string_view cell : values.cells) {
        const std::vector<std::string_view> own = piecesOf(cell);
        lists += own.empty() ? 0 : 1;
        for (const std::string_view& piece : own) {
            ++pieces;
            initials += areInitials(piece) ? 1 : 0;
            (&piece == &own.back() ? finalStops : innerStops) += piece.ends_with('.') ? 1 : 0;
        }
    }
    hasCommaBeforeInitials_ = 10 * initials >= 3 * pieces;
    endsInFullStop_ =
        !hasCommaBeforeInitials_ && 5 * finalStops >= 4 * lists && 5 * innerStops < pieces - lists;
}

std::vector<std::string_view> ListStyle::piecesOf(std::string_view cell) const {
    if (namesNoOne(cell)) return {};
    if (conjunction_ == Conjunction::None || cell.starts_with('['))
        return itemsOf(cell, separator_);
    std::vector<std::string_view> pieces;
    while (!cell.empty()) {
        const std::size_t word = std::min(cell.find(conjunction), cell.size());
        const std::size_t sign = std::min(cell.substr(0, word).find(" & "), word);
        std::ranges::copy(
            itemsOf(cell.substr(0, sign), conjunction_ == Conjunction::BetweenAll ? ';' : ','),
            std::back_inserter(pieces));
        cell.remove_prefix(std::min(sign + (sign < word ? 3 : conjunction.size()), cell.size()));
    }
    return pieces;
}

std::vector<std::string_view> ListStyle::itemsIn(std::string_view cell) const {
    if (endsInFullStop_ && cell.ends_with('.')) cell.remove_suffix(1);
    const bool mayCutNames = separator_ == ',' && !cell.starts_with('[');
    std::vector<std::string_view> items;
    for (const std::string_view piece : piecesOf(cell)) {
        const bool continuesName =
            mayCutNames && !items.empty() &&
            (isNameSuffix(piece) ||
             (hasCommaBeforeInitials_ && areInitials(piece) && !areInitials(items.back())));
        if (continuesName) {
            items.back() = {items.back().data(), piece.data() + piece.size()};
        } else if (!namesNoOne(piece)) {
            items.push_back(piece);
        }
    }
    return items;
}

}  // namespace strata
