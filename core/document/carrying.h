#pragma once

#include "core/document/document.h"

/// Takes a picture from one version of a graph to the next. Vertices are matched by their ids.
namespace strata {

/// Gives `after`, which is `before` with other steps and their dataset, the picture of `before`.
/// Vertices keep their places, pins and communities, and new ones are put near their neighbours. If
/// a filter lets any back in after its part was laid out afresh, all return to their places in the
/// whole layout. If no vertex had a place, there is no snapshot.
void carryPicture(const Document& before, Document& after, const Progress& progress);

}  // namespace strata
