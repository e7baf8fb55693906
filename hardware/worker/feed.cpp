#include "hardware/worker/feed.h"

namespace dynoaid {
namespace {

/// Two minutes at 100 Hz. The run file has a way of its own, and loses nothing.
constexpr size_t kMostRowsInFeed = 12'000;

} // namespace

CellUpdate Feed::take() {
    const std::scoped_lock lock(mutex_);
    return {pending_.status, std::exchange(pending_.drive, {}), std::exchange(pending_.rows, Rows(channels_))};
}

qint64 Feed::dropped() const {
    const std::scoped_lock lock(mutex_);
    return dropped_;
}

void Feed::add(const Row& row, const DriveSample* drive) {
    const std::scoped_lock lock(mutex_);
    if (pending_.rows.size() >= kMostRowsInFeed) {
        dropped_ += static_cast<qint64>(pending_.rows.size());
        pending_.rows.clear();
        pending_.drive.clear();
    }
    pending_.rows.append(row);
    if (drive)
        pending_.drive.push_back(*drive);
}

void Feed::setStatus(const CellStatus& status) {
    const std::scoped_lock lock(mutex_);
    pending_.status = status;
}

} // namespace dynoaid
