// Debian has no RapidCheck for MinGW.

#include "tests/helpers/checks.h"

bool strata::test::holdsForAnySeed(int cases, const std::function<bool(Seed)>& property) {
    Random random(defaultSeed);
    for (int i = 0; i < cases; ++i) {
        if (const Seed seed = random.bits(); !property(seed)) {
            std::cout << "the property fails for the seed " << seed << std::endl;
            return false;
        }
    }
    return true;
}
