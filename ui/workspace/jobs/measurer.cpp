#include "ui/workspace/jobs/measurer.h"

#include "core/metrics/vertex_measures.h"

namespace strata {

Measurer::Measurer(DocumentModel& document, Activity& activity)
    : document_(document), activity_(activity) {
    activity.watch(worker_);
    connect(&document, &DocumentModel::replaced, this, [this] { asked_.clear(); });
    connect(&document, &DocumentModel::graphChanged, &worker_, &Worker::cancel);
    for (const auto signal : {&DocumentModel::styleChanged, &DocumentModel::datasetChanged})
        connect(&document, signal, this, &Measurer::provideNext);
}

void Measurer::add(const std::string& name) {
    if (!document_.isOpen()) return;
    asked_.insert(name);
    provideNext();
}

void Measurer::provideNext() {
    if (!document_.isOpen()) return;
    std::vector<std::string> names = document_.state().style.attributes();
    names.insert(names.end(), asked_.begin(), asked_.end());
    const auto name = std::ranges::find_if(names, [&](const std::string& each) {
        return isMeasureName(each) && document_.dataset().attribute(each) == nullptr;
    });
    if (name == names.end() || (*name == running_ && worker_.isBusy())) return;
    // Its arrival changes the dataset, which brings the next one here.
    worker_.replaceWaiting(
        [this, name = running_ = *name, dataset = document_.dataset()](JobContext& job) mutable {
            const std::string remark = provideAttribute(dataset, name, job.progress());
            job.post([this, measure = dataset.attributes.back(), remark] {
                if (document_.dataset().attribute(measure.name) != nullptr) return;
                Dataset grown = document_.dataset();
                grown.attributes.push_back(measure);

                emit activity_.reported(QString::fromStdString(remark));
                document_.setDataset(std::move(grown));
            });
        });
}

}  // namespace strata
