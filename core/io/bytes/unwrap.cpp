#include "core/io/bytes/unwrap.h"

#include <algorithm>
#include <filesystem>

#include <fmt/format.h>

#include "core/io/bytes/archive.h"
#include "core/io/bytes/encoding.h"
#include "core/io/formats/formats.h"
#include "core/io/formats/npy.h"
#include "core/io/formats/npz.h"
#include "core/io/formats/refusals.h"
#include "core/io/limits.h"
#include "core/io/tables/reading.h"
#include "core/io/xml/xlsx.h"
#include "core/platform/paths.h"
#include "core/support/named.h"

namespace strata {
namespace {

namespace fs = std::filesystem;

bool isAuxiliaryFile(const Source& member) {
    const std::string name = lowerCase(platform::fileNameIn(member.name));
    const auto startsIt = [&](std::string_view start) { return name.starts_with(start); };
    constexpr std::array extensions{".md",  ".html", ".htm", ".pdf",  ".png",
                                    ".jpg", ".bib",  ".doc", ".docx", ".py"};
    return member.bytes.empty() || member.name.starts_with("__MACOSX") ||
           std::ranges::count(extensions, extensionOf(name)) > 0 ||
           std::ranges::any_of(
               std::array{".", "readme", "license", "licence", "copying", "meta.", "ent.", "rel."},
               startsIt);
}

enum class MemberRank {
    None,
    VertexTable,
    SomeTable,
    EdgeTable,
    NamedEdgeTable,
    GraphFormat,
    NamedAsGraph
};

/// How strongly a member seems to be the graph.
MemberRank rankOfMember(const Source& member, const ReadOptions& options,
                        const Progress& progress) {
    const fs::path path = platform::pathOf(member.name);
    // KONECT's out.NAME, and the SuiteSparse collection's NAME/NAME.mtx.
    if (platform::textOf(path.filename()).starts_with("out.") ||
        (path.extension() == ".mtx" && path.stem() == path.parent_path().filename()))
        return MemberRank::NamedAsGraph;
    const std::string stem = lowerCase(platform::textOf(path.stem()));
    if (isPacked(member.bytes)) return MemberRank::SomeTable;
    if (isNpy(member.bytes)) return MemberRank::GraphFormat;
    try {
        Source head{member.name, member.bytes.substr(0, member.bytes.size() > 200'000
                                                            ? member.bytes.rfind('\n', 200'000)
                                                            : std::string::npos)};
        decodeText(head, options.encoding);
        const ReadOptions guessing{.separator = options.separator};
        const Input input{head, guessing, progress};
        if (formatOf(input).read != readTable || path.extension() == ".edges")
            return MemberRank::GraphFormat;
        const Table table(input);
        const std::vector<Reading> readings = weighReadings(table);
        const auto isOfVertices = [](const Reading& reading) {
            return reading.kind == Reading::Kind::Vertices && reading.score > 3;
        };
        const bool hasEnds =
            !readings.empty() && readings[0].kind <= Reading::Kind::Roster && readings[0].score > 6;
        if (contentExtensionOf(member.name).find("label") != std::string::npos ||
            (!hasEnds && std::ranges::any_of(readings, isOfVertices)) ||
            (stem == "vertices" || stem == "nodes"))
            return MemberRank::VertexTable;
        if (stem == "edges" || stem == "links") return MemberRank::NamedEdgeTable;
        return hasEnds && !table.header().empty() ? MemberRank::EdgeTable
               : table.width() >= 2               ? MemberRank::SomeTable
                                                  : MemberRank::None;
    } catch (const InputError&) {
        return MemberRank::None;
    }
}

/// Moves the graph out of `members`, and their tables of vertices into `result`.
Source chooseMember(const std::string& name, std::vector<Source> members,
                    const ReadOptions& options, Unwrapped& result, const Progress& progress) {
    const std::vector<std::string> all =
        namesOf(std::span(members).first(std::min<std::size_t>(members.size(), 20)));
    const bool areSheets = !members.empty() && members[0].isTyped;
    if (options.member.empty() && !areSheets && members.size() > 1)
        std::erase_if(members, isAuxiliaryFile);
    if (members.empty()) throw InputError(name, 0, "it holds nothing that could be a graph");
    if (members.size() == 1 && (options.member.empty() || members[0].name.empty()))
        return std::move(members[0]);

    std::vector<MemberRank> ranks;
    for (const Source& member : members) {
        const bool isNamed =
            member.name == options.member || platform::fileNameIn(member.name) == options.member;
        const MemberRank rank =
            isNamed ? MemberRank::NamedAsGraph : rankOfMember(member, options, progress);
        ranks.push_back(options.member.empty() || isNamed || rank == MemberRank::VertexTable
                            ? rank
                            : MemberRank::None);
    }
    const auto best = std::ranges::max_element(ranks);
    if (std::ranges::count(ranks, *best) > 1 ||
        (!options.member.empty() && *best != MemberRank::NamedAsGraph)) {
        std::vector<AmbiguousInput::Choice> choices;
        for (std::size_t i = 0; i < members.size() && choices.size() < 4; ++i) {
            if (ranks[i] == *best)
                choices.push_back({members[i].name, {{"member", members[i].name}}});
        }
        throw AmbiguousInput(name, 0,
                             fmt::format("say which {} is the graph with --member: {}",
                                         areSheets ? "sheet" : "file in it", joined(all)),
                             "member", std::move(choices));
    }
    Source chosen = std::move(members[static_cast<std::size_t>(best - ranks.begin())]);
    result.notes.push_back(fmt::format("read {}, of its {}", inQuotes(chosen.name),
                                       counted(members.size(), areSheets ? "sheet" : "file")));
    for (std::size_t i = 0; i < members.size() && *best > MemberRank::VertexTable; ++i) {
        if (ranks[i] != MemberRank::VertexTable) continue;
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
        if (std::ranges::count(members, manifestName, &Source::name) > 0)
            return {std::move(source), std::move(members)};
        const bool isOnlyCompressed = members.size() == 1 && members[0].name.empty();
        if (extensionOf(source.name) == ".strata" && !isOnlyCompressed)
            source.fail(0, "the project is damaged: it has no manifest");
        refuseForeignArchive(source.name, members);
        if (isNpz(members) && members.size() > 1 && remaining.member.empty()) {
            source.bytes = npzAsMatrixMarket(source.name, members, progress);
            break;
        }
        if (isWorkbook(members)) {
            members = sheetsAsCsv(source.name, members, progress);
            remaining.separator = Separator::Comma;
            remaining.encoding.clear();
            result.isDirected =
                std::ranges::any_of(members, [](const Source& sheet) {  // NodeXL says it here
                    return sheet.name == "Overall Metrics" &&
                           sheet.bytes.find("Graph Type,Directed") != std::string::npos;
                });
        }
        Source member = chooseMember(source.name, std::move(members), remaining, result, progress);
        if (!member.name.empty()) remaining.member.clear();
        std::ranges::move(member.notes, std::back_inserter(result.notes));
        // An error names the file and the member. A compressed file's member is the file itself.
        source = {member.name.empty() ? source.name : source.name + ':' + member.name,
                  std::move(member.bytes), member.isTyped};
    }
    if (extensionOf(source.name) == ".strata")
        source.fail(0, "the project is damaged: it does not start as a project file does");
    if (!remaining.member.empty())
        throw UsageError(source.name + ": --member applies only to an archive or a workbook",
                         "member");
    refuseForeignBytes(source);
    const bool isBinaryMesh =
        source.bytes.starts_with("ply") && source.bytes.find("format binary") < 200;
    if (!isBinaryMesh && !isNpy(source.bytes))
        std::ranges::move(decodeText(source, remaining.encoding), std::back_inserter(result.notes));
    if (source.bytes.find_first_not_of(" \t\r\n") == std::string::npos)
        source.fail(0, "the file is empty");
    result.text = std::move(source);
    return result;
}

}  // namespace strata
