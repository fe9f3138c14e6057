#include "ui/panels/tables/listing.h"

#include <QString>

#include "core/graph/data/subgraph.h"
#include "core/io/csv.h"
#include "core/support/text.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

using Column = Listing::Column;

Column listedColumn(const Attribute& attribute) {
    const auto content =
        attribute.origin == Origin::Computed ? Listing::Content::Derived : Listing::Content::Data;
    if (attribute.numbers() != nullptr)
        return {attribute.name,
                [attribute](Vertex row) { return (*attribute.numbers())[row]; },
                {},
                content};
    return {attribute.name, {}, [attribute](Vertex row) { return attribute.text(row); }, content};
}

/// The ids of the vertex that `vertexOf` gives for a row.
template <class VertexOf>
Column idColumn(const char* title, const VertexIds& ids, const VertexOf& vertexOf) {
    if (ids.areRowNumbers()) return {title, [vertexOf](Vertex row) { return vertexOf(row) + 1; }};
    return {title, {}, [ids, vertexOf](Vertex row) { return ids[vertexOf(row)]; }};
}

void appendCell(std::string& text, const std::string& cell, bool isText) {
    if (isText) return appendCsvCell(text, cell);
    text += cell;
}

}  // namespace

std::string Column::cell(Vertex row) const {
    if (text) return text(row);
    return std::isnan(number(row)) ? std::string() : exactText(number(row));
}

void Listing::search(const std::string& wanted, const Progress& progress) {
    if (wanted.empty()) return;
    const QString part = QString::fromStdString(wanted);
    const double amount = parseNumber<double>(wanted).value_or(NAN);
    parallelFor(rows.size(), [&](std::size_t i) {
        progress.checkpoint();
        const auto matches = [&](const Column& column) {
            return column.text ? QString::fromStdString(column.text(rows[i]))
                                     .contains(part, Qt::CaseInsensitive)
                               : column.number(rows[i]) == amount;
        };
        if (std::ranges::none_of(columns, matches)) rows[i] = noVertex;
    });
    std::erase(rows, noVertex);
}

void Listing::sortBy(const Column& column, bool isFalling, const Progress& progress) {
    progress.report("Sorting", 0);
    std::vector<std::pair<double, Vertex>> keys(rows.size());
    std::vector<std::string> texts(column.text ? rows.size() : 0);
    parallelFor(static_cast<Vertex>(rows.size()), [&](Vertex i) {
        if (column.text) texts[i] = lowerCase(column.text(rows[i]));
        const double number =
            column.text ? parseNumber<double>(texts[i]).value_or(texts[i].empty() ? NAN : 1e300)
                        : column.number(rows[i]);
        keys[i] = {std::isnan(number) ? HUGE_VAL : isFalling ? -number : number, i};
    });
    std::ranges::stable_sort(keys, [&](const auto& a, const auto& b) {
        progress.checkpoint();
        if (a.first != b.first || texts.empty()) return a.first < b.first;
        return isFalling ? texts[b.second] < texts[a.second] : texts[a.second] < texts[b.second];
    });
    std::vector<Vertex> sorted(rows.size());
    std::ranges::transform(keys, sorted.begin(), [&](const auto& key) { return rows[key.second]; });
    rows = std::move(sorted);
}

std::string Listing::titleLine(char separator) const {
    std::string text;
    for (const Column& column : columns) {
        appendCell(text, column.title, true);
        text += &column == &columns.back() ? '\n' : separator;
    }
    return text;
}

void Listing::appendLine(std::string& text, std::size_t index, char separator) const {
    for (const Column& column : columns) {
        appendCell(text, column.cell(rows[index]), column.text != nullptr);
        text += &column == &columns.back() ? '\n' : separator;
    }
}

Listing listVertices(const Document& state, const Selection& selection) {
    const Dataset& dataset = state.dataset;
    Listing listing{
        {idColumn("id", dataset.ids, std::identity{})}, {}, dataset.graph->vertexCount()};
    listing.dataset = dataset;
    listing.columns[0].content = Listing::Content::Id;
    if (dataset.labels() != nullptr) listing.columns.push_back(listedColumn(*dataset.labels()));
    listing.nameColumns = static_cast<int>(listing.columns.size());
    listing.rows = selection.level > 0 || selection.nodes.size() > 1
                       ? verticesIn(*state.snapshot.hierarchy, selection)
                       : indicesWhere(listing.total, [](Vertex) { return true; });
    if (dataset.attribute("degree") == nullptr)
        listing.columns.push_back({"degree", [graph = during(dataset, state.style.span()).graph](
                                                 Vertex v) { return graph->degree(v); }});
    for (const Attribute& attribute : dataset.attributes) {
        if (&attribute != dataset.labels()) listing.columns.push_back(listedColumn(attribute));
    }
    if (!state.snapshot.isComplete()) return listing;
    listing.columns.push_back({"group", [hierarchy = state.snapshot.hierarchy](Vertex v) {
                                   return hierarchy->ancestor(0, v, hierarchy->groupLevel()) + 1;
                               }});
    for (std::size_t axis = 0; axis < state.snapshot.dimension(); ++axis)
        listing.columns.push_back(
            {axisName(axis), [balls = state.snapshot.levels[0], axis](Vertex v) {
                 return balls->centres[v][axis];
             }});
    return listing;
}

Listing listEdges(const Document& state, const Selection& selection) {
    const Dataset& dataset = state.dataset;
    const auto table = dataset.edges();
    const auto sourceOf = [table](Vertex row) { return table->edges[row].from; };
    const auto targetOf = [table](Vertex row) { return table->edges[row].to; };
    Listing listing{
        {idColumn("source", dataset.ids, sourceOf), idColumn("target", dataset.ids, targetOf)},
        {},
        table->size()};
    if (const Attribute* labels = dataset.labels()) {
        listing.columns.push_back({"source label", {}, [=, names = *labels](Vertex row) {
                                       return names.text(sourceOf(row));
                                   }});
        listing.columns.push_back({"target label", {}, [=, names = *labels](Vertex row) {
                                       return names.text(targetOf(row));
                                   }});
    }
    listing.nameColumns = static_cast<int>(listing.columns.size());
    listing.dataset = dataset;
    listing.isOfEdges = true;
    if (dataset.isDirected())
        listing.columns.push_back({"type", {}, [table](Vertex row) {
                                       return table->isDirected(row) ? "Directed" : "Undirected";
                                   }});
    if (dataset.hasWeights())
        listing.columns.push_back({dataset.edgeColumnNames().front(),
                                   [table](Vertex row) { return table->weights[row]; },
                                   {},
                                   Listing::Content::Data});
    std::ranges::transform(dataset.edgeAttributes, std::back_inserter(listing.columns),
                           listedColumn);

    const TimeSpan span = state.style.span();
    const Selection chosen = withPath(selection, dataset, span);
    std::vector<bool> isChosen(table->vertexCount, chosen.empty());
    if (!chosen.empty()) {
        for (const Vertex v : verticesIn(*state.snapshot.hierarchy, chosen)) isChosen[v] = true;
    }
    listing.rows =
        !chosen.edges.empty() ? chosen.edges : indicesWhere(table->size(), [&](Vertex row) {
            return isChosen[sourceOf(row)] || isChosen[targetOf(row)];
        });
    listing.rows = rowsDuring(dataset, span, std::move(listing.rows));
    return listing;
}

}  // namespace strata
