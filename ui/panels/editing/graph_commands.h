#pragma once

#include "ui/workspace/workspace.h"

class QWidget;

/// The commands that edit the selected vertices or edges. Each ends in an edit that appends a step.
namespace strata {

/// Changes the label of the one selected vertex, or its id if the graph has no labels.
void askToRenameVertex(Workspace& workspace, QWidget& parent);
/// The vertex goes where the map was last pointed at, or else in the middle of the view.
void askToAddVertex(Workspace& workspace, QWidget& parent);
/// Adds an edge from the first of two selected vertices to the second.
void joinSelected(Workspace& workspace);
/// The selected edges, or else the selected vertices.
void deleteSelected(Workspace& workspace);
void askToMergeSelected(Workspace& workspace, QWidget& parent);
/// For the selected edges, or else the selected vertices.
void askToSetValue(Workspace& workspace, QWidget& parent);

}  // namespace strata
