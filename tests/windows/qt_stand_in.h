#pragma once

// The part of Qt Test that the lower layers' suites use. Debian has no Qt for MinGW.

#include <functional>
#include <iostream>
#include <string>
#include <vector>

// NOLINTBEGIN: Qt sets these names
class QObject {};

namespace QTest {

using Functions = std::vector<std::pair<std::string, std::function<void()>>>;

inline int failures = 0;

inline bool check(bool holds, const char* what, const char* file, int line) {
    if (!holds) std::cout << file << ':' << line << ": failed: " << what << std::endl;
    failures += holds ? 0 : 1;
    return holds;
}

template <class T>
char* toString(const T&);

inline int runAll(const Functions& functions) {
    for (const auto& [name, run] : functions) {
        std::cout << name << std::endl;
        run();
    }
    return failures == 0 && !functions.empty() ? 0 : 1;
}

}  // namespace QTest

inline char* qstrdup(const char*) {
    return nullptr;
}

// The build writes functions() into the suite's .moc file, from the names of its slots.
#define Q_OBJECT                         \
public:                                  \
    static QTest::Functions functions(); \
                                         \
private:
#define slots
#define QTEST_GUILESS_MAIN(Test)                 \
    int main(int, char**) {                      \
        return QTest::runAll(Test::functions()); \
    }

#define QVERIFY2(holds, what) \
    if (!QTest::check(static_cast<bool>(holds), what, __FILE__, __LINE__)) return
#define QVERIFY(...) QVERIFY2((__VA_ARGS__), #__VA_ARGS__)
#define QCOMPARE(actual, expected) QVERIFY((actual) == (expected))
#define QSKIP(reason) return static_cast<void>(std::cout << "skipped: " << reason << std::endl)
// NOLINTEND
