#include "core/io/bytes/text_codes.h"

#include <algorithm>
#include <array>
#include <memory>

#include <glib.h>

#include "core/support/text.h"

namespace strata {
namespace {

using GlibText = std::unique_ptr<char, decltype(&g_free)>;

}  // namespace

std::string utf8Of(char32_t code) {
    std::array<char, 6> bytes{};
    const int count =
        g_unichar_to_utf8(g_unichar_validate(code) != 0 ? code : U'\ufffd', bytes.data());
    return {bytes.begin(), bytes.begin() + count};
}

std::string composed(std::string_view text) {
    if (g_utf8_validate_len(text.data(), text.size(), nullptr) == 0) return std::string(text);
    return GlibText(g_utf8_normalize(text.data(), std::ssize(text), G_NORMALIZE_NFC), g_free).get();
}

std::string caseFolded(std::string_view text) {
    if (std::ranges::none_of(text, [](char byte) { return (byte & 0x80) != 0; }) ||
        g_utf8_validate_len(text.data(), text.size(), nullptr) == 0)
        return lowerCase(text);
    return GlibText(g_utf8_casefold(text.data(), std::ssize(text)), g_free).get();
}

std::string base64Of(std::string_view bytes) {
    const auto* start = reinterpret_cast<const unsigned char*>(bytes.data());
    return GlibText(g_base64_encode(start, bytes.size()), g_free).get();
}

std::string asValidUtf8(std::string_view text) {
    return text.empty() ? ""
                        : GlibText(g_utf8_make_valid(text.data(), std::ssize(text)), g_free).get();
}

std::string sha256Of(std::string_view bytes) {
    const std::unique_ptr<GChecksum, decltype(&g_checksum_free)> sum(
        g_checksum_new(G_CHECKSUM_SHA256), g_checksum_free);
    g_checksum_update(sum.get(), reinterpret_cast<const unsigned char*>(bytes.data()),
                      std::ssize(bytes));
    std::string hash(32, '\0');
    std::size_t size = hash.size();
    g_checksum_get_digest(sum.get(), reinterpret_cast<unsigned char*>(hash.data()), &size);
    return hash;
}

}  // namespace strata
