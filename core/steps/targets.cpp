#include "core/steps/targets.h"

#include <set>
#include <unordered_map>

#include <fmt/format.h>

#include "core/graph/data/subgraph.h"
#include "core/support/text.h"

namespace strata {
namespace {

void noteMissing(const StepContext& context, std::size_t count, const std::string& first) {
    if (count == 0) return;
    context.progress.note(count == 1 ? first + " is not in the graph, and is passed over"
                                     : fmt::format("{} and {} more are not in the graph, and are "
                                                   "passed over",
                                                   first, withCommas(count - 1)));
}

/// The edges between some pairs of vertices.
class ParallelEdges {
public:
    ParallelEdges(const Dataset& dataset, std::span<const Edge> pairs)
        : dataset_(dataset), table_(dataset.edges()) {
        std::vector<bool> isEnd(table_->vertexCount);
        for (const Edge pair : pairs) {
            rows_[pair];
            isEnd[pair.from] = isEnd[pair.to] = true;
        }
        for (Vertex row = 0; row < table_->size(); ++row) {
            const auto [from, to] = table_->edges[row];
            if (!isEnd[from] || !isEnd[to]) continue;
            add({from, to}, row);
            if (from != to && !table_->isDirected(row) && !table_->isMirrored) add({to, from}, row);
        }
    }

    const std::vector<Vertex>& between(Edge pair) const { return rows_.at(pair); }

    /// For each edge of the pair, "2/3 VALUES" if it is the second with these values among three
    /// edges. So a key outlasts a filter or a reload that brings or takes other edges of the pair.
    const std::vector<std::string>& keysBetween(Edge pair) {
        const auto [entry, isNew] = keys_.try_emplace(pair);
        std::unordered_map<std::string, std::size_t> counts;
        for (const Vertex row : isNew ? std::span(between(pair)) : std::span<const Vertex>()) {
            const std::string values = valuesOf(row);
            entry->second.push_back(
                fmt::format("{}/{} {}", ++counts[values], between(pair).size(), values));
        }
        return entry->second;
    }

    /// The index among the pair's edges of the one with this key, if any.
    std::optional<std::size_t> find(Edge pair, const std::string& key) {
        const auto withoutCount = [](std::string_view text) {
            return std::pair(text.substr(0, text.find('/')),
                             text.substr(std::min(text.find(' '), text.size())));
        };
        const std::vector<std::string>& keys = keysBetween(pair);
        // The only edge of a pair is still the same when its values have changed.
        if (keys.size() == 1 && key.starts_with("1/1 ")) return 0;
        const auto found = std::ranges::find(keys, withoutCount(key), withoutCount);
        if (found == keys.end()) return std::nullopt;
        return static_cast<std::size_t>(found - keys.begin());
    }

private:
    void add(Edge pair, Vertex row) {
        if (const auto found = rows_.find(pair); found != rows_.end()) found->second.push_back(row);
    }

    std::string valuesOf(Vertex row) const {
        std::vector<std::string> values;
        if (!table_->weights.empty()) values.push_back(exactText(table_->weights[row]));
        for (const Attribute& column : dataset_.edgeAttributes) {
            if (column.origin == Origin::Read) values.push_back(column.text(row));
        }
        return joined(values, "|");
    }

