#include "core/steps/columns.h"

#include <fmt/format.h>

#include "core/expressions/scopes.h"
#include "core/graph/data/roles.h"
#include "core/io/building/column_typing.h"
#include "core/steps/kinds.h"

namespace strata {
namespace {

enum class Owner { Auto, Vertices, Edges };

struct ColumnOptions {
    std::string name;
    std::string expression{};
    std::string newName{};
    ValueType type = ValueType::Text;
    DateOrder dates = DateOrder::Auto;
    DecimalMark decimal = DecimalMark::Auto;
    Owner owner = Owner::Auto;
};

const ParameterTable<ColumnOptions>& columnTable() {
    using Options = ColumnOptions;
    static const ParameterTable<Options> table{
        {&Options::name, {"name", "Column", "Its name."}},
        {&Options::expression,
         {.key = "expr",
          .label = "Expression",
          .help = "Such as: if(degree > 5, \"hub\", \"other\")",
          .names = Naming::Expression}},
        {&Options::newName, {"new", "New name", "What it is to be called."}},
        {&Options::type,
         {.key = "type",
          .label = "Type",
          .help = "What its values are.",
          .choiceLabels = {{"boolean", "Yes or no"}}},
         {"number", "text", "boolean", "time"}},
        {&Options::dates,
         {.key = "dates",
          .label = "Dates",
          .help = "Whether 01/02/2024 is in February or in January.",
          .needs = "type=time"},
         {"auto", "day-first", "month-first", "text", "year-first"}},
        {&Options::decimal,
         {.key = "decimal",
          .label = "Decimal mark",
          .help = "Whether one and a half is 1.5 or 1,5.",
          .needs = "type=number"},
         {"auto", "point", "comma"}},
        {&Options::owner,
         {"of", "Column of", "auto takes the vertices, unless only the edges have such a column."},
         {"auto", "vertices", "edges"}}};
    return table;
}

std::vector<Attribute>& columnsOf(Dataset& dataset, Elements elements) {
    return elements == Elements::Edges ? dataset.edgeAttributes : dataset.attributes;
}

bool namesWeights(const Dataset& dataset, Elements elements, const std::string& name) {
    return elements == Elements::Edges &&
           std::ranges::count(dataset.edgeAttributes, name, &Attribute::name) == 0 &&
           (name == "weight" || (dataset.hasWeights() && name == dataset.weightName));
}

void checkColumnName(Elements elements, const std::string& name) {
    if (trimmed(name).empty()) throw UsageError("a column needs a name");
    const std::string plain = lowerCase(name);
    if (elements == Elements::Edges ? plain == "source" || plain == "target" : plain == "id")
        throw UsageError(
            inQuotes(name) +
            " stands for the ids, which change only when vertices are renamed or merged");
}

void checkIsFree(const Dataset& dataset, Elements elements, const std::string& name) {
    checkColumnName(elements, name);
    if (ownColumn(dataset, elements, name))
        throw UsageError("there is a column " + inQuotes(name) + " already");
}

void setWeights(StepContext& context, Attribute::Numbers weights) {
    EdgeTable table = *context.dataset.edges();
    table.weights = std::move(weights);
    if (table.isMirrored) {  // other weights may no longer be the same both ways
        MergeCounts counts;
        simpleGraphOf(table, context.dataset.repeats, &counts, context.progress);
        table.isMirrored = counts.mirrored;
    }
    context.dataset.setEdges(std::move(table), context.dataset.repeats, context.progress);
}

/// Whose column the options mean. Throws UsageError if there is none.
Elements ownerOfExisting(const ColumnOptions& options, const StepContext& context) {
    const Dataset& dataset = context.dataset;
    std::vector<std::string> known;
    if (options.owner != Owner::Edges) {
        if (ownColumn(dataset, Elements::Vertices, options.name)) return Elements::Vertices;
        for (const Attribute& column : dataset.attributes) {
            if (column.origin != Origin::Computed) known.push_back(column.name);
        }
    }
    if (options.owner != Owner::Vertices) {
        if (ownColumn(dataset, Elements::Edges, options.name)) return Elements::Edges;
        std::ranges::copy(dataset.edgeColumnNames(), std::back_inserter(known));
    }
    throw UsageError(unknownNameMessage("column", options.name, known), context.step.kind);
}

void computeColumnOf(Elements elements, const ColumnOptions& options, StepContext& context) {
    Dataset measured = context.dataset;
    const Progress& progress = context.progress;
    Attribute column = computeColumn(options.expression,
                                     elements == Elements::Edges ? edgeScope(measured, progress)
                                                                 : vertexScope(measured, progress),
                                     progress);
    column.name = options.name;
    column.origin = Origin::Edited;
    const std::optional<Attribute> old = ownColumn(context.dataset, elements, options.name);
    const bool keepsRole = old && old->type() == column.type();
    column.role = keepsRole ? old->role : Role::None;
    putColumn(context, elements, std::move(column));
}

void addColumn(const ColumnOptions& options, StepContext& context) {
    const Dataset& dataset = context.dataset;
    const Elements elements = options.owner == Owner::Edges ? Elements::Edges : Elements::Vertices;
    checkIsFree(dataset, elements, options.name);
    const std::size_t rows =
        elements == Elements::Edges ? dataset.edgeCount() : dataset.graph->vertexCount();
    Attribute column = options.type == ValueType::Number
                           ? Attribute(options.name, Attribute::Numbers(rows, NAN))
                           : Attribute(options.name, Attribute::Texts(rows)).withType(options.type);
    column.origin = Origin::Edited;
    putColumn(context, elements, std::move(column));
}

void renameColumn(const ColumnOptions& options, StepContext& context) {
    Dataset& dataset = context.dataset;
    const Elements elements = ownerOfExisting(options, context);
    if (options.newName == options.name) return;
    if (namesWeights(dataset, elements, options.name)) {
        if (!namesWeights(dataset, elements, options.newName))
            checkIsFree(dataset, elements, options.newName);
        dataset.weightName = options.newName;
        return;
    }
    checkIsFree(dataset, elements, options.newName);
    std::vector<Attribute>& columns = columnsOf(dataset, elements);
    std::erase_if(columns,
                  [&](const Attribute& measure) { return measure.name == options.newName; });
    std::ranges::find(columns, options.name, &Attribute::name)->name = options.newName;
    settleRoles(dataset);
}

void retypeColumn(const ColumnOptions& options, StepContext& context) {
    const Elements elements = ownerOfExisting(options, context);
    const Attribute old = *ownColumn(context.dataset, elements, options.name);
    if (old.type() == options.type) return;
    try {
        Attribute column =
            retyped(old, options.type, {.decimal = options.decimal, .dates = options.dates},
                    context.progress);
        if (old.role == Role::Label) column.role = old.role;
        putColumn(context, elements, std::move(column));
    } catch (const InputError& misfit) {
        const std::string_view cause = misfit.cause();
        throw InputError(context.dataset.name, 0, cause.substr(0, cause.rfind(", which --type")),
                         misfit.option());
    }
}

void deleteColumn(const ColumnOptions& options, StepContext& context) {
    const Elements elements = ownerOfExisting(options, context);
    if (namesWeights(context.dataset, elements, options.name)) {
        context.dataset.weightName.clear();
        return setWeights(context, {});
    }
    std::erase_if(columnsOf(context.dataset, elements),
                  [&](const Attribute& column) { return column.name == options.name; });
}

/// A kind whose parameters are these `keys` of columnTable().
StepKind columnKind(const char* name, const char* spelling, const char* help,
                    std::initializer_list<std::string_view> keys,
                    std::string (*describe)(const ColumnOptions&),
                    void (*apply)(const ColumnOptions&, StepContext&)) {
    std::vector<Parameter> parameters = columnTable().parameters();
    std::erase_if(parameters,
                  [&](const Parameter& each) { return std::ranges::count(keys, each.key) == 0; });
    return {
        .name = name,
        .help = help,
        .spelling = spelling,
        .parameters = std::move(parameters),
        .describe =
            [describe](const Step& step) { return describe(columnTable().read(step.settings)); },
        .apply =
            [apply](StepContext& context) {
                apply(columnTable().read(context.step.settings), context);
            }};
}

}  // namespace

std::optional<Attribute> ownColumn(const Dataset& dataset, Elements elements,
                                   const std::string& name) {
    if (elements == Elements::Edges) return dataset.edgeColumn(name);
    const Attribute* column = dataset.attribute(name);
    if (column == nullptr || column->origin == Origin::Computed) return std::nullopt;
    return *column;
}

void putColumn(StepContext& context, Elements elements, Attribute column) {
    Dataset& dataset = context.dataset;
    if (namesWeights(dataset, elements, column.name)) {
        if (column.type() != ValueType::Number) throw UsageError("weights are always numbers");
        if (std::ranges::any_of(*column.numbers(), [](double x) { return std::isinf(x); }))
            throw UsageError("a weight must be finite");
        return setWeights(context, *column.numbers());
    }
    std::vector<Attribute>& columns = columnsOf(dataset, elements);
    const auto old = std::ranges::find(columns, column.name, &Attribute::name);
    if (old == columns.end()) checkColumnName(elements, column.name);
    const bool keepsRole = old != columns.end() && old->hasValues() &&
                           old->type() == column.type() && old->origin == column.origin;
    if (old == columns.end()) {
        columns.push_back(std::move(column));
    } else {
        *old = std::move(column);
    }
    if (!keepsRole) settleRoles(dataset);
}

std::vector<StepKind> columnSteps() {
    using Options = const ColumnOptions&;
    return {
        columnKind(
            "column", "NAME=EXPR", "Compute a column of the vertices, such as 'hub=degree > 9'",
            {"name", "expr"},
            [](Options o) { return "Compute " + inQuotes(o.name) + " as " + o.expression; },
            [](Options o, StepContext& context) {
                computeColumnOf(Elements::Vertices, o, context);
            }),
        columnKind(
            "edge-column", "NAME=EXPR", "Compute a column of the edges, or their weight",
            {"name", "expr"},
            [](Options o) {
                return "Compute the edges' " + inQuotes(o.name) + " as " + o.expression;
            },
            [](Options o, StepContext& context) { computeColumnOf(Elements::Edges, o, context); }),
        columnKind(
            "add-column", "NAME=TYPE", "Add an empty column of the vertices",
            {"name", "type", "of"},
            [](Options o) {
                return fmt::format("Add the {} column {}", nameOf(o.type), inQuotes(o.name));
            },
            addColumn),
        columnKind(
            "rename-column", "NAME=NEW", "Rename a column", {"name", "new", "of"},
            [](Options o) {
                return "Rename the column " + inQuotes(o.name) + " to " + inQuotes(o.newName);
            },
            renameColumn),
        columnKind(
            "retype-column", "NAME=TYPE", "Give a column the type number, text, boolean or time",
            {"name", "type", "dates", "decimal", "of"},
            [](Options o) {
                return fmt::format("Change the type of {} to {}", inQuotes(o.name), nameOf(o.type));
            },
            retypeColumn),
        columnKind(
            "delete-column", "NAME", "Delete a column", {"name", "of"},
            [](Options o) { return "Delete the column " + inQuotes(o.name); }, deleteColumn)};
}

}  // namespace strata
