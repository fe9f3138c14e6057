#include "core/scene/drawing/label_setter.h"

#include <algorithm>
#include <cmath>

namespace strata {

LabelSetter::LabelSetter(const SceneView& sceneView, const LabelSubjects& subjects)
    : sceneView_(sceneView), places_(subjects.room) {
    using enum LabelPlaces::Obstacle;
    const ProjectedNodes& projected = subjects.projected;
    if (projected.level > 0) return;
    const bool isCrowded = projected.inView.size() > Rules::crowdedCount;
    for (const Vertex v : projected.inView) {
        const bool isLarge = sceneView.scene().look().sizing().of(v) >= Rules::leastHubSize;
        if (isCrowded && !isLarge) continue;
        const Disc disc{sceneView.centreOf({0, v}), sceneView.markRadiusOf({0, v}), {}};
        if (isLarge && disc.radius >= Rules::leastHubRadius) {
            places_.avoid(disc, Hub);
        } else if (!isCrowded && disc.radius > Rules::leastAvoidedRadius) {
            places_.avoid(disc, Small);
        }
    }
    if (!sceneView.scene().isSmallGraph()) return;
    for (const Polygon& head : subjects.arrowheads) {
        const Rect bounds = boundsOf(head.rings.front());
        places_.avoid({bounds.centre(), Rules::avoidedHeadShare * bounds.size().longSide(), {}},
                      Minor);
    }
}

Text& LabelSetter::add(const Label& label, const LabelPlaces::Place& place) {
    const Scene& scene = sceneView_.scene();
    // Text stays legible, so the depth pales it less than a mark. The steps let pixels be reused.
    const double paleness =
        Rules::palenessStep *
        std::round(Rules::palenessSteps * (1 - sceneView_.clearnessOf(nodeOf(label.key))));
    // An edge runs right through its own label.
    const double haloOpacity = label.key.kind == LabelKey::Kind::Edge ? 1
                               : scene.is3D()                         ? 0.92
                                                                      : 0.75;
    area_ += place.box.size().area();
    keys_.insert(label.key);
    if (place.needsLeader) addLeader(label, place.box);
    return drawn_.labels.texts.emplace_back(
        Text{label.block, place.box.low, label.size,
             label.colour.towards(scene.theme().background, paleness),
             scene.theme().background.faded(haloOpacity), place.alignment, label.owner.centre,
             label.key});
}

bool LabelSetter::addIf(const Label& label, const std::optional<LabelPlaces::Place>& place) {
    if (place) add(label, *place);
    return place.has_value();
}

bool LabelSetter::addApart(const Label& label, std::size_t steps) {
    const double step = Rules::leaderStep * sceneView_.scene().style().labelSize;
    return label.extent().width > 0 &&
           addIf(label, places_.apart(label.owner, label.extent(), step, steps));
}

bool LabelSetter::addWhereMoved(const Label& label, bool needsLeader) {
    const std::optional<Vec2> offset = sceneView_.scene().look().labelChoices().offsetOf(label.key);
    if (!offset) return false;
    LabelPlaces::Place place = places_.at(
        label.owner.centre + offsetUnitOf(sceneView_, label.key) * *offset, label.extent());
    place.needsLeader = needsLeader;
    add(label, place);
    return true;
}

void LabelSetter::addLeader(const Label& label, const Rect& box) {
    const Scene& scene = sceneView_.scene();
    const Vec2 centre = label.owner.centre;
    const Vec2 end{std::clamp(centre.x, box.low.x, box.high.x),
                   std::clamp(centre.y, box.low.y, box.high.y)};
    const double length = (end - centre).length();
    if (length - label.owner.radius < Rules::leastLeader * scene.style().labelSize) return;
    drawn_.leaders.lines.push_back(lineBetween(centre.towards(end, label.owner.radius / length),
                                               end, Rules::leaderWidth,
                                               scene.theme().ink.faded(Rules::leaderOpacity)));
    const Vertex followed = scene.look().leaderOf(nodeOf(label.key));
    if (sceneView_.level() == 0) drawn_.leaders.attach(0, {followed, followed});
}

std::string inLines(std::string name) {
    constexpr std::string_view dot = " · ";
    if (const std::size_t at = name.find(dot); at != std::string::npos)
        name.replace(at, dot.size(), 1, '\n');
    return name;
}

}  // namespace strata
