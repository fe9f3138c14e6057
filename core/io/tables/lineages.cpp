#include <algorithm>
#include <map>
#include <set>

#include "core/graph/data/value_type.h"
#include "core/io/tables/cells.h"
#include "core/io/tables/table_readers.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Such as phylum, subcategory or Level 2.
bool isCalledARank(std::string_view header) {
    constexpr std::array ranks{"domain",   "kingdom", "phylum", "division", "class",
                               "order",    "family",  "tribe",  "genus",    "species",
                               "category", "level",   "rank",   "tier"};
    std::string word = plainName(header);
    while (!word.empty() && isDigit(word.back())) word.pop_back();
    for (const std::string_view prefix : {"super", "sub", "infra"}) {
        while (word.starts_with(prefix)) word.erase(0, prefix.size());
    }
    return std::ranges::count(ranks, word) > 0;
}

/// For a cell that holds a whole lineage. 0 if it holds one name.
char rankSeparatorOf(std::string_view cell) {
    for (const char separator : {';', '|', '>', '/'}) {
        if (cell.find(separator) != std::string_view::npos) return separator;
    }
    return 0;
}

/// The column with a name such as "lineage" and several names in most cells, or noColumn.
Column columnOfWholeLineages(const Table& table) {
    const Column column =
        findColumn(table.header(), {"lineage", "taxonomy", "taxon", "classification", "cladename"});
    const auto isWhole = [](std::string_view cell) { return rankSeparatorOf(cell) != 0; };
    return column != noColumn && table.shareIn(column, isWhole) > 0.5 ? column : noColumn;
}

/// Whether nearly every value of `inner` always comes with one value of `outer`. Some, such as
/// "other", may recur under several.
bool nestsIn(const Profile& inner, const Profile& outer) {
    std::map<std::string_view, std::string_view> parents;
    std::set<std::string_view> strays;
    for (std::size_t row = 0; row < inner.cells.size(); ++row) {
        if (inner.cells[row].empty() || outer.cells[row].empty()) continue;
        if (parents.emplace(inner.cells[row], outer.cells[row]).first->second != outer.cells[row])
            strays.insert(inner.cells[row]);
    }
    return !parents.empty() && 10 * strays.size() <= parents.size();
}

/// A table may give the species first. Columns that do not clearly nest keep their order.
void sortFromCoarseToFine(const Table& table, std::span<Column> ranks) {
    const auto isFiner = [&](Column one, Column other) {
        return table[one].distinct() > table[other].distinct() &&
               nestsIn(table[one], table[other]) && !nestsIn(table[other], table[one]);
    };
    for (auto next = ranks.begin(); next != ranks.end(); ++next) {
        const auto finer = std::find_if(ranks.begin(), next,
                                        [&](Column earlier) { return isFiner(earlier, *next); });
        std::rotate(finer, next, next + 1);
    }
}

/// One name under one parent.
struct Taxon {
    Vertex parent = noVertex;
    std::string name;
    Column column = noColumn;  ///< The column of its rank, if each rank has one.
};

/// Finds a row's taxa, and adds those that are new.
class Taxonomy {
public:
    /// The last of the row. noVertex if it has no names.
    Vertex lastOf(const DelimitedReader& row, std::span<const Column> ranks) {
        Vertex last = noVertex;
        for (const Column column : ranks) {
            const std::string_view cell = row.cell(column);
            for (const std::string_view name :
                 ranks.size() == 1 ? itemsOf(cell, rankSeparatorOf(cell)) : std::vector{cell}) {
                if (name.empty() || meansMissing(name)) continue;
                const auto [entry, isNew] = numbers_.try_emplace({last, std::string(name)},
                                                                 static_cast<Vertex>(taxa.size()));
                if (isNew)
                    taxa.push_back(
                        {last, std::string(name), ranks.size() == 1 ? noColumn : column});
                last = entry->second;
            }
        }
        return last;
    }

    std::vector<Taxon> taxa;  ///< Each after its parent.

private:
    std::map<std::pair<Vertex, std::string>, Vertex> numbers_;
};

