#pragma once

#include "core/layout/forces/force_engine.h"
#include "core/layout/layout.h"
#include "core/support/space/geometry.h"

namespace strata {

/// The surroundings of some held nodes, which give way as those are moved.
///
/// The layout is taken to be in balance, whichever method made it, and only each node's
/// displacement from there is computed: edges pass a displacement on, a weak tether draws each node
/// home, and the grabbed node pushes aside what it meets. So nothing moves until the held nodes do.
class ElasticRegion {
public:
    /// The most nodes that give way. On a larger level they are the nearest, by hops.
    static constexpr std::size_t mostYielding = 5000;

    struct Grip {
        std::size_t level = 0;
        std::vector<Vertex> held;
        Vertex grabbed = 0;    ///< One of them.
        bool isRigid = false;  ///< If so, nothing gives way.
        std::shared_ptr<const Pins> pins{};
    };

    /// The snapshot is complete.
    ElasticRegion(const Snapshot& snapshot, const Grip& grip);

    /// The held nodes, and then those that give way.
    const std::vector<Vertex>& nodes() const { return nodes_; }
    /// Where they are now.
    Points centres() const;

    /// Goes on for the time of one frame, with the held nodes `offset` from where they were.
    /// Returns whether all is at rest.
    bool advance(ConstPoint offset);

private:
    void gather(const Graph& graph, const Balls& balls, const std::vector<bool>& isPinned,
                std::vector<Vertex>& slots);
    void makeSprings(const Graph& graph, const Balls& balls, std::span<const Vertex> slots);
    void pushAside(ConstPoint offset);

    std::vector<Vertex> nodes_;
    std::size_t heldCount_;
    std::size_t ringCount_ = 0;
    Vertex grabbedSlot_ = 0;
    Points homes_;
    std::vector<double> clearances_;  ///< The distance that each keeps from the grabbed node.
    std::vector<Arc> offsets_{0};
    std::vector<Vertex> targets_;
    std::vector<float> strengths_;
    std::vector<float> stiffnesses_;
    std::vector<std::uint8_t> isHeld_;
    std::vector<Vertex> tetherOfSlot_;
    Axes tethers_;
    Axes pushes_;
    ForceEngine engine_;  ///< Its positions are the displacements.
    std::vector<double> offset_;
    double usualLength_ = 1;
};

}  // namespace strata
