#include "core/layout/methods/circle/circle.h"

#include <numbers>
#include <numeric>

#include "core/hierarchy/groups.h"
#include "core/layout/diagrams/drafting.h"
#include "core/layout/diagrams/label_sizes.h"
#include "core/layout/methods/circle/circular_order.h"
#include "core/support/parameter_table.h"
#include "core/support/space/geometry.h"
#include "core/support/text.h"

namespace strata {
namespace {

struct CircleOptions {
    bool cutsCrossings = true;
};

/// Each vertex's distance along the rim, and then the rim's length. Own groups have gaps between
/// them.
std::vector<double> placesOnRim(const Hierarchy& hierarchy, std::span<const Vertex> order,
                                std::span<const LabelRoom> labels) {
    constexpr double betweenLabels = 0.1;
    constexpr double betweenGroups = 0.9;
    std::vector<double> places(order.size() + 1);
    double& way = places.back();
    for (std::size_t i = 0; i < order.size(); ++i) {
        Vertex own = order[i];
        Vertex last = order[(i + order.size() - 1) % order.size()];
        for (std::size_t level = 1; level <= hierarchy.topLevel() && gathersOwnGroups(hierarchy);
             ++level) {
            own = hierarchy.partition(level - 1).partOf(own);
            last = hierarchy.partition(level - 1).partOf(last);
            if (own != last && hierarchy.isOwnLevel(level)) way += betweenGroups;
        }
        places[order[i]] = way + labels[order[i]].height / 2;
        way += labels[order[i]].height + betweenLabels;
    }
    return places;
}

/// Each level is a ring further in. An aggregate that is spread around the circle stays nearer to
/// the middle.
void moveAggregatesInwards(Snapshot& snapshot) {
    const auto rings = static_cast<double>(snapshot.levels.size());
    for (std::size_t level = 1; level < snapshot.levels.size(); ++level) {
        Balls balls = *snapshot.levels[level];
        scale(balls.centres.values(), 1 - static_cast<double>(level) / rings);
        snapshot.levels[level] = std::make_shared<const Balls>(std::move(balls));
    }
}

/// As the file lists the vertices, but with each own group in one run.
std::vector<Vertex> listedOrderOf(const Hierarchy& hierarchy) {
    std::vector<Vertex> order(hierarchy.graph(0).vertexCount());
    std::iota(order.begin(), order.end(), Vertex{0});
    for (std::size_t level = 1; level <= hierarchy.topLevel() && gathersOwnGroups(hierarchy);
         ++level) {
        if (!hierarchy.isOwnLevel(level)) continue;
        const std::vector<Vertex> groups = hierarchy.aggregatesOfInput(level);
        std::ranges::stable_sort(order, {}, [&](Vertex v) { return groups[v]; });
    }
    return order;
}

Layout layOutOnCircle(LayoutJob& job, const CircleOptions& options) {
    constexpr double leastRadius = 10;
    constexpr std::size_t mostWithLevelLabels = 12;
    const auto& hierarchy = job.coarsen({});
    job.progress().report("Cutting crossings", 0);
    const std::vector<Vertex> order =
        options.cutsCrossings ? circularOrderOf(*hierarchy, job.request().seed, job.progress())
                              : listedOrderOf(*hierarchy);
    const double crossings = circularCrossings(job.graph(), order);
    job.trace({.iteration = 1, .value = crossings});
    job.endPhase("ordering");

    const double labelWidth = FlowAxes{FlowDirection::Right}.labelWidth();
    Diagram diagram{.kind = Diagram::Kind::Circle,
                    .labels = labelRoomsOf(job, labelWidth),
                    .labelWidth = labelWidth};
    const std::vector<double> places = placesOnRim(*hierarchy, order, diagram.labels);
    const double radius = std::max(leastRadius, places.back() / (2 * std::numbers::pi));
    for (Vertex v = 0; LabelRoom & label : diagram.labels) {
        const double angle = std::numbers::pi * (0.5 - 2 * places[v++] / places.back());
        diagram.anchors.push_back(radius * Vec2{std::cos(angle), std::sin(angle)});
        label.angle = static_cast<float>(angle);
        using enum LabelRoom::Side;
        label.side = order.size() > mostWithLevelLabels ? Turned
                     : std::cos(angle) > -1e-9          ? Right
                                                        : Left;
    }
    Snapshot snapshot = snapshotOfDiagram(hierarchy, std::move(diagram));
    moveAggregatesInwards(snapshot);
    return job.finish(
        std::move(snapshot),
        "drew a ring with " + counted(static_cast<std::size_t>(crossings), "crossing"));
}

}  // namespace

Method circleMethod() {
    const ParameterTable<CircleOptions> table{
        {&CircleOptions::cutsCrossings,
         {"reorder", "Cut crossings",
          "Order the vertices to cut crossings, not as the file lists them."}}};
    return {.name = "circle",
            .label = "Circle",
            .summary = "The vertices on a circle, group by group. It goes well with bundled edges.",
            .parameters = table.parameters(),
            .convergenceValue = "Crossings",
            .drive =
                [table](LayoutJob& job) {
                    return layOutOnCircle(job, table.read(job.request().settings));
                },
            .leastDimension = 2,
            .mostDimension = 3,
            .footprint = {.perVertex = 150},
            .makesDiagram = true};
}

}  // namespace strata
