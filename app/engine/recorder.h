// Writes a run on a thread of its own. What the disk does not take stays in memory until it, or another, does.
#pragma once

#include "core/record/run_sink.h"

#include <QStringList>

#include <memory>
#include <thread>

namespace dynoaid {

class Backlog;

class Recorder {
public:
    Recorder(const QString& file, const RunInfo& info);
    /// Gives the disk a moment, then lets go of what is still unwritten. A run without a sample leaves no file.
    ~Recorder();

    /// For the polling thread. It may outlive the recorder.
    std::shared_ptr<RunSink> sink() const;

    /// Where it is written now. A run whose file is deleted or moved goes on in one of `rescueFiles`, whole.
    QString file() const;
    /// Why the disk is behind: it is full, failing or stalled. Empty while all is well.
    QString fault() const;
    /// What the user must know although it is being saved: that it has moved, or that a part was lost.
    QString remark() const;
    /// The run has ended, and all of it is in the file.
    bool complete() const;

    /// Waits until all so far is in the file, which is true, or until there is a fault.
    bool flush() const;
    /// Goes on in a new file, which gets the whole run.
    void saveElsewhere(const QString& file);

private:
    class Writing;

    void endWriting();

    std::shared_ptr<Backlog> backlog_;
    std::shared_ptr<Writing> writing_;
    std::thread thread_;
};

/// Free names for a run that cannot stay in `file`, each on what may be another disk.
QStringList rescueFiles(const QString& file);

} // namespace dynoaid
