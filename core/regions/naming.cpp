#include "core/regions/naming.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "core/regions/atlas.h"
#include "core/regions/vocabulary.h"
#include "core/support/text.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// The columns that sort the vertices into classes. A number says less than any label, so numbered
/// classes count only where there are no labels.
std::vector<Categories> classColumnsOf(const Dataset& dataset, bool hasLabels) {
    constexpr std::size_t mostColumns = 8;
    std::vector<Categories> columns;
    for (const Attribute& attribute : dataset.attributes) {
        const bool isNumbered = attribute.numbers() != nullptr;
        if (attribute.role == Role::Label || attribute.role == Role::Colour ||
            (isNumbered && (hasLabels || attribute.role != Role::Class)) ||
            columns.size() == mostColumns)
            continue;
        Categories column = categoriesOf(attribute);
        // A value that nearly all vertices have, or a flag, tells no region from another.
        const auto isFlag = [](const std::string& value) {
            const std::string word = lowerCase(value);
            return word == "true" || word == "yes" || word.starts_with('#');
        };
        if (column.names.size() < 2 || 3 * column.names.size() > attribute.size() ||
            column.sizes[0] > 0.9 * static_cast<double>(attribute.size()) ||
            std::ranges::any_of(column.names, isFlag))
            continue;
        for (std::string& value : column.names) {
            if (isNumbered) value.insert(0, attribute.name + ' ');
            std::ranges::replace(value, '_', ' ');
        }
        columns.push_back(std::move(column));
    }
    return columns;
}

/// What one region could be called.
struct Proposal {
    std::string sharedClass;
    double shareOfClass = 0;          ///< How much of that class is in the region.
    std::vector<std::string> themes;  ///< Keywords and leading members, the best first.
};

class Namer {
public:
    Namer(const Dataset& dataset, std::span<const std::string> labels, const Progress& progress)
        : graph_(*dataset.graph),
          labels_(labels),
          classes_(classColumnsOf(dataset, !labels.empty())),
          vocabulary_(labels, progress) {}

    Proposal propose(const Partition& regions, Vertex region) const {
        Proposal proposal;
        findClass(regions.members(region), proposal);
        findPairOfClasses(regions.members(region), proposal);
        if (!labels_.empty()) proposal.themes = themesOf(regions, region);
        return proposal;
    }

private:
    /// Of the classes that most members share, the one with the least of itself elsewhere.
    void findClass(std::span<const Vertex> members, Proposal& proposal) const {
        for (const Categories& column : classes_) {
            std::map<Vertex, double> counts;
            for (const Vertex v : members) ++counts[column.of[v]];
            for (const auto& [value, count] : counts) {
                if (value == noVertex || 2 * count <= static_cast<double>(members.size())) continue;
                if (count / column.sizes[value] <= proposal.shareOfClass) continue;
                proposal.sharedClass = column.names[value];
                proposal.shareOfClass = count / column.sizes[value];
            }
        }
    }

    /// Two classes that mostly lie in the region, and together fill it, name it better than one.
    void findPairOfClasses(std::span<const Vertex> members, Proposal& proposal) const {
        const auto size = static_cast<double>(members.size());
        for (const Categories& column : classes_) {
            std::map<Vertex, double> counts;
            for (const Vertex v : members) ++counts[column.of[v]];
            std::vector<std::string> names;
            double covered = 0;
            double everywhere = 0;
            for (const auto& [value, count] : counts) {
                if (value == noVertex || count < 0.3 * size || 2 * count <= column.sizes[value])
                    continue;
                names.push_back(column.names[value]);
                covered += count;
                everywhere += column.sizes[value];
            }
            if (names.size() != 2 || covered < 0.8 * size) continue;
            std::ranges::sort(names, isBeforeNaturally);
            proposal.sharedClass = joined(names, " · ");
            proposal.shareOfClass = covered / everywhere;
            return;
        }
    }

    std::vector<std::string> themesOf(const Partition& regions, Vertex region) const {
        constexpr std::size_t mostThemes = 5;
        const std::span<const Vertex> members = regions.members(region);
        // Among thousands, a word in few of the labels still says more than any one member.
        const double leastKeywordScore = members.size() > 3000 ? 0.09 : 0.2;
        const std::vector<Vocabulary::Keyword> keywords = vocabulary_.keywordsOf(members);
        std::vector<std::string> themes;
        for (const Vocabulary::Keyword& keyword : keywords) {
            if (keyword.score >= leastKeywordScore && themes.size() < 2)
                themes.push_back(vocabulary_.spellingOf(keyword.word));
        }
        std::vector<std::pair<double, Vertex>> leaders;
        for (const Vertex v : members) leaders.emplace_back(-graph_.volume(v), v);
        const auto keepFirst = [&](std::size_t count) {
            count = std::min(count, leaders.size());
            std::ranges::partial_sort(leaders,
                                      leaders.begin() + static_cast<std::ptrdiff_t>(count));
            leaders.resize(count);
        };
        keepFirst(std::clamp<std::size_t>(members.size() / 10, 10, 200));
        for (auto& [key, v] : leaders) key = -leadershipOf(v, regions, keywords);
        keepFirst(mostThemes);
        for (const auto& [key, v] : leaders) {
            if (!labels_[v].empty() && lowerCase(labels_[v]) != "none")
                themes.push_back(labels_[v]);
        }
        return themes;
    }

