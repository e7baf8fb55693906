// Carries polls from the worker thread to one reader, who takes them when it suits.
#pragma once

#include "core/cell/status.h"

#include <mutex>

namespace dynoaid {

class Feed {
public:
    explicit Feed(size_t channels) : channels_(channels) { pending_.rows = Rows(channels); }

    /// From any one thread.
    CellUpdate take();
    /// How many polls were thrown away because the reader did not come for them.
    qint64 dropped() const;

    /// For the worker.
    void add(const Row& row, const DriveSample* drive);
    void setStatus(const CellStatus& status);

private:
    size_t channels_;
    mutable std::mutex mutex_;
    CellUpdate pending_;
    qint64 dropped_ = 0;
};

} // namespace dynoaid
