#include "ui/document/document.h"

#include <utility>

#include "core/io/read_dataset.h"
#include "core/io/writers.h"
#include "core/layout/method.h"

namespace strata {

Document::Document() {
    for (const Worker* worker : {&reader_, &solver_, &stylist_, &writer_}) {
        connect(worker, &Worker::busyChanged, this, &Document::busyChanged);
        connect(worker, &Worker::progressed, this, &Document::progressed);
        connect(worker, &Worker::failed, this, &Document::failed);
    }
}

void Document::open(const QString& input) {
    reader_.replace([this, input](JobContext& job) {
        auto dataset =
            std::make_shared<const Dataset>(readDataset(input.toStdString(), job.progress()));
        job.post([this, input, dataset] { adopt(input, dataset); });
    });
}

void Document::adopt(const QString& input, std::shared_ptr<const Dataset> dataset) {
    stylist_.cancel();
    dataset_ = std::move(dataset);
    snapshot_ = {};
    scene_.reset();
    emit opened(input);
    emit sceneChanged();
    layOut();
}

void Document::layOut() {
    if (!dataset_) return;
    solver_.replace([this, graph = dataset_->graph, request = request_](JobContext& job) {
        const Stopwatch watch;
        const auto publish = [&](const Snapshot& snapshot) {
            job.post([this, snapshot] { show(snapshot); });
        };
        const Layout layout =
            strata::layOut(graph, request, job.progress(), {.onSnapshot = publish});
        publish(layout.snapshot);
        const QString news =
            tr("%1 %2 in %3 s")
                .arg(findMethod(request.method).label.c_str(), layout.ending.c_str())
                .arg(watch.seconds(), 0, 'f', 2);
        job.post([this, news] { emit reported(news); });
    });
}

void Document::show(Snapshot snapshot) {
    snapshot_ = std::move(snapshot);
    rebuildScene();
}

void Document::setStyle(const Style& style) {
    if (style == style_) return;
    style_ = style;
    emit styleChanged();
    rebuildScene();
}

void Document::rebuildScene() {
    if (!snapshot_.hierarchy) return;
    stylist_.enqueue([this, snapshot = snapshot_, style = style_](JobContext& job) {
        job.post([this, scene = std::make_shared<const Scene>(snapshot, style)] {
            scene_ = scene;
            emit sceneChanged();
        });
    });
}

void Document::exportPicture(const QString& path, const ExportRequest& request) {
    if (!scene_) return;
    writer_.enqueue([this, path, request, scene = scene_](JobContext& job) {
        strata::exportPicture(path.toStdString(), *scene, request, job.progress());
        job.post([this, path] { emit reported(tr("Exported %1").arg(path)); });
    });
}

void Document::exportPositions(const QString& path) {
    if (!snapshot_.hierarchy || snapshot_.finestLevel() > 0) {
        emit failed(tr("The layout has not reached the vertices yet."));
        return;
    }
    writer_.enqueue([this, path, dataset = dataset_, snapshot = snapshot_](JobContext& job) {
        writePositionsCsv(path.toStdString(), *dataset, snapshot, job.progress());
        job.post([this, path] { emit reported(tr("Exported %1").arg(path)); });
    });
}

void Document::cancel() {
    if (!reader_.isBusy() && !solver_.isBusy() && !writer_.isBusy()) return;
    for (Worker* worker : {&reader_, &solver_, &writer_}) worker->cancel();
    emit reported(tr("Cancelled"));
}

bool Document::isBusy() const {
    return reader_.isBusy() || solver_.isBusy() || stylist_.isBusy() || writer_.isBusy();
}

}  // namespace strata
