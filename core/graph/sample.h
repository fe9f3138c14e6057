#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "core/graph/graph.h"
#include "core/support/random.h"

namespace strata {

/// All of `count` vertices, or a random `most` of them, in rising order.
inline std::vector<Vertex> sampleVertices(Vertex count, std::size_t most, Seed seed = defaultSeed) {
    std::vector<Vertex> sample(count);
    std::iota(sample.begin(), sample.end(), 0);
    if (count <= most) return sample;
    Random random(seed);
    for (Vertex i = 0; i < most; ++i) std::swap(sample[i], sample[i + random.below(count - i)]);
    sample.resize(most);
    std::ranges::sort(sample);
    return sample;
}

}  // namespace strata
