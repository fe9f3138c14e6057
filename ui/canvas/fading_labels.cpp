#include "ui/canvas/fading_labels.h"

namespace strata {

void FadingLabels::show(const Frame* frame) {
    if (frame == nullptr) return labels_.clear();
    advance();
    for (auto& [id, label] : labels_) label.isWanted = false;
    for (const Frame::Sprite& sprite : frame->labels) {
        Label& label = labels_[sprite.id];
        label = {sprite, frame->shot, label.opacity};
    }
}

void FadingLabels::advance() {
    constexpr double fadeSeconds = 0.12;
    const double step = sinceAdvance_.seconds() / fadeSeconds;
    sinceAdvance_.restart();
    for (auto& [id, label] : labels_)
        label.opacity = std::clamp(label.opacity + (label.isWanted ? step : -step), 0.0, 1.0);
    std::erase_if(labels_, [](const auto& entry) {
        return !entry.second.isWanted && entry.second.opacity == 0;
    });
}

bool FadingLabels::isFading() const {
    return std::ranges::any_of(labels_, [](const auto& entry) {
        return !entry.second.isWanted || entry.second.opacity < 1;
    });
}

}  // namespace strata
