#pragma once

#include <set>
#include <span>
#include <string>
#include <vector>

#include "core/scene/drawing/label_setter.h"

namespace strata {

/// The names of the regions in view.
class RegionLabels {
public:
    RegionLabels(const SceneView& sceneView, std::span<const RegionInView> regions, double em,
                 LabelSetter& setter);

    /// Adds the labels that a person has shown or moved.
    void addChosen();
    /// Adds the other names, while there are fewer labels than `budget`. Those of inner regions
    /// keep half a `gap` apart.
    void addRest(std::size_t budget, double gap);

    bool hasName(const std::string& name) const { return names_.contains(name); }

private:
    bool isNamed(const RegionInView& shown) const;
    bool repeatsOuterName(Node node, const std::string& name) const;
    Label labelOf(const RegionInView& shown) const;
    bool addNearAnchor(const RegionInView& shown, const Label& label, double gap);

    const SceneView& sceneView_;
    const Scene& scene_;
    std::vector<RegionInView> regions_;  ///< The outermost first, and then the largest.
    double em_;
    LabelSetter& setter_;
    std::set<std::string> names_;
};

}  // namespace strata
