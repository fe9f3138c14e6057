#pragma once

#include <memory>
#include <string>

#include "core/picture/image.h"

namespace strata {

/// Encodes an animated GIF that repeats for ever. Throws Error.
class GifEncoder {
public:
    explicit GifEncoder(PixelSize size);
    ~GifEncoder();

    /// An opaque image of that size. Only the pixels that change are stored.
    void add(Image frame, double seconds);
    /// The bytes of the file.
    std::string finish();

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace strata
