#include "core/scene/look/names.h"

#include <fmt/format.h>

#include "core/hierarchy/groups.h"
#include "core/picture/text.h"
#include "core/support/assignments.h"
#include "core/support/text.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

constexpr std::size_t longestLabel = 300;
constexpr std::size_t longestRegionName = 70;

struct NamingKey {
    using Result = RegionNames;

    std::shared_ptr<const Hierarchy> hierarchy;
    VertexIds ids;
    std::vector<Attribute> attributes;
    std::optional<Attribute> labels;
    std::string textColumn;

    bool operator==(const NamingKey&) const = default;
};

std::shared_ptr<const RegionNames> fittedTo(const Hierarchy& hierarchy, RegionNames names) {
    names.resize(hierarchy.levelCount());
    for (std::size_t level = 0; level < names.size(); ++level) {
        if (!names[level].empty()) names[level].resize(hierarchy.graph(level).vertexCount());
    }
    return std::make_shared<const RegionNames>(std::move(names));
}

/// The first id alone cannot tell, since it may be a name such as 1984.
bool idsAreWords(const Dataset& dataset) {
    const Vertex count =
        dataset.ids.areRowNumbers() ? 0 : std::min<Vertex>(dataset.graph->vertexCount(), 100);
    Vertex words = 0;
    for (Vertex v = 0; v < count; ++v) words += parseNumber<double>(dataset.ids[v]) ? 0 : 1;
    return words > 0 && (2 * words >= count || !parseNumber<double>(dataset.ids[0]));
}

}  // namespace

Names::Names(Dataset dataset, std::shared_ptr<const Hierarchy> hierarchy, const Style& style,
             const Progress& progress, const Names* standIn)
    : dataset_(std::move(dataset)), hierarchy_(std::move(hierarchy)) {
    const Attribute* chosen = style.labelBy.empty() ? nullptr : dataset_.attribute(style.labelBy);
    if (chosen != nullptr) labels_ = *chosen;
    areWords_ = labels_ || dataset_.labels() != nullptr || idsAreWords(dataset_);
    // Measures depend on the style, so they must affect neither the names nor the cache's key.
    dataset_.forgetMeasures();
    found_ =
        standIn != nullptr && !hierarchy_->hasOwnGroups() && !standIn->hierarchy_->hasOwnGroups()
            ? fittedTo(*hierarchy_, *standIn->found_)
            : dataset_.graph.cache().recall(
                  NamingKey{hierarchy_, dataset_.ids, dataset_.attributes, labels_, style.nameBy},
                  [&] {
                      const bool keepsNames = hierarchy_->grouping().labelColumn == style.labelBy;
                      if (const Attribute* texts = dataset_.attribute(style.nameBy);
                          texts != nullptr && !style.nameBy.empty())
                          return nameRegionsByTexts(dataset_, *texts, *hierarchy_, progress,
                                                    keepsNames);
                      std::vector<std::string> labels(areWords_ ? dataset_.graph->vertexCount()
                                                                : 0);
                      parallelFor(static_cast<Vertex>(labels.size()),
                                  [&](Vertex v) { labels[v] = labelOf(v); });
                      return nameRegions(dataset_, labels, *hierarchy_, progress, keepsNames);
                  });
    findChosen(style.regionNames);
}

/// A choice is kept under "LEVEL:ID" of a member, so it outlasts another layout or a changed file.
void Names::findChosen(const std::string& setting) {
    choices_ = parseAssignments(setting);
    std::multimap<std::string, std::pair<std::size_t, std::string>> wanted;
    for (const auto& [key, name] : choices_) {
        const std::size_t colon = key.find(':');
        const auto level = parseNumber<std::size_t>(key.substr(0, colon));
        if (colon != std::string::npos && level > 0 && level <= hierarchy_->topLevel())
            wanted.emplace(key.substr(colon + 1), std::pair(*level, key));
    }
    for (Vertex v = 0; v < dataset_.graph->vertexCount() && !wanted.empty(); ++v) {
        for (auto [each, end] = wanted.equal_range(std::string(trimmed(dataset_.ids[v])));
             each != end; ++each) {
            const auto& [level, key] = each->second;
            keysOfChosen_[{level, hierarchy_->ancestor(0, v, level)}] = key;
        }
    }
}

std::vector<std::string> Names::unusedChoices() const {
    Settings unused = choices_;
    for (const auto& [aggregate, key] : keysOfChosen_) unused.erase(key);
    std::vector<std::string> keys;
    for (const auto& [key, name] : unused) keys.push_back(key);
    return keys;
}

std::string Names::labelOf(Vertex v) const {
    return labels_ ? labels_->text(v) : dataset_.nameOf(v);
}

Vertex Names::hubOf(Node node) const {
    for (; node.level > 0; --node.level) {
        const Graph& below = hierarchy_->graph(node.level - 1);
        node.index = std::ranges::max(hierarchy_->partition(node.level - 1).members(node.index), {},
                                      [&](Vertex v) { return below.volume(v); });
    }
    return node.index;
}

Node Names::namesakeOf(Node aggregate) const {
    while (!keysOfChosen_.contains(aggregate) &&
           aggregate.level < coarsestGroupLevel(*hierarchy_)) {
        const Partition& partition = hierarchy_->partition(aggregate.level);
        const Node parent{aggregate.level + 1, partition.partOf(aggregate.index)};
        if (partition.sizeOf(parent.index) > 1 ||
            (hierarchy_->isOwnLevel(aggregate.level) &&
             hierarchy_->names(aggregate.level)[aggregate.index] !=
                 hierarchy_->names(parent.level)[parent.index]))
            break;
        aggregate = parent;
    }
    return aggregate;
}

std::string Names::untyped(Node aggregate) const {
    const std::vector<std::string>& found = (*found_)[aggregate.level];
    if (!found.empty()) return found[aggregate.index];
    return areWords_ ? labelOf(hubOf(aggregate)) : std::string();
}

bool Names::isNumbered(Node aggregate) const {
    const std::vector<std::string>& found = (*found_)[aggregate.level];
    return !keysOfChosen_.contains(aggregate) &&
           (found.empty() ? !areWords_ : found[aggregate.index].empty());
}

std::string Names::of(Node node) const {
    if (node.level == 0) return oneLine(labelOf(node.index), longestLabel);
    node = namesakeOf(node);
    if (const auto chosen = keysOfChosen_.find(node); chosen != keysOfChosen_.end())
        return oneLine(choices_.at(chosen->second), longestLabel);
    if (isNumbered(node)) return numberOfAggregate(*hierarchy_, node.level, node.index);
    return oneLine(untyped(node), longestRegionName);
}

std::string Names::inFull(Node aggregate) const {
    const Node node = aggregate.level > 0 ? namesakeOf(aggregate) : aggregate;
    return hierarchy_->isOwnLevel(node.level) && !keysOfChosen_.contains(node)
               ? hierarchy_->names(node.level)[node.index].name
               : of(node);
}

std::string Names::renaming(Node aggregate, const std::string& name) const {
    Settings choices = choices_;
    if (const auto chosen = keysOfChosen_.find(aggregate); chosen != keysOfChosen_.end())
        choices.erase(chosen->second);
    if (!trimmed(name).empty())
        choices[fmt::format("{}:{}", aggregate.level, trimmed(dataset_.ids[hubOf(aggregate)]))] =
            name;
    return spellAssignments(choices);
}

}  // namespace strata
