#pragma once

#include <QLockFile>
#include <QObject>
#include <QTimer>
#include <memory>

#include "ui/workspace/jobs/file_jobs.h"

namespace strata {

/// Keeps a copy of unsaved work in the user's data folder, and finds the copies that a crash left.
/// A copy's lock file tells a live program's from an orphan.
class Recovery : public QObject {
    Q_OBJECT

public:
    Recovery(DocumentModel& document, FileJobs& files, Activity& activity);
    /// A program that ends in order leaves no copy.
    ~Recovery() override;

    /// The newest copy whose program is gone, or an empty string. The copy stays locked while this
    /// object lives.
    QString claimOrphan();
    /// The orphan stays on disk until its work is in a new copy or saved, or until this is called.
    void discardOrphan();
    void recoverOrphan();

private:
    void schedule();
    void writeCopy();

    DocumentModel& document_;
    FileJobs& files_;
    QString path_;
    QLockFile lock_;
    QString orphan_;
    std::unique_ptr<QLockFile> orphanLock_;
    bool isOrphanOpen_ = false;
    bool isRecovering_ = false;
    QTimer timer_;
    std::unique_ptr<Worker> writer_ = std::make_unique<Worker>(Worker::Weight::Heavy);
};

}  // namespace strata
