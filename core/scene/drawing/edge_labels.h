#pragma once

#include <span>
#include <vector>

#include "core/scene/drawing/label_setter.h"

namespace strata {

/// The labels of the edges in view. Each stands on its edge, near the middle of what shows of that.
class EdgeLabels {
public:
    /// Marks the edges' middles as obstacles, which other labels avoid if they can.
    EdgeLabels(const SceneView& sceneView, const LabelSubjects& subjects, LabelSetter& setter);

    /// Adds the labels that a person has shown or moved.
    void addChosen();
    /// Adds the other labels that have room, those of the strongest edges first.
    void addRest(const Progress& progress);

private:
    struct Course {
        Label label;
        std::vector<Vec2> places;  ///< In the order of preference.
    };

    bool addOnCourse(const Course& course);

    const Scene& scene_;
    LabelSetter& setter_;
    std::vector<Course> courses_;
};

}  // namespace strata
