#include "core/scene/view_settings.h"

#include <cmath>

#include "core/support/error.h"
#include "core/support/words.h"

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

std::string spellView(const SavedView& saved) {
    const Settings usual = asSettings({});
    std::vector<std::string> words;
    for (const auto& [key, value] : asSettings({saved.view})) {
        if (value != usual.at(key)) words.push_back(std::string(key).append("=").append(value));
    }
    return joined(words, ",");
}

SavedView parseView(std::string_view text) {
    std::vector<std::string> assignments;
    for (Words words(text, ","); !words.rest().empty();) assignments.emplace_back(words.next());
    Settings settings = parseSettings(assignments);
    const Settings usual = asSettings({});
    settings.insert(usual.begin(), usual.end());
    const std::optional<SavedView> saved = savedViewIn(settings);
    if (!saved || settings.size() > usual.size())
        throw UsageError(
            "--camera must be such as x=0,y=0,zoom=2.5,width=800,height=600, not " + inQuotes(text),
            "camera");
    return *saved;
}

}  // namespace strata
