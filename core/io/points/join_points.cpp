#include "core/io/points/join_points.h"

#include <fmt/format.h>

#include "core/graph/data/value_type.h"
#include "core/support/text.h"
#include "core/vectors/text_graph.h"

namespace strata {
namespace {

void reportRows(const NeighbourGraph& graph, const PointSource& source, Metric metric,
                std::vector<std::string>& notes) {
    const auto report = [&](RowState state, std::string fate) {
        Tally rows;
        for (std::size_t row = 0; row < graph.states.size(); ++row) {
            if (graph.states[row] != state) continue;
            if (rows.count() == 0 && source.lines.empty())
                fate += fmt::format(" (the first is row {})", row);
            rows.add(source.lines.empty() ? 0 : source.lines[row]);
        }
        rows.report(notes, "point", fate);
    };
    report(RowState::Filled, "with missing values given the columns' means there");
    report(RowState::Empty, "without any value left without edges");
    report(RowState::Directionless,
           metric == Metric::Cosine
               ? "of zeros left without edges, since cosine needs a direction"
               : "of equal values left without edges, since a correlation needs them to vary");
}

std::string summaryOf(const NeighbourRule& rule, std::size_t columns, const PointSource& source) {
    return fmt::format(
        "each point, in {}{}, is joined to {} by {} distance; see --metric, --neighbours and "
        "--radius",
        counted(columns, "dimension"),
        source.columnNames.empty() ? "" : " (" + listOfColumns(source.columnNames) + ')',
        rule.radius > 0 ? "all within " + exactText(rule.radius)
                        : fmt::format("its {} nearest", rule.count),
        metricNames[static_cast<std::size_t>(rule.metric)]);
}

NeighbourGraph searched(PointSet points, const NeighbourRule& rule, const PointSource& source,
                        const Input& input) {
    try {
        return neighbourGraphOf(std::move(points), rule, input.progress);
    } catch (const InfiniteValue& found) {
        if (source.lines.empty()) throw;
        input.source.fail(
            source.lines[found.row],
            (source.columnNames.empty() ? "a value" : inQuotes(source.columnNames[found.column])) +
                " is infinite here, or far too large");
    }
}

void adopt(NeighbourGraph graph, DatasetBuilder& builder) {
    if (graph.recall < 1)
        builder.note(fmt::format(
            "the search was approximate: in a sample, it found {:.0f}% of the true nearest",
            std::floor(100 * graph.recall)));
    builder.adoptNeighbours(std::move(graph.list), std::move(graph.distances),
                            std::move(graph.sketch));
}

}  // namespace

NeighbourRule neighbourRuleOf(const ReadOptions& options) {
    return {options.metric, options.scaling, static_cast<std::size_t>(options.neighbours),
            options.radius};
}

void joinPoints(PointSet points, PointSource source, const Input& input, DatasetBuilder& builder) {
    NeighbourRule rule = neighbourRuleOf(input.options);
    if (source.haveOneUnit && rule.scaling == Scaling::Auto) rule.scaling = Scaling::None;
    builder.heed({"metric", "scale", rule.radius > 0 ? "radius" : "neighbours"});
    builder.setVertexCount(rowCountOf(points));
    if (columnCountOf(points) == 0) throw Error("the points have no coordinates");
    builder.note(summaryOf(rule, columnCountOf(points), source));
    builder.defer(
        [points = std::move(points), source = std::move(source), rule, &input, &builder]() mutable {
            NeighbourGraph graph = searched(std::move(points), rule, source, input);
            if (graph.isStandardised && rule.scaling == Scaling::Auto)
                builder.notes().emplace_back(
                    "the columns seem to have unlike units, so each was standardised; --scale none "
                    "takes them as they are");
            reportRows(graph, source, rule.metric, builder.notes());
            if (2 * std::ranges::count(graph.distances, 0) > std::ssize(graph.distances))
                builder.notes().emplace_back(
                    "most points equal their nearest; if they should not, look for one huge value "
                    "that dwarfs the rest");
            adopt(std::move(graph), builder);
        });
}

void joinTexts(std::vector<std::string> texts, PointSource source, const Input& input,
               DatasetBuilder& builder) {
    builder.heed({"neighbours"});
    if (input.options.metric == Metric::Cosine) builder.heed({"metric"});
    builder.setVertexCount(texts.size());
    builder.nameWeights("similarity");
    builder.note(
        fmt::format("each row is joined to the {} with the most similar {}; see --neighbours",
                    input.options.neighbours, inQuotes(source.columnNames.front())));
    builder.defer([texts = std::move(texts), source = std::move(source), &input,
                   &builder]() mutable {
        for (std::string& text : texts) {
            if (meansMissing(text)) text.clear();
        }
        NeighbourGraph graph =
            textGraphOf(texts, neighbourRuleOf(input.options).count, input.progress);
        Tally empty;
        Tally apart;
        for (std::size_t row = 0; row < texts.size(); ++row) {
            if (graph.states[row] != RowState::Whole)
                (texts[row].empty() ? empty : apart).add(source.lines[row]);
        }
        empty.report(builder.notes(), "row", "without text left without edges");
        apart.report(builder.notes(), "row", "with no word that another has left without edges");
        adopt(std::move(graph), builder);
    });
}

std::vector<std::string> idsFromZero(std::size_t count) {
    std::vector<std::string> ids(count);
    parallelFor(count, [&](std::size_t row) { ids[row] = std::to_string(row); });
    return ids;
}

std::string listOfColumns(std::span<const std::string> names) {
    constexpr std::size_t mostListed = 32;
    std::vector<std::string> listed;
    for (const std::string& name : names.first(names.size() > mostListed ? 3 : names.size() - 1))
        listed.push_back(inQuotes(name));
    return joined(listed) +
           (names.size() > mostListed ? " and so on to "
            : listed.empty()          ? ""
                                      : " and ") +
           inQuotes(names.back());
}

}  // namespace strata
