#include "core/layout/methods/tree/tree.h"

#include <fmt/format.h>

#include "core/hierarchy/groups.h"
#include "core/hierarchy/subtrees.h"
#include "core/layout/diagrams/label_sizes.h"
#include "core/layout/methods/tree/branch_lengths.h"
#include "core/layout/methods/tree/shapes.h"
#include "core/support/parameter_table.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// How much a label tells of an inner vertex.
enum class Named { Not, ByNumber, Truly };

Named howNamed(std::string_view label) {
    const std::string word = lowerCase(trimmed(label));
    if (word.empty() || word == "none" || word == "unnamed" || word == "na" || word == "null")
        return Named::Not;
    const std::size_t number = word.find_first_of("0123456789");
    const std::string_view prefix =
        std::string_view(word).substr(0, std::min(number, word.find_first_of(" _#")));
    return number != std::string::npos && isNumeral(word.substr(number)) &&
                   (prefix.empty() || prefix == "node" || prefix == "n")
               ? Named::ByNumber
               : Named::Truly;
}

std::string labelOfVertex(const LayoutJob& job, const Attribute* column, Vertex v) {
    return column != nullptr ? column->text(v) : job.dataset().ids[v];
}

/// The roots of large subtrees come first, then the leaves, and then what only has a number.
std::vector<LabelRoom> rankedLabels(const LayoutJob& job, const RootedForest& forest,
                                    double mostWidth) {
    const Attribute* column = labelColumnOf(job);
    std::vector<LabelRoom> labels = labelRoomsOf(job, mostWidth);
    for (Vertex v = 0; v < labels.size(); ++v) {
        const Named named =
            forest.isLeaf(v) || column == nullptr ? Named::Truly : howNamed(column->text(v));
        labels[v].subtreeSize = forest.sizes[v];
        labels[v].isMinor = named == Named::Truly ? 0 : 1;
        if (named == Named::Not) labels[v].side = LabelRoom::Side::None;
    }
    return labels;
}

std::shared_ptr<const Hierarchy> levelsOfTree(LayoutJob& job, const RootedForest& forest) {
    const std::shared_ptr<const Hierarchy>& given = job.request().hierarchy;
    if (!forest.holdsEveryEdge || (given && given->hasOwnGroups())) {
        if (given && gathersOwnGroups(*given))
            job.note("a tree's shape comes from its edges, so its groups may lie apart");
        return job.coarsen({});
    }
    const Attribute* column = labelColumnOf(job);
    const auto nameOf = [&](Vertex v) {
        const std::string label = labelOfVertex(job, column, v);
        return howNamed(label) == Named::Truly ? label : std::string();
    };
    std::optional<Hierarchy> subtrees =
        buildSubtreeHierarchy(job.dataset().graph.shared(), forest, nameOf,
                              {.resolution = job.dataset().groupRequest.resolution,
                               .labelColumn = job.request().labelColumn});
    if (!subtrees) return job.coarsen({});
    job.endPhase("hierarchy");
    return std::make_shared<const Hierarchy>(std::move(*subtrees));
}

void tellOfForest(LayoutJob& job, const RootedForest& forest) {
    using enum RootedForest::Reason;
    if (job.graph().edgeCount() == 0) return;
    if (!forest.holdsEveryEdge)
        job.note(fmt::format(
            "the graph is not a tree, so the shortest paths from the root are drawn as one, and "
            "the other {} may cross; --method layered may suit it better",
            counted(job.graph().edgeCount() + forest.roots.size() - forest.order.size(), "edge")));
    const char* why = forest.reason == OnlySink      ? "to which the edges lead"
                      : forest.reason == ListedFirst ? "which the file lists first"
                                                     : "the centre";
    if (forest.reason != Chosen && forest.reason != OnlySource)
        job.note(fmt::format("the root is {}, {}; --root chooses another",
                             inQuotes(job.dataset().nameOf(forest.roots.front())), why));
}

