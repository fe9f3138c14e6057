#include "core/vectors/text_graph.h"

#include <cmath>

#include "core/graph/data/id_table.h"
#include "core/support/memory.h"
#include "core/vectors/tokens.h"

namespace strata {
namespace {

/// Each entry's value is how often the text uses the term.
SparseRows countTerms(std::span<const std::string> texts, const Progress& progress) {
    SparseRows counts;
    IdTable terms;
    std::vector<Token> tokens;
    std::vector<Vertex> used;
    for (const std::string& text : texts) {
        if (counts.rows() % 1024 == 0)
            progress.report("Counting words",
                            static_cast<double>(counts.rows()) / static_cast<double>(texts.size()));
        findTokens(text, tokens);
        used.clear();
        for (const Token token : tokens) {
            if (const std::string stem = stemOf(token); !stem.empty())
                used.push_back(terms.intern(stem));
        }
        std::ranges::sort(used);
        for (std::size_t i = 0; i < used.size(); ++i) {
            if (i == 0 || used[i] != used[i - 1]) counts.entries.push_back({used[i], 0});
            ++counts.entries.back().value;
        }
        counts.offsets.push_back(counts.entries.size());
    }
    counts.columnCount = terms.size();
    return counts;
}

/// For each text, the weight of each of its terms: (1 + ln uses) (1 + ln(texts / texts that use
/// it)), which is called TF-IDF. A term that only one text uses is left out.
SparseRows termWeightsOf(std::span<const std::string> texts, const Progress& progress) {
    requireMemory(
        5 * parallelSum(texts.size(),
                        [&](std::size_t i) { return static_cast<double>(texts[i].size()); }),
        "these texts");
    const SparseRows counts = countTerms(texts, progress);
    std::vector<double> users(counts.columns());
    for (const SparseRows::Entry entry : counts.entries) ++users[entry.column];
    SparseRows weights{counts.columns()};
    for (std::size_t text = 0; text < texts.size(); ++text) {
        for (const auto [term, uses] : counts[text]) {
            const double rarity = 1 + std::log(static_cast<double>(texts.size()) / users[term]);
            if (users[term] > 1)
                weights.entries.push_back(
                    {term, static_cast<float>((1 + std::log(uses)) * rarity)});
        }
        weights.offsets.push_back(weights.entries.size());
    }
    return weights;
}

}  // namespace

NeighbourGraph textGraphOf(std::span<const std::string> texts, std::size_t count,
                           const Progress& progress) {
    NeighbourGraph graph = neighbourGraphOf(
        termWeightsOf(texts, progress),
        {.metric = Metric::Cosine, .count = count, .needsCommonColumn = true}, progress);
    for (const double distance : graph.distances)
        graph.list.weights.push_back(std::max(1 - distance, 1e-6));
    return graph;
}

}  // namespace strata
