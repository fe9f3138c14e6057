#pragma once

#include "ui/workspace/workspace.h"

/// The commands that regroup, collapse and open. Each ends in an edit.
namespace strata {

/// Other columns lay the graph out afresh, unless it is at the positions that came with it.
Edit groupingEdit(const GroupRequest& request);

/// The selected aggregates, or the groups of the selected vertices.
void collapseSelected(Workspace& workspace);
void collapseAll(Workspace& workspace);
/// The collapsed groups in the selection.
void openSelected(Workspace& workspace);
void openAll(Workspace& workspace);

}  // namespace strata
