#include <fmt/format.h>

#include "core/graph/data/time_values.h"
#include "core/io/building/column_typing.h"
#include "core/steps/columns.h"
#include "core/steps/kinds.h"
#include "core/steps/targets.h"
#include "core/support/dates.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// New values for some rows of one column.
struct Cells {
    std::string column;
    std::vector<Vertex> rows{};
    Attribute::Texts texts{};
};

Attribute asIsoTimes(const Attribute& times) {
    if (times.texts() != nullptr) return times;
    Attribute::Texts texts;
    for (const double seconds : secondsOf(times))
        texts.push_back(std::isnan(seconds) ? "" : isoTime(seconds));
    Attribute spelt = Attribute(times.name, texts).withType(ValueType::Time);
    spelt.role = times.role;
    spelt.origin = times.origin;
    return spelt;
}

Attribute withCells(const Attribute& column, const Cells& cells, const Progress& progress) {
    const Attribute texts(column.name, cells.texts);
    if (column.type() == ValueType::Text) return column.replaced(cells.rows, texts);
    if (!texts.hasValues())
        return column.replaced(cells.rows, {"", Attribute::Numbers(cells.rows.size(), NAN)});
    try {
        const Attribute values = retyped(texts, column.type(), {}, progress);
        const bool areHeldAlike = (column.numbers() != nullptr) == (values.numbers() != nullptr) &&
                                  column.timeUnit() == values.timeUnit();
        return column.type() != ValueType::Time || areHeldAlike
                   ? column.replaced(cells.rows, values)
                   : asIsoTimes(column).replaced(cells.rows, asIsoTimes(values));
    } catch (const InputError& misfit) {
        const std::string_view cause = misfit.cause();
        throw UsageError(fmt::format(
            "{}; {}", cause.substr(0, std::min(cause.rfind(", which --type"), cause.rfind("; "))),
            column.type() == ValueType::Time
                ? "write a date as 2024-01-31"
                : "to keep such a value, give the column the type text"));
    }
}

/// A column that is not there is made, with the type that its cells suggest.
Attribute newColumn(const Cells& cells, std::size_t rowCount) {
    std::vector<Vertex> indices(rowCount, noVertex);
    for (Vertex i = 0; i < cells.rows.size(); ++i) indices[cells.rows[i]] = i;
    Attribute column = inferredColumn(cells.column, cells.texts);
    if (!column.hasValues()) column = {cells.column, cells.texts};
    column.origin = Origin::Edited;
    return column.selected(indices);
}

/// The last two fields of a step's row are the column and the value. `targets` are the vertices or
/// edges of each row.
void setCells(StepContext& context, Elements elements,
              const std::vector<std::vector<Vertex>>& targets) {
    std::vector<Cells> byColumn;
    for (std::size_t i = 0; const StepRow& row : context.step.rows()) {
        const std::string& name = row[row.size() - 2];
        auto cells = std::ranges::find(byColumn, name, &Cells::column);
        if (cells == byColumn.end()) cells = byColumn.insert(cells, {name});
        for (const Vertex target : targets[i++]) {
            cells->rows.push_back(target);
            cells->texts.push_back(row.back());
        }
    }
    const Dataset& dataset = context.dataset;
    for (const Cells& cells : byColumn) {
        const std::optional<Attribute> old = ownColumn(dataset, elements, cells.column);
        putColumn(
            context, elements,
            old ? withCells(*old, cells, context.progress)
                : newColumn(cells, elements == Elements::Edges ? dataset.edgeCount()
                                                               : dataset.graph->vertexCount()));
    }
}

void setVertexCells(StepContext& context) {
    std::vector<std::vector<Vertex>> targets;
    for (const Vertex v : verticesOfRows(context))
        targets.push_back(v == noVertex ? std::vector<Vertex>() : std::vector{v});
    setCells(context, Elements::Vertices, targets);
}

std::string describeCells(const Step& step, const std::string& owners) {
    const std::span<const StepRow> rows = step.rows();
    const auto isShared = [&](std::size_t fromEnd) {
        return !rows.empty() && std::ranges::all_of(rows, [&](const StepRow& row) {
            return row[row.size() - fromEnd] == rows[0][row.size() - fromEnd];
        });
    };
    if (!isShared(2)) return "Set " + counted(rows.size(), "cell") + " of " + owners;
    const std::string subject = inQuotes(rows[0][rows[0].size() - 2]) + " of " + owners;
    if (!isShared(1)) return "Set " + subject;
    return rows[0].back().empty() ? "Clear " + subject
                                  : "Set " + subject + " to " + inQuotes(rows[0].back());
}

}  // namespace

std::vector<StepKind> cellSteps() {
    return {
        {.name = "cell",
         .help = "Set one value of a vertex. A new column is made",
         .spelling = "ID,COLUMN=VALUE",
         .rowFields = {"id", "column", "value"},
         .describe = [](const Step& step) { return describeCells(step, verticesInWords(step)); },
         .apply = setVertexCells},
        {.name = "edge-cell",
         .help = "Set one value of the edges between two vertices",
         .spelling = "SOURCE,TARGET,COLUMN=VALUE",
         .rowFields = {"source", "target", "which", "column", "value"},
         .describe = [](const Step& step) { return describeCells(step, edgesInWords(step)); },
         .apply =
             [](StepContext& context) {
                 setCells(context, Elements::Edges, edgesOfRows(context));
             }}};
}

}  // namespace strata
