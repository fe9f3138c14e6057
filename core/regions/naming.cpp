#include "core/regions/naming.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "core/regions/region_shapes.h"
#include "core/regions/vocabulary.h"
#include "core/support/text.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// The columns that sort the vertices into classes. A number says less than any label, so numbered
/// classes count only where there are no labels.
std::vector<Categories> classColumnsOf(const Dataset& dataset, bool hasLabels) {
    const std::vector<std::string>& grouping = dataset.groupRequest.columns;
    constexpr std::size_t mostColumns = 8;
    std::vector<Categories> columns;
    for (const Attribute& attribute : dataset.attributes) {
        const bool isNumbered = attribute.numbers() != nullptr;
        if (attribute.role == Role::Label || attribute.role == Role::Colour ||
            std::ranges::count(grouping, attribute.name) > 0 ||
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

/// Whether a class that `count` of a region's members have is commoner there than elsewhere, by
/// much and by more than chance would make it.
bool isClearlyCommoner(double count, double members, double classSize, double vertices) {
    constexpr double leastExcess = 0.25;
    constexpr double leastDeviations = 2.5;
    if (members >= vertices) return true;
    const double overall = classSize / vertices;
    const double excess = count / members - (classSize - count) / (vertices - members);
    const double deviation =
        std::sqrt(overall * (1 - overall) * (1 / members + 1 / (vertices - members)));
    return excess >= leastExcess && (excess >= leastDeviations * deviation || excess > 0.9);
}

/// What one region could be called.
struct Proposal {
    std::string sharedClass;
    double shareOfClass = 0;          ///< How much of that class is in the region.
    std::vector<std::string> themes;  ///< Keywords and leading members, the best first.
    bool hasHub = false;  ///< Whether the first theme is a member that most others hang on.
};

bool mentions(const std::string& name, const std::string& theme) {
    return lowerCase(name).find(lowerCase(theme)) != std::string::npos;
}

class Namer {
public:
    Namer(const Dataset& dataset, std::span<const std::string> labels, bool areTexts,
          const Progress& progress)
        : graph_(*dataset.graph),
          labels_(labels),
          areTexts_(areTexts),
          classes_(areTexts ? std::vector<Categories>() : classColumnsOf(dataset, !labels.empty())),
          vocabulary_(labels, progress) {}

    Proposal propose(const Partition& regions, Vertex region) const {
        Proposal proposal;
        if (areTexts_) return {.sharedClass = {}, .themes = phrasesOf(regions.members(region))};
        findClass(regions.members(region), proposal);
        findPairOfClasses(regions.members(region), proposal);
        if (labels_.empty()) return proposal;
        proposal.themes = themesOf(regions, region);
        if (const Vertex hub = hubOf(regions, region); hub != noVertex && !labels_[hub].empty()) {
            std::erase(proposal.themes, labels_[hub]);
            proposal.themes.insert(proposal.themes.begin(), labels_[hub]);
            proposal.hasHub = true;
        }
        return proposal;
    }

private:
    /// Among the classes that most members share, picks the one most concentrated in the region.
    void findClass(std::span<const Vertex> members, Proposal& proposal) const {
        for (const Categories& column : classes_) {
            std::map<Vertex, double> counts;
            for (const Vertex v : members) ++counts[column.of[v]];
            for (const auto& [value, count] : counts) {
                if (value == noVertex || 2 * count <= static_cast<double>(members.size())) continue;
                if (count / column.sizes[value] <= proposal.shareOfClass ||
                    !isClearlyCommoner(count, static_cast<double>(members.size()),
                                       column.sizes[value], graph_.vertexCount()))
                    continue;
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
            if (names.size() != 2 || covered < 0.8 * size ||
                !isClearlyCommoner(covered, size, everywhere, graph_.vertexCount()))
                continue;
            std::ranges::sort(names, isBeforeNaturally);
            proposal.sharedClass = joined(names, " · ");
            proposal.shareOfClass = covered / everywhere;
            return;
        }
    }

    /// The member that over half of the others are joined to, if no other comes near that and most
    /// of its edges stay inside. Otherwise noVertex.
    Vertex hubOf(const Partition& regions, Vertex region) const {
        constexpr std::size_t fewestMembers = 8;
        const std::span<const Vertex> members = regions.members(region);
        const Vertex hub =
            std::ranges::max(members, {}, [&](Vertex v) { return graph_.degree(v); });
        const auto inside = static_cast<std::size_t>(std::ranges::count(
            graph_.neighbours(hub), region, [&](Vertex u) { return regions.partOf(u); }));
        const bool hasRival = std::ranges::any_of(members, [&](Vertex v) {
            return v != hub && 3 * std::size_t{graph_.degree(v)} > inside;
        });
        return members.size() >= fewestMembers &&
                       2 * inside > std::max<std::size_t>(members.size(), graph_.degree(hub)) &&
                       !hasRival
                   ? hub
                   : noVertex;
    }

    std::vector<std::string> phrasesOf(std::span<const Vertex> members) const {
        constexpr std::size_t mostPhrases = 5;
        std::vector<std::string> phrases;
        for (const Vocabulary::Keyword& keyword : vocabulary_.keywordsOf(members)) {
            std::string phrase = vocabulary_.phraseAround(keyword.word, members);
            if (std::ranges::none_of(
                    phrases, [&](const std::string& other) { return mentions(other, phrase); }))
                phrases.push_back(std::move(phrase));
            if (phrases.size() == mostPhrases) break;
        }
        return phrases;
    }

    std::vector<std::string> themesOf(const Partition& regions, Vertex region) const {
        constexpr std::size_t mostThemes = 5;
        const std::span<const Vertex> members = regions.members(region);
        // Among thousands, a word in few of the labels still says more than any one member.
        const double leastKeywordScore = members.size() > 3000 ? 0.09 : 0.2;
        const std::vector<Vocabulary::Keyword> keywords = vocabulary_.keywordsOf(members);
        std::vector<std::string> themes;
        for (const Vocabulary::Keyword& keyword : keywords) {
            if (keyword.score < leastKeywordScore || themes.size() == 2) break;
            std::string phrase = vocabulary_.phraseAround(keyword.word, members);
            if (themes.empty() || !mentions(themes[0], phrase)) themes.push_back(std::move(phrase));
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
    bool areTexts_;
    std::vector<Categories> classes_;
    Vocabulary vocabulary_;
};

/// Whether `outer` contains the theme, or a word of the same stem, as Medicine is for Medical.
bool echoes(const std::string& theme, const std::string& outer) {
    constexpr std::size_t shortestStem = 5;
    const bool isOneWord = theme.find(' ') == std::string::npos;
    return mentions(outer, isOneWord
                               ? theme.substr(0, std::max(shortestStem, (2 * theme.size() + 2) / 3))
                               : theme);
}

/// The first name that the proposal allows which is not `taken`, or an empty one.
std::string choose(const Proposal& proposal, const std::string& parent, bool isLarge,
                   const std::set<std::string>& taken, const std::string& number) {
    constexpr std::size_t longestPair = 40;
    const bool hasClass = !proposal.sharedClass.empty() && !mentions(parent, proposal.sharedClass);
    if (hasClass && proposal.shareOfClass > 0.5 && !taken.contains(proposal.sharedClass))
        return proposal.sharedClass;
    if (hasClass && proposal.themes.empty()) return proposal.sharedClass + " (" + number + ')';
    const std::string prefix =
        hasClass && isLarge && proposal.shareOfClass > 0.2 ? proposal.sharedClass + ": " : "";
    for (auto theme = proposal.themes.begin(); theme != proposal.themes.end(); ++theme) {
        if (echoes(*theme, parent) || mentions(prefix, *theme)) continue;
        std::string name = prefix + *theme;
        // One theme is too narrow for a whole community.
        const auto partner = std::find_if(theme + 1, proposal.themes.end(), [&](const auto& other) {
            return !mentions(name, other) && !mentions(other, *theme);
        });
        if (isLarge && prefix.empty() && !proposal.hasHub && partner != proposal.themes.end() &&
            name.size() + partner->size() <= longestPair)
            name += " · " + *partner;
        if (!taken.contains(name)) return name;
    }
    return proposal.themes.empty() || echoes(proposal.themes[0], parent)
               ? ""
               : proposal.themes[0] + " (" + number + ')';
}

/// The levels below the groups need the names of the level above them, and those above the groups
/// the names of the levels below.
void nameLevel(const Namer& namer, const Hierarchy& hierarchy, std::size_t level, bool keepsNames,
               RegionNames& names, const Progress& progress) {
    std::vector<std::string>& own = names[level];
    own.resize(hierarchy.graph(level).vertexCount());
    if (keepsNames || hierarchy.isOwnLevel(level))
        std::ranges::transform(hierarchy.names(level), own.begin(), &GivenName::label);
    if (hierarchy.isOwnLevel(level)) return;
    const Partition regions(hierarchy.aggregatesOfInput(level));
    std::vector<Proposal> proposals(regions.partCount());
    parallelFor(
        regions.partCount(),
        [&](Vertex region) {
            progress.checkpoint();
            if (own[region].empty()) proposals[region] = namer.propose(regions, region);
        },
        4);
    std::vector<Vertex> order(regions.partCount());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](Vertex v) {
        return std::pair(!own[v].empty(), regions.sizeOf(v));
    });
    const bool isInner = level < hierarchy.groupLevel();
    std::map<Vertex, std::set<std::string>> takenInParent;
    for (std::size_t below = hierarchy.groupLevel(); below < level; ++below)
        takenInParent[0].insert(names[below].begin(), names[below].end());
    for (const Vertex region : order) {
        const Vertex parent = isInner ? hierarchy.partition(level).partOf(region) : 0;
        std::set<std::string>& taken = takenInParent[parent];
        if (isInner && hierarchy.partition(level).sizeOf(parent) == 1) {
            own[region] = names[level + 1][parent];
        } else if (level > hierarchy.groupLevel() &&
                   hierarchy.partition(level - 1).sizeOf(region) == 1) {
            own[region] = names[level - 1][hierarchy.partition(level - 1).members(region).front()];
        } else if (own[region].empty()) {
            std::string outer;
            for (std::size_t above = level + 1; isInner && above <= hierarchy.groupLevel(); ++above)
                outer.append(names[above][hierarchy.ancestor(level, region, above)])
                    .push_back('\n');
            own[region] = choose(proposals[region], outer, !isInner, taken,
                                 numberOfAggregate(hierarchy, level, region));
        }
        taken.insert(own[region]);
    }
}

RegionNames nameLevels(const Namer& namer, const Hierarchy& hierarchy, bool keepsNames,
                       const Progress& progress) {
    RegionNames names(hierarchy.levelCount());
    const std::size_t groupLevel = std::max<std::size_t>(hierarchy.groupLevel(), 1);
    for (std::size_t level = groupLevel; level <= hierarchy.topLevel(); ++level)
        nameLevel(namer, hierarchy, level, keepsNames, names, progress);
    // Even a small subtree is better known by its root than by its hub.
    const std::size_t finest = hierarchy.grouping().origin == Grouping::Origin::Subtrees
                                   ? 1
                                   : finestRegionLevel(hierarchy);
    for (std::size_t level = groupLevel - 1; level >= finest; --level)
        nameLevel(namer, hierarchy, level, keepsNames, names, progress);
    return names;
}

}  // namespace

RegionNames nameRegions(const Dataset& dataset, std::span<const std::string> labels,
                        const Hierarchy& hierarchy, const Progress& progress, bool keepsNames) {
    if (hierarchy.topLevel() == 0) return RegionNames(1);
    return nameLevels(Namer(dataset, labels, false, progress), hierarchy, keepsNames, progress);
}

RegionNames nameRegionsByTexts(const Dataset& dataset, const Attribute& texts,
                               const Hierarchy& hierarchy, const Progress& progress,
                               bool keepsNames) {
    if (hierarchy.topLevel() == 0) return RegionNames(1);
    std::vector<std::string> all(texts.size());
    parallelFor(all.size(), [&](std::size_t v) { all[v] = texts.text(v); });
    return nameLevels(Namer(dataset, all, true, progress), hierarchy, keepsNames, progress);
}

std::string numberOfAggregate(const Hierarchy& hierarchy, std::size_t level, Vertex aggregate) {
    // An aggregate keeps the number that it had before a filter.
    if (const std::span<const GivenName> kept = hierarchy.names(level);
        !kept.empty() && kept[aggregate].label.empty() && !kept[aggregate].name.empty())
        return kept[aggregate].name;
    if (level >= hierarchy.groupLevel()) return std::to_string(aggregate + 1);
    const Partition& partition = hierarchy.partition(level);
    return numberOfAggregate(hierarchy, level + 1, partition.partOf(aggregate)) + '.' +
           std::to_string(partition.rankOf(aggregate) + 1);
}

}  // namespace strata
