#pragma once

#include <memory>

#include "core/layout/method.h"

namespace strata {

struct SpectralOptions {
    bool normalised = false;
};

/// The Laplacian's eigenvectors 2 to d + 1, as laplacianModes() gives them. It takes one step,
/// whose value is their residual. Smaller components are scaled down by the root of their relative
/// size.
std::unique_ptr<Solver> makeSpectral(const SpectralOptions& options = {});

Method spectralMethod();

}  // namespace strata
