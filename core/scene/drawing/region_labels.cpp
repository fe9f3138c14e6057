#include "core/scene/drawing/region_labels.h"

#include <algorithm>
#include <cmath>

namespace strata {

RegionLabels::RegionLabels(const SceneView& sceneView, std::span<const RegionInView> regions,
                           double em, LabelSetter& setter)
    : sceneView_(sceneView),
      scene_(sceneView.scene()),
      regions_(scene_.is3D() ? aggregatesInSpace(sceneView)
                             : std::vector(regions.begin(), regions.end())),
      em_(em),
      setter_(setter) {
    std::erase_if(regions_, [&](const RegionInView& shown) {
        return shown.side > Rules::mostNamedSpan * sceneView.side() ||
               scene_.look().labelChoices().isHidden(labelKeyOf(shown.node));
    });
    std::ranges::stable_sort(regions_, std::greater{}, [](const RegionInView& shown) {
        return std::pair(shown.parentSide == 0, shown.side);
    });
}

/// Whether a region is large enough for its name.
bool RegionLabels::isNamed(const RegionInView& shown) const {
    const bool isNumbered = scene_.look().names().isNumbered(shown.node);
    const bool isAlone = sceneView_.showsRegionsAlone();
    const bool repeatsLabel = scene_.hierarchy().sizes(shown.node.level)[shown.node.index] == 1 &&
                              setter_.has(labelKeyOf({0, scene_.look().leaderOf(shown.node)}));
    // The number of a piece of a mesh tells nothing, and a lone vertex has a label of its own.
    if (!isAlone &&
        ((isNumbered && scene_.hierarchy().grouping().kind == Grouping::Kind::Regions) ||
         repeatsLabel))
        return false;
    if (shown.parentSide == 0)
        return shown.side > (isNumbered ? Rules::leastNumberedSide : Rules::leastNamedSide) * em_;
    if (isNumbered && (!scene_.look().showsLabels() ||
                       shown.parentSide < Rules::leastNumberedParentSpan * sceneView_.side()))
        return false;
    return shown.side > (isAlone ? 3 : Rules::leastNamedPartSide) * em_ &&
           (isAlone || shown.parentSide > Rules::leastNamedParentSide * em_);
}

/// The largest part of a region often goes by the name of the whole.
bool RegionLabels::repeatsOuterName(Node node, const std::string& name) const {
    for (Node outer = node; outer.level < scene_.outermostLevel();) {
        outer = {outer.level + 1, scene_.hierarchy().partition(outer.level).partOf(outer.index)};
        if (scene_.look().nameOf(outer) == name) return true;
    }
    return false;
}

/// The label's size follows the region's, in whole pixels, unless a long name would bury the
/// region.
Label RegionLabels::labelOf(const RegionInView& shown) const {
    const bool isOutermost = shown.parentSide == 0;
    const std::string name = oneLine(scene_.look().nameOf(shown.node), Rules::mostNameLetters);
    const auto block = typeset(inLines(name), {scene_.style().font, true}, Rules::nameWidth);
    const double usual =
        isOutermost ? std::min(Rules::mostNameSize * em_,
                               Rules::nameSize * em_ + shown.side / Rules::sidePerNameSize)
                    : std::min(Rules::mostPartNameSize * em_,
                               Rules::partNameSize * em_ + shown.side / Rules::sidePerPartNameSize);
    const double fitting =
        std::max(em_, Rules::nameCover * shown.side / std::sqrt(block->size.area()));
    const Colour own =
        scene_.look().coloursGroups() ? scene_.look().colourOf(shown.node) : restColour;
    const Vec2 labelAnchor = shown.region != nullptr ? sceneView_.pixelOf(shown.region->labelAnchor)
                                                     : sceneView_.centreOf(shown.node);
    return {labelKeyOf(shown.node),
            block,
            std::round(std::min(usual, fitting)),
            own.towards(scene_.theme().ink,
                        isOutermost ? Rules::nameDarkening : Rules::partNameDarkening),
            {labelAnchor, 0, {}}};
}

bool RegionLabels::addNearAnchor(const RegionInView& shown, const Label& label, double gap) {
    return setter_.addIf(label, setter_.places().around(
                                    label.owner.centre, label.extent(), Rules::nameGap + gap,
                                    shown.side / Rules::sidePerNameLeeway, shown.parentSide == 0));
}

void RegionLabels::addChosen() {
    for (const RegionInView& shown : regions_) {
        const LabelKey key = labelKeyOf(shown.node);
        if (!scene_.look().labelChoices().isShown(key)) continue;
        const Label label = labelOf(shown);
        if (!sceneView_.bounds().contains(label.owner.centre)) continue;
        const Vec2 middle =
            label.owner.centre +
            shown.side * scene_.look().labelChoices().offsetOf(key).value_or(Vec2{});
        const bool isOutside = shown.region == nullptr
                                   ? (middle - label.owner.centre).length() > shown.side / 2
                                   : !shown.region->contains(sceneView_.pointAt(middle));
        if (setter_.addWhereMoved(label, isOutside) || addNearAnchor(shown, label, 0) ||
            setter_.addApart(label, Rules::mostLeaderSteps))
            names_.insert(scene_.look().nameOf(shown.node));
    }
}

void RegionLabels::addRest(std::size_t budget, double gap) {
    if (scene_.style().labelling == Labelling::Off) return;
    const std::size_t mostInner = sceneView_.showsRegionsAlone() || !scene_.look().showsLabels()
                                      ? budget
                                      : static_cast<std::size_t>(std::ceil(
                                            Rules::partNamesShare * static_cast<double>(budget)));
    for (const RegionInView& shown : regions_) {
        if (setter_.has(labelKeyOf(shown.node)) || !isNamed(shown)) continue;
        const bool isOutermost = shown.parentSide == 0;
        if (setter_.count() >= (isOutermost ? budget : mostInner)) return;
        const std::string name = scene_.look().nameOf(shown.node);
        if (!isOutermost && (names_.contains(name) || repeatsOuterName(shown.node, name))) continue;
        const Label label = labelOf(shown);
        if (label.extent().width <= Rules::mostNameOverhang * shown.side &&
            addNearAnchor(shown, label, isOutermost ? 0 : gap / 2))
            names_.insert(name);
    }
}

}  // namespace strata
