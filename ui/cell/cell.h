// A test cell as the screens see it: on this machine, on another, or replayed from a run.
#pragma once

#include "core/cell/status.h"
#include "core/procedure/test_plan.h"
#include "core/signal/channel.h"

#include <QObject>

#include <deque>

namespace dynoaid {

class Cell : public QObject {
    Q_OBJECT

public:
    static constexpr double kRecentS = 60;

    /// Pulls what is new and emits `refreshed`. The window calls it once a frame.
    void refresh();

    const CellStatus& status() const { return status_; }
    /// The last `kRecentS` seconds of the tacho, oldest first.
    const std::deque<DriveSample>& recent() const { return recent_; }
    /// The polls that the last refresh brought, with a value for each of `channels`.
    const Rows& newRows() const { return newRows_; }
    const std::vector<Channel>& channels() const { return channels_; }
    const TestPlan& plan() const { return plan_; }

    virtual double nowS() const = 0;
    virtual bool simulated() const = 0;

    /// Commands return at once, and show in a later status. One that is refused throws an Error.
    virtual void startOrPause() = 0;
    virtual void abort() = 0;
    virtual void setTuning(const Tuning& tuning) = 0;
    virtual void setChannel(const QString& name, double value) = 0;

signals:
    void refreshed();
    void channelsChanged();
    void planChanged();

protected:
    virtual CellUpdate take() = 0;
    /// Also forgets the samples so far.
    void adoptChannels(std::vector<Channel> channels);
    void adoptPlan(TestPlan plan);

private:
    CellStatus status_;
    std::deque<DriveSample> recent_;
    Rows newRows_;
    std::vector<Channel> channels_;
    TestPlan plan_;
};

} // namespace dynoaid