bool runsFromRoots(const Dataset& dataset, const RootedForest& forest) {
    return dataset.isDirected() && std::ranges::all_of(dataset.listedEdges->edges, [&](Edge edge) {
               return forest.parents[edge.to] == edge.from;
           });
}

TreeShape suitedShape(const RootedForest& forest, bool hasLengths) {
    constexpr Vertex mostTidyLeaves = 1500;
    constexpr Vertex mostRadialLeaves = 20'000;
    if (forest.leafCount() <= mostTidyLeaves) return TreeShape::Tidy;
    return hasLengths && forest.leafCount() <= mostRadialLeaves ? TreeShape::Radial
                                                                : TreeShape::Map;
}

}  // namespace

Layout layOutTree(LayoutJob& job, const TreeOptions& options) {
    constexpr double unfittedShape = 1e3;
    job.progress().report("Drawing the tree", 0);
    const FlowAxes axes{options.direction};
    const RootedForest forest(job.dataset(), chosenRootOf(job, options.root));
    tellOfForest(job, forest);
    const BranchLengths lengths = branchLengthsOf(job, forest, options.lengths);
    const std::shared_ptr<const Hierarchy> hierarchy = levelsOfTree(job, forest);
    if (forest.order.empty())
        return job.finish(snapshotOfDiagram(hierarchy, {}), "had nothing to draw");

    const TreeShape shape = options.shape != TreeShape::Auto
                                ? options.shape
                                : suitedShape(forest, !lengths.column.empty());
    const double labelWidth = shape == TreeShape::Radial
                                  ? FlowAxes{FlowDirection::Right}.labelWidth()
                                  : axes.labelWidth();
    Diagram diagram{.impliesDirection = runsFromRoots(job.dataset(), forest),
                    .labels = rankedLabels(job, forest, labelWidth),
                    .labelWidth = labelWidth};
    const TreeTask task{job.graph(), forest, lengths.distances, job.progress()};
    if (shape == TreeShape::Map) {
        drawTreeMap(task, job.request().pageShape, diagram);
        if (!lengths.column.empty())
            job.note(
                "a map does not show the branch lengths; --set shape=radial or tidy draws them to "
                "scale");
    } else {
        const double units =
            shape == TreeShape::Radial
                ? drawRadialTree(task, diagram)
                : drawTidyTree(task, axes,
                               options.fitsPage ? fittingShapeOf(job, axes) : unfittedShape,
                               diagram);
        diagram.lengthColumn = lengths.column;
        diagram.unitsPerLength = lengths.column.empty() ? 0 : units / lengths.longest;
    }
    job.endPhase("placing");
    return job.finish(snapshotOfDiagram(hierarchy, std::move(diagram)),
                      shape == TreeShape::Map      ? "drew a map of the tree"
                      : shape == TreeShape::Radial ? "drew a radial tree"
                                                   : "drew a tidy tree");
}

Method treeMethod() {
    const ParameterTable<TreeOptions> table{
        {&TreeOptions::shape,
         {"shape", "Shape",
          "auto is tidy up to 1,500 leaves. Beyond that it is a map, or radial if the branches "
          "have lengths."},
         {"auto", "tidy", "radial", "map"}},
        {&TreeOptions::direction, directionText(), {"down", "up", "right", "left"}},
        {&TreeOptions::root, rootText()},
        {&TreeOptions::lengths,
         {"lengths", "Branch lengths",
          "The edges' column that holds them, or none. Otherwise the one called length."}},
        {&TreeOptions::fitsPage, fitText()}};
    return {
        .name = "tree",
        .label = "Tree",
        .summary = "A tree without crossings: tidy, radial, or as a map of its subtrees.",
        .parameters = table.parameters(),
        .drive =
            [table](LayoutJob& job) { return layOutTree(job, table.read(job.request().settings)); },
        .leastDimension = 2,
        .mostDimension = 3,
        .footprint = {.perVertex = 300},
        .makesDiagram = true};
}

}  // namespace strata
