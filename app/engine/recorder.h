// Writes a run on a thread of its own. What the disk does not take stays in memory until it, or another, does.
#pragma once

#include "core/record/run_sink.h"

#include <memory>
#include <thread>

namespace dynoaid {

class Recorder {
public:
    Recorder(const QString& file, const RunInfo& info);
    /// Gives the disk a moment, then lets go of what is still unwritten. A run without a sample leaves no file.
    ~Recorder();

    /// For the polling thread. It may outlive the recorder.
    std::shared_ptr<RunSink> sink() const;
    QString file() const;
    /// Why the disk is behind: it is full, failing or stalled. Empty while all is well.
    QString fault() const;
    /// Which part of the run `saveElsewhere` could not bring along. Empty if there is none.
    QString leftBehind() const;
    /// The run has ended, and all of it is in the file.
    bool complete() const;
    /// Waits until all so far is in the file, which is true, or until there is a fault.
    bool flush() const;
    /// Goes on in a new file, which gets the whole run.
    void saveElsewhere(const QString& file);

private:
    class Backlog;

    std::shared_ptr<Backlog> backlog_;
    std::thread thread_;
};

} // namespace dynoaid
