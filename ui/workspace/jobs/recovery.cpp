#include "ui/workspace/jobs/recovery.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

#include "core/document/projects/project_file.h"

namespace strata {
namespace {

QDir recoveryFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
           "/strata/recovery";
}

}  // namespace

Recovery::Recovery(DocumentModel& document, FileJobs& files, Activity& activity)
    : document_(document),
      files_(files),
      path_(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".strata")),
      lock_(path_ + ".lock") {
    activity.watch(*writer_, Activity::Kind::Upkeep);
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &Recovery::writeCopy);
    connect(&document, &DocumentModel::historyChanged, this, &Recovery::schedule);
    connect(&document, &DocumentModel::snapshotChanged, this, &Recovery::schedule);
    connect(&files, &FileJobs::opened, this, [this] {
        isOrphanOpen_ = std::exchange(isRecovering_, false) && files_.input().isEmpty();
    });
}

Recovery::~Recovery() {
    writer_.reset();
    QFile::remove(path_);
    if (isOrphanOpen_) discardOrphan();
}

void Recovery::schedule() {
    if (timer_.isActive() || !document_.isOpen()) return;
    // A large graph takes long to write, so it is written less often.
    timer_.start(2000 + static_cast<int>(std::min<std::size_t>(
                            document_.dataset().graph->edgeCount() / 50, 120'000)));
}

void Recovery::writeCopy() {
    if (!document_.isModified()) {
        if (isOrphanOpen_) discardOrphan();
        return writer_->replaceWaiting([path = path_](JobContext&) { QFile::remove(path); });
    }
    recoveryFolder().mkpath(".");
    if (!lock_.isLocked() && !lock_.tryLock()) return;
    writer_->replaceWaiting([this, path = path_, project = files_.project()](JobContext& job) {
        writeProject(path.toStdString(), project, job.progress());
        job.post([this] {
            if (isOrphanOpen_) discardOrphan();
        });
    });
}

QString Recovery::claimOrphan() {
    for (const QFileInfo& copy :
         recoveryFolder().entryInfoList({"*.strata"}, QDir::Files, QDir::Time)) {
        auto lock = std::make_unique<QLockFile>(copy.filePath() + ".lock");
        lock->setStaleLockTime(0);  // only the death of its process frees a lock
        if (!lock->tryLock()) continue;
        orphanLock_ = std::move(lock);
        return orphan_ = copy.filePath();
    }
    return {};
}

void Recovery::discardOrphan() {
    if (!orphan_.isEmpty()) QFile::remove(std::exchange(orphan_, {}));
    orphanLock_.reset();
    isOrphanOpen_ = false;
}

void Recovery::recoverOrphan() {
    if (orphan_.isEmpty()) return;
    isRecovering_ = true;
    files_.recover(orphan_);
}

}  // namespace strata