/// A name is its taxon's id unless it recurs. Then the id tells the parent's too.
std::vector<Vertex> addTaxa(const Table& table, std::span<const Taxon> taxa,
                            DatasetBuilder& builder) {
    std::map<std::string_view, int> uses;
    for (const Taxon& taxon : taxa) ++uses[taxon.name];
    std::vector<std::string> ids;
    std::vector<Vertex> vertices;
    for (const auto& [parent, name, column] : taxa) {
        std::string& id = ids.emplace_back(
            parent == noVertex || uses[name] == 1 ? name : ids[parent] + '/' + name);
        while (builder.findVertex(id) != noVertex) id += '\'';
        const Vertex v = vertices.emplace_back(builder.vertexNamed(id));
        builder.vertexValues().set(v, "label", name, true);
        if (!table.header().empty() && column != noColumn)
            builder.vertexValues().set(v, "rank", table.nameOf(column), true);
        if (parent != noVertex) builder.addEdge(vertices[parent], v, true);
    }
    return vertices;
}

}  // namespace

Reading asLineage(const Table& table) {
    const auto holdsNames = [&](Column column) {
        return table[column].filled > 0 && !table[column].isNumeric && !table[column].isTime &&
               !table[column].isFlag;
    };
    Reading reading{Reading::Kind::Lineage};
    if (const Column whole = columnOfWholeLineages(table); whole != noColumn)
        return {Reading::Kind::Lineage, noColumn, {whole}, 8.5, {"its cells are lineages"}};
    std::vector<Column> run;
    for (Column column = 0; column < table.profiles().size(); ++column) {
        const bool areRanks = !run.empty() && isCalledARank(table.wordOver(column)) &&
                              isCalledARank(table.wordOver(run.back()));
        const bool goesOn =
            !run.empty() && holdsNames(column) &&
            (areRanks || ((table.header().empty() || !table[run.back()].isUnique()) &&
                          nestsIn(table[column], table[run.back()])));
        if (areRanks && table[column].filled == 0) continue;
        if (!goesOn || (!areRanks && run.size() > 1 && isCalledARank(table.wordOver(run.back()))))
            run.clear();
        if (holdsNames(column)) run.push_back(column);
        if (run.size() > std::max<std::size_t>(1, reading.targets.size())) reading.targets = run;
    }
    const std::vector<Column>& levels = reading.targets;
    const auto ranks = std::ranges::count_if(
        levels, [&](Column column) { return isCalledARank(table.wordOver(column)); });
    const bool branches = levels.size() >= 3 &&
                          table[levels[0]].distinct() <= table[levels[1]].distinct() &&
                          table[levels[1]].distinct() < table[levels[1]].filled &&
                          table[levels[0]].distinct() < table[levels[2]].distinct();
    if (ranks >= 3) sortFromCoarseToFine(table, reading.targets);
    reading.weigh(ranks >= 3, 15, "they are called ranks");
    reading.weigh(ranks < 3 && branches, table.header().empty() ? 11 : 7,
                  "each divides the one before");
    if (reading.score == 0) reading.score = -HUGE_VAL;
    return reading;
}

void readLineages(const Table& table, const Reading& reading, DatasetBuilder& builder) {
    builder.heed({"target"});
    Taxonomy taxonomy;
    for (DelimitedReader reader = table.rows(); reader.advance();) {
        table.input().progress.checkpoint();
        checkWidth(reader, table.fullWidth());
        taxonomy.lastOf(reader, reading.targets);
    }
    const std::vector<Vertex> vertices = addTaxa(table, taxonomy.taxa, builder);

    std::vector<std::string> others = namesOfOthers(table, reading.targets);
    for (std::string& name : others) {
        if (name == "label" || name == "rank") name += '_';
    }
    declareOthers(table, others, builder.vertexValues());
    std::vector<bool> hasRow(vertices.size());
    Tally repeats;
    Tally nameless;
    for (DelimitedReader reader = table.rows(); reader.advance();) {
        builder.at(reader.line());
        const Vertex last = taxonomy.lastOf(reader, reading.targets);
        if (last == noVertex || hasRow[last]) {
            (last == noVertex ? nameless : repeats).add(reader.line());
            continue;
        }
        hasRow[last] = true;
        keepOthers(reader, others, builder.vertexValues(), vertices[last]);
    }
    nameless.report(builder.notes(), "row", "without a name skipped");
    repeats.report(builder.notes(), "row", "with the lineage of an earlier one skipped");
}

}  // namespace strata
