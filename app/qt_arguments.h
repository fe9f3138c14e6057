#pragma once

#include <array>

namespace strata {

/// A command line for Qt that holds only the program's name. Qt keeps references to it.
struct QtArguments {
    int count = 1;
    std::array<char, 7> name{"strata"};
    std::array<char*, 2> values{name.data(), nullptr};
};

}  // namespace strata
