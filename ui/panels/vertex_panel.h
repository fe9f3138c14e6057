#pragma once

#include "ui/document/workspace.h"
#include "ui/panels/vertex_model.h"
#include "ui/widgets/lazy_panel.h"

namespace strata {

/// A sortable table of the vertices. A click selects one, and a double click flies to it.
class VertexPanel : public LazyPanel {
    Q_OBJECT

public:
    explicit VertexPanel(Workspace& workspace);

private:
    void refresh() override { model_.present(workspace_.document.state()); }

    Workspace& workspace_;
    VertexModel model_;
};

}  // namespace strata
