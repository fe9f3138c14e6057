#include "core/metrics/prediction.h"

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <numeric>

#include <linear.h>

#include "core/support/random.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

constexpr std::size_t splits = 3;

/// Labelled examples in liblinear's form.
class Examples {
public:
    explicit Examples(std::size_t dimension) : dimension_(dimension) {}

    template <class Feature>
    void add(double label, const Feature& feature) {
        labels_.push_back(label);
        for (std::size_t axis = 0; axis < dimension_; ++axis)
            nodes_.push_back({static_cast<int>(axis + 1), feature(axis)});
        nodes_.push_back({static_cast<int>(dimension_ + 1), 1});  // the intercept
        nodes_.push_back({-1, 0});
    }

    std::size_t count() const { return labels_.size(); }

    F1Scores crossValidate(double trainingShare, const Progress& progress) {
        set_print_string_function([](const char*) {});
        std::array<F1Scores, splits> scores;
        runTasks(splits, [&](std::size_t split) {
            progress.checkpoint();
            std::vector<std::size_t> order(count());
            std::iota(order.begin(), order.end(), 0);
            Random(defaultSeed, split).shuffle(std::span(order));
            const auto trained =
                static_cast<std::size_t>(trainingShare * static_cast<double>(count()));
            scores[split] =
                score(*learn(std::span(order).first(trained)), std::span(order).subspan(trained));
        });
        F1Scores mean;
        for (const F1Scores& split : scores)
            mean = {mean.micro + split.micro / splits, mean.macro + split.macro / splits};
        return mean;
    }

private:
    using Model =
        std::unique_ptr<model, decltype([](model* old) { free_and_destroy_model(&old); })>;

    feature_node* row(std::size_t example) { return &nodes_[example * (dimension_ + 2)]; }

    Model learn(std::span<const std::size_t> chosen) {
        std::vector<double> labels;
        std::vector<feature_node*> rows;
        for (const std::size_t example : chosen) {
            labels.push_back(labels_[example]);
            rows.push_back(row(example));
        }
        const problem training{static_cast<int>(rows.size()), static_cast<int>(dimension_ + 1),
                               labels.data(), rows.data(), 1};
        parameter settings{};
        settings.solver_type = L2R_LR;
        settings.eps = 1e-3;
        settings.C = 1;
        return Model(train(&training, &settings));
    }

    F1Scores score(const model& learnt, std::span<const std::size_t> chosen) {
        struct Tally {
            double hits = 0;
            double mentions = 0;  ///< As the truth, plus as the guess.
        };
        std::map<double, Tally> classes;
        for (const std::size_t example : chosen) {
            const double guess = predict(&learnt, row(example));
            ++classes[guess].mentions;
            ++classes[labels_[example]].mentions;
            classes[guess].hits += guess == labels_[example] ? 1 : 0;
        }
        F1Scores scores;
        for (const auto& [label, tally] : classes) {
            scores.micro += tally.hits / static_cast<double>(chosen.size());
            scores.macro += 2 * tally.hits / tally.mentions / static_cast<double>(classes.size());
        }
        return scores;
    }

    std::size_t dimension_;
    std::vector<double> labels_;
    std::vector<feature_node> nodes_;
};

}  // namespace

std::optional<double> linkAccuracy(const GraphView& graph, const Vectors& vectors,
                                   const Progress& progress) {
    const std::size_t wanted = std::min<std::size_t>(graph.edgeCount(), 10'000);
    Examples examples(vectors.columns());
    const auto add = [&](double label, Vertex u, Vertex v) {
        examples.add(label,
                     [&](std::size_t axis) { return double{vectors[u][axis]} * vectors[v][axis]; });
    };
    Random random(defaultSeed);
    std::size_t left = graph.edgeCount();
    graph.forEdges([&](Vertex u, Vertex v, double) {
        if (random.uniform() * static_cast<double>(left--) <
            static_cast<double>(wanted - examples.count()))
            add(1, u, v);
    });
    for (std::size_t tries = 0; examples.count() < 2 * wanted && tries < 100 * wanted; ++tries) {
        const Vertex u = random.below(graph.vertexCount());
        const Vertex v = random.below(graph.vertexCount());
        if (u != v && std::ranges::count(graph.neighbours(u), v) == 0) add(0, u, v);
    }
    if (wanted < 4 || examples.count() < 2 * wanted) return std::nullopt;
    return examples.crossValidate(0.5, progress).micro;
}

std::optional<F1Scores> classificationScores(const Vectors& vectors,
                                             std::span<const Vertex> classes,
                                             const Progress& progress) {
    std::vector<Vertex> labelled;
    for (Vertex v = 0; v < classes.size(); ++v) {
        if (classes[v] != noVertex) labelled.push_back(v);
    }
    Random(defaultSeed).shuffle(std::span(labelled));
    labelled.resize(std::min<std::size_t>(labelled.size(), 100'000));
    if (labelled.size() < 8) return std::nullopt;
    Examples examples(vectors.columns());
    for (const Vertex v : labelled)
        examples.add(classes[v], [&](std::size_t axis) { return vectors[v][axis]; });
    return examples.crossValidate(0.25, progress);
}

}  // namespace strata
