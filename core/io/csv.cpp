#include "core/io/csv.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/graph/data/value_type.h"
#include "core/support/text.h"

namespace strata {
namespace {

bool needsGuard(std::string_view cell) {
    const std::size_t first = cell.find_first_not_of("' ");
    if (first == std::string_view::npos ||
        std::string_view("=+-@\t\r").find(cell[first]) == std::string_view::npos)
        return false;
    return cell[0] != '-' || !parseNumber<double>(cell) ||
           cell.find_first_of("nN") != std::string_view::npos;  // -5 is only a number
}

}  // namespace

void appendNumber(std::string& text, double number) {
    std::array<char, 32> digits{};
    text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
}

void appendNumber(std::string& text, float number) {
    std::array<char, 32> digits{};
    text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
}

std::string word2VecId(std::string id) {
    std::ranges::replace_if(
        id, [](unsigned char letter) { return letter <= ' '; }, '_');
    return id;
}

void appendCsvCell(std::string& text, std::string_view cell) {
    constexpr std::string_view hardSpace = "\u00a0";
    const bool isGuarded = needsGuard(cell);
    // A comment mark or a semicolon would mislead the reader's guesses.
    const bool isQuoted = cell.find_first_of(",;\t|\"\r\n") != std::string_view::npos ||
                          trimmed(cell).size() != cell.size() || cell.starts_with(hardSpace) ||
                          cell.ends_with(hardSpace) || cell.starts_with('%') ||
                          cell.starts_with('/') ||
                          (cell.starts_with('#') && (text.empty() || text.ends_with('\n')));
    if (isQuoted) text += '"';
    if (isGuarded) text += '\'';
    if (!isQuoted) return static_cast<void>(text += cell);
    for (const char letter : cell) text.append(letter == '"' ? 2 : 1, letter);
    text += '"';
}

void appendCsvId(std::string& text, std::string_view id) {
    if (!meansMissing(id) || needsGuard(id)) return appendCsvCell(text, id);
    ((text += '"') += id) += '"';
}

bool spellsTypedValue(std::string_view cell) {
    return cell == "true" || cell == "false" || parseNumber<double>(cell).has_value();
}

void appendTypedCell(std::string& text, std::string_view cell, bool isText) {
    if (!isText || !spellsTypedValue(cell) || needsGuard(cell)) return appendCsvCell(text, cell);
    ((text += '"') += cell) += '"';
}

std::string_view withoutFormulaGuard(std::string_view cell) {
    return cell.starts_with('\'') && needsGuard(cell) ? cell.substr(1) : cell;
}

std::string axisName(std::size_t axis) {
    return axis < 3 ? std::string{"xyz"[axis]} : "x" + std::to_string(axis + 1);
}

}  // namespace strata
