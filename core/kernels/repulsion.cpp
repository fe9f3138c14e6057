#include "core/kernels/repulsion.h"

#include <algorithm>
#include <array>

#include "core/support/prefetch.h"
#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"
#include "core/support/threads/thread_buffers.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/kernels/repulsion.cpp"
#include <hwy/foreach_target.h>

#include "core/kernels/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace strata::HWY_NAMESPACE {
namespace {

/// The factor that turns the offset between two points into the push of a unit mass.
template <Falloff Kind, bool HasContact>
HWY_INLINE Floats pushFactor(Floats squared, const RepulsionLaw& law) {
    if constexpr (HasContact) {
        // (1 - d / contact) / d, where that is positive
        const Floats overlap =
            hn::ZeroIfNegative(hn::ApproximateReciprocalSqrt(squared) - all(1 / law.contact));
        return hn::MulAdd(overlap, all(RepulsionLaw::contactStiffness),
                          pushFactor<Kind, false>(squared, law));
    } else if constexpr (Kind == Falloff::InverseSquare) {
        const Floats inverse = hn::ApproximateReciprocalSqrt(squared);
        return inverse * inverse * inverse;
    } else if constexpr (Kind == Falloff::Student) {
        return hn::ApproximateReciprocal(squared * squared);
    } else {
        return hn::ApproximateReciprocal(squared);
    }
}

/// Pushes from a list of bodies on a run of targets, which are added to the field.
struct Job {
    const Axes& targets;
    Run run;
    const Axes& sources;
    const float* masses;
    std::size_t sourceCount;
    const RepulsionLaw& law;
    Axes& field;
    std::size_t fieldOffset;  ///< Where the first target's sum goes.
};

/// `Width` vectors of targets stay in registers while the sources stream past.
template <Falloff Kind, bool HasContact, std::size_t Dimension, std::size_t Width>
HWY_INLINE void pushVectors(const Job& job, std::size_t done) {
    std::array<std::array<Floats, Dimension>, Width> at;
    std::array<std::array<Floats, Dimension>, Width> sums;
    std::array<const float*, Dimension> sources{};
    for (std::size_t axis = 0; axis < Dimension; ++axis) {
        sources[axis] = job.sources[axis];
        for (std::size_t k = 0; k < Width; ++k) {
            at[k][axis] = load(job.targets[axis] + job.run.first + done + k * lanes);
            sums[k][axis] = load(job.field[axis] + job.fieldOffset + done + k * lanes);
        }
    }
    const RepulsionLaw law = job.law;
    for (std::size_t j = 0; j < job.sourceCount; ++j) {
        for (std::size_t k = 0; k < Width; ++k) {
            std::array<Floats, Dimension> offset;
            Floats squared = all(law.softening);
            for (std::size_t axis = 0; axis < Dimension; ++axis) {
                offset[axis] = at[k][axis] - all(sources[axis][j]);
                squared = hn::MulAdd(offset[axis], offset[axis], squared);
            }
            const Floats push = all(job.masses[j]) * pushFactor<Kind, HasContact>(squared, law);
            for (std::size_t axis = 0; axis < Dimension; ++axis) {
                sums[k][axis] = hn::MulAdd(push, offset[axis], sums[k][axis]);
            }
        }
    }
    for (std::size_t axis = 0; axis < Dimension; ++axis) {
        for (std::size_t k = 0; k < Width; ++k) {
            store(sums[k][axis], job.field[axis] + job.fieldOffset + done + k * lanes);
        }
    }
}

template <Falloff Kind, bool HasContact, std::size_t Dimension>
void pushInRegisters(const Job& job) {
    std::size_t done = 0;
    for (; done + lanes < job.run.count; done += 2 * lanes) {
        pushVectors<Kind, HasContact, Dimension, 2>(job, done);
    }
    if (done < job.run.count) pushVectors<Kind, HasContact, Dimension, 1>(job, done);
}

/// For any dimension: the sums live in memory.
template <Falloff Kind, bool HasContact>
void pushInMemory(const Job& job) {
    const std::size_t dimension = job.field.dimension();
    for (std::size_t done = 0; done < job.run.count; done += lanes) {
        const auto sumAt = [&](std::size_t axis) {
            return job.field[axis] + job.fieldOffset + done;
        };
        for (std::size_t j = 0; j < job.sourceCount; ++j) {
            const auto offset = [&](std::size_t axis) HWY_ATTR {
                return load(job.targets[axis] + job.run.first + done) - all(job.sources[axis][j]);
            };
            Floats squared = all(job.law.softening);
            for (std::size_t axis = 0; axis < dimension; ++axis) {
                squared = hn::MulAdd(offset(axis), offset(axis), squared);
            }
            const Floats push = all(job.masses[j]) * pushFactor<Kind, HasContact>(squared, job.law);
            for (std::size_t axis = 0; axis < dimension; ++axis) {
                store(hn::MulAdd(push, offset(axis), load(sumAt(axis))), sumAt(axis));
            }
        }
    }
}

template <Falloff Kind, bool HasContact = false>
void pushBy(const Job& job) {
    if constexpr (!HasContact) {
        if (job.law.contact > 0) return pushBy<Kind, true>(job);
    }
    if (job.field.dimension() == 2) return pushInRegisters<Kind, HasContact, 2>(job);
    if (job.field.dimension() == 3) return pushInRegisters<Kind, HasContact, 3>(job);
    pushInMemory<Kind, HasContact>(job);
}

void push(const Job& job) {
    switch (job.law.falloff) {
        case Falloff::InverseDistance:
            return pushBy<Falloff::InverseDistance>(job);
        case Falloff::InverseSquare:
            return pushBy<Falloff::InverseSquare>(job);
        case Falloff::Student:
            return pushBy<Falloff::Student>(job);
    }
}

/// For each mask of `Lanes` bits, the lanes that it sets, in order.
template <std::size_t Lanes>
constexpr auto setLanes = [] {
    std::array<std::array<std::int32_t, Lanes>, std::size_t{1} << Lanes> table{};
    for (std::size_t mask = 0; mask < table.size(); ++mask) {
        std::size_t found = 0;
        for (std::size_t lane = 0; lane < Lanes; ++lane) {
            if ((mask >> lane & 1U) != 0) table[mask][found++] = static_cast<std::int32_t>(lane);
        }
    }
    return table;
}();

/// Moves the lanes that a mask sets to the front. Without AVX-512, the Compress of Highway 1.0
/// copies its whole table to the stack in each call, which would be most of a walk's time.
template <class Tag>
HWY_INLINE hn::Vec<Tag> compress(Tag tag, hn::Vec<Tag> values, hn::Mask<Tag> mask) {
    constexpr std::size_t count = hn::MaxLanes(Tag());
    if constexpr (count == 4 || count == 8) {
        std::array<std::uint8_t, 8> bits{};
        hn::StoreMaskBits(tag, mask, bits.data());
        return hn::TableLookupLanes(values,
                                    hn::SetTableIndices(tag, setLanes<count>[bits[0]].data()));
    } else {
        return hn::Compress(values, mask);
    }
}

/// One thread's buffers for walking the tree.
struct Walk {
    static constexpr std::size_t listCapacity = 1024;
    std::vector<float> low;
    std::vector<float> high;
    std::vector<std::uint32_t> firsts;  ///< With `counts`, the runs of children still to test.
    std::vector<std::uint32_t> counts;
    Axes list;
    Axes sums;
};

void boundGroup(const Axes& bodies, Run group, Walk& walk) {
    const std::size_t dimension = bodies.dimension() - 1;
    walk.low.resize(dimension);
    walk.high.resize(dimension);
    for (std::size_t axis = 0; axis < dimension; ++axis) {
        const float* along = bodies[axis] + group.first;
        const Floats any = all(along[0]);
        Floats low = any;
        Floats high = any;
        for (std::size_t i = 0; i < group.count; i += lanes) {
            const Floats at =
                hn::IfThenElse(hn::FirstN(floats, group.count - i), load(along + i), any);
            low = hn::Min(low, at);
            high = hn::Max(high, at);
        }
        walk.low[axis] = hn::GetLane(hn::MinOfLanes(floats, low));
        walk.high[axis] = hn::GetLane(hn::MaxOfLanes(floats, high));
    }
}

/// Lists the cells that are far enough from the group's box, and queues the children of the rest.
/// The points of each leaf that is too near go into `near`. Calls flush(length) whenever the list
/// is full, and at the end.
template <class Dimension, class Flush>
HWY_INLINE void walkTree(const CellTree& tree, Dimension dimension, float theta, Walk& walk,
                         std::vector<Run>& near, const Flush& flush) {
    const Axes& bodies = tree.bodies();
    const Floats reachPerRadius = all(2 / theta);
    std::size_t listed = 0;
    std::size_t queued = 1;
    walk.firsts[0] = tree.root();
    walk.counts[0] = 1;
    for (std::size_t next = 0; next < queued; ++next) {
        if (tree.isPoint(walk.firsts[next])) {
            near.push_back({walk.firsts[next], walk.counts[next]});
            continue;
        }
        if (walk.firsts.size() < queued + 2 * laneCount) {
            walk.firsts.resize(2 * walk.firsts.size());
            walk.counts.resize(walk.firsts.size());
        }
        if (listed + laneCount > Walk::listCapacity) flush(std::exchange(listed, 0));
        const std::size_t end = walk.firsts[next] + walk.counts[next];
        for (std::size_t at = walk.firsts[next]; at < end; at += lanes) {
            Floats squared = hn::Zero(floats);
            for (std::size_t axis = 0; axis < dimension; ++axis) {
                const Floats centre = load(bodies[axis] + at);
                const Floats outside =
                    centre - hn::Min(hn::Max(centre, all(walk.low[axis])), all(walk.high[axis]));
                squared = hn::MulAdd(outside, outside, squared);
            }
            const Floats reach = load(tree.radii() + at) * reachPerRadius;
            const auto isChild = hn::FirstN(floats, end - at);
            const auto isNear = hn::And(isChild, squared < reach * reach);
            const auto isFar = hn::AndNot(isNear, isChild);
            for (std::size_t axis = 0; axis <= dimension; ++axis) {
                store(compress(floats, load(bodies[axis] + at), isFar), walk.list[axis] + listed);
            }
            listed += hn::CountTrue(floats, isFar);
            const auto toOpen = hn::RebindMask(indices, isNear);
            hn::StoreU(compress(indices, hn::LoadU(indices, tree.firstChildren() + at), toOpen),
                       indices, &walk.firsts[queued]);
            hn::StoreU(compress(indices, hn::LoadU(indices, tree.childCounts() + at), toOpen),
                       indices, &walk.counts[queued]);
            queued += hn::CountTrue(floats, isNear);
        }
    }
    flush(listed);
}

/// Adds the push of the first `length` listed bodies to the group's totals.
void pushList(const CellTree& tree, Run group, std::size_t length, const RepulsionLaw& law,
              Walk& walk) {
    push({tree.bodies(), group, walk.list, walk.list[walk.sums.dimension()], length, law, walk.sums,
          0});
}

Walk& buffersFor(std::size_t dimension) {
    Walk& walk = threadBuffers<Walk>();
    walk.list.reshape(Walk::listCapacity, dimension + 1);
    walk.sums.reshape(CellTree::groupCapacity, dimension);
    walk.firsts.resize(std::max<std::size_t>(walk.firsts.size(), 256));
    walk.counts.resize(walk.firsts.size());
    return walk;
}

}  // namespace

