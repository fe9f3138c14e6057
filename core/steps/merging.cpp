#include <numeric>

#include <fmt/format.h>

#include "core/graph/data/subgraph.h"
#include "core/io/bytes/unwrap.h"
#include "core/io/formats/npy.h"
#include "core/io/tables/delimited_reader.h"
#include "core/io/tables/separator.h"
#include "core/steps/kinds.h"
#include "core/steps/targets.h"
#include "core/steps/vertex_edits.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Each vertex of `names` is to be merged into the one at the same index of `survivors`.
struct MergeList {
    std::vector<std::string> names;
    std::vector<std::string> survivors;
    std::string file{};
    std::vector<std::size_t> lines{};

    [[noreturn]] void fail(std::size_t index, const std::string& cause) const {
        if (lines.empty()) throw UsageError(cause);
        throw InputError(file, lines[index], cause);
    }

    std::string named(std::size_t index, const std::string& name) const {
        return inQuotes(name) + (lines.empty() ? "" : fmt::format(" (line {})", lines[index]));
    }
};

MergeList readMergeList(const StepContext& context) {
    const Progress& progress = context.progress;
    const Source text = asText(unwrap(context.step.file->content, {}, progress).text);
    const char found = text.isTyped ? ',' : findSeparator({text, {}, progress});
    DelimitedReader reader(text, found);
    if (!reader.advance() || reader.cells().size() < 2)
        reader.fail(
            "a table of merges needs a header and two columns: a vertex, and the one that it "
            "joins");
    const std::array header{std::string(reader.cell(0)), std::string(reader.cell(1))};
    if (std::ranges::count(findVertices(context.dataset, header, true), noVertex) == 0 &&
        lowerCase(header[0]) != "from")
        reader.fail("the first row names two vertices, but must be a header, such as from,to");
    const std::size_t width = reader.cells().size();
    MergeList list{.names = {}, .survivors = {}, .file = text.name};
    while (reader.advance()) {
        if (reader.cell(0).empty() || reader.cell(1).empty())
            reader.fail("a row needs both a vertex and the one that it is merged into");
        if (!reader.cell(width).empty()) reader.fail("the row has more cells than the header");
        list.names.emplace_back(reader.cell(0));
        list.survivors.emplace_back(reader.cell(1));
        list.lines.push_back(reader.line());
    }
    if (list.names.empty()) progress.note(fileNameOf(context.step) + " lists no merges");
    return list;
}

/// Follows each chain of merges to its end.
class MergePlan {
public:
    MergePlan(const MergeList& list, const StepContext& context) : list_(list) {
        const Vertex count = context.dataset.graph->vertexCount();
        const std::vector<Vertex> firsts = nodesOf(list.names, context.dataset);
        const std::vector<Vertex> seconds = nodesOf(list.survivors, context.dataset);
        into_.resize(count + absent_.size());
        std::iota(into_.begin(), into_.end(), 0);
        for (std::size_t i = 0; i < firsts.size(); ++i) link(firsts[i], seconds[i], i);
        reportAbsent(firsts, seconds, count, context);
        // The first vertex that is merged into an absent one stands in for it.
        std::vector<Vertex> standIns(into_.size(), noVertex);
        for (const Vertex first : firsts) {
            const Vertex end = endOf(first);
            if (first >= count || end < count || standIns[end] != noVertex) continue;
            renamed.push_back(standIns[end] = first);
            newIds.push_back(absentNames_[end - count]);
        }
        for (Vertex v = 0; v < count; ++v)
            survivors.push_back(endOf(v) < count ? endOf(v) : standIns[endOf(v)]);
    }

    std::vector<Vertex> survivors;  ///< For each vertex: itself, or the one that it joins.
    std::vector<Vertex> renamed;
    std::vector<std::string> newIds;

private:
    /// A name that no vertex has gets a number after those of the vertices.
    std::vector<Vertex> nodesOf(const std::vector<std::string>& names, const Dataset& dataset) {
        std::vector<Vertex> nodes = findVertices(dataset, names);
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            if (nodes[i] != noVertex) continue;
            const Vertex index = absent_.intern(names[i]);
            if (index == absentNames_.size()) absentNames_.push_back(names[i]);
            nodes[i] = dataset.graph->vertexCount() + index;
        }
        return nodes;
    }

    Vertex endOf(Vertex node) {
        while (into_[node] != node) node = into_[node] = into_[into_[node]];
        return node;
    }

    void link(Vertex node, Vertex survivor, std::size_t index) {
        if (node == survivor) return;
        if (into_[node] != node && endOf(node) != endOf(survivor))
            list_.fail(index,
                       inQuotes(list_.names[index]) + " is merged into two different vertices");
        if (into_[node] != node) return;
        if (endOf(survivor) == node)
            list_.fail(index, inQuotes(list_.names[index]) + " and " +
                                  inQuotes(list_.survivors[index]) +
                                  " are merged into each other, so neither would be left");
        into_[node] = survivor;
    }

    void reportAbsent(std::span<const Vertex> firsts, std::span<const Vertex> seconds, Vertex count,
                      const StepContext& context) const {
        const std::vector<Vertex> absent = indicesWhere(
            firsts.size(), [&](Vertex i) { return firsts[i] >= count && firsts[i] != seconds[i]; });
        if (absent.empty()) return;
        const std::string& name = list_.names[absent[0]];
        if (absent.size() == firsts.size())
            list_.fail(0, "no vertex has the id or label " + inQuotes(name) +
                              suggestionFor(context.dataset, name));
        context.progress.note(fmt::format("{} of no vertex passed over, such as {}",
                                          counted(absent.size(), "merge"),
                                          list_.named(absent[0], name)));
    }

    const MergeList& list_;
    IdTable absent_;
    std::vector<std::string> absentNames_;
    std::vector<Vertex> into_;
};

