// Polls one device on its period, and hands what it says to the station. Lives on the worker thread.
#pragma once

#include "core/cell/station.h"
#include "hardware/api/supervisor.h"
#include "hardware/worker/drivers.h"

#include <QTimer>

namespace dynoaid {

class Poller final : public DeviceHost, public Supervisor {
public:
    /// `changed` is called at the end of each poll, and on each failure.
    Poller(const Bench& bench, size_t index, Drivers& drivers, Station& station, std::function<void()> changed);

    void start();
    /// Polls out of turn: now, or as soon as the poll under way ends. `then` is told whether that poll succeeded.
    void pollNow(std::function<void(bool)> then = {});
    /// Stops polling, and calls `then` once the outputs have their safe values or that has proved impossible.
    void close(std::function<void()> then);

    const DeviceStatus& status() const { return status_; }
    QString warning() const { return device_->warning(); }

    double nowS() const override;
    void deliver(double timeS, std::span<const Reading> readings) override;
    void deliverSome(double timeS, std::span<const InputReading> readings) override;
    std::span<const double> outputs() override;
    bool armed() const override { return station_.armed(); }
    void done() override { finish(true); }
    void fail(const QString& cause) override;

    void forbidArming(const QString& why) override;
    void outputsWereWritten() override { outputsWritten_ = true; }
    void remark(const QString& text) override;
    void showTraffic(std::shared_ptr<const Traffic> traffic) override { status_.traffic = std::move(traffic); }

private:
    void onTimer();
    void schedule();
    void begin();
    void finish(bool succeeded);

    size_t index_;
    size_t inputCount_;
    Station& station_;
    std::function<void()> changed_;
    DeviceStatus status_;
    std::vector<double> outputs_;
    std::vector<Reading> all_; ///< Kept, so that `deliverSome` allocates nothing.
    double latestS_ = 0;       ///< Of the last sample or failure.
    QTimer timer_;
    double dueS_ = 0;
    double beganS_ = 0;
    double rateSinceS_ = 0;
    int rateCount_ = 0;
    bool busy_ = false;
    bool delivered_ = false;
    bool outputsWritten_ = false;
    QString forbiddenBecause_;
    std::vector<std::function<void(bool)>> waitingForThis_;
    std::vector<std::function<void(bool)>> waitingForNext_;
    std::function<void()> closed_;
    double closeByS_ = 0;
    bool closing_ = false; ///< The call under way is `close`.
    std::unique_ptr<Device> device_;
};

} // namespace dynoaid
