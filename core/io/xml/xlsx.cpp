#include "core/io/xml/xlsx.h"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "core/io/building/tally.h"
#include "core/io/bytes/text_codes.h"
#include "core/io/csv.h"
#include "core/io/xml/xml_reader.h"
#include "core/support/dates.h"
#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// What a number format makes of a number.
enum class Shown { Number, Date, Clock, Duration };

/// By the letters outside the format's quotes and brackets.
Shown shownBy(const std::string& code) {
    std::string letters;
    char closer = 0;
    for (std::size_t at = 0; at < code.size(); ++at) {
        if (closer != 0) {
            if (code[at] == closer) closer = 0;
        } else if (code[at] == '"' || code[at] == '[') {
            closer = code[at] == '[' ? ']' : '"';
            const std::string inside =
                lowerCase(code.substr(at + 1, code.find(closer, at + 1) - at - 1));
            if (closer == ']' && !inside.empty() &&
                inside.find_first_not_of("hms") == std::string::npos)
                return Shown::Duration;
        } else if (code[at] == '\\' || code[at] == '_') {
            ++at;
        } else {
            letters += code[at];
        }
    }
    letters = lowerCase(letters);
    if (letters.find_first_of("yd") != std::string::npos) return Shown::Date;
    if (letters.find_first_of("hs") != std::string::npos && letters.find(':') != std::string::npos)
        return Shown::Clock;
    if (letters.find('h') != std::string::npos) return Shown::Clock;
    return letters.find("mmm") != std::string::npos ? Shown::Date : Shown::Number;
}

Shown shownByBuiltIn(int id) {
    if (id == 46) return Shown::Duration;
    if ((id >= 18 && id <= 21) || id == 45 || id == 47) return Shown::Clock;
    const bool isDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    return isDate ? Shown::Date : Shown::Number;
}

