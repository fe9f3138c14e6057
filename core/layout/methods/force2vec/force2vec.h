#pragma once

#include "core/layout/method.h"
#include "core/support/threads/parallel.h"

namespace strata {

enum class Force2VecModel { T, Sigmoid, Walk, Fr, ForceAtlas, LinLog };

struct Force2VecOptions {
    Force2VecModel model = Force2VecModel::T;
    int epochs = 1200;
    double rate = 0.02;
    int samples = 5;
    int batch = 384;
    int walkLength = 5;
};

/// Force2Vec (Rahman, Sujon and Azad, 2020): synchronous minibatch gradient descent, in which each
/// vertex is drawn to its neighbours and pushed from a few samples that its batch shares. An epoch
/// costs O(dimension (edges + samples n)), and its value is sqrt(sum of squared forces).
class Force2Vec final : public Solver {
public:
    explicit Force2Vec(const Force2VecOptions& options = {}) : options_(options) {}

    StoppingRule start(const Problem& problem, const Progress& progress) override;
    double step() override;
    void read(Points& positions) const override;

    /// Hands over the result without a copy in doubles. The solver must start anew afterwards.
    Vectors takeVectors();

private:
    struct Scratch {
        std::vector<Vertex> samples;
        std::vector<Arc> walkOffsets;
        std::vector<Vertex> walks;
        std::vector<float> walkStrengths;
    };

    void placeAtStart();
    Vertex shareStart(Vertex begin, Vertex end, std::size_t share, std::size_t shares) const;
    void moveVertices(Vertex batchBegin, Vertex begin, Vertex end);
    void moveBatch(Vertex first, Vertex last);
    void findStrengths();
    Vertex stepFrom(Vertex v, Random& random) const;
    void takeWalks(Vertex begin, Vertex end, Scratch& scratch) const;

    Force2VecOptions options_;
    Problem problem_;
    const Progress* progress_ = nullptr;
    std::vector<float> strengths_;
    Vectors vectors_;
    Vectors moved_;  ///< The current batch's new rows.
    std::vector<float> squaredForces_;
    PerThread<Scratch> scratch_;
    std::uint64_t epoch_ = 0;
    int epochs_ = 0;
    float rate_ = 0;
};

Method force2VecMethod();

}  // namespace strata
