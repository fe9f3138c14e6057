#include "ui/workspace/node_facts.h"

#include <QObject>

#include "core/hierarchy/groups.h"
#include "core/support/text.h"
#include "ui/workspace/qt_types.h"

namespace strata {

std::vector<std::pair<QString, QString>> factsOf(const Scene& scene, Node node) {
    const Hierarchy& hierarchy = scene.hierarchy();
    const Dataset& dataset = scene.look().dataset();
    const Graph& graph = hierarchy.graph(node.level);
    std::vector<std::pair<QString, QString>> facts;
    const auto add = [&](const QString& name, const std::string& value) {
        facts.emplace_back(name, QString::fromStdString(value));
    };
    if (node.level > 0) {
        add(termForLevel(hierarchy, node.level), scene.look().nameOf(node));

        add(QObject::tr("Level"), std::to_string(node.level));
        add(QObject::tr("Vertices"), withCommas(hierarchy.sizes(node.level)[node.index]));
        add(QObject::tr("Groups inside"),
            withCommas(hierarchy.partition(node.level - 1).sizeOf(node.index)));
        facts.emplace_back(QObject::tr("Weight inside"), toQt(shortNumber(graph.loop(node.index))));
        facts.emplace_back(
            QObject::tr("Weight leaving"),
            toQt(shortNumber(graph.volume(node.index) - 2 * graph.loop(node.index))));
        return facts;
    }
    add(QObject::tr("Vertex"), dataset.nameOf(node.index));
    if (dataset.labels() != nullptr) add(QObject::tr("Id"), dataset.ids[node.index]);
    add(QObject::tr("Neighbours"),
        withCommas(degreeDuring(dataset, scene.style().span(), node.index)));
    for (const Attribute& attribute : dataset.attributes) {
        if (&attribute != dataset.labels() && !attribute.text(node.index).empty())
            add(toQt(oneLine(attribute.name)), attribute.shownText(node.index));
    }
    return facts;
}

std::vector<std::pair<QString, QString>> factsOfEdge(const Dataset& dataset, Vertex row) {
    const auto table = dataset.edges();
    const auto [from, to] = table->edges[row];
    std::vector<std::pair<QString, QString>> facts{
        {QObject::tr("Edge"), toQt(dataset.nameOf(from) + (table->isDirected(row) ? " → " : " – ") +
                                   dataset.nameOf(to))}};
    if (dataset.hasWeights() && !std::isnan(table->weights[row]))
        facts.emplace_back(toQt(oneLine(dataset.edgeColumnNames().front())),
                           toQt(exactText(table->weights[row])));
    for (const Attribute& attribute : dataset.edgeAttributes) {
        if (!attribute.text(row).empty())
            facts.emplace_back(toQt(oneLine(attribute.name)), toQt(attribute.text(row)));
    }
    return facts;
}

}  // namespace strata
