#pragma once

#include <cmath>
#include <memory>
#include <string>
#include <vector>

#include "core/picture/rules.h"
#include "core/support/space/plane.h"

/// Text layout through Pango. Needs no display, and any thread may call these functions.
namespace strata {

/// A font with the widths of Arial and Helvetica, so an SVG keeps its shape on any machine.
inline constexpr const char* usualFontFamily = "Liberation Sans";

struct Font {
    std::string family = usualFontFamily;
    bool isBold = false;

    auto operator<=>(const Font&) const = default;
};

/// The shaped glyphs of one line, for painters.
struct Glyphs;

/// Text that is broken into lines and measured. Lengths are in ems, so it serves at any size.
struct TextBlock {
    struct Line {
        std::string text;
        double width = 0;
        bool isRightToLeft = false;
        std::shared_ptr<const Glyphs> glyphs;
    };

    static constexpr double lineHeight = Rules::lineHeight;
    static constexpr double baseline = Rules::baseline;  ///< Below the top of a line.

    Font font;
    std::vector<Line> lines;
    Size size;
    /// The name of a script for which no installed font has the letters, or empty.
    std::string missingScript;

    /// All of its lines, as one.
    std::string text() const;
};

/// Sets UTF-8 text in lines of about equal length, which are at most `mostWidth` ems unless
/// a word is wider. Recent results are kept.
std::shared_ptr<const TextBlock> typeset(const std::string& text, const Font& font = {},
                                         double mostWidth = HUGE_VAL);

/// The installed families, in order.
std::vector<std::string> fontFamilies();

/// Someone's text as valid UTF-8 on one line, with at most `mostLetters` before an ellipsis.
std::string oneLine(const std::string& text, std::size_t mostLetters = 60);

/// The code points of valid UTF-8.
std::size_t letterCountOf(const std::string& text);

/// To about three digits.
std::string shortNumber(double number);

}  // namespace strata
