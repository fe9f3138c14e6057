#include "core/layout/methods/igraph/igraph_methods.h"

#include <cmath>

#include "core/graph/igraph_adaptor.h"
#include "core/layout/running/choosing_solver.h"
#include "core/layout/running/start.h"
#include "core/support/memory.h"
#include "core/support/parameter_table.h"
#include "core/support/space/geometry.h"

namespace strata {
namespace {

/// Keeps the positions between calls to igraph.
class IgraphSolver : public Solver {
public:
    StoppingRule start(const Problem& problem, const Progress& progress) final {
        problem_ = problem;
        progress_ = &progress;
        calls_ = 0;
        takeStart(problem, withinRadius(naturalRadius(problem.graph.vertexCount())), positions_);
        return plan(problem);
    }

    double step() final {
        earlier_ = positions_;
        call({problem_.graph, problem_.seed + static_cast<Seed>(calls_), *progress_}, positions_);
        ++calls_;
        return distance(positions_.values(), earlier_.values()) / std::sqrt(positions_.rows()) /
               (spreadOf(positions_) + 1e-300);
    }

    void read(Points& positions) const final { positions = positions_; }

protected:
    virtual double naturalRadius(double vertices) const { return std::sqrt(vertices); }
    virtual StoppingRule plan(const Problem& problem) = 0;
    virtual void call(const igraph::Task& task, Points& positions) = 0;

    const Problem& problem() const { return problem_; }
    int calls() const { return calls_; }

private:
    Problem problem_;
    const Progress* progress_ = nullptr;
    int calls_ = 0;
    Points positions_;
    Points earlier_;
};

struct FruchtermanReingoldOptions {
    int iterations = 500;
};

class FruchtermanReingold final : public IgraphSolver {
public:
    explicit FruchtermanReingold(const FruchtermanReingoldOptions& options) : options_(options) {}

private:
    StoppingRule plan(const Problem& problem) override {
        iterations_ = problem.iterations > 0 ? problem.iterations : options_.iterations;
        // One iteration in each call lets the window show progress, but is too slow for the many
        // aggregates.
        isAtOnce_ = problem.role == Problem::Role::Aggregate;
        return {.iterations = isAtOnce_ ? 1 : iterations_, .isFixed = isAtOnce_};
    }

    void call(const igraph::Task& task, Points& positions) override {
        const double hottest = problem().isWarm() ? 1 : std::sqrt(task.graph.vertexCount());
        igraph::fruchtermanReingold(task, isAtOnce_ ? iterations_ : 1,
                                    hottest * (iterations_ - calls()) / iterations_, positions);
    }

    FruchtermanReingoldOptions options_;
    int iterations_ = 0;
    bool isAtOnce_ = false;
};

struct KamadaKawaiOptions {
    int moves = 50;
};

class KamadaKawai final : public IgraphSolver {
public:
    explicit KamadaKawai(const KamadaKawaiOptions& options) : options_(options) {}

private:
    double naturalRadius(double vertices) const override { return 0.4 * std::sqrt(vertices); }

    StoppingRule plan(const Problem& problem) override {
        requireMemory(
            24 * square<double>(problem.graph.vertexCount()),
            "Kamada and Kawai's method on this graph",
            "use the method stress, or make it the base of multilevel without global iterations");
        return {.iterations = 1, .isFixed = true};
    }

    void call(const igraph::Task& task, Points& positions) override {
        igraph::kamadaKawai(task, options_.moves, problem().start != nullptr, positions);
    }

    KamadaKawaiOptions options_;
};

struct DrlOptions {
    double edgeCut = 0.8;
};

class Drl final : public IgraphSolver {
public:
    explicit Drl(const DrlOptions& options) : options_(options) {}

private:
    StoppingRule plan(const Problem& /*problem*/) override {
        return {.iterations = 1, .isFixed = true};
    }

    void call(const igraph::Task& task, Points& positions) override {
        igraph::drl(task, options_.edgeCut, problem().isWarm(), positions);
    }

    DrlOptions options_;
};

std::unique_ptr<Solver> makeDrl(const DrlOptions& options) {
    // DrL sets up a grid of a million cells, which takes a third of a second whatever the graph.
    // So small aggregates, coarse levels and lesser components go to Fruchterman-Reingold.
    const auto isWorthIt = [](const Problem& problem) {
        return problem.graph.vertexCount() >= 100 ||
               (problem.role == Problem::Role::Whole && problem.relativeSize == 1);
    };
    return std::make_unique<ChoosingSolver>(
        isWorthIt, std::make_unique<Drl>(options),
        std::make_unique<FruchtermanReingold>(FruchtermanReingoldOptions{}));
}

template <class Options, class Make>
Method igraphMethod(const char* name, const char* label, const char* summary,
                    const ParameterTable<Options>& table, Make make) {
    return {.name = name,
            .label = label,
            .summary = summary,
            .parameters = table.parameters(),
            .solver = solversFrom(table, make),
            .convergenceValue = "Relative step",
            .leastDimension = 2,
            .mostDimension = 3,
            .footprint = {.perEdge = 32}};
}

}  // namespace

Method drlMethod() {
    Method method = igraphMethod<DrlOptions>(
        "drl", "DrL (igraph)",
        "Cuts long edges as it anneals, which sets clusters apart. Takes 660 MB or more.",
        {{&DrlOptions::edgeCut,
          {"edge-cut", "Edge cut", "How readily long edges are cut."},
          {0, 1}}},
        makeDrl);
    method.footprint.fixed = 660e6;  // its grid
    return method;
}

Method fruchtermanReingoldMethod() {
    using Options = FruchtermanReingoldOptions;
    return igraphMethod<Options>(
        "fruchterman-reingold", "Fruchterman-Reingold (igraph)",
        "The classic springs, for small graphs.",
        {{&Options::iterations,
          {"iterations", "Iterations", "How many steps the cooling takes."},
          logRange(1, 1e6)}},
        [](const Options& options) { return std::make_unique<FruchtermanReingold>(options); });
}

Method kamadaKawaiMethod() {
    using Options = KamadaKawaiOptions;
    return igraphMethod<Options>(
        "kamada-kawai", "Kamada-Kawai (igraph)", "The classic stress layout, for small graphs.",
        {{&Options::moves,
          {"moves", "Moves", "The most moves, for each vertex."},
          logRange(1, 1e4)}},
        [](const Options& options) { return std::make_unique<KamadaKawai>(options); });
}

}  // namespace strata
