#pragma once

namespace strata::platform {

/// Marks a call into a library that holds locks for the whole process, as Cairo does. The child of
/// a fork would inherit them locked, and wait for ever. Guards may nest, on any threads.
class ForkGuard {
public:
    ForkGuard();
    ForkGuard(const ForkGuard&) = delete;
    ForkGuard& operator=(const ForkGuard&) = delete;
    ~ForkGuard();
};

/// Waits until no guard exists. New ones then wait until afterForkInParent() or afterForkInChild().
void beforeFork();
void afterForkInParent();
void afterForkInChild();

}  // namespace strata::platform