/// The hours go on past 24.
std::string clockText(double days) {
    const std::int64_t seconds = std::llround(secondsInDay * days);
    return fmt::format("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

/// Programs write 7 as 7.0, 0.1 with seventeen digits and a long id as 1e+16. A person sees none of
/// that.
std::string numberText(double number) {
    const bool isLongWhole = std::abs(number) >= 1e15 && std::abs(number) < 1e21;
    return isLongWhole ? fmt::format("{:.0f}", number) : exactText(number);
}

class Workbook {
public:
    Workbook(const std::vector<Source>& members, const Progress& progress)
        : members_(members), progress_(progress) {}

    std::vector<Source> sheets() {
        std::map<std::string, std::string> parts;
        forEach("xl/_rels/workbook.xml.rels", "Relationship", [&](XmlReader& xml) {
            const std::string target = xml["Target"];
            parts[xml["Id"]] = target.starts_with('/') ? target.substr(1) : "xl/" + target;
        });
        forEach("xl/sharedStrings.xml", "si",
                [&](XmlReader& xml) { strings_.push_back(richText(xml)); });
        readStyles();
        forEach("xl/workbook.xml", "workbookPr", [&](XmlReader& xml) {
            startsIn1904_ = xml["date1904"] == "1" || xml["date1904"] == "true";
        });
        std::vector<Source> found;
        forEach("xl/workbook.xml", "sheet", [&](XmlReader& listed) {
            Source sheet{.name = listed["name"], .bytes = {}, .isTyped = true};
            std::size_t line = 1;
            forEach(parts[listed["r:id"]], "row",
                    [&](XmlReader& xml) { appendRow(xml, line, sheet.bytes); });
            std::exchange(uncomputed_, {})
                .report(sheet.notes, "formula",
                        "without a saved result read as missing; open the workbook in a "
                        "spreadsheet and save it");
            std::exchange(errors_, {})
                .report(sheet.notes, "cell", "with an error such as #REF! read as missing");
            if (sheet.bytes.find_first_not_of(",\n") != std::string::npos)
                found.push_back(std::move(sheet));
        });
        return found;
    }

private:
    /// Calls visit() at each element of that name in a part, if the part is there.
    void forEach(const std::string& part, std::string_view element,
                 const std::function<void(XmlReader&)>& visit) const {
        const auto found = std::ranges::find(members_, part, &Source::name);
        if (found == members_.end()) return;
        XmlReader xml(*found, progress_);
        const std::function<void()> search = [&] {
            xml.is(element) ? visit(xml) : xml.forChildren(search);
        };
        xml.forChildren(search);
    }

    void readStyles() {
        std::map<int, Shown> ownFormats;
        forEach("xl/styles.xml", "numFmt", [&](XmlReader& xml) {
            ownFormats[parseNumber<int>(xml["numFmtId"]).value_or(0)] = shownBy(xml["formatCode"]);
        });
        forEach("xl/styles.xml", "cellXfs", [&](XmlReader& xml) {
            xml.forChildren([&] {
                const int id = parseNumber<int>(xml["numFmtId"]).value_or(0);
                styles_.push_back(ownFormats.contains(id) ? ownFormats[id] : shownByBuiltIn(id));
            });
        });
    }

    std::string timeText(double days, Shown shown) const {
        if (shown == Shown::Duration || (days < 1 && (days > 0 || shown == Shown::Clock)))
            return clockText(days);
        return isoOfSpreadsheetDay(days, startsIn1904_);
    }

    /// A workbook writes a character that XML cannot hold as _x000D_.
    static std::string unescaped(const std::string& text) {
        std::string plain;
        for (std::size_t at = 0; at < text.size(); ++at) {
            const bool isEscape = text[at] == '_' && at + 6 < text.size() && text[at + 1] == 'x' &&
                                  text[at + 6] == '_';
            const char32_t code = isEscape ? parseHexadecimal({&text[at + 2], 4}).value_or(0) : 0;
            if (code == 0) {
                plain += text[at];
                continue;
            }
            plain += utf8Of(code);
            at += 6;
        }
        return plain;
    }

    /// The text of all runs, without their phonetic guides.
    static std::string richText(XmlReader& xml) {
        std::string text;
        xml.forChildren([&] {
            text += xml.is("t") ? unescaped(xml.text()) : xml.is("r") ? richText(xml) : "";
        });
        return text;
    }

    struct Cell {
        std::string text{};
        bool isText = false;
    };

    Cell readCell(XmlReader& xml, std::size_t line) {
        const std::string type = xml["t"];
        const std::size_t style = parseNumber<std::size_t>(xml["s"]).value_or(0);
        std::string text;
        bool hasFormula = false;
        xml.forChildren([&] {
            hasFormula = hasFormula || xml.is("f");
            text += xml.is("v") ? xml.text() : xml.is("is") ? richText(xml) : "";
        });
        if (hasFormula && text.empty() && type != "str") uncomputed_.add(line);
        if (type == "e") errors_.add(line);
        if (text.empty() || type == "e") return {};
        if (type == "b") return {text == "1" ? "true" : "false"};
        if (type == "s") {
            const std::size_t index = parseNumber<std::size_t>(text).value_or(strings_.size());
            if (index >= strings_.size())
                xml.fail("a cell refers to a text that the workbook lacks");
            return {strings_[index], true};
        }
        const std::optional<double> number = parseNumber<double>(text);
        if (!number || (!type.empty() && type != "n")) return {text, true};
        const Shown shown = style < styles_.size() ? styles_[style] : Shown::Number;
        if (shown != Shown::Number && *number >= 0 && *number < 3e6)
            return {timeText(*number, shown)};
        return {text.find_first_of(".eE") == std::string::npos ? text : numberText(*number)};
    }

    void appendRow(XmlReader& xml, std::size_t& line, std::string& csv) {
        constexpr std::size_t mostRows = 1U << 20U;
        constexpr std::size_t mostColumns = 1U << 14U;
        for (const std::size_t row =
                 std::min(parseNumber<std::size_t>(xml["r"]).value_or(0), mostRows);
             line < row; ++line)
            csv += '\n';
        std::size_t commas = 0;
        std::size_t column = 0;
        xml.forChildren([&] {
            std::size_t named = 0;
            for (const char letter : xml["r"].substr(0, 3))
                named = letter >= 'A' && letter <= 'Z'
                            ? 26 * named + static_cast<std::size_t>(letter - 'A' + 1)
                            : named;
            column = std::min(std::max(named, column + 1), mostColumns);
            const auto [text, isText] = readCell(xml, line);
            if (trimmed(text).empty()) return;
            csv.append(column - 1 - std::exchange(commas, column - 1), ',');
            appendTypedCell(csv, trimmed(text), isText);
            written_ += static_cast<double>(text.size() + column);
            if (written_ > allowed_)
                requireMemory(8 * (allowed_ = 1.5 * written_), "this workbook");
        });
        csv += '\n';
        ++line;
    }

    const std::vector<Source>& members_;
    const Progress& progress_;
    std::vector<std::string> strings_;
    std::vector<Shown> styles_;
    Tally uncomputed_;
    Tally errors_;
    bool startsIn1904_ = false;
    double written_ = 0;  ///< An upper bound. One long text can fill any number of cells.
    double allowed_ = 0;
};

}  // namespace

bool isWorkbook(const std::vector<Source>& members) {
    return std::ranges::count(members, "xl/workbook.xml", &Source::name) > 0;
}

std::vector<Source> sheetsAsCsv(const std::string& name, const std::vector<Source>& members,
                                const Progress& progress) {
    try {
        return Workbook(members, progress).sheets();
    } catch (const Error& error) {
        throw InputError(name, 0, error.what());
    }
}

}  // namespace strata
