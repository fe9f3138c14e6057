#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace strata {

/// The number that 16 bits stand for in IEEE 754.
inline double halfPrecision(std::uint16_t bits) {
    const int exponent = bits >> 10U & 0x1F;
    const int fraction = bits & 0x3FF;
    const double size = exponent == 0x1F ? (fraction == 0 ? HUGE_VAL : NAN)
                        : exponent == 0  ? fraction * 0x1p-24
                                         : (fraction + 0x400) * 0x1p-25 * (1 << exponent);
    return bits >= 0x8000 ? -size : size;
}

/// How a binary file stores one number.
struct BinaryNumber {
    char kind = 'f';  ///< 'i' for signed, 'u' for unsigned and 'f' for floating.
    std::size_t size = 4;
    bool isBigEndian = false;

    bool isKnown() const {
        return kind == 'f' ? size == 2 || size == 4 || size == 8
                           : (kind == 'i' || kind == 'u') &&
                                 (size == 1 || size == 2 || size == 4 || size == 8);
    }

    /// The number at the start of `bytes`, which must be long enough.
    double in(std::string_view bytes) const {
        std::array<char, 8> own{};
        std::copy_n(bytes.begin(), size, own.begin());
        if (isBigEndian)
            std::reverse(own.begin(),
                         own.begin() + static_cast<std::ptrdiff_t>(std::min(size, own.size())));
        const auto as = [&]<class Number>(Number number) {
            return std::memcpy(&number, own.data(), sizeof number), number;
        };
        if (kind == 'f' && size == 2) return halfPrecision(as(std::uint16_t{}));
        if (kind == 'f') return size == 4 ? as(0.0F) : as(0.0);
        const std::uint64_t whole = as(std::uint64_t{});
        const std::size_t spare = 64 - 8 * size;
        return kind == 'u'
                   ? static_cast<double>(whole)
                   : static_cast<double>(static_cast<std::int64_t>(whole << spare) >> spare);
    }
};

}  // namespace strata
