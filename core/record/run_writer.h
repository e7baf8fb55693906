// Writes a run file as the run goes. Whenever the program dies, the file opens and holds all that was appended.
#pragma once

#include "core/record/run_info.h"
#include "core/signal/rows.h"

#include <memory>

namespace dynoaid {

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
    /// For the start time and the ending, which are not known at first.
    void update(const RunInfo& info);
    /// Takes over what another file of the same run holds before the batch.
    void copyEarlier(const QString& otherFile, const RunBatch& before);

private:
    std::unique_ptr<class RunDatabase> database_;
};

/// The InputError for a run's name that is taken, if it is.
void refuseExisting(const QString& file);

} // namespace dynoaid