void pushExactly(const Axes& positions, const float* masses, Run run, const RepulsionLaw& law,
                 Axes& field) {
    for (std::size_t axis = 0; axis < field.dimension(); ++axis)
        std::fill_n(field[axis] + run.first, run.count, 0.0F);
    push({positions, run, positions, masses, positions.count(), law, field, run.first});
}

void findFarField(const CellTree& tree, std::span<const Run> groups, const RepulsionLaw& law,
                  float theta, GroupBlock& block) {
    const std::size_t dimension = tree.bodies().dimension() - 1;
    std::size_t points = 0;
    for (const Run group : groups) points += group.count;
    block.farField.reshape(points, dimension);
    std::size_t firstPoint = 0;
    Walk& walk = buffersFor(dimension);
    block.nearLeaves.clear();
    block.ends.clear();
    for (const Run group : groups) {
        for (std::size_t axis = 0; axis < dimension; ++axis)
            std::fill_n(walk.sums[axis], CellTree::groupCapacity, 0.0F);
        boundGroup(tree.bodies(), group, walk);
        withDimension(dimension, [&](auto axes) HWY_ATTR {
            walkTree(tree, axes, theta, walk, block.nearLeaves,
                     [&](std::size_t length) { pushList(tree, group, length, law, walk); });
        });
        block.ends.push_back(static_cast<std::uint32_t>(block.nearLeaves.size()));
        for (std::size_t axis = 0; axis < dimension; ++axis)
            std::copy_n(walk.sums[axis], group.count, block.farField[axis] + firstPoint);
        firstPoint += group.count;
    }
}

