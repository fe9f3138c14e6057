#include "core/io/joining/join_key.h"

#include <algorithm>

#include "core/support/text.h"

namespace strata {
namespace {

struct KeyCandidate {
    JoinKey key;
    double weight = 0;
    std::size_t matches = 0;  ///< The number of vertices that the column names.
};

/// The factor by which a column's matches count. 0 if it cannot hold ids.
double weightAsKey(const Table& table, Column column) {
    const Profile& values = table[column];
    const std::string_view name = table.wordOver(column);
    if (column == findIdColumn(table.header(), true)) return 2;
    if (column < table.indexColumns()) return 0.5;
    const bool isCalledId = isCalledAnId(name);
    if (values.isNumeric && !isCalledId && speaksOf(name, Topic::Amounts)) return 0;
    if (column == usualIdColumnOf(table)) return 2;
    if (10 * values.distinct() < 9 * values.filled || values.isFractional) return 0;
    return isCalledId && !speaksOf(name, Topic::Ties) ? 1.9 : 1;
}

std::vector<KeyCandidate> keyCandidatesOf(const Table& table, const Dataset& dataset,
                                          Column given) {
    std::vector<KeyCandidate> candidates;
    const auto add = [&](Column column, double weight) {
        candidates.push_back({{JoinKey::Kind::Id, column}, weight});
        if (dataset.attribute("side") != nullptr && !table.wordOver(column).empty())
            candidates.push_back({{JoinKey::Kind::Id, column, table.nameOf(column) + ' '}, weight});
        if (dataset.labels() != nullptr)
            candidates.push_back({{JoinKey::Kind::Label, column}, weight});
    };
    if (given != noColumn) add(given, 2);
    const std::size_t columns = std::max(table.profiles().size(), table.header().size());
    for (Column column = 0; column < columns && given == noColumn; ++column) {
        const bool isProfiled = column < table.profiles().size();
        const double weight = weightAsKey(table, column);
        if (weight > (isProfiled ? 0 : 1)) add(column, weight);
    }
    return candidates;
}

/// Reads all rows, since a small graph may have no vertex among the first of a long table.
void countMatches(const Table& table, Vertex count, VertexDirectories& directories,
                  std::span<KeyCandidate> candidates) {
    std::vector isNamed(candidates.size(), std::vector<bool>(count));
    for (DelimitedReader reader = table.rows(); reader.advance();) {
        table.input().progress.checkpoint();
        for (std::size_t i = 0; i < candidates.size(); ++i) {
            const JoinKey& key = candidates[i].key;
            VertexDirectory& directory =
                key.kind == JoinKey::Kind::Id ? directories.byId : directories.byLabel;
            const std::string name = key.prefix + std::string(reader.cell(key.column));
            Vertex v = directory.find(name);
            if (v == noVertex) v = directory.findLoosely(name);
            if (v == noVertex || isNamed[i][v]) continue;
            isNamed[i][v] = true;
            ++candidates[i].matches;
        }
    }
}

KeyCandidate bestColumnOf(const Table& table, const Dataset& dataset,
                          VertexDirectories& directories, Column given) {
    const Vertex count = dataset.graph->vertexCount();
    std::vector<KeyCandidate> candidates = keyCandidatesOf(table, dataset, given);
    countMatches(table, count, directories, candidates);
    KeyCandidate byId;
    KeyCandidate byLabel;
    for (const KeyCandidate& candidate : candidates) {
        // Any numbers match numbered vertices by chance, so unless the column's name suggests ids,
        // nearly all must match.
        if (candidate.weight == 1 && table[candidate.key.column].isNumeric &&
            5 * candidate.matches < 4 * std::min<std::size_t>(count, table.countRows()))
            continue;
        KeyCandidate& best = candidate.key.kind == JoinKey::Kind::Id ? byId : byLabel;
        if (candidate.weight * static_cast<double>(candidate.matches) >
            best.weight * static_cast<double>(best.matches))
            best = candidate;
    }
    return byLabel.matches * (byId.weight < 1 ? 2 : 1) > byId.matches ? byLabel : byId;
}

struct Numbering {
    std::size_t first = 1;
    std::size_t size = 0;  ///< 0 unless the ids are most of the numbers from 0 or 1 to some last.
};

Numbering numberingOf(const Dataset& dataset) {
    const std::size_t count = dataset.graph->vertexCount();
    Numbering numbering;
    std::size_t last = 0;
    for (Vertex v = 0; v < count; ++v) {
        const std::string id = dataset.ids[v];
        const std::optional<std::size_t> number = parseNumber<std::size_t>(id);
        if (!number || *number > 2 * count || std::to_string(*number) != id) return {};
        numbering.first = std::min(numbering.first, *number);
        last = std::max(last, *number);
    }
    numbering.size = last + 1 - numbering.first;
    return numbering;
}

}  // namespace

VertexDirectories::VertexDirectories(const Dataset& dataset)
    : byId(dataset.graph->vertexCount()),
      byLabel(dataset.labels() != nullptr ? dataset.graph->vertexCount() : 0,
              [&dataset](Vertex v) { return dataset.nameOf(v); }) {
    if (!dataset.ids.areRowNumbers())
        byId = VertexDirectory(dataset.graph->vertexCount(),
                               [&dataset](Vertex v) { return dataset.ids[v]; });
}

bool VertexDirectories::knows(std::string_view name) {
    return byId.find(name) != noVertex || byLabel.find(name) != noVertex;
}

Column usualIdColumnOf(const Table& table) {
    const Column named = findIdColumn(table.header(), true);
    if (named != noColumn) return named;
    const Column first = table.indexColumns();
    const bool isIdToo =
        table[first].isUnique() && (!table[first].isNumeric || isCalledAnId(table.wordOver(first)));
    return isIdToo ? first : 0;
}

JoinKey chooseJoinKey(const Table& table, const Dataset& dataset, VertexDirectories& directories,
                      Column given) {
    const Column usual = given != noColumn ? given : usualIdColumnOf(table);
    const Profile& values = table[usual];
    const bool isSingle = table.fullWidth() == 1 && given == noColumn;
    if (!isSingle && values.isUnique() && (given != noColumn || weightAsKey(table, usual) == 2) &&
        std::ranges::all_of(values.cells, [&](std::string_view cell) {
            return directories.byId.find(cell) != noVertex;
        }))
        return {JoinKey::Kind::Id, usual};

    const KeyCandidate best = bestColumnOf(table, dataset, directories, given);
    if (given != noColumn) return best.key;
    const std::size_t rows = table.countRows();
    const Column column = best.key.column;
    const bool isCounter = column < table.indexColumns() && table[column].isCounter();
    // A single column of numbers holds classes, unless its name says otherwise.
    const bool holdsIds =
        best.matches > 0 && !isCounter &&
        (column == findIdColumn(table.header(), false) || isCalledAnId(table.wordOver(column)) ||
         (2 * best.matches >= rows && !(isSingle && table[column].isNumeric)));
    if (holdsIds) return best.key;
    const Numbering numbering = numberingOf(dataset);
    // R counts its rows from 1 even where the edges count from 0.
    if (numbering.size > 0 &&
        (rows == numbering.size || (isCounter && numbering.first == 0 && rows > numbering.size)))
        return {.kind = JoinKey::Kind::Number, .firstNumber = numbering.first};
    if (isSingle && rows == dataset.graph->vertexCount()) return {JoinKey::Kind::Order};
    return best.key;
}

}  // namespace strata
