#include "core/kernels/simd_targets.h"

#include <hwy/targets.h>

namespace strata {

void forEachSimdTarget(const std::function<void(const std::string&)>& visit) {
    struct Restore {
        ~Restore() { hwy::SetSupportedTargetsForTest(0); }
    } const restore;
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        visit(hwy::TargetName(target));
    }
}

}  // namespace strata
