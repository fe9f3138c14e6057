#pragma once

#include <cstddef>

/// Bounds on input, far above real use, that keep a hostile file from using up the machine.
/// docs/formats.md lists them.
namespace strata {

inline constexpr std::size_t maxLineBytes = 64'000'000;
inline constexpr std::size_t maxIdBytes = 65'536;
inline constexpr std::size_t maxColumns = 1'000'000;
inline constexpr std::size_t maxAttributes = 5'000;
inline constexpr std::size_t maxNesting = 200;
inline constexpr std::size_t maxArchiveNesting = 3;

}  // namespace strata
