#include "core/layout/methods/spectral/spectral.h"

#include <cmath>

#include <fmt/format.h>

#include "core/spectral/eigenvectors.h"
#include "core/support/parameter_table.h"
#include "core/support/space/geometry.h"
#include "core/support/space/linear_algebra.h"

namespace strata {
namespace {

class Spectral final : public Solver {
public:
    explicit Spectral(const SpectralOptions& options) : options_(options) {}

    StoppingRule start(const Problem& problem, const Progress& progress) override {
        modes_ = laplacianModes(problem.graph, problem.dimension, options_.normalised, progress);
        scale(modes_.vectors.values(), std::sqrt(problem.relativeSize));
        if (problem.role == Problem::Role::Level && problem.start != nullptr)
            turnToMatch(modes_.vectors, *problem.start);
        return {.iterations = 1, .isFixed = true};
    }

    double step() override { return modes_.residual; }
    void read(Points& positions) const override { positions = modes_.vectors; }

    std::string remark() const override {
        std::string text = "with eigenvalues";
        for (std::size_t i = 0; i < std::min<std::size_t>(modes_.values.size(), 6); ++i)
            text += fmt::format(" {:.6e}", modes_.values[i]);
        return text;
    }

private:
    SpectralOptions options_;
    LaplacianModes modes_;
};

}  // namespace

std::unique_ptr<Solver> makeSpectral(const SpectralOptions& options) {
    return std::make_unique<Spectral>(options);
}

Method spectralMethod() {
    const ParameterTable<SpectralOptions> table{
        {&SpectralOptions::normalised,
         {"normalised", "Normalised",
          "Weigh vertices by their degrees, so that thin tails count for less."}}};
    return {.name = "spectral",
            .label = "Spectral",
            .summary = "The smoothest eigenvectors of the Laplacian: exact, and best on meshes.",
            .parameters = table.parameters(),
            .solver = solversFrom(table, makeSpectral),
            .convergenceValue = "Residual",
            .footprint = {.perVertex = 180}};
}

}  // namespace strata
