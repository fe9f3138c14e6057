#include "core/io/unwrap.h"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "core/io/archive.h"
#include "core/io/encoding.h"
#include "core/io/formats/formats.h"
#include "core/io/formats/xlsx.h"
#include "core/io/limits.h"
#include "core/io/tables/table_readers.h"
#include "core/support/named.h"

namespace strata {
namespace {

namespace fs = std::filesystem;

bool isPaperwork(const Source& member) {
    const std::string name = lowerCase(fs::path(member.name).filename().string());
    const auto startsIt = [&](std::string_view start) { return name.starts_with(start); };
    constexpr std::array papers{".md",  ".html", ".htm", ".pdf",  ".png",
                                ".jpg", ".bib",  ".doc", ".docx", ".py"};
    return member.bytes.empty() || member.name.starts_with("__MACOSX") ||
           std::ranges::count(papers, extensionOf(name)) > 0 ||
           std::ranges::any_of(
               std::array{".", "readme", "license", "licence", "copying", "meta.", "ent.", "rel."},
               startsIt);
}

enum class Claim { None, VertexTable, SomeTable, EdgeTable, GraphFormat, Custom };

/// How strongly a member seems to be the graph.
Claim claimOf(const Source& member, const ReadOptions& options, const Progress& progress) {
    const fs::path path(member.name);
    // KONECT's out.NAME, and the SuiteSparse collection's NAME/NAME.mtx.
    if (path.filename().string().starts_with("out.") ||
        (path.extension() == ".mtx" && path.stem() == path.parent_path().filename()))
        return Claim::Custom;
    if (isPacked(member.bytes)) return Claim::SomeTable;
    try {
        Source head{member.name, member.bytes.substr(0, member.bytes.size() > 200'000
                                                            ? member.bytes.rfind('\n', 200'000)
                                                            : std::string::npos)};
        decodeText(head, options.encoding);
        const ReadOptions guessing{.separator = options.separator};
        const Input input{head, guessing, progress};
        if (formatOf(input).read != readTable || path.extension() == ".edges")
            return Claim::GraphFormat;
        const Table table(input);
        if (kindOf(table) == "vertices") return Claim::VertexTable;
        return findEndColumns(table.header()) ? Claim::EdgeTable
               : table.width() >= 2           ? Claim::SomeTable
                                              : Claim::None;
    } catch (const InputError&) {
        return Claim::None;
    }
}

/// Moves the graph out of `members`, and their tables of vertices into `result`.
Source chooseMember(const std::string& name, std::vector<Source> members,
                    const ReadOptions& options, Unwrapped& result, const Progress& progress) {
    const std::vector<std::string> all =
        namesOf(std::span(members).first(std::min<std::size_t>(members.size(), 20)));
    if (options.member.empty() && !result.isSheet && members.size() > 1)
        std::erase_if(members, isPaperwork);
    if (members.empty()) throw InputError(name, 0, "it holds nothing that could be a graph");
    if (members.size() == 1 && (options.member.empty() || members[0].name.empty()))
        return std::move(members[0]);

    std::vector<Claim> claims;
    for (const Source& member : members) {
        const bool isNamed =
            member.name == options.member || fs::path(member.name).filename() == options.member;
        const Claim claim = isNamed ? Claim::Custom : claimOf(member, options, progress);
        claims.push_back(
            options.member.empty() || isNamed || claim == Claim::VertexTable ? claim : Claim::None);
    }
    const auto best = std::ranges::max_element(claims);
    if (std::ranges::count(claims, *best) > 1 ||
        (!options.member.empty() && *best != Claim::Custom)) {
        throw AmbiguousInput(name, 0,
                             fmt::format("say which {} is the graph with --member: {}",
                                         result.isSheet ? "sheet" : "file in it", joined(all)));
    }
    Source chosen = std::move(members[static_cast<std::size_t>(best - claims.begin())]);
    result.notes.push_back(fmt::format("read {}, of its {}", inQuotes(chosen.name),
                                       counted(members.size(), result.isSheet ? "sheet" : "file")));
    for (std::size_t i = 0; i < members.size() && *best > Claim::VertexTable; ++i) {
        if (claims[i] != Claim::VertexTable) continue;
        decodeText(result.vertexTables.emplace_back(std::move(members[i])), options.encoding);
    }
    return chosen;
}

}  // namespace

Unwrapped unwrap(Source source, const ReadOptions& options, const Progress& progress) {
    Unwrapped result;
    ReadOptions remaining = options;
    for (std::size_t depth = 0; isPacked(source.bytes); ++depth) {
        if (depth == maxArchiveNesting)
            source.fail(0,
                        "archives nest deeper than the limit of " + withCommas(maxArchiveNesting));
        std::vector<Source> members = unpack(source, progress);
        source.bytes = std::string();
        if (isProject(members)) return {parseProject(source.name, members, progress)};
        result.isSheet = isWorkbook(members);
        if (result.isSheet) {
            members = sheetsAsCsv(source.name, members, progress);
            remaining.separator = Separator::Comma;
            remaining.encoding.clear();
        }
        Source member = chooseMember(source.name, std::move(members), remaining, result, progress);
        if (!member.name.empty()) remaining.member.clear();
        // An error names the file and the member. A compressed file's member is the file itself.
        source = {member.name.empty() ? source.name : source.name + ':' + member.name,
                  std::move(member.bytes)};
    }
    if (extensionOf(source.name) == ".strata")
        source.fail(0, "the project is damaged: it does not start as a project file does");
    if (source.bytes.starts_with("\xd0\xcf\x11\xe0"))
        source.fail(0, "this is an old Excel workbook or an encrypted one; save it as xlsx or CSV");
    if (std::string note = decodeText(source, remaining.encoding); !note.empty())
        result.notes.push_back(std::move(note));
    if (source.bytes.find_first_not_of(" \t\r\n") == std::string::npos)
        source.fail(0, "the file is empty");
    result.text = std::move(source);
    return result;
}

}  // namespace strata
