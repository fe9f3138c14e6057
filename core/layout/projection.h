#pragma once

#include "core/graph/edge_list.h"
#include "core/layout/snapshot.h"
#include "core/support/progress.h"

namespace strata {

/// Whether a snapshot has more dimensions than can be shown.
inline bool needsProjection(const Snapshot& snapshot) {
    return snapshot.embedding != nullptr || snapshot.dimension() > 3;
}

/// Points in `dimension` dimensions whose nearest neighbours are, as far as can be, those that they
/// have among `vectors`. It lays out their graph of nearest neighbours from their principal axes.
Points project(const Vectors& vectors, std::size_t dimension, const Progress& progress = {});

/// A finished snapshot that needsProjection(), as one that can be shown. It keeps the embedding.
Snapshot projected(const Snapshot& snapshot, std::size_t dimension, const Progress& progress = {});

/// A finished snapshot itself, or its projection on to a plane if it needs one.
inline Snapshot viewable(const Snapshot& snapshot, const Progress& progress) {
    return needsProjection(snapshot) ? projected(snapshot, 2, progress) : snapshot;
}

}  // namespace strata
