// Where a run goes as it happens.
#pragma once

#include "core/record/run_info.h"
#include "core/signal/rows.h"

namespace dynoaid {

/// Called on the polling thread, so none of these may wait.
class RunSink {
public:
    virtual ~RunSink() = default;
    virtual void add(const Row& row) = 0;
    virtual void add(const RunEvent& event) = 0;
    /// With the verdict as it stands then, which is empty for a run that never began.
    virtual void end(Ending ending, const QJsonObject& verdict = {}) = 0;
};

} // namespace dynoaid
