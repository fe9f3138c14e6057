#pragma once

#include <functional>
#include <memory>
#include <utility>

#include "core/layout/solver.h"

namespace strata {

/// Hands each problem to one of two solvers.
class ChoosingSolver final : public Solver {
public:
    ChoosingSolver(std::function<bool(const Problem&)> prefersFirst, std::unique_ptr<Solver> first,
                   std::unique_ptr<Solver> second)
        : prefersFirst_(std::move(prefersFirst)),
          first_(std::move(first)),
          second_(std::move(second)) {}

    StoppingRule start(const Problem& problem, const Progress& progress) override {
        chosen_ = prefersFirst_(problem) ? first_.get() : second_.get();
        return chosen_->start(problem, progress);
    }
    double step() override { return chosen_->step(); }
    void read(Points& positions) const override { chosen_->read(positions); }
    bool followsAnchors() const override { return chosen_->followsAnchors(); }
    std::string remark() const override { return chosen_->remark(); }

private:
    std::function<bool(const Problem&)> prefersFirst_;
    std::unique_ptr<Solver> first_;
    std::unique_ptr<Solver> second_;
    Solver* chosen_ = nullptr;
};

}  // namespace strata
