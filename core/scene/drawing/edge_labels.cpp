#include "core/scene/drawing/edge_labels.h"

#include <algorithm>

#include "core/picture/curves.h"

namespace strata {
namespace {

/// Points at even distances about the middle of the part of a course that lies in `room`.
std::vector<Vec2> placesAlong(std::span<const Handle> course, const Rect& room) {
    constexpr int samples = 32;
    std::vector<Vec2> points;
    std::vector<double> ways;
    for (const Handle& part : course) {
        for (int sample = 0; sample <= samples; ++sample) {
            const Vec2 point = partOf(part.course, 0, 1.0 * sample / samples)[3];
            if (!room.contains(point)) continue;
            ways.push_back(points.empty() ? 0 : ways.back() + (point - points.back()).length());
            points.push_back(point);
        }
    }
    std::vector<Vec2> places;
    for (const double step : {0, -1, 1, -2, 2, -3, 3}) {
        if (points.size() < 2) break;
        const double way = (0.5 + Rules::edgeLabelStep * step) * ways.back();
        const auto next = static_cast<std::size_t>(
            std::lower_bound(ways.begin() + 1, ways.end() - 1, way) - ways.begin());
        places.push_back(points[next - 1].towards(
            points[next], (way - ways[next - 1]) / (ways[next] - ways[next - 1] + 1e-9)));
    }
    return places;
}

}  // namespace

EdgeLabels::EdgeLabels(const SceneView& sceneView, const LabelSubjects& subjects,
                       LabelSetter& setter)
    : scene_(sceneView.scene()), setter_(setter) {
    const Look& look = scene_.look();
    const double size = Rules::edgeLabelShare * scene_.labelSizeAt(sceneView.zoom()).first;
    const Colour colour =
        scene_.theme().ink.towards(scene_.theme().background, Rules::edgeLabelPaleness);
    for (std::span<const Handle> rest = subjects.edges; !rest.empty();) {
        const EdgeKey edge = rest.front().edge;
        const std::span course(rest.begin(), std::ranges::find_if(rest, [&](const Handle& part) {
                                   return part.edge != edge;
                               }));
        rest = rest.subspan(course.size());
        const LabelKey key{LabelKey::Kind::Edge, 0, look.edges().table()->edges[edge.row].from,
                           edge.row};
        const std::string text = look.textOf(key);
        std::vector<Vec2> places = placesAlong(course, subjects.room);
        if (text.empty() || places.empty() || look.labelChoices().isHidden(key)) continue;
        const Label label{key,
                          typeset(text, {scene_.style().font}, Rules::labelWidth),
                          size,
                          colour,
                          {places[0], 0, {}}};
        setter.places().avoid({places[0], size / 2, {}}, LabelPlaces::Obstacle::Minor);
        courses_.push_back({label, std::move(places)});
    }
    std::ranges::stable_sort(courses_, std::greater{}, [&](const Course& course) {
        return std::abs(look.edges().table()->strengthOf(course.label.key.row));
    });
}

bool EdgeLabels::addOnCourse(const Course& course) {
    return std::ranges::any_of(course.places, [&](Vec2 middle) {
        return setter_.addIf(course.label, setter_.places().clearAt(middle, course.label.extent()));
    });
}

void EdgeLabels::addChosen() {
    for (const Course& course : courses_) {
        const Label& label = course.label;
        if (scene_.look().labelChoices().isShown(label.key) && !setter_.has(label.key) &&
            !setter_.addWhereMoved(label) && !addOnCourse(course))
            setter_.addApart(label, Rules::mostLeaderSteps);
    }
}

void EdgeLabels::addRest(const Progress& progress) {
    for (const Course& course : courses_) {
        progress.checkpoint();
        if (!setter_.has(course.label.key) && !addOnCourse(course) &&
            courses_.size() <= Rules::mostEdgesAllLabelled)
            setter_.addApart(course.label, Rules::stepsForHub);
    }
}

}  // namespace strata