void addNearField(const CellTree& tree, std::span<const Run> groups, const RepulsionLaw& law,
                  const GroupBlock& block, Axes& field) {
    withDimension(field.dimension(), [&](auto dimension) HWY_ATTR {
        Walk& walk = buffersFor(dimension);
        std::size_t firstPoint = 0;
        std::size_t next = 0;
        for (std::size_t index = 0; index < groups.size(); ++index) {
            const Run group = groups[index];
            for (std::size_t axis = 0; axis < dimension; ++axis) {
                for (std::size_t i = 0; i < group.count; i += lanes)
                    store(load(block.farField[axis] + firstPoint + i), walk.sums[axis] + i);
            }
            firstPoint += group.count;
            for (std::uint32_t i = 0; i < group.count; ++i) {
                for (std::size_t axis = 0; axis < dimension; ++axis)
                    prefetch(field[axis] + tree.original(group.first + i));
            }
            std::size_t listed = 0;
            for (; next < block.ends[index]; ++next) {
                if (listed + laneCount > Walk::listCapacity)
                    pushList(tree, group, std::exchange(listed, 0), law, walk);
                const Run leaf = block.nearLeaves[next];
                for (std::size_t axis = 0; axis <= dimension; ++axis) {
                    for (std::size_t i = 0; i < laneCount; i += lanes)
                        store(load(tree.bodies()[axis] + leaf.first + i),
                              walk.list[axis] + listed + i);
                }
                listed += leaf.count;
            }
            // The next group's leaves can arrive while this one is pushed.
            for (std::size_t later = next; later < std::min(next + 24, block.nearLeaves.size());
                 ++later) {
                for (std::size_t axis = 0; axis <= dimension; ++axis)
                    prefetch(tree.bodies()[axis] + block.nearLeaves[later].first + laneCount / 2);
            }
            pushList(tree, group, listed, law, walk);
            for (std::uint32_t i = 0; i < group.count; ++i) {
                for (std::size_t axis = 0; axis < dimension; ++axis)
                    field[axis][tree.original(group.first + i)] = walk.sums[axis][i];
            }
        }
    });
}

}  // namespace strata::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace strata {

