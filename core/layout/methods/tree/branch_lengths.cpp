#include "core/layout/methods/tree/branch_lengths.h"

#include "core/support/text.h"

namespace strata {
namespace {

std::optional<Attribute> lengthColumnOf(LayoutJob& job, const std::string& name) {
    const Dataset& dataset = job.dataset();
    if (name.empty()) {
        for (const Attribute& column : dataset.edgeAttributes) {
            const std::string word = lowerCase(column.name);
            if (word != "length" && !(word.starts_with("branch") && word.ends_with("length")))
                continue;
            if (column.numbers() != nullptr) return column;
            job.note("the column " + inQuotes(column.name) +
                     " holds text, so the branches are not drawn to its scale");
        }
        return std::nullopt;
    }
    std::optional<Attribute> column = dataset.edgeColumn(name);
    if (!column && name != "none")
        throw UsageError(unknownNameMessage("edge column", name, dataset.edgeColumnNames()));
    if (column && !amountsOf(*column))
        throw UsageError("branch lengths must be numbers, but the column " + inQuotes(name) +
                         " holds text");
    return column;
}

}  // namespace

BranchLengths branchLengthsOf(LayoutJob& job, const RootedForest& forest, const std::string& name) {
    const std::optional<Attribute> column = lengthColumnOf(job, name);
    if (!column) return {};
    const Attribute::Numbers values = *amountsOf(*column);
    const auto table = job.dataset().edges();
    std::vector<double> lengths(forest.order.size(), NAN);  // of the branch to each vertex
    for (std::size_t row = 0; row < table->size(); ++row) {
        const auto [u, v] = table->edges[row];
        if (forest.parents[v] == u || forest.parents[u] == v)
            lengths[forest.parents[v] == u ? v : u] = values[row];
    }
    BranchLengths found{column->name, std::vector<double>(lengths.size())};
    std::size_t unusable = 0;
    for (const Vertex v : forest.order) {
        if (forest.parents[v] == noVertex) continue;
        if (!(lengths[v] >= 0 && lengths[v] < 1e150)) ++unusable, lengths[v] = 0;
        found.longest = std::max(
            found.longest, found.distances[v] = found.distances[forest.parents[v]] + lengths[v]);
    }
    if (found.longest < 1e-150) {
        if (!values.empty())
            job.note("no branch has a length above 0, so each is drawn one level long");
        return {};
    }
    if (unusable > 0)
        job.note(counted(unusable, "branch", "branches") +
                 " with a missing or negative length drawn as 0 long");
    // A branch of no length would lie along its parent's, so each gets a little that no one sees.
    const double least = 1e-6 / forest.height();
    for (const Vertex v : forest.order) {
        if (forest.parents[v] != noVertex)
            found.distances[v] =
                found.distances[forest.parents[v]] + std::max(least, lengths[v] / found.longest);
    }
    return found;
}

}  // namespace strata
