#pragma once

#include <optional>
#include <vector>

#include "core/hierarchy/hierarchy.h"
#include "core/support/matrix.h"
#include "core/support/progress.h"
#include "core/support/space/plane.h"

namespace strata {

/// The area of one aggregate in a flat layout.
struct Region {
    /// The corners of a ring from `first` to `last`, along which it has one neighbour. An index
    /// equal to the ring's size means its first corner.
    struct Border {
        std::size_t first = 0;
        std::size_t last = 0;
        double separation = 0;  ///< As Separations defines it.
    };

    struct Outline {
        Ring ring;
        Rect bounds;
        double area = 0;  ///< Negative for a hole.
        /// On the group level and above. Of two neighbours, only one lists their border.
        std::vector<Border> borders{};
    };

    /// The largest first. There are none in a tiny component, or if other vertices lie exactly on
    /// all of its own. An own group that is scattered among others has none either, but keeps the
    /// other fields, so that its name can be placed.
    std::vector<Outline> outlines;
    Rect bounds;
    double area = 0;
    Vec2 labelAnchor;  ///< A point well inside the largest outline, for its name.

    bool contains(Vec2 point) const;
};

/// The regions of a flat layout. Each holds at least 95% of its aggregate's vertices and lies
/// inside its parent, and no two of one level overlap.
///
/// A Footprint bounds the vertices. They and samples along its outline are triangulated, and each
/// vertex owns the area around it. A Territory reassigns the areas of stray vertices, and Borders
/// traces the lines between different owners.
class RegionShapes {
public:
    /// Uses the first two coordinates of each input vertex. O(vertices).
    RegionShapes(const Hierarchy& hierarchy, const Points& positions,
                 const Progress& progress = {});

    /// A rectangle for each own group, around the `rooms` of its vertices. Absent if two would
    /// overlap.
    static std::optional<RegionShapes> ofRectangles(const Hierarchy& hierarchy,
                                                    std::vector<Rect> rooms);

    bool hasLevel(std::size_t level) const {
        return level < levels_.size() && !levels_[level].empty();
    }
    /// By aggregate.
    const std::vector<Region>& regions(std::size_t level) const { return levels_[level]; }

private:
    explicit RegionShapes(std::size_t levelCount) : levels_(levelCount) {}

    std::vector<std::vector<Region>> levels_;
};

/// Whether any aggregate has a region. None does in a graph of only tiny components.
bool hasRegions(const Hierarchy& hierarchy);

/// The levels from this one up have regions. Below it, aggregates are too small to have a shape.
/// The result is above the top level if the hierarchy has one level.
std::size_t finestRegionLevel(const Hierarchy& hierarchy);

/// The first two coordinates of each point.
std::vector<Vec2> inPlane(const Points& points);

}  // namespace strata