    const Dataset& dataset_;
    std::shared_ptr<const EdgeTable> table_;
    std::map<Edge, std::vector<Vertex>> rows_;
    std::map<Edge, std::vector<std::string>> keys_;
};

std::string pairInWords(const StepRow& row) {
    return "the edge " + inQuotes(row[0]) + " – " + inQuotes(row[1]);
}

}  // namespace

std::vector<Vertex> findVertices(const Dataset& dataset, std::span<const std::string> names,
                                 bool takesFirst) {
    const Vertex count = dataset.graph->vertexCount();
    // A table of the few names that are wanted costs less than one of all the ids.
    IdTable wanted;
    for (const std::string& name : names) wanted.intern(name);
    std::vector<Vertex> found(wanted.size(), noVertex);
    const std::vector<std::string>* ids = dataset.ids.names();
    std::size_t missing = found.size();
    for (Vertex v = 0; v < count && missing > 0; ++v) {
        const Vertex index = ids != nullptr ? wanted.find((*ids)[v]) : wanted.find(dataset.ids[v]);
        if (index == noVertex || found[index] != noVertex) continue;
        found[index] = v;
        --missing;
    }
    const std::vector<Vertex> byId = found;
    const Attribute* labels = missing > 0 ? dataset.labels() : nullptr;
    for (Vertex v = 0; v < count && labels != nullptr; ++v) {
        const std::string label = labels->text(v);
        const Vertex index = label.empty() ? noVertex : wanted.find(label);
        if (index == noVertex || byId[index] != noVertex) continue;
        if (found[index] == noVertex) found[index] = v;
        if (found[index] != v && !takesFirst)
            throw UsageError(fmt::format(
                "the vertices {} and {} both have the label {}; give an id",
                inQuotes(dataset.ids[found[index]]), inQuotes(dataset.ids[v]), inQuotes(label)));
    }
    std::vector<Vertex> vertices;
    vertices.reserve(names.size());
    for (const std::string& name : names) vertices.push_back(found[wanted.find(name)]);
    return vertices;
}

std::vector<std::string> fieldOf(const Step& step, std::size_t field) {
    std::vector<std::string> texts;
    texts.reserve(step.rows().size());
    for (const StepRow& row : step.rows()) texts.push_back(row[field]);
    return texts;
}

std::vector<Vertex> verticesOfRows(const StepContext& context, bool takesFirst) {
    const std::vector<std::string> names = fieldOf(context.step, 0);
    std::vector<Vertex> vertices = findVertices(context.dataset, names, takesFirst);
    const std::vector<Vertex> missing =
        indicesWhere(names.size(), [&](Vertex i) { return vertices[i] == noVertex; });
    if (missing.empty()) return vertices;
    if (missing.size() == names.size())
        throw UsageError("no vertex has the id or label " + inQuotes(names[0]) +
                             suggestionFor(context.dataset, names[0]),
                         context.step.kind);
    std::set<std::string_view> absent;
    for (const Vertex i : missing) absent.insert(names[i]);
    noteMissing(context, absent.size(), inQuotes(names[missing[0]]));
    return vertices;
}

std::vector<StepRow> edgeKeysOf(const Dataset& dataset, std::span<const Vertex> edges) {
    const std::vector<Edge> pairs = dataset.edges()->selected(edges).edges;
    ParallelEdges parallel(dataset, pairs);
    std::vector<StepRow> keys;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        const std::vector<Vertex>& rows = parallel.between(pairs[i]);
        const auto index =
            static_cast<std::size_t>(std::ranges::lower_bound(rows, edges[i]) - rows.begin());
        keys.push_back({dataset.ids[pairs[i].from], dataset.ids[pairs[i].to],
                        parallel.keysBetween(pairs[i])[index]});
    }
    return keys;
}

std::vector<std::vector<Vertex>> edgesOfRows(const StepContext& context) {
    const Dataset& dataset = context.dataset;
    const std::span<const StepRow> rows = context.step.rows();
    const std::vector<Vertex> sources = findVertices(dataset, fieldOf(context.step, 0));
    const std::vector<Vertex> targets = findVertices(dataset, fieldOf(context.step, 1));
    const std::vector<Vertex> known = indicesWhere(
        rows.size(), [&](Vertex i) { return sources[i] != noVertex && targets[i] != noVertex; });
    std::vector<Edge> pairs;
    for (const Vertex i : known)
        pairs.insert(pairs.end(), {{sources[i], targets[i]}, {targets[i], sources[i]}});
    ParallelEdges parallel(dataset, pairs);
    const bool isMirrored = dataset.edges()->isMirrored;
    std::vector<std::vector<Vertex>> edges(rows.size());
    for (const Vertex i : known) {
        const Edge pair{sources[i], targets[i]};
        const std::optional<std::size_t> index = parallel.find(pair, rows[i][2]);
        const auto take = [&](const std::vector<Vertex>& between) {
            for (std::size_t at = 0; at < between.size(); ++at) {
                if (rows[i][2].empty() || at == index) edges[i].push_back(between[at]);
            }
        };
        take(parallel.between(pair));
        if (isMirrored && pair.from != pair.to) take(parallel.between({pair.to, pair.from}));
    }
    const std::vector<Vertex> missing =
        indicesWhere(rows.size(), [&](Vertex i) { return edges[i].empty(); });
    if (missing.empty()) return edges;
    if (missing.size() == rows.size())
        throw UsageError(pairInWords(rows[0]) + " is not in the graph", context.step.kind);
    noteMissing(context, missing.size(), pairInWords(rows[missing[0]]));
    return edges;
}

std::string verticesInWords(const Step& step) {
    std::set<std::string_view> ids;
    for (const StepRow& row : step.rows()) ids.insert(row[0]);
    if (ids.empty() || ids.size() > 2) return counted(ids.size(), "vertex", "vertices");
    return inQuotes(*ids.begin()) + (ids.size() == 2 ? " and " + inQuotes(*ids.rbegin()) : "");
}

std::string edgesInWords(const Step& step) {
    std::set<std::array<std::string_view, 3>> keys;
    for (const StepRow& row : step.rows())
        keys.insert({row[0], row[1], row.size() > 2 ? row[2] : std::string_view()});
    return keys.size() == 1 ? pairInWords(step.rows()[0]) : counted(keys.size(), "edge");
}

std::vector<Vertex> distinct(std::vector<Vertex> indices) {
    std::erase(indices, noVertex);
    std::ranges::sort(indices);
    indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
    return indices;
}

std::vector<Vertex> allBut(std::span<const Vertex> indices, std::size_t count) {
    std::vector<bool> isListed(count);
    for (const Vertex index : indices) {
        if (index != noVertex) isListed[index] = true;
    }
    return indicesWhere(count, [&](Vertex index) { return !isListed[index]; });
}

}  // namespace strata
