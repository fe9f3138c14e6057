#pragma once

#include <QObject>
#include <memory>

#include "core/graph/dataset.h"
#include "core/layout/layout.h"
#include "ui/document/worker.h"
#include "ui/export/export_picture.h"
#include "ui/scene/scene.h"

namespace strata {

/// The open graph, its layout and its look. Every call returns at once: the work goes on in the
/// background, and signals tell what came of it.
class Document : public QObject {
    Q_OBJECT

public:
    Document();

    /// Reads a file or an example, and lays it out. If it cannot be read, nothing changes.
    void open(const QString& input);

    /// Lays the open graph out anew, as request() says.
    void layOut();
    const LayoutRequest& request() const { return request_; }
    void setRequest(LayoutRequest request) { request_ = std::move(request); }

    const Style& style() const { return style_; }
    void setStyle(const Style& style);

    void exportPicture(const QString& path, const ExportRequest& request);
    void exportPositions(const QString& path);

    /// Stops all work. What has arrived stays.
    void cancel();
    bool isBusy() const;

    /// Null until something is open.
    const std::shared_ptr<const Dataset>& dataset() const { return dataset_; }
    /// Null until the first level of the open graph arrives.
    const std::shared_ptr<const Scene>& scene() const { return scene_; }

signals:
    void opened(const QString& input);
    void sceneChanged();
    void styleChanged();
    void busyChanged();
    void progressed(const QString& stage, double share);
    /// News that needs no action, such as why a layout stopped.
    void reported(const QString& message);
    void failed(const QString& message);

private:
    void adopt(const QString& input, std::shared_ptr<const Dataset> dataset);
    void show(Snapshot snapshot);
    void rebuildScene();

    std::shared_ptr<const Dataset> dataset_;
    LayoutRequest request_;
    Snapshot snapshot_;
    Style style_;
    std::shared_ptr<const Scene> scene_;

    // Last, so that their threads end before the rest goes.
    Worker reader_;
    Worker solver_;
    Worker stylist_;
    Worker writer_;
};

}  // namespace strata
