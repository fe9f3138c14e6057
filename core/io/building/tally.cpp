#include "core/io/building/tally.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/support/text.h"

namespace strata {

void Tally::report(std::vector<std::string>& notes, std::string_view thing,
                   std::string_view fate) const {
    if (count_ == 0) return;
    std::string note = fmt::format("{} {}", counted(count_, thing), fate);
    if (!lines_.empty()) {
        note += fmt::format(" (line{} {}{})", lines_.size() > 1 ? "s" : "", fmt::join(lines_, ", "),
                            count_ > lines_.size() && lines_.size() == mostLines ? ", ..." : "");
    }
    notes.push_back(std::move(note));
}

}  // namespace strata
