#include "tests/helpers/checks.h"

#include <iostream>

#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

namespace strata::test {

bool holdsForAnySeed(int cases, const std::function<bool(Seed)>& property) {
    rc::detail::TestParams parameters;
    parameters.seed = defaultSeed;
    parameters.maxSuccess = cases;
    parameters.disableShrinking = true;  // a smaller seed is no simpler
    rc::detail::TestListenerAdapter quiet;
    const auto result = rc::detail::checkTestable(
        [&] {
            RC_ASSERT(property(*rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<Seed>())));
        },
        rc::detail::TestMetadata(), parameters, quiet);
    if (result.is<rc::detail::SuccessResult>()) return true;
    rc::detail::printResultMessage(result, std::cerr);
    return false;
}

}  // namespace strata::test
