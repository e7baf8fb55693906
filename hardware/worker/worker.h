// The worker thread. It polls a bench's devices and runs the station, and waits for nobody.
#pragma once

#include "core/cell/station.h"
#include "hardware/os/clock.h"
#include "hardware/os/event_thread.h"
#include "hardware/worker/feed.h"

#include <QScopeGuard>

namespace dynoaid {

/// Every member can be called from any thread but the worker's own.
class Worker {
public:
    /// Checks the drivers' keys and throws an InputError, but touches no hardware before `start`.
    explicit Worker(Bench bench);
    /// Aborts a run, and returns when the outputs have their safe values or a second of trying has failed.
    ~Worker();

    void start();
    const Bench& bench() const { return bench_; }
    /// Every poll from now on, for as long as the feed is kept. `added` is called on the worker thread after each.
    std::shared_ptr<Feed> subscribe(std::function<void()> added = {});
    /// Called on the worker thread whenever the run enters another state.
    void onProgress(std::function<void(const Progress&)> changed);
    /// Asked on the worker thread at least 20 times a second. While it is true, the outputs are disarmed.
    void disarmWhile(std::function<bool()> stopping);

    CellStatus status() const;

    /// The latest sample, with its time.
    Sample get(ChannelId channel) const;
    /// Moves a setting, without I/O. Throws an InputError for a channel or value that cannot be set.
    void set(ChannelId channel, double value, const QString& by = {});
    /// Returns at once. The sample is from a poll that began after the call.
    std::future<Sample> request(ChannelId channel);
    /// Returns at once, and writes an output without waiting for its next poll. The sample is what was written, which
    /// is the safe value unless armed. Its quality is `Failed` if the device did not confirm it.
    std::future<Sample> send(ChannelId output);

    /// Runs `command(station, nowS)` between two polls. Returns or throws what it does; by then `status` shows it.
    template <typename Command>
    auto command(Command command) {
        return thread_.call([&] {
            const auto show = qScopeGuard([this] { publish(); });
            return command(station(), monotonicS());
        });
    }

private:
    struct Inside;

    Station& station();
    void publish();
    std::future<Sample> pollFor(ChannelId channel, bool mustBeOutput);

    const Bench bench_;
    mutable std::mutex mutex_;
    std::shared_ptr<const CellStatus> status_ = std::make_shared<CellStatus>(); ///< Only the worker replaces it.
    EventThread thread_{"worker"};
    std::unique_ptr<Inside> inside_; ///< Touched on the thread only.
};

} // namespace dynoaid
