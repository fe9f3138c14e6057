#pragma once

#include <string>
#include <vector>

namespace strata {

/// Counts one kind of oddity in a file, and keeps the lines of the first few.
class Tally {
public:
    static constexpr std::size_t mostLines = 5;

    /// 0 is no line.
    void add(std::size_t line) {
        ++count_;
        if (line != 0 && lines_.size() < mostLines && (lines_.empty() || lines_.back() != line))
            lines_.push_back(line);
    }
    void setCount(std::size_t count) { count_ = count; }
    std::size_t count() const { return count_; }

    /// Adds "2 `thing`s `fate` (lines 4, 9)" to `notes`, unless there were none.
    void report(std::vector<std::string>& notes, std::string_view thing,
                std::string_view fate) const;

private:
    std::size_t count_ = 0;
    std::vector<std::size_t> lines_;
};

}  // namespace strata