/// A survivor keeps its own values, and takes those that it lacks.
void mergeValues(const StepContext& context, std::span<const Vertex> survivors,
                 std::span<const Vertex> merged) {
    constexpr std::size_t mostTold = 20;
    Dataset& dataset = context.dataset;
    std::size_t clashes = 0;
    std::vector<Attribute> columns = dataset.attributes;
    for (Attribute& column : columns) {
        std::map<Vertex, Vertex> donors;
        for (const Vertex v : merged) {
            const auto donor = donors.find(survivors[v]);
            const std::string kept =
                column.text(donor == donors.end() ? survivors[v] : donor->second);
            const std::string own = column.text(v);
            if (own.empty() || own == kept) continue;
            if (kept.empty()) {
                donors[survivors[v]] = v;
            } else if (column.role != Role::Label && ++clashes <= mostTold) {
                context.progress.note(
                    fmt::format("in {}, {} keeps {}, and {} of {} is dropped",
                                inQuotes(column.name), inQuotes(dataset.nameOf(survivors[v])),
                                inQuotes(kept), inQuotes(own), inQuotes(dataset.nameOf(v))));
            }
        }
        if (donors.empty()) continue;
        std::vector<Vertex> rows(column.size());
        std::iota(rows.begin(), rows.end(), 0);
        for (const auto& [survivor, donor] : donors) rows[survivor] = donor;
        column = column.selected(rows);
    }
    dataset.attributes = std::move(columns);
    if (clashes > mostTold)
        context.progress.note(counted(clashes - mostTold, "more clashing value") +
                              " dropped in the same way");
}

/// Moves each edge's ends to their survivors. Returns the rows that stay.
std::vector<Vertex> moveEnds(const StepContext& context, std::span<const Vertex> survivors) {
    EdgeTable table = *context.dataset.edges();
    std::vector<Vertex> rows;
    rows.reserve(table.size());
    std::size_t loops = 0;
    for (Vertex row = 0; row < table.size(); ++row) {
        Edge& edge = table.edges[row];
        const bool becomesLoop = edge.from != edge.to && survivors[edge.from] == survivors[edge.to];
        // Two mirrored rows are one edge, and so one loop.
        if (!becomesLoop || table.counts(row)) {
            rows.push_back(row);
            loops += becomesLoop ? 1 : 0;
        }
        edge = {survivors[edge.from], survivors[edge.to]};
    }
    if (loops > 0)
        context.progress.note(counted(loops, "edge") + " between merged vertices kept as " +
                              (loops == 1 ? "a self-loop" : "self-loops"));
    context.dataset.listedEdges = std::make_shared<const EdgeTable>(std::move(table));
    return rows;
}

void mergeVertices(StepContext& context, const MergeList& list) {
    Dataset& dataset = context.dataset;
    const MergePlan plan(list, context);
    const std::vector<Vertex> merged =
        indicesWhere(plan.survivors.size(), [&](Vertex v) { return plan.survivors[v] != v; });
    if (!plan.renamed.empty()) {
        context.progress.note(
            fmt::format("{} renamed, since the one to join is not in the graph: {} is now {}{}",
                        counted(plan.renamed.size(), "vertex", "vertices"),
                        inQuotes(dataset.ids[plan.renamed[0]]), inQuotes(plan.newIds[0]),
                        plan.renamed.size() > 1 ? ", and so on" : ""));
        renameVertices(context, plan.renamed, plan.newIds);
    }
    if (merged.empty()) return;
    context.progress.note(counted(merged.size(), "vertex", "vertices") + " merged away");
    dataset.forgetMeasures();
    mergeValues(context, plan.survivors, merged);
    std::vector<Vertex> rows = moveEnds(context, plan.survivors);
    // subsetOf() also builds the graph of the moved edges.
    dataset = subsetOf(dataset, {allBut(merged, plan.survivors.size()), std::move(rows)},
                       context.progress);
}

std::string describeMerge(const Step& step) {
    const std::span<const StepRow> rows = step.rows();
    const bool hasOneSurvivor = !rows.empty() && std::ranges::all_of(rows, [&](const StepRow& row) {
        return row[1] == rows[0][1];
    });
    return "Merge " + verticesInWords(step) + " into " +
           (hasOneSurvivor ? inQuotes(rows[0][1]) : "others");
}

}  // namespace

std::vector<StepKind> mergeSteps() {
    struct Options {
        std::string file;
    };
    const ParameterTable<Options> table{
        {&Options::file,
         {.key = fileKey, .label = "File", .help = "The table.", .names = Naming::File}}};
    return {{.name = "merge",
             .help = "A table of two columns with a header. The vertex in the first is merged into "
                     "the one in the second",
             .spelling = "FILE",
             .parameters = table.parameters(),
             .describe = [](const Step& step) { return "Merge as " + fileNameOf(step) + " says"; },
             .apply = [](StepContext& context) { mergeVertices(context, readMergeList(context)); }},
            {.name = "merge-vertex",
             .help = "Merge one vertex into another",
             .spelling = "ID=INTO",
             .rowFields = {"id", "into"},
             .describe = describeMerge,
             .apply = [](StepContext& context) {
                 mergeVertices(context, {fieldOf(context.step, 0), fieldOf(context.step, 1)});
             }}};
}

}  // namespace strata
