#pragma once

#include <string>
#include <string_view>

namespace strata {

/// Appends the shortest text that reads back as exactly `number`.
void appendNumber(std::string& text, double number);
void appendNumber(std::string& text, float number);

/// An id with _ for each blank or control character, which word2vec's format cannot hold.
std::string word2VecId(std::string id);

/// Appends `cell`, in quotes if it needs them. A ' goes before text that a spreadsheet would run as
/// a formula, or that would otherwise lose a ' of its own when it is read back.
void appendCsvCell(std::string& text, std::string_view cell);

/// The same for a vertex's id, which is also quoted if it would pass for a missing value.
void appendCsvId(std::string& text, std::string_view id);

/// Whether a typed table would take `cell` for a number or a boolean, were it not in quotes.
bool spellsTypedValue(std::string_view cell);

/// Appends a cell of a typed table, which is made from a workbook, JSON or a data frame. Quotes
/// there set the text "1.10" apart from the number.
void appendTypedCell(std::string& text, std::string_view cell, bool isText);

/// Takes off the ' that appendCsvCell() put before a formula.
std::string_view withoutFormulaGuard(std::string_view cell);

/// "x", "y", "z", and then "x4", "x5" and so on.
std::string axisName(std::size_t axis);

}  // namespace strata
