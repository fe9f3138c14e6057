#pragma once

#include <QTest>

namespace strata::test {

using SuiteMain = int (*)(int argc, char** argv);

/// Lists a suite under the name of its source file, without the extension.
bool addSuite(const char* source, SuiteMain run) noexcept;

}  // namespace strata::test

/// The suites of a folder share one program, so the `main` that Qt writes goes in a namespace.
#define STRATA_SUITE_WITH(WRITE_MAIN, Test)                           \
    namespace suiteOf##Test {                                         \
        WRITE_MAIN(Test)                                              \
        const bool isListed = strata::test::addSuite(__FILE__, main); \
    }
#define STRATA_SUITE(Test) STRATA_SUITE_WITH(QTEST_GUILESS_MAIN, Test)
#define STRATA_WINDOW_SUITE(Test) STRATA_SUITE_WITH(QTEST_MAIN, Test)
