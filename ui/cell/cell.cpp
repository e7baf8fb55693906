#include "ui/cell/cell.h"

#include "core/profile/steady.h"

#include <QThread>

#include <cassert>

namespace dynoaid {

void Cell::refresh() {
    assert(thread() == QThread::currentThread());
    CellUpdate update = take();
    const bool retimed = update.status.progress.steadyS != status_.progress.steadyS;
    status_ = std::move(update.status);
    if (retimed) {
        retime(plan_.profile, status_.progress.steadyS);
        emit planChanged();
    }
    status_.samples.resize(channels_.size());
    newRows_ = std::move(update.rows);
    recent_.insert(recent_.end(), update.drive.begin(), update.drive.end());
    while (!recent_.empty() && recent_.front().timeS < recent_.back().timeS - kRecentS)
        recent_.pop_front();
    emit refreshed();
}

void Cell::adoptChannels(std::vector<Channel> channels) {
    assert(thread() == QThread::currentThread());
    channels_ = std::move(channels);
    status_.samples.assign(channels_.size(), {});
    newRows_ = Rows(channels_.size());
    recent_.clear();
    emit channelsChanged();
}

void Cell::adoptPlan(TestPlan plan) {
    assert(thread() == QThread::currentThread());
    plan_ = std::move(plan);
    if (!status_.progress.steadyS.empty())
        retime(plan_.profile, status_.progress.steadyS);
    emit planChanged();
}

} // namespace dynoaid
