// Writes a run file as the run goes. Whenever the program dies, the file opens and holds all that was appended.
#pragma once

#include "core/record/run_info.h"
#include "core/signal/rows.h"

#include <functional>
#include <memory>

namespace dynoaid {

/// So many rows and events into a run.
struct RunPlace {
    qint64 row = 0;
    qint64 event = 0;
};

/// A stretch of a run. It says where it belongs, so writing it again after a failure does no harm.
struct RunBatch {
    Rows rows;
    std::vector<RunEvent> events;
    qint64 firstRow = 0;
    qint64 firstEvent = 0;
};

/// Use it in the thread that made it. A disk that fails is a DeviceError, after which the call can be repeated.
class RunWriter {
public:
    /// A file that exists is refused with an InputError.
    RunWriter(const QString& file, const RunInfo& info);
    ~RunWriter();

    void append(const RunBatch& batch);
    /// For the start time, which is not known at first.
    void update(const RunInfo& info);
    /// Stores the ending and the verdict, and seals the run unless it is incomplete. `beat` is called while that goes
    /// on.
    void finish(const RunInfo& info, const QJsonObject& verdict, const std::function<void()>& beat = {});
    /// Waits for the disk. Until it returns, others can still read the file, as they cannot while it is being closed.
    void sync();
    /// Takes over what another file of the same run holds before the batch.
    void copyEarlier(const QString& otherFile, RunPlace before);
    /// The same from one that is still open, which works even if it has been deleted.
    void copyEarlier(const RunWriter& other, RunPlace before);

private:
    void copy(const class RunDatabase& other, RunPlace before);

    std::unique_ptr<RunDatabase> database_;
};

/// The InputError for a run's name that is taken, if it is.
void refuseExisting(const QString& file);

} // namespace dynoaid
