#include "core/io/csv.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/support/text.h"

namespace strata {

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
    if (cell.find_first_of(",\"\r\n") == std::string_view::npos &&
        trimmed(cell).size() == cell.size()) {
        text += cell;
        return;
    }
    text += '"';
    for (const char letter : cell) text.append(letter == '"' ? 2 : 1, letter);
    text += '"';
}

std::string axisName(std::size_t axis) {
    return axis < 3 ? std::string{"xyz"[axis]} : "x" + std::to_string(axis + 1);
}

}  // namespace strata
