#include "core/picture/png.h"

#include <array>
#include <memory>

#include <zlib.h>

#include "core/support/threads/parallel.h"

namespace strata {
namespace {

std::string bigEndian(std::size_t number) {
    return {static_cast<char>(number >> 24U), static_cast<char>(number >> 16U),
            static_cast<char>(number >> 8U), static_cast<char>(number)};
}

std::string chunk(const char* type, const std::string& data) {
    const std::string body = type + data;
    return bigEndian(data.size()) + body +
           bigEndian(crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
}

/// Red, green, blue and alpha, with the colour no longer multiplied.
std::array<Bytef, 4> channelsOf(Pixel pixel) {
    const Pixel alpha = pixel >> 24U;
    const auto channel = [&](unsigned shift) {
        const Pixel value = pixel >> shift & 0xffU;
        return static_cast<Bytef>(
            alpha == 255 || alpha == 0 ? value : std::min(255U, (255 * value + alpha / 2) / alpha));
    };
    return {channel(16), channel(8), channel(0), static_cast<Bytef>(alpha)};
}

/// Each byte less the one to its left. Trying the other filters is slow and gains little.
template <std::size_t channels>
std::vector<Bytef> filtered(const Image& strip) {
    constexpr Bytef subFilter = 1;
    std::vector<Bytef> bytes(strip.rows() * (1 + channels * strip.columns()));
    Bytef* next = bytes.data();
    for (std::size_t row = 0; row < strip.rows(); ++row) {
        *next++ = subFilter;
        std::array<Bytef, 4> left{};
        for (const Pixel pixel : strip[row]) {
            const std::array<Bytef, 4> own =
                channelsOf(channels == 4 ? pixel : pixel | 0xff000000U);
            for (std::size_t i = 0; i < channels; ++i)
                *next++ = static_cast<Bytef>(own[i] - left[i]);
            left = own;
        }
    }
    return bytes;
}

/// Deflate blocks that end on a byte and refer to nothing earlier, so that pieces can be joined.
struct Piece {
    std::string chunk;
    uLong checksum = 0;
    std::size_t length = 0;
};

Piece compressed(std::vector<Bytef> bytes) {
    z_stream stream{};
    // A picture has runs and noise, and few other repeats. Looking only for runs is much quicker.
    if (deflateInit2(&stream, 1, Z_DEFLATED, -MAX_WBITS, MAX_MEM_LEVEL, Z_RLE) != Z_OK)
        throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&deflateEnd)> closer(&stream, deflateEnd);
    std::string packed(deflateBound(&stream, bytes.size()) + 16, '\0');
    stream.next_in = bytes.data();
    stream.avail_in = static_cast<uInt>(bytes.size());
    stream.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_out = static_cast<uInt>(packed.size());
    if (deflate(&stream, Z_SYNC_FLUSH) != Z_OK) throw Error("the PNG could not be compressed");
    packed.resize(stream.total_out);
    return {chunk("IDAT", packed), adler32_z(1, bytes.data(), bytes.size()), bytes.size()};
}

}  // namespace

void encodePng(const PngFormat& format, std::size_t stripCount,
               const std::function<Image(std::size_t)>& stripAt,
               const std::function<void(std::string_view)>& write, const Progress& progress) {
    using namespace std::string_literals;
    write("\x89PNG\r\n\x1a\n");
    write(chunk("IHDR", bigEndian(static_cast<std::size_t>(format.size.width)) +
                            bigEndian(static_cast<std::size_t>(format.size.height)) +
                            (format.hasAlpha ? "\x08\x06\0\0\0"s : "\x08\x02\0\0\0"s)));
    if (format.pixelsPerMetre) {
        const std::string density = bigEndian(static_cast<std::size_t>(*format.pixelsPerMetre));
        write(chunk("pHYs", density + density + '\x01'));
    }
    write(chunk("IDAT", "\x78\x01"));  // zlib's header

    uLong checksum = 1;
    const std::size_t batch = 16 * threadCount();
    for (std::size_t first = 0; first < stripCount; first += batch) {
        progress.report("Exporting", static_cast<double>(first) / static_cast<double>(stripCount));
        std::vector<Piece> pieces(std::min(batch, stripCount - first));
        runTasks(pieces.size(), [&](std::size_t i) {
            const Image strip = stripAt(first + i);
            pieces[i] = compressed(format.hasAlpha ? filtered<4>(strip) : filtered<3>(strip));
        });
        for (const Piece& piece : pieces) {
            write(piece.chunk);
            checksum =
                adler32_combine(checksum, piece.checksum, static_cast<z_off_t>(piece.length));
        }
    }
    write(chunk("IDAT", "\x03\0"s + bigEndian(checksum)));  // an empty last block
    write(chunk("IEND", {}));
}

std::string encodePng(const Image& image, const Progress& progress) {
    constexpr std::size_t stripRows = 128;
    const auto stripAt = [&](std::size_t i) {
        Image strip(std::min(stripRows, image.rows() - i * stripRows), image.columns());
        std::ranges::copy(
            image.values().subspan(i * stripRows * image.columns(), strip.values().size()),
            strip.values().begin());
        return strip;
    };
    std::string bytes;
    encodePng(
        {sizeOf(image), true}, blockCount(image.rows(), stripRows), stripAt,
        [&](std::string_view more) { bytes += more; }, progress);
    return bytes;
}

}  // namespace strata