    /// A hub of the whole graph is typical of no part of it, so ties that leave count against it.
    double leadershipOf(Vertex v, const Partition& regions,
                        std::span<const Vocabulary::Keyword> keywords) const {
        double inside = 0;
        graph_.forNeighbours(v, [&](Vertex u, double weight) {
            inside += regions.partOf(u) == regions.partOf(v) ? weight : 0;
        });
        if (inside == 0) return 0;
        const std::span<const Vocabulary::Word> words = vocabulary_.wordsOf(v);
        double typicality = 0;
        for (const Vocabulary::Keyword& keyword : keywords) {
            if (std::ranges::count(words, keyword.word) > 0)
                typicality += keyword.score / keywords[0].score / static_cast<double>(words.size());
        }
        const double brevity = 1 / (1 + std::pow(static_cast<double>(labels_[v].size()) / 28, 2));
        return inside * std::sqrt(inside / graph_.volume(v)) * (1 + 2 * typicality) * brevity;
    }

    const Graph& graph_;
    std::span<const std::string> labels_;
    std::vector<Categories> classes_;
    Vocabulary vocabulary_;
};

bool mentions(const std::string& name, const std::string& theme) {
    return lowerCase(name).find(lowerCase(theme)) != std::string::npos;
}

/// The first name that the proposal allows which is not `taken`, or an empty one.
std::string choose(const Proposal& proposal, const std::string& parent, bool isLarge,
                   const std::set<std::string>& taken, const std::string& number) {
    constexpr std::size_t longestPair = 40;
    const bool hasClass = !proposal.sharedClass.empty() &&
                          (proposal.themes.empty() || !mentions(parent, proposal.sharedClass));
    if (hasClass && proposal.shareOfClass > 0.5 && !mentions(parent, proposal.sharedClass) &&
        !taken.contains(proposal.sharedClass))
        return proposal.sharedClass;
    if (hasClass && proposal.themes.empty()) return proposal.sharedClass + " (" + number + ')';
    const std::string prefix =
        hasClass && isLarge && proposal.shareOfClass > 0.2 ? proposal.sharedClass + ": " : "";
    for (auto theme = proposal.themes.begin(); theme != proposal.themes.end(); ++theme) {
        if (mentions(parent, *theme) || mentions(prefix, *theme)) continue;
        std::string name = prefix + *theme;
        // One theme is too narrow for a whole community.
        const auto partner = std::find_if(theme + 1, proposal.themes.end(), [&](const auto& other) {
            return !mentions(name, other) && !mentions(other, *theme);
        });
        if (isLarge && prefix.empty() && partner != proposal.themes.end() &&
            name.size() + partner->size() <= longestPair)
            name += " · " + *partner;
        if (!taken.contains(name)) return name;
    }
    return proposal.themes.empty() ? "" : proposal.themes[0] + " (" + number + ')';
}

}  // namespace

RegionNames nameRegions(const Dataset& dataset, std::span<const std::string> labels,
                        const Hierarchy& hierarchy, const Progress& progress) {
    RegionNames names(hierarchy.levelCount());
    const Namer namer(dataset, labels, progress);
    for (std::size_t level = hierarchy.topLevel(); level >= finestRegionLevel(hierarchy); --level) {
        const Partition regions(hierarchy.aggregatesOfInput(level));
        std::vector<Proposal> proposals(regions.partCount());
        parallelFor(
            regions.partCount(),
            [&](Vertex region) {
                progress.checkpoint();
                proposals[region] = namer.propose(regions, region);
            },
            4);
        std::vector<Vertex> bySize(regions.partCount());
        std::iota(bySize.begin(), bySize.end(), 0);
        std::ranges::stable_sort(bySize, std::greater{},
                                 [&](Vertex v) { return regions.sizeOf(v); });
        const bool isInner = level < hierarchy.groupLevel();
        std::map<Vertex, std::set<std::string>> takenInParent;
        names[level].resize(regions.partCount());
        for (const Vertex region : bySize) {
            const Vertex parent = isInner ? hierarchy.partition(level).partOf(region) : 0;
            const std::string parentName = isInner ? names[level + 1][parent] : std::string();
            std::set<std::string>& taken = takenInParent[parent];
            names[level][region] = isInner && hierarchy.partition(level).sizeOf(parent) == 1
                                       ? parentName
                                       : choose(proposals[region], parentName, !isInner, taken,
                                                numberOfAggregate(hierarchy, level, region));
            taken.insert(names[level][region]);
        }
    }
    return names;
}

std::string numberOfAggregate(const Hierarchy& hierarchy, std::size_t level, Vertex aggregate) {
    if (level >= hierarchy.groupLevel()) return std::to_string(aggregate + 1);
    const Partition& partition = hierarchy.partition(level);
    return numberOfAggregate(hierarchy, level + 1, partition.partOf(aggregate)) + '.' +
           std::to_string(partition.rankOf(aggregate) + 1);
}

}  // namespace strata
