#include <ranges>
#include <set>

#include "core/io/bytes/line_reader.h"
#include "core/io/formats/formats.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// A line as find prints it, or with a size before it as du does.
struct PathLine {
    std::string_view path;
    std::optional<double> size{};
};

/// Such as 120, 4.0K or 1,5M. A unit makes it bytes.
std::optional<double> sizeIn(std::string_view text) {
    std::string digits = lowerCase(trimmed(text));
    if (digits.empty() || !isDigit(digits.front())) return std::nullopt;
    const std::size_t unit = std::string_view("bkmgtpe").find(digits.back());
    if (unit == std::string_view::npos) return parseNumber<double>(digits);
    digits.pop_back();
    std::ranges::replace(digits, ',', '.');
    const std::optional<double> number = parseNumber<double>(digits);
    return number ? std::optional(std::round(std::ldexp(*number, 10 * static_cast<int>(unit))))
                  : std::nullopt;
}

PathLine splitPathLine(std::string_view line) {
    const std::size_t tab = line.find('\t');
    const std::optional<double> size =
        tab == std::string_view::npos ? std::nullopt : sizeIn(line.substr(0, tab));
    return {trimmed(size ? line.substr(tab + 1) : line), size};
}

std::string_view pathSeparatorOf(std::string_view text) {
    text = text.substr(0, 1 << 16);
    const auto countOf = [text](std::string_view separator) {
        std::size_t count = 0;
        for (std::size_t at = 0; (at = text.find(separator, at)) != std::string_view::npos; ++at)
            ++count;
        return count;
    };
    return std::ranges::max(
        {std::string_view("/"), std::string_view("\\"), std::string_view(" > ")}, {}, countOf);
}

/// Without the separators at its end, unless it is the root "/".
std::string_view withoutEndSeparators(std::string_view path, std::string_view separator) {
    while (path.size() > separator.size() && path.ends_with(separator))
        path.remove_suffix(separator.size());
    return path;
}

/// Empty for a path of one name.
std::string_view folderOf(std::string_view path, std::string_view separator) {
    const std::size_t at = path == separator ? std::string_view::npos : path.rfind(separator);
    return at == std::string_view::npos
               ? ""
               : withoutEndSeparators(path.substr(0, at + separator.size()), separator);
}

}  // namespace

bool looksLikePaths(std::string_view head) {
    const std::string_view separator = pathSeparatorOf(head);
    std::set<std::string_view> paths;
    std::size_t count = 0;
    std::size_t sized = 0;
    std::size_t withCells = 0;
    std::size_t fromHere = 0;
    for (std::size_t begin = 0, end = 0; begin < head.size(); begin = end + 1) {
        end = std::min(head.find_first_of("\r\n", begin), head.size());
        const auto [path, size] = splitPathLine(head.substr(begin, end - begin));
        if (path.empty() || (size && path == "total")) continue;
        if (path.find('\t') != std::string_view::npos) return false;
        paths.insert(withoutEndSeparators(path, separator));
        ++count;
        sized += size ? 1 : 0;
        fromHere += path.rfind("./") == 0 || (size && path.starts_with('/')) ? 1 : 0;
        withCells +=
            path.find_first_of(separator.size() > 1 ? ";|" : ",;| ") != std::string_view::npos ? 1
                                                                                               : 0;
    }
    std::size_t nested = 0;
    std::size_t inListed = 0;
    std::set<std::string_view> folders;
    for (const std::string_view path : paths) {
        const std::string_view folder = folderOf(path, separator);
        if (folder.empty()) continue;
        ++nested;
        inListed += paths.count(folder);
        folders.insert(folder);
    }
    // Edges between paths or addresses have several cells in every line, and list no folders.
    if (count < 3 || 2 * nested < count) return false;
    if (2 * inListed >= nested || (fromHere == count && paths.size() + 1 >= count &&
                                   (sized > 0 || head.find(',') == std::string_view::npos)))
        return true;
    return sized > 0 ? 10 * inListed >= nested : 2 * withCells < count && folders.size() < nested;
}

void readPaths(const Input& input, DatasetBuilder& builder) {
    const std::string_view separator = pathSeparatorOf(input.source.bytes);
    std::vector<Vertex> tops;
    const auto vertexOf = [&](std::string_view path) {
        std::vector<std::string_view> missing;
        Vertex parent = noVertex;
        for (; !path.empty() && (parent = builder.findVertex(path)) == noVertex;
             path = folderOf(path, separator))
            missing.push_back(path);
        for (const std::string_view own : std::views::reverse(missing)) {
            const Vertex v = builder.vertexNamed(own);
            builder.vertexValues().set(
                v, "label",
                parent == noVertex ? own : own.substr(own.rfind(separator) + separator.size()),
                true);
            if (parent == noVertex)
                tops.push_back(v);
            else
                builder.addEdge(parent, v, true);
            parent = v;
        }
        return parent;
    };
    for (LineReader lines(input.source); lines.advance();) {
        builder.at(lines.number());
        input.progress.checkpoint();
        const auto [path, size] = splitPathLine(lines.line());
        const std::string word = lowerCase(path.substr(0, 8));
        const bool isHeader = builder.vertexCount() == 0 && (word == "path" || word == "paths") &&
                              input.options.header != Answer::No;
        if (path.empty() || isHeader) continue;
        if (size && word == "total" && builder.vertexCount() > 0) {
            builder.note("the last line of du -c, its total, is skipped");
            continue;
        }
        const Vertex v = vertexOf(withoutEndSeparators(path, separator));
        if (size) builder.vertexValues().set(v, "size", exactText(*size));
    }
    builder.heed({"header"});
    if (tops.size() < 2 || separator.size() > 1) return;
    const Vertex root = builder.vertexNamed(".");
    builder.vertexValues().set(root, "label", ".", true);
    for (const Vertex top : tops) {
        if (top != root) builder.addEdge(root, top, true);
    }
}

}  // namespace strata
