#pragma once

#include <array>
#include <cstddef>

namespace strata {

/// Each constant that more than one of the C++ rules, the shaders and the page's viewer need. The
/// shaders and the viewer are sent the whole list, so the values cannot drift apart.
struct Rules {
#define RULE(Type, name, value) static constexpr Type name = (value);
#include "core/picture/rules.inc"
#undef RULE
};

struct NamedRule {
    const char* name;
    double value;
};

inline constexpr auto allRules = std::to_array<NamedRule>({
#define RULE(Type, name, value) {#name, static_cast<double>(Rules::name)},
#include "core/picture/rules.inc"
#undef RULE
});

}  // namespace strata
