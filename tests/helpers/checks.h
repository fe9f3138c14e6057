#pragma once

#include <QTest>
#include <cmath>
#include <functional>
#include <string>

#include <fmt/format.h>

#include "core/support/random.h"
#include "core/support/threads/parallel.h"

/// Like QVERIFY, with both sides in the message.
#define VERIFY_RELATION(actual, relation, bound)                                     \
    do {                                                                             \
        const auto left = (actual);                                                  \
        const auto right = (bound);                                                  \
        QVERIFY2(left relation right,                                                \
                 fmt::format("{} is {}, against {}", #actual, left, right).c_str()); \
    } while (false)
#define VERIFY_BELOW(actual, bound) VERIFY_RELATION(actual, <, bound)
#define VERIFY_ABOVE(actual, bound) VERIFY_RELATION(actual, >, bound)
#define VERIFY_NEAR(actual, expected, tolerance) \
    VERIFY_BELOW(std::abs((actual) - (expected)), tolerance)

#define VERIFY_CONTAINS(text, part)                                                 \
    do {                                                                            \
        const std::string& whole = (text);                                          \
        QVERIFY2(whole.find(part) != std::string::npos, ("got: " + whole).c_str()); \
    } while (false)

#define SKIP_WITHOUT(data) \
    if (!(data)) QSKIP("the reference data is absent")

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define SKIP_UNDER_SANITIZERS() QSKIP("a sanitizer cannot run under a limit on the address space")
#else
#define SKIP_UNDER_SANITIZERS() static_cast<void>(0)
#endif

/// Lets QCOMPARE print strings that differ.
template <>
inline char* QTest::toString(const std::string& t) {
    return qstrdup(t.c_str());
}

namespace strata::test {

/// The message of the `Failure` that `action` throws, or "no failure".
template <class Failure, class Action>
std::string failureOf(const Action& action) {
    try {
        action();
    } catch (const Failure& failure) {
        return failure.what();
    }
    return "no failure";
}

template <class Action>
auto onThreads(std::size_t count, const Action& action) {
    setThreadCount(count);
    auto result = action();
    setThreadCount(0);
    return result;
}

/// Has RapidCheck try a property on `cases` seeds, the same on each run. A failure prints its seed.
bool holdsForAnySeed(int cases, const std::function<bool(Seed)>& property);

}  // namespace strata::test
