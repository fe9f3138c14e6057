#include "core/platform/fork_guard.h"

#include <atomic>
#include <chrono>
#include <thread>

namespace strata::platform {
namespace {

/// Above 0 it counts guards, and below 0 forks. A mutex here could itself be inherited locked.
std::atomic<int> guardsOrForks = 0;

/// Adds 1 for a guard or -1 for a fork, once there is none of the other kind.
void enterGuardOrFork(int step) {
    for (int count = guardsOrForks;; count = guardsOrForks) {
        if (count * step < 0) {
            std::this_thread::sleep_for(std::chrono::microseconds(200));
        } else if (guardsOrForks.compare_exchange_weak(count, count + step)) {
            return;
        }
    }
}

}  // namespace

ForkGuard::ForkGuard() {
    enterGuardOrFork(1);
}

ForkGuard::~ForkGuard() {
    --guardsOrForks;
}

void beforeFork() {
    enterGuardOrFork(-1);
}

void afterForkInParent() {
    ++guardsOrForks;
}

void afterForkInChild() {
    guardsOrForks = 0;
}

}  // namespace strata::platform
