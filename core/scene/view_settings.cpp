#include "core/scene/view_settings.h"

#include <cmath>

#include "core/support/text.h"

namespace strata {

Settings asSettings(const SavedView& saved) {
    const auto& [camera, size, level] = saved.view;
    return {
        {"x", exactText(camera.target[0])},       {"y", exactText(camera.target[1])},
        {"z", exactText(camera.target[2])},       {"zoom", exactText(camera.zoom)},
        {"yaw", exactText(camera.yaw)},           {"pitch", exactText(camera.pitch)},
        {"width", exactText(size.width)},         {"height", exactText(size.height)},
        {"level", std::to_string(level)},         {"follows-zoom", saved.followsZoom ? "1" : "0"},
        {"fitted", saved.staysFitted ? "1" : "0"}};
}

std::optional<SavedView> savedViewIn(const Settings& settings) {
    bool isSound = true;
    const auto number = [&](const char* key, double least = -1e30, double most = 1e30) {
        const auto found = settings.find(key);
        const double value =
            found == settings.end() ? NAN : parseNumber<double>(found->second).value_or(NAN);
        isSound = isSound && value >= least && value <= most;
        return isSound ? value : 0;
    };
    const SavedView saved{{{{number("x"), number("y"), number("z")},
                            number("zoom", 1e-30),
                            number("yaw"),
                            number("pitch")},
                           {number("width", 1, 1e5), number("height", 1, 1e5)},
                           static_cast<std::size_t>(number("level", 0, 1000))},
                          number("follows-zoom") != 0,
                          number("fitted") != 0};
    return isSound ? std::optional(saved) : std::nullopt;
}

}  // namespace strata
