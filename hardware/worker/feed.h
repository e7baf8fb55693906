// Carries polls from the worker thread to one reader, who takes them when it suits.
#pragma once

#include "core/cell/status.h"

#include <memory>
#include <mutex>

namespace dynoaid {

class Feed {
public:
    explicit Feed(size_t channels) : channels_(channels), rows_(channels) {}

    /// From any one thread.
    CellUpdate take();
    /// How many polls were thrown away because the reader did not come for them.
    qint64 dropped() const;

    /// For the worker.
    void add(const Row& row, const DriveSample* drive);
    void setStatus(std::shared_ptr<const CellStatus> status);

private:
    size_t channels_;
    mutable std::mutex mutex_;
    std::shared_ptr<const CellStatus> status_ = std::make_shared<CellStatus>();
    std::vector<DriveSample> drive_;
    Rows rows_;
    qint64 dropped_ = 0;
};

} // namespace dynoaid
