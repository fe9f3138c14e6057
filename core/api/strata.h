#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

/// Strata as a library. This is the only header that is installed, so it is all that is promised.
namespace strata::api {

struct Edge {
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    double weight = 1;  ///< Positive.
};

struct Options {
    std::string method = "auto";
    std::map<std::string, std::string> settings{};  ///< As `strata methods` lists them.
    std::size_t dimension = 2;
    std::uint64_t seed = 1;
};

/// The coordinates of vertex 0, then those of vertex 1, and so on. Repeats, directions and
/// self-loops are treated as in a file. Throws std::runtime_error, whose message names the cause.
std::vector<double> layOut(std::uint32_t vertexCount, std::span<const Edge> edges,
                           const Options& options = {});

}  // namespace strata::api
