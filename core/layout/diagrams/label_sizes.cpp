#include "core/layout/diagrams/label_sizes.h"

#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// Of the letter that begins with this byte of UTF-8. These are the widths of Helvetica, rounded
/// up.
double widthOfByte(char byte) {
    const auto isIn = [byte](std::string_view letters) {
        return letters.find(byte) != std::string_view::npos;
    };
    const auto code = static_cast<unsigned char>(byte);
    if (code >= 0x80) return code < 0xc0 ? 0 : code < 0xe3 ? 0.7 : 1.05;
    if (isIn("ijl'|")) return 0.23;
    if (isIn(" ft.,:;!/[]I")) return 0.28;
    if (isIn("r-()")) return 0.34;
    if (isIn("cksvxyzJ")) return 0.5;
    if (isIn("mM%")) return 0.85;
    if (isIn("W@")) return 1;
    return byte == 'w' || byte == '&' || (byte >= 'A' && byte <= 'Z') ? 0.73 : 0.56;
}

/// About the ems that a text takes in the usual font, in lines of at most `mostWidth`. No font is
/// consulted, so that a layout is the same on every machine.
Size estimatedSizeOf(std::string_view text, double mostWidth) {
    constexpr double lineHeight = 1.15;
    constexpr std::size_t mostBytes = 400;  // a picture shortens what is longer
    text = text.substr(0, mostBytes);
    Size size{0, lineHeight};
    double line = 0;
    double word = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        word += widthOfByte(text[i]);
        const bool mayBreak = text[i] == ' ' || static_cast<unsigned char>(text[i]) >= 0xe3;
        if (i + 1 < text.size() && !mayBreak) continue;
        if (line > 0 && line + word > mostWidth) {
            size.height += lineHeight;
            line = 0;
        }
        line += std::exchange(word, 0);
        size.width = std::max(size.width, line);
    }
    return size;
}

}  // namespace

const Attribute* labelColumnOf(const LayoutJob& job) {
    return job.dataset().labelsBy(job.request().labelColumn);
}

std::vector<LabelRoom> labelRoomsOf(const LayoutJob& job, double mostWidth) {
    const Attribute* column = labelColumnOf(job);
    std::vector<LabelRoom> rooms(job.graph().vertexCount());
    parallelFor(job.graph().vertexCount(), [&](Vertex v) {
        const std::string label = column != nullptr ? column->text(v) : std::string();
        const Size size = estimatedSizeOf(label.empty() ? job.dataset().ids[v] : label, mostWidth);
        rooms[v] = {.width = static_cast<float>(size.width),
                    .height = static_cast<float>(size.height)};
    });
    return rooms;
}

}  // namespace strata
