#include "hardware/worker/feed.h"

namespace dynoaid {
namespace {

/// Two minutes at 100 Hz. The run file has a way of its own, and loses nothing.
constexpr size_t kMostRowsInFeed = 12'000;

} // namespace

CellUpdate Feed::take() {
    const std::scoped_lock lock(mutex_);
    return {*status_, std::exchange(drive_, {}), std::exchange(rows_, Rows(channels_))};
}

qint64 Feed::dropped() const {
    const std::scoped_lock lock(mutex_);
    return dropped_;
}

void Feed::add(const Row& row, const DriveSample* drive) {
    const std::scoped_lock lock(mutex_);
    if (rows_.size() >= kMostRowsInFeed) {
        dropped_ += static_cast<qint64>(rows_.size());
        rows_.clear();
        drive_.clear();
    }
    rows_.append(row);
    if (drive)
        drive_.push_back(*drive);
}

void Feed::setStatus(std::shared_ptr<const CellStatus> status) {
    const std::scoped_lock lock(mutex_);
    status_ = std::move(status);
}

} // namespace dynoaid
