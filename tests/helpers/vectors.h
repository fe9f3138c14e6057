#pragma once

#include <vector>

#include "core/kernels/products.h"
#include "core/support/random.h"
#include "core/support/space/geometry.h"

namespace strata::test {

/// Normal clouds of unit deviation, whose centres are normal with the deviation `apart`. Row i is
/// in cloud i % count.
inline Vectors clouds(std::size_t rows, std::size_t columns, std::size_t count, double apart,
                      Seed seed = defaultSeed) {
    Vectors vectors(rows, columns);
    for (std::size_t row = 0; row < rows; ++row) {
        Random own(seed, 1, row);
        Random centre(seed, 2, row % count);
        for (float& value : vectors[row])
            value = static_cast<float>(apart * centre.normal() + own.normal());
    }
    return vectors;
}

/// All other rows, the nearest first, by brute force in doubles.
inline std::vector<Neighbour> rankedFrom(const Points& points, std::size_t row) {
    std::vector<Neighbour> all;
    for (std::uint32_t other = 0; other < points.rows(); ++other) {
        if (other != row)
            all.push_back({static_cast<float>(squaredDistance(points[row], points[other])), other});
    }
    std::sort(all.begin(), all.end());
    return all;
}

}  // namespace strata::test
