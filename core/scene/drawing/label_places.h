#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "core/picture/marks.h"

namespace strata {

/// Finds room for one label after another, so that each plainly belongs to what it names.
class LabelPlaces {
public:
    struct Place {
        Rect box;
        Text::Alignment alignment = Text::Alignment::Centre;
        bool needsLeader = false;
    };

    /// Labels stay inside `room`.
    explicit LabelPlaces(const Rect& room);

    enum class Obstacle {
        Minor,  ///< Such as an arrowhead. Labels keep off it if they can.
        Small,  ///< No label is nearer to it than to its own disc.
        Hub,    ///< As Small, and even a label that may hide small discs must not cover it.
    };
    void avoid(const Disc& disc, Obstacle kind);

    /// The place beside `owner` that hides least, and is at least `gap` from other labels. It may
    /// hide up to `mostHidden` small discs, and then touches its own. If there is a test of
    /// `belonging`, the label's middle must pass it.
    std::optional<Place> beside(const Disc& owner, Size size, double gap, double mostHidden,
                                const std::function<bool(Vec2)>& belonging = {});

    /// The nearest place that is clear of all discs, for a label with a leader line. It tries so
    /// many `steps` of distance.
    std::optional<Place> apart(const Disc& owner, Size size, double step, std::size_t steps);

    /// The place on one of the first eight sides of `owner` in the order of preference, if it is
    /// free.
    std::optional<Place> onSide(const Disc& owner, std::size_t side, Size size, double gap);
    /// Takes the room of a label that runs from `start` along a unit vector, if that is free.
    bool along(Vec2 start, Vec2 direction, Size size);

    /// The free place nearest to `centre`, within `leeway` of it. It covers a hub only if it must,
    /// and `mayCoverHub`.
    std::optional<Place> around(Vec2 centre, Size size, double gap, double leeway,
                                bool mayCoverHub);

    /// Around `middle`, whatever is there, but inside the room.
    Place at(Vec2 middle, Size size);

    /// Around `middle`, if no label and no disc is there.
    std::optional<Place> clearAt(Vec2 middle, Size size);

    /// Whether a label lies within `gap` of a point.
    bool isTaken(Vec2 point, double gap) const;

private:
    /// Rectangles, filed under the cells of a grid that they touch.
    class Grid {
    public:
        explicit Grid(const Rect& room);
        void add(const Rect& rect);
        /// Calls visit() once for each that overlaps `area`.
        template <class Visit>
        void forOverlapping(const Rect& area, const Visit& visit) const;
        bool overlaps(const Rect& area) const;

    private:
        std::pair<std::size_t, std::size_t> cellOf(Vec2 point) const;

        Rect room_;
        double cellSide_;
        std::size_t columns_;
        std::vector<std::vector<Rect>> cells_;
    };

    /// The nearest middle at which a label lies inside the room.
    Vec2 insideRoom(Vec2 middle, Size size) const;
    bool isFree(const Rect& box, double gap) const;
    /// Whether a disc of `grid`, other than `owner`, comes within `reach` of the box.
    static bool isNear(const Grid& grid, const Rect& box, double reach, const Disc& owner = {});
    /// How much of the grid's discs the box hides, counted in discs.
    static double hiddenBy(const Grid& grid, const Rect& box, const Disc& owner);

    Rect room_;
    Grid minor_;
    Grid discs_;
    Grid hubs_;
    Grid taken_;
};

}  // namespace strata
