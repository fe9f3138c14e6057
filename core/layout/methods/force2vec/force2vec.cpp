#include "core/layout/methods/force2vec/force2vec.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/kernels/rows.h"
#include "core/layout/running/start.h"
#include "core/support/space/geometry.h"

namespace strata {

namespace {

RowLaw lawOf(Force2VecModel model) {
    constexpr std::array laws{RowLaw::Student, RowLaw::Sigmoid, RowLaw::Sigmoid,
                              RowLaw::Squared, RowLaw::Linear,  RowLaw::Logarithmic};
    return laws[static_cast<std::size_t>(model)];
}

bool takesFixedSteps(Force2VecModel model) {
    return model >= Force2VecModel::Fr;
}

}  // namespace

StoppingRule Force2Vec::start(const Problem& problem, const Progress& progress) {
    problem_ = problem;
    progress_ = &progress;
    const GraphView& graph = problem.graph;
    findStrengths();
    placeAtStart();
    moved_.reset(std::min(graph.vertexCount(), static_cast<Vertex>(options_.batch)),
                 vectors_.columns());
    squaredForces_.resize(graph.vertexCount());
    epoch_ = 0;
    epochs_ = problem.iterations > 0 ? problem.iterations : options_.epochs;
    return {epochs_};
}

void Force2Vec::placeAtStart() {
    const Vertex count = problem_.graph.vertexCount();
    vectors_.reset(count, rowWidthFor(problem_.dimension));
    const bool isDot = lawOf(options_.model) == RowLaw::Sigmoid;
    Points start;
    if (problem_.start != nullptr) {
        // The forces act over a distance of about 1, so a start of another size is brought to
        // theirs.
        const double spread = isDot ? 1.5 : std::pow(count, 0.25);
        takeStart(problem_,
                  {.factorFor = [&](const Points& points) { return spread / spreadOf(points); },
                   .leastKept = 0.05,
                   .mostKept = 20},
                  start);
    }
    parallelFor(count, [&](Vertex v) {
        Random random(problem_.seed, 0, v);
        for (std::size_t axis = 0; axis < problem_.dimension; ++axis) {
            const double noise = isDot ? random.uniform(0, 0.6) : random.uniform(-1, 1);
            vectors_[v][axis] = static_cast<float>(start.empty() ? noise : start[v][axis]);
        }
    });
}

/// Where share number `share` of a batch starts, such that all shares hold equally many partners.
Vertex Force2Vec::shareStart(Vertex begin, Vertex end, std::size_t share,
                             std::size_t shares) const {
    const auto workBefore = [&](Vertex v) {
        const Arc neighbours = options_.model == Force2VecModel::Walk
                                   ? 0
                                   : problem_.graph.offsets()[v] - problem_.graph.offsets()[begin];
        return neighbours + static_cast<Arc>(options_.samples + 4) * (v - begin);
    };
    const Arc wanted = workBefore(end) * share / shares;
    Vertex low = begin;
    while (low < end) {
        const Vertex middle = std::midpoint(low, end);
        if (workBefore(middle) < wanted) {
            low = middle + 1;
        } else {
            end = middle;
        }
    }
    return low;
}

void Force2Vec::findStrengths() {
    const GraphView& graph = problem_.graph;
    // A dot product grows without bound, so there a hub's many neighbours share one pull.
    const bool isShared = options_.model == Force2VecModel::Sigmoid;
    const double mean = graph.meanWeight();
    strengths_.clear();
    for (Vertex v = 0; v < graph.vertexCount() && (isShared || graph.isWeighted()); ++v) {
        graph.forNeighbours(v, [&](Vertex, double weight) {
            strengths_.push_back(static_cast<float>(std::clamp(weight / mean, 0.01, 10.0) /
                                                    (isShared ? graph.degree(v) + 1 : 1)));
        });
    }
}

Vertex Force2Vec::stepFrom(Vertex v, Random& random) const {
    const GraphView& graph = problem_.graph;
    if (graph.degree(v) == 0) return v;
    const auto draw = [&] { return graph.offsets()[v] + random.below(graph.degree(v)); };
    Arc arc = draw();
    // A few rounds of Metropolis's rule favour the heavy edges, with no table to keep.
    for (int round = 0; round < 4 && !strengths_.empty(); ++round) {
        const Arc other = draw();
        if (random.uniform() * strengths_[arc] < strengths_[other]) arc = other;
    }
    return graph.targets()[arc];
}

void Force2Vec::takeWalks(Vertex begin, Vertex end, Scratch& scratch) const {
    const auto length = static_cast<std::size_t>(options_.walkLength);
    scratch.walkOffsets.resize(end - begin + 1);
    scratch.walks.resize((end - begin) * length);
    scratch.walkStrengths.resize(scratch.walks.size());
    // Step by step across all the walks, so that their reads of memory overlap.
    for (std::size_t step = 0; step < length; ++step) {
        Random random(problem_.seed + 1, epoch_, step);
        for (Vertex v = begin; v < end; ++v) {
            const std::size_t at = (v - begin) * length + step;
            Random own = random.skipped(16 * std::uint64_t{v});
            scratch.walks[at] = stepFrom(step == 0 ? v : scratch.walks[at - 1], own);
            scratch.walkStrengths[at] = 1 / static_cast<float>(problem_.graph.degree(v) + 1);
            scratch.walkOffsets[v - begin + 1] = at + 1;
        }
    }
}

void Force2Vec::moveVertices(Vertex batchBegin, Vertex begin, Vertex end) {
    if (begin == end) return;
    const GraphView& graph = problem_.graph;
    Scratch& scratch = scratch_.local();
    scratch.samples.resize(static_cast<std::size_t>(options_.samples));
    Random random(problem_.seed, epoch_, batchBegin);
    for (Vertex& sample : scratch.samples) sample = random.below(graph.vertexCount());
    Partners partners{begin, graph.offsets().subspan(begin, end - begin + 1), graph.targets(),
                      strengths_, scratch.samples};
    if (options_.model == Force2VecModel::Walk) {
        takeWalks(begin, end, scratch);
        partners = {begin, scratch.walkOffsets, scratch.walks, scratch.walkStrengths,
                    scratch.samples};
    }
    stepRows(lawOf(options_.model), vectors_, partners, rate_, moved_[begin - batchBegin].data(),
             &squaredForces_[begin]);
    for (Vertex v = begin; v < end && !problem_.pinned.empty(); ++v) {
        if (problem_.pinned[v] != 0) std::ranges::copy(vectors_[v], moved_[v - batchBegin].begin());
    }
}

/// No vertex sees another's move until the whole batch has moved.
void Force2Vec::moveBatch(Vertex first, Vertex last) {
    constexpr std::size_t leastInShare = 24;
    const std::size_t shares =
        std::clamp<std::size_t>((last - first) / leastInShare, 1, threadCount());
    const auto forShares = [&](const auto& body) {
        const auto task = [&](std::size_t share) {
            body(shareStart(first, last, share, shares),
                 shareStart(first, last, share + 1, shares));
        };
        runTasks(shares, std::cref(task));
    };
    forShares([&](Vertex begin, Vertex end) { moveVertices(first, begin, end); });
    forShares([&](Vertex begin, Vertex end) {
        const std::size_t width = vectors_.columns();
        std::copy_n(moved_.values().data() + (begin - first) * width, (end - begin) * width,
                    vectors_.values().data() + begin * width);
    });
}

double Force2Vec::step() {
    // The authors' steps shrink by 0.999 in each of 1,200 epochs. A run of any length does the
    // same.
    const double share = shareOfSchedule(static_cast<int>(epoch_++), epochs_);
    const double fixedStep = (problem_.isWarm() ? 0.3 : 1) * std::pow(0.999, 1200 * share);
    rate_ = static_cast<float>(takesFixedSteps(options_.model) ? fixedStep : options_.rate);

    const Vertex count = problem_.graph.vertexCount();
    const auto batch = static_cast<Vertex>(moved_.rows());
    for (Vertex first = 0; first < count; first += batch) {
        progress_->checkpoint();
        moveBatch(first, std::min(count, first + batch));
    }
    return std::sqrt(std::reduce(squaredForces_.begin(), squaredForces_.end(), 0.0));
}

void Force2Vec::read(Points& positions) const {
    positions.reset(vectors_.rows(), problem_.dimension);
    for (std::size_t v = 0; v < vectors_.rows(); ++v)
        std::ranges::copy(vectors_[v].first(problem_.dimension), positions[v].begin());
}

Vectors Force2Vec::takeVectors() {
    Vectors taken = std::exchange(vectors_, {});
    return taken.columns() == problem_.dimension ? std::move(taken)
                                                 : withColumns(taken, problem_.dimension);
}

}  // namespace strata
