#include "core/io/numeric_rows.h"

#include <atomic>
#include <charconv>
#include <unordered_map>

#include "core/support/memory.h"
#include "core/support/text.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

class RowParser {
public:
    RowParser(std::string_view text, char separator)
        : at_(text.data()), end_(text.data() + text.size()), separator_(separator) {}

    /// Lines are counted from 0 within the text.
    bool parse(bool hasWeights, NumericRows& rows, std::uint32_t& lines) {
        for (bool followsRow = false; at_ != end_; ++lines) {
            skipBlanks();
            if (endLine()) {
                followsRow = false;
                continue;
            }
            Edge edge;
            if (!readId(edge.from) || !skipSeparator() || !readId(edge.to)) return false;
            if (hasWeights && !(skipSeparator() && readWeight(rows.list.weights.emplace_back())))
                return false;
            skipBlanks();
            if (!endLine()) return false;
            if (!std::exchange(followsRow, true))
                rows.marks.push_back({static_cast<std::uint32_t>(rows.list.edges.size()), lines});
            rows.list.edges.push_back(edge);
            rows.list.vertexCount = std::max({rows.list.vertexCount, edge.from, edge.to});
        }
        return true;
    }

private:
    bool skip(char letter) {
        const bool isThere = at_ != end_ && *at_ == letter;
        at_ += isThere ? 1 : 0;
        return isThere;
    }

    void skipBlanks() {
        while (at_ != end_ && (*at_ == ' ' || (*at_ == '\t' && separator_ != '\t'))) ++at_;
    }

    bool skipSeparator() {
        const char* before = at_;
        skipBlanks();
        if (separator_ == ' ') return at_ != before;
        const bool isThere = skip(separator_);
        skipBlanks();
        return isThere;
    }

    bool endLine() {
        const bool hadReturn = skip('\r');
        return skip('\n') || hadReturn || at_ == end_;
    }

    bool readId(Vertex& id) {
        const char* start = at_;
        std::uint64_t value = 0;
        for (; at_ != end_ && *at_ >= '0' && *at_ <= '9'; ++at_)
            value = 10 * value + static_cast<std::uint64_t>(*at_ - '0');
        id = static_cast<Vertex>(value);
        return at_ != start && at_ - start <= 10 && value < noVertex &&
               (*start != '0' || at_ - start == 1);
    }

    bool readWeight(double& weight) {
        const auto [stop, error] = fromChars(at_, end_, weight);
        at_ = stop;
        return error == std::errc{};
    }

    const char* at_;
    const char* end_;
    char separator_;
};

}  // namespace

std::optional<NumericRows> parseNumericRows(std::string_view text, std::size_t firstLine,
                                            char separator, bool hasWeights,
                                            const Progress& progress) {
    constexpr std::size_t chunkBytes = 1U << 18U;
    std::vector<std::string_view> chunks;
    for (; !text.empty(); text.remove_prefix(chunks.back().size()))
        chunks.push_back(
            text.substr(0, std::min(text.find('\n', chunkBytes), text.size() - 1) + 1));

    std::vector<NumericRows> parts(chunks.size());
    std::vector<std::uint32_t> lineCounts(chunks.size());
    std::atomic<bool> isRegular = true;
    runTasks(chunks.size(), [&](std::size_t i) {
        progress.checkpoint();
        NumericRows part;  // off the cache lines that the threads share
        std::uint32_t lines = 0;
        part.list.edges.reserve(chunks[i].size() / 12);
        if (!isRegular || !RowParser(chunks[i], separator).parse(hasWeights, part, lines))
            isRegular = false;
        parts[i] = std::move(part);
        lineCounts[i] = lines;
    });
    if (!isRegular) return std::nullopt;

    NumericRows rows;
    std::vector<std::size_t> firsts{0};
    for (std::size_t i = 0; i < parts.size(); firstLine += lineCounts[i++]) {
        for (const auto [first, line] : parts[i].marks)
            rows.marks.push_back({static_cast<std::uint32_t>(firsts.back() + first),
                                  static_cast<std::uint32_t>(firstLine + line)});
        firsts.push_back(firsts.back() + parts[i].list.edges.size());
        rows.list.vertexCount = std::max(rows.list.vertexCount, parts[i].list.vertexCount);
    }
    requireMemory((hasWeights ? 56.0 : 26.0) * static_cast<double>(firsts.back()), "this graph");
    reserveTouched(rows.list.edges, firsts.back());
    reserveTouched(rows.list.weights, hasWeights ? firsts.back() : 0);
    rows.list.edges.resize(firsts.back());
    rows.list.weights.resize(hasWeights ? firsts.back() : 0);
    runTasks(parts.size(), [&](std::size_t i) {
        const EdgeList part = std::move(parts[i].list);
        std::ranges::copy(part.edges, rows.list.edges.data() + firsts[i]);
        if (hasWeights) std::ranges::copy(part.weights, rows.list.weights.data() + firsts[i]);
    });
    return rows;
}

std::vector<std::string> renumberAsIds(EdgeList& list) {
    std::vector<Vertex> numbers;
    const auto renumber = [&](const auto& slotOf) {
        for (Edge& edge : list.edges) {
            for (Vertex* end : {&edge.from, &edge.to}) {
                Vertex& slot = slotOf(*end);
                if (slot == noVertex) {
                    slot = static_cast<Vertex>(numbers.size());
                    numbers.push_back(*end);
                }
                *end = slot;
            }
        }
    };
    if (list.vertexCount <= 4 * list.edges.size()) {
        std::vector<Vertex> dense(list.vertexCount + std::size_t{1}, noVertex);
        renumber([&](Vertex number) -> Vertex& { return dense[number]; });
    } else {  // a huge number must not make a huge table
        std::unordered_map<Vertex, Vertex> sparse;
        renumber([&](Vertex number) -> Vertex& {
            return sparse.try_emplace(number, noVertex).first->second;
        });
    }
    list.vertexCount = static_cast<Vertex>(numbers.size());
    std::vector<std::string> ids(numbers.size());
    parallelFor(ids.size(), [&](std::size_t v) { ids[v] = std::to_string(numbers[v]); });
    return ids;
}

}  // namespace strata
