#include "core/io/tables/separator.h"

#include <algorithm>
#include <map>

#include "core/io/bytes/line_reader.h"
#include "core/io/tables/cells.h"
#include "core/io/tables/delimited_reader.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Whether a cell ends inside quotes that another separator stands before.
bool isCutInsideQuotes(std::string_view cell) {
    if (std::ranges::count(cell, '"') % 2 == 0) return false;
    for (std::size_t at = cell.find('"', 1); at != std::string_view::npos;
         at = cell.find('"', at + 1)) {
        if (std::string_view(" ,;|\t").find(cell[at - 1]) != std::string_view::npos) return true;
    }
    return false;
}

/// Whether a cell looks like several that this separator failed to split: "2 0.5", or "a b 1".
bool hidesCells(std::string_view cell, std::string_view next, char separator) {
    if (separator != '\t' && cell.find('\t') != std::string_view::npos) return true;
    Words words(cell, separator == ',' ? ";" : "");
    std::size_t count = 0;
    std::size_t numbers = 0;
    std::string_view last;
    for (std::string_view word = words.next(); !word.empty() && count < 8;
         word = words.next(), ++count)
        numbers += parseNumber<double>(last = word) ? 1 : 0;
    if (count >= 2 && numbers == count && !looksNumeric(cell)) return true;
    if (separator != ',' || count < 3) return false;
    const bool isInPythonDictionary = cell.find(" {'") != std::string_view::npos;
    return isInPythonDictionary ||
           (parseNumber<long>(last) && parseNumber<unsigned long>(next));  // cut at a decimal comma
}

/// From 0 to 2.1: the share of the rows that are split at all, the share of the commonest width,
/// and a little more if the first row has that width, as a header would.
double evennessOf(const Source& source, char separator, Comments comments) {
    std::map<std::size_t, double> widths;
    std::size_t firstWidth = 0;
    double rows = 0;
    double split = 0;
    try {
        for (DelimitedReader reader(source, separator, comments); rows < 200 && reader.advance();
             ++rows) {
            const auto filled = std::ranges::count_if(
                reader.cells(), [](std::string_view cell) { return !cell.empty(); });
            if ((filled < 2 && reader.cells().size() != firstWidth) ||
                isCutInsideQuotes(reader.cell(0)) ||
                (separator != ' ' && (hidesCells(reader.cell(0), reader.cell(1), separator) ||
                                      hidesCells(reader.cell(1), {}, '\t'))))
                continue;
            ++split;
            ++widths[reader.cells().size()];
            if (rows == 0) firstWidth = reader.cells().size();
        }
    } catch (const InputError&) {  // under the right separator, the reader will say so again
    }
    double commonest = 0;
    for (const auto& [width, count] : widths) commonest = std::max(commonest, count);
    const bool fitsFirstRow = separator != ' ' && commonest > 1 && widths[firstWidth] == commonest;
    return split > 0 ? (split + commonest) / rows + (fitsFirstRow ? 0.1 : 0) : 0;
}

/// Whether the first line is just the name of the column of lists or of texts, so that no other
/// column is there.
bool hasOneNamedColumn(const Input& input) {
    LineReader reader(input.source);
    const std::string& name = input.options.list.empty() ? input.options.text : input.options.list;
    return !name.empty() && reader.advanceToContent("") &&
           (!input.options.list.empty() || reader.number() == 1) &&
           lowerCase(reader.line()) == lowerCase(name);
}

}  // namespace

char findSeparator(const Input& input) {
    const std::string& text = input.source.bytes;
    if (input.options.separator != Separator::Auto)
        return " ,;\t |"[static_cast<std::size_t>(input.options.separator)];
    if (text.starts_with("sep=") && text.size() > 4) return text[4];
    if (hasOneNamedColumn(input))
        return input.options.list.empty() ? '\0' : '\t';  // no text has a zero byte
    // Earlier separators are less likely to occur inside a cell, so a later one must do clearly
    // better.
    for (const Comments comments : {Comments::AnyMarked, Comments::ClearlyMarked}) {
        char best = 0;
        double bestEvenness = 0;
        for (const char separator : {'\t', ';', ',', '|', ' '}) {
            const double evenness = evennessOf(input.source, separator, comments);
            if (evenness <= bestEvenness + (best == 0                               ? 0
                                            : separator == ' ' && bestEvenness >= 1 ? 0.7
                                                                                    : 0.05))
                continue;
            best = separator;
            bestEvenness = evenness;
        }
        if (best != 0) return best;
    }
    return contentExtensionOf(input.source.name) == ".csv" ? ',' : '\t';
}

}  // namespace strata
