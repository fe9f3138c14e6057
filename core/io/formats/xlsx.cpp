#include "core/io/formats/xlsx.h"

#include <algorithm>
#include <map>

#include "core/io/csv.h"
#include "core/io/formats/xml_reader.h"
#include "core/support/memory.h"
#include "core/support/text.h"

using namespace Qt::StringLiterals;

namespace strata {
namespace {

class Workbook {
public:
    Workbook(const std::vector<Source>& members, const Progress& progress)
        : members_(members), progress_(progress) {}

    std::vector<Source> sheets() {
        std::map<std::string, std::string> parts;
        forEach("xl/_rels/workbook.xml.rels", "Relationship"_L1, [&](XmlReader& xml) {
            const std::string target = xml["Target"_L1];
            parts[xml["Id"_L1]] = target.starts_with('/') ? target.substr(1) : "xl/" + target;
        });
        forEach("xl/sharedStrings.xml", "si"_L1,
                [&](XmlReader& xml) { strings_.push_back(richText(xml)); });
        std::vector<Source> found;
        forEach("xl/workbook.xml", "sheet"_L1, [&](XmlReader& listed) {
            Source sheet{listed["name"_L1], {}};
            std::size_t line = 1;
            forEach(parts[listed["r:id"_L1]], "row"_L1,
                    [&](XmlReader& xml) { appendRow(xml, line, sheet.bytes); });
            if (sheet.bytes.find_first_not_of(",\n") != std::string::npos)
                found.push_back(std::move(sheet));
        });
        return found;
    }

private:
    /// Calls visit() at each element of that name in a part, if the part is there.
    void forEach(const std::string& part, QLatin1StringView element,
                 const std::function<void(XmlReader&)>& visit) const {
        const auto found = std::ranges::find(members_, part, &Source::name);
        if (found == members_.end()) return;
        XmlReader xml(*found, progress_);
        const std::function<void()> search = [&] {
            xml.is(element) ? visit(xml) : xml.forChildren(search);
        };
        xml.forChildren(search);
    }

    /// The text of all runs, without their phonetic guides.
    static std::string richText(XmlReader& xml) {
        std::string text;
        xml.forChildren([&] {
            text += xml.is("t"_L1) ? xml.text() : xml.is("r"_L1) ? richText(xml) : "";
        });
        return text;
    }

    std::string cellText(XmlReader& xml) const {
        const std::string type = xml["t"_L1];
        std::string text;
        xml.forChildren([&] {
            text += xml.is("v"_L1) ? xml.text() : xml.is("is"_L1) ? richText(xml) : "";
        });
        if (type == "b") return text == "1" ? "true" : "false";
        // Programs write 7 as 7.0 or 0.1 with seventeen digits, and a person sees neither.
        if (const auto number = parseNumber<double>(text);
            number && (type.empty() || type == "n") &&
            text.find_first_of(".eE") != std::string::npos)
            return exactText(*number);
        if (type != "s" || text.empty()) return text;
        const std::size_t index = parseNumber<std::size_t>(text).value_or(strings_.size());
        if (index >= strings_.size()) xml.fail("a cell refers to a text that the workbook lacks");
        return strings_[index];
    }

    void appendRow(XmlReader& xml, std::size_t& line, std::string& csv) {
        constexpr std::size_t mostRows = 1U << 20U;
        constexpr std::size_t mostColumns = 1U << 14U;
        for (const std::size_t row =
                 std::min(parseNumber<std::size_t>(xml["r"_L1]).value_or(0), mostRows);
             line < row; ++line)
            csv += '\n';
        std::size_t commas = 0;
        std::size_t column = 0;
        xml.forChildren([&] {
            std::size_t named = 0;
            for (const char letter : xml["r"_L1].substr(0, 3))
                named = letter >= 'A' && letter <= 'Z'
                            ? 26 * named + static_cast<std::size_t>(letter - 'A' + 1)
                            : named;
            column = std::min(std::max(named, column + 1), mostColumns);
            const std::string text = cellText(xml);
            if (trimmed(text).empty()) return;
            csv.append(column - 1 - std::exchange(commas, column - 1), ',');
            appendCsvCell(csv, trimmed(text));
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
