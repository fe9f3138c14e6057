#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <span>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#if !defined(_WIN32)
#define STRATA_API __attribute__((visibility("default")))
#elif defined(STRATA_BUILDS_LIBRARY)
#define STRATA_API __declspec(dllexport)
#else
#define STRATA_API __declspec(dllimport)
#endif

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
STRATA_API std::vector<double> layOut(std::uint32_t vertexCount, std::span<const Edge> edges,
                                      const Options& options = {});

/// Flags of `strata layout` without their dashes, such as {{"colour-by", "class"}}. One that takes
/// no value has "true" or "false".
using Flags = std::vector<std::pair<std::string, std::string>>;

/// What the calls below throw for a wrong flag, bad input or a failed write.
class STRATA_API Failure : public std::runtime_error {
public:
    Failure(const std::string& message, std::string flag, std::size_t line);

    /// The flag that would settle it, or an empty string.
    const std::string& flag() const { return *flag_; }
    /// The line of the input that is to blame, or 0.
    std::size_t line() const { return line_; }

private:
    std::shared_ptr<const std::string> flag_;
    std::size_t line_;
};

/// What they throw once they were asked to stop. No file is left half written.
class STRATA_API Stopped : public std::exception {
public:
    const char* what() const noexcept override;
};

/// For following a call, and stopping it from any thread. The functions run on the caller's thread.
struct Monitor {
    /// The name of the stage, and its finished share from 0 to 1.
    std::function<void(std::string_view stage, double share)> onProgress{};
    /// What a person should know, such as a guess about a table.
    std::function<void(std::string_view note)> onNote{};
    std::stop_token stop{};
};

/// One level of the hierarchy. Level 0 is the vertices, and each above it groups the one below.
struct Level {
    std::vector<std::string> names;
    std::vector<std::uint32_t> sizes;    ///< How many vertices each holds.
    std::vector<std::uint32_t> parents;  ///< Indices into the next level. Empty at the top.
    std::size_t dimension = 0;           ///< Of the centres.
    std::vector<double> centres;
    std::vector<double> radii;
};

/// A graph with its layout. It never changes, so copies are cheap and threads may share one.
class STRATA_API NetworkMap {
public:
    /// Those of the vertices that the filters left, in the order of all else.
    std::vector<std::string> ids() const;
    std::size_t dimension() const;
    /// The coordinates of the first vertex, then those of the second, and so on.
    std::vector<double> positions() const;

    std::size_t levelCount() const;
    /// The level whose groups are the communities.
    std::size_t communityLevel() const;
    Level level(std::size_t number) const;

    /// A column of numbers, or a measure such as "pagerank". A missing value is NaN.
    std::vector<double> measure(const std::string& name, const Monitor& monitor = {}) const;

    /// Writes the format of the extension. The flags are those of appearance, pictures and outputs.
    void save(const std::string& path, const Flags& flags = {}, const Monitor& monitor = {}) const;

private:
    friend class Network;
    struct Content;
    explicit NetworkMap(std::shared_ptr<const Content> content);
    std::shared_ptr<const Content> content_;
};

/// A graph with its ids and columns. It never changes either.
class STRATA_API Network {
public:
    /// Any input of `strata layout`. The flags are those for reading and the filters.
    static Network read(const std::string& path, const Flags& flags = {},
                        const Monitor& monitor = {});
    /// Its ids are the numbers from 0.
    static Network fromEdges(std::uint32_t vertexCount, std::span<const Edge> edges,
                             const Flags& flags = {}, const Monitor& monitor = {});

    std::vector<std::string> ids() const;
    /// As they were listed, with loops and repeats.
    std::vector<Edge> edges() const;

    /// Takes all flags but those for reading. Without any, a project keeps its layout.
    NetworkMap layOut(const Flags& flags = {}, const Monitor& monitor = {}) const;

private:
    struct Content;
    explicit Network(std::shared_ptr<const Content> content);
    std::shared_ptr<const Content> content_;
};

}  // namespace strata::api
