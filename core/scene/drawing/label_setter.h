#pragma once

#include <memory>
#include <set>
#include <string>

#include "core/scene/drawing/draw_labels.h"
#include "core/scene/drawing/label_places.h"

namespace strata {

/// A label that has yet to get a place.
struct Label {
    LabelKey key;
    std::shared_ptr<const TextBlock> block;
    double size = usualTextSize;
    Colour colour;
    Disc owner;  ///< The disc of what is labelled.

    Size extent() const { return size * block->size; }
};

/// Collects the labels of one view, whatever they name, and knows what room they leave.
class LabelSetter {
public:
    LabelSetter(const SceneView& sceneView, const LabelSubjects& subjects);

    LabelPlaces& places() { return places_; }
    /// With a leader line, if the place is far from the owner.
    Text& add(const Label& label, const LabelPlaces::Place& place);
    /// False if there is no place.
    bool addIf(const Label& label, const std::optional<LabelPlaces::Place>& place);
    /// Adds a label where a person has moved it. False if they have not.
    bool addWhereMoved(const Label& label, bool needsLeader = true);
    /// With a leader line of at most so many steps. False if there is no room even so.
    bool addApart(const Label& label, std::size_t steps);
    bool has(LabelKey key) const { return keys_.contains(key); }

    std::size_t count() const { return drawn_.labels.texts.size(); }
    /// The total area of the labels so far, in pixels.
    double area() const { return area_; }
    DrawnLabels take() { return std::move(drawn_); }

private:
    void addLeader(const Label& label, const Rect& box);

    const SceneView& sceneView_;
    LabelPlaces places_;
    DrawnLabels drawn_;
    double area_ = 0;
    std::set<LabelKey> keys_;
};

/// A name of two themes has a line for each.
std::string inLines(std::string name);

}  // namespace strata
