#include "core/export/gif_writer.h"

#include <array>
#include <cmath>
#include <vector>

#include <gif_lib.h>

#include "core/export/quantising.h"
#include "core/support/error.h"

namespace strata {
namespace {

constexpr int unchangedIndex = 255;

int appendBytes(GifFileType* file, const GifByteType* bytes, int count) noexcept try {
    static_cast<std::string*>(file->UserData)
        ->append(reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(count));
    return count;
} catch (const std::bad_alloc&) {
    return 0;
}

void require(int status) {
    if (status == GIF_ERROR) throw Error("there is not enough memory for the animation");
}

}  // namespace

struct GifEncoder::State {
    std::string bytes;
    Image last;
    std::unique_ptr<GifFileType, void (*)(GifFileType*)> file{
        EGifOpen(&bytes, appendBytes, nullptr),
        [](GifFileType* open) { EGifCloseFile(open, nullptr); }};
};

GifEncoder::GifEncoder(PixelSize size) : state_(std::make_unique<State>()) {
    GifFileType* file = state_->file.get();
    require(file != nullptr ? GIF_OK : GIF_ERROR);
    EGifSetGifVersion(file, true);
    require(EGifPutScreenDesc(file, size.width, size.height, 8, 0, nullptr));
    constexpr std::array<GifByteType, 3> forEver{1, 0, 0};
    require(EGifPutExtensionLeader(file, APPLICATION_EXT_FUNC_CODE));
    require(EGifPutExtensionBlock(file, 11, "NETSCAPE2.0"));
    require(EGifPutExtensionBlock(file, forEver.size(), forEver.data()));
    require(EGifPutExtensionTrailer(file));
}

GifEncoder::~GifEncoder() = default;

void GifEncoder::add(Image frame, double seconds) {
    const std::span<const Pixel> pixels = frame.values();
    const std::span<const Pixel> before = state_->last.values();
    const auto isChanged = [&](std::size_t i) { return before.empty() || before[i] != pixels[i]; };
    std::vector<Pixel> changed;
    for (std::size_t i = 0; i < pixels.size(); ++i) {
        if (isChanged(i)) changed.push_back(pixels[i]);
    }
    const auto [palette, indices] = quantised(changed, unchangedIndex);
    std::array<GifColorType, 256> colours{};
    for (std::size_t i = 0; i < palette.size(); ++i)
        colours.at(i) = {palette[i].red, palette[i].green, palette[i].blue};

    GifFileType* file = state_->file.get();
    const GraphicsControlBlock control{DISPOSE_DO_NOT, false,
                                       static_cast<int>(std::lround(100 * seconds)),
                                       before.empty() ? NO_TRANSPARENT_COLOR : unchangedIndex};
    std::array<GifByteType, 4> block{};
    EGifGCBToExtension(&control, block.data());
    require(EGifPutExtension(file, GRAPHICS_EXT_FUNC_CODE, block.size(), block.data()));
    const ColorMapObject colourMap{colours.size(), 8, false, colours.data()};
    const PixelSize size = sizeOf(frame);
    require(EGifPutImageDesc(file, 0, 0, size.width, size.height, false, &colourMap));
    std::vector<GifPixelType> line(frame.columns());
    for (std::size_t i = 0, next = 0; i < pixels.size();) {
        for (GifPixelType& index : line) index = isChanged(i++) ? indices[next++] : unchangedIndex;
        require(EGifPutLine(file, line.data(), size.width));
    }
    state_->last = std::move(frame);
}

std::string GifEncoder::finish() {
    require(EGifCloseFile(state_->file.release(), nullptr));
    return std::move(state_->bytes);
}

}  // namespace strata
