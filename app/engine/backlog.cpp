#include "app/engine/backlog.h"

#include <utility>

namespace dynoaid {

void Backlog::add(const Row& row) {
    const std::scoped_lock lock(mutex_);
    // In UTC, since finding the local zone may read files.
    if (open_.firstRow == 0 && open_.rows.empty())
        info_.startedAt = QDateTime::currentDateTimeUtc();
    open_.rows.append(row);
}

void Backlog::add(const RunEvent& event) {
    const std::scoped_lock lock(mutex_);
    open_.events.push_back(event);
}

void Backlog::end(Ending ending, const QJsonObject& verdict) {
    const std::scoped_lock lock(mutex_);
    if (verdict_)
        return;
    info_.ending = ending;
    verdict_ = verdict;
    changed_.notify_all();
}

bool Backlog::ended() const {
    const std::scoped_lock lock(mutex_);
    return verdict_.has_value();
}

int Backlog::nextTurn() {
    const std::scoped_lock lock(mutex_);
    changed_.notify_all();
    return ++turn_;
}

Backlog::Work Backlog::pending() {
    const std::scoped_lock lock(mutex_);
    if (!open_.rows.empty() || !open_.events.empty()) {
        RunBatch next{Rows(info_.channels.size()),
                      {},
                      open_.firstRow + qint64(open_.rows.size()),
                      open_.firstEvent + qint64(open_.events.size())};
        closed_.push_back(std::make_shared<RunBatch>(std::exchange(open_, std::move(next))));
    }
    const RunBatch& oldest = closed_.empty() ? open_ : *closed_.front();
    return {info_, closed_, verdict_, {oldest.firstRow, oldest.firstEvent}};
}

bool Backlog::confirm(int turn) {
    const std::scoped_lock lock(mutex_);
    if (turn == turn_)
        closed_.pop_front();
    return turn == turn_;
}

bool Backlog::rest(int turn, std::chrono::milliseconds time, bool untilEnd) {
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, time, [&] { return turn != turn_ || (untilEnd && verdict_); });
    return turn == turn_;
}

} // namespace dynoaid
