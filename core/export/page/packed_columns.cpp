#include "core/export/page/packed_columns.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>
#include <zlib.h>

#include "core/io/bytes/text_codes.h"
#include "core/support/text.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// Seven bits a byte, the lowest first, with the sign in the lowest bit of all.
void appendVarint(std::int64_t number, std::string& bytes) {
    auto rest = static_cast<std::uint64_t>(number < 0 ? -2 * number - 1 : 2 * number);
    for (; rest >= 0x80; rest >>= 7U) bytes += static_cast<char>(rest | 0x80U);
    bytes += static_cast<char>(rest);
}

std::string deflatedInBase64(const std::string& bytes) {
    if (bytes.empty()) return {};
    uLongf size = compressBound(bytes.size());
    std::string deflated(size, '\0');
    if (compress(reinterpret_cast<Bytef*>(deflated.data()), &size,
                 reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()) != Z_OK)
        throw std::bad_alloc();
    return base64Of({deflated.data(), size});
}

}  // namespace

void PackedColumns::addNumbers(std::string name, std::span<const double> numbers, double step,
                               Coding coding) {
    constexpr double mostSteps = 0x1p51;  // JavaScript holds twice this exactly
    const double least = numbers.empty() ? 0 : std::ranges::min(numbers);
    const bool areDifferences = coding == Coding::Differences;
    const bool areAlike = std::ranges::count(numbers, least) == std::ssize(numbers);
    std::string bytes;
    for (std::int64_t last = 0;
         const double number : numbers.first(areAlike ? 0 : numbers.size())) {
        const std::int64_t steps = std::llround(std::min(mostSteps, (number - least) / step));
        appendVarint(areDifferences ? steps - std::exchange(last, steps) : steps, bytes);
    }
    std::string attributes =
        fmt::format(R"( data-count="{}" data-least="{}" data-step="{}"{})", numbers.size(),
                    exactText(least), exactText(step), areDifferences ? " data-differences" : "");
    add({std::move(name), std::move(attributes), std::move(bytes)});
}

void PackedColumns::addLines(std::string name, std::string lines) {
    add({std::move(name), {}, std::move(lines)});
}

void PackedColumns::add(Column column) {
    if (variant_ > 0 && std::ranges::count(columns_, column) > 0) return;
    if (variant_ > 0) column.name = fmt::format("{}/{}", variant_, column.name);
    columns_.push_back(std::move(column));
}

std::string PackedColumns::html(const Progress& progress) const {
    std::vector<std::string> elements(columns_.size());
    runTasks(columns_.size(), [&](std::size_t i) {
        progress.checkpoint();
        const Column& column = columns_[i];
        elements[i] = fmt::format(
            R"(<script type="text/plain" data-column="{}" data-bytes="{}"{}>{}</script>)",
            column.name, column.bytes.size(), column.attributes, deflatedInBase64(column.bytes));
    });
    return joined(elements, "\n");
}

}  // namespace strata
