#include <cstdio>

#include <strata/strata.h>

int main() {
    const std::vector<strata::api::Edge> square{{0, 1}, {1, 2}, {2, 3}, {3, 0}};
    const std::vector<double> at = strata::api::layOut(4, square);
    for (std::size_t v = 0; v < 4; ++v) std::printf("%f %f\n", at[2 * v], at[2 * v + 1]);
}
