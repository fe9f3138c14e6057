#include "tests/suite.h"

#include <filesystem>
#include <iostream>
#include <map>
#include <string>

namespace {

std::map<std::string, strata::test::SuiteMain>& suites() {
    static std::map<std::string, strata::test::SuiteMain> listed;
    return listed;
}

}  // namespace

bool strata::test::addSuite(const char* source, SuiteMain run) noexcept {
    return suites().emplace(std::filesystem::path(source).stem().string(), run).second;
}

/// The first argument names a suite, and Qt Test gets the rest.
int main(int argc, char** argv) {
    if (const auto suite = suites().find(argc > 1 ? argv[1] : ""); suite != suites().end()) {
        argv[1] = argv[0];
        return suite->second(argc - 1, argv + 1);
    }
    std::cerr << "usage: " << argv[0] << " SUITE [FUNCTION...]\nThe suites are:\n";
    for (const auto& [name, run] : suites()) std::cerr << "  " << name << '\n';
    return 2;
}
