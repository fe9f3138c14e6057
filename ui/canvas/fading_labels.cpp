#include "ui/canvas/fading_labels.h"

namespace strata {

void FadingLabels::show(const Frame* frame) {
    if (frame == nullptr) return labels_.clear();
    if (!isFading()) sinceAdvance_.restart();
    // The keys of another hierarchy name other nodes.
    const auto isOfOtherNodes = [&](const auto& entry) {
        return !canFollow(entry.second.request, frame->request);
    };
    for (auto& [key, label] : labels_) label.isWanted = false;
    for (std::size_t rank = 0; const Frame::Sprite& sprite : frame->labels) {
        const auto [entry, isNew] = labels_.try_emplace(sprite.key);
        Label& label = entry->second;
        const Vec2 lag = isNew || isOfOtherNodes(*entry)
                             ? Vec2{}
                             : label.lag + (label.sprite.corner - label.sprite.anchor) -
                                   (sprite.corner - sprite.anchor);
        label = {sprite, frame->request, lag, label.opacity, rank++};
        label.request.moves = nullptr;  // it was placed by the scene alone
    }
    std::erase_if(labels_, isOfOtherNodes);
}

void FadingLabels::hideCovered(const std::function<Rect(const Label&)>& boxOf) {
    constexpr std::size_t mostCompared = 400;
    if (!isFading()) sinceAdvance_.restart();
    std::vector<Label*> wanted;
    for (auto& [key, label] : labels_) {
        if (label.isWanted && label.rank < mostCompared) wanted.push_back(&label);
    }
    std::ranges::sort(wanted, {}, &Label::rank);
    std::vector<Rect> taken;
    for (Label* label : wanted) {
        const Rect box = boxOf(*label);
        label->isCovered =
            std::ranges::any_of(taken, [&](const Rect& other) { return other.overlaps(box); });
        if (!label->isCovered) taken.push_back(box);
    }
}

void FadingLabels::advance(bool isGradual) {
    constexpr double fadeSeconds = 0.12;
    constexpr double slidePixels = 60;  // in that time
    const double step = isGradual ? sinceAdvance_.seconds() / fadeSeconds : HUGE_VAL;
    sinceAdvance_.restart();
    for (auto& [key, label] : labels_) {
        label.opacity =
            std::clamp(label.opacity + (label.finalOpacity() > 0 ? step : -step), 0.0, 1.0);
        const double length = label.lag.length();
        label.lag =
            length > slidePixels * step ? (1 - slidePixels * step / length) * label.lag : Vec2{};
    }
    std::erase_if(labels_, [](const auto& entry) {
        return !entry.second.isWanted && entry.second.opacity == 0;
    });
}

bool FadingLabels::isFading() const {
    return std::ranges::any_of(labels_, [](const auto& entry) {
        return !entry.second.isWanted || entry.second.opacity != entry.second.finalOpacity() ||
               entry.second.lag != Vec2{};
    });
}

}  // namespace strata