template <class Visit>
void RepulsionField::forBlocksOfGroups(const Visit& visit) {
    constexpr std::size_t blockSize = 16;
    blocks_.resize(blockCount(tree_.groups().size(), blockSize));
    parallelBlocks(tree_.groups().size(), blockSize, [&](std::size_t begin, std::size_t end) {
        visit(tree_.groups().subspan(begin, end - begin), blocks_[begin / blockSize]);
    });
}

void RepulsionField::compute(const Axes& positions, std::span<const float> masses,
                             const RepulsionLaw& law, float theta, Axes& field) {
    constexpr std::size_t mostWithoutTree = 500;
    const auto count = static_cast<std::uint32_t>(positions.count());
    field.reshape(count, positions.dimension());
    hasFarField_ = count > mostWithoutTree && theta > 0;
    if (!hasFarField_) {
        parallelBlocks(count, 8 * laneCount, [&](std::uint32_t begin, std::uint32_t end) {
            STRATA_KERNEL(pushExactly)(positions, masses.data(), {begin, end - begin}, law, field);
        });
        return;
    }
    tree_.build(positions, masses);
    forBlocksOfGroups([&](std::span<const Run> groups, GroupBlock& block) {
        STRATA_KERNEL(findFarField)(tree_, groups, law, theta, block);
        STRATA_KERNEL(addNearField)(tree_, groups, law, block, field);
    });
}

void RepulsionField::updateNearField(const Axes& positions, const RepulsionLaw& law, Axes& field) {
    tree_.movePoints(positions);
    forBlocksOfGroups([&](std::span<const Run> groups, const GroupBlock& block) {
        STRATA_KERNEL(addNearField)(tree_, groups, law, block, field);
    });
}

}  // namespace strata
#endif
