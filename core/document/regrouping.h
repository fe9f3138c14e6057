#pragma once

#include "core/document/document.h"

/// The edits that divide a document's vertices into other groups.
namespace strata {

inline constexpr Range resolutionRange = logRange(0.01, 100);

/// With the groups that `request` asks for, and the same positions. Communities at another
/// resolution take over the colours and the typed names of those that they share most with. Other
/// columns open what is collapsed, and drop the typed names. The columns are not checked, since a
/// later step may bring them.
Document withGroupRequest(const Document& document, GroupRequest request, const Progress& progress);

/// A typed name is kept under its level. If the groups are on another level than in the `earlier`
/// snapshot, this moves the names with them.
void moveTypedNames(const Snapshot& earlier, Document& after);

/// Gives the snapshot the levels that the dataset asks for, unless it has them.
void meetGroupRequest(Document& document, const Progress& progress);

}  // namespace strata
