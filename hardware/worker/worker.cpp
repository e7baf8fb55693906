#include "hardware/worker/worker.h"

#include "hardware/os/mailbox.h"
#include "hardware/worker/poller.h"

#include <cmath>
#include <latch>

namespace dynoaid {
namespace {

/// Holds and the end of a run come on time even if no device says anything.
constexpr double kLongestTickS = 0.05;

bool hasPort(const std::vector<Port>& ports, ChannelId channel) {
    return std::ranges::find(ports, channel, &Port::channel) != ports.end();
}

} // namespace

struct Worker::Inside {
    struct Subscriber {
        std::weak_ptr<Feed> feed;
        std::function<void()> added;
    };

    explicit Inside(Worker& worker)
        : station(worker.bench_, [this, &worker](const Row& row, const DriveSample* drive) {
              for (const Subscriber& subscriber : subscribers)
                  if (const auto feed = subscriber.feed.lock())
                      feed->add(row, drive);
              // The end of the poll shows them. If that is not in this turn of the loop, they do not wait for it.
              if (!std::exchange(rowsAdded, true))
                  later.post([this, &worker] {
                      if (rowsAdded)
                          worker.publish();
                  });
          }) {
        for (size_t device = 0; device < worker.bench_.devices.size(); ++device)
            pollers.push_back(
                std::make_unique<Poller>(worker.bench_, device, drivers, station, [&worker] { worker.publish(); }));
        ticker.setSingleShot(true);
        ticker.setTimerType(Qt::PreciseTimer);
        ticker.callOnTimeout([this, &worker] {
            if (stopping && stopping())
                station.disarm(monotonicS(), {});
            station.tick(monotonicS());
            worker.publish();
        });
    }

    void scheduleTick() {
        const double inS = std::clamp(station.nextTickS() - monotonicS(), 0.0, kLongestTickS);
        const int inMs = static_cast<int>(std::ceil(inS * 1000));
        if (started && (!ticker.isActive() || inMs < ticker.remainingTime()))
            ticker.start(inMs);
    }

    Station station;
    Drivers drivers;
    std::vector<std::unique_ptr<Poller>> pollers;
    std::vector<Subscriber> subscribers;
    std::function<void(const Progress&)> progressChanged;
    std::function<bool()> stopping;
    QTimer ticker;
    Mailbox later;
    bool started = false;
    bool rowsAdded = false;
};

Worker::Worker(Bench bench) : bench_(std::move(bench)) {
    thread_.call([this] {
        inside_ = std::make_unique<Inside>(*this);
        publish();
    });
}

Worker::~Worker() {
    std::latch closed(std::ssize(bench_.devices));
    thread_.call([&] {
        station().abort(monotonicS(), Ending::Stopped);
        station().disarm(monotonicS(), {});
        for (const auto& poller : inside_->pollers)
            poller->close([&closed] { closed.count_down(); });
    });
    closed.wait();
    thread_.call([this] { inside_.reset(); });
}

void Worker::start() {
    thread_.call([this] {
        inside_->started = true;
        for (const auto& poller : inside_->pollers)
            poller->start();
        inside_->scheduleTick();
    });
}

Station& Worker::station() {
    assert(thread_.isCurrent());
    return inside_->station;
}

void Worker::publish() {
    // Built once, and shared with every reader.
    const auto shared = std::make_shared<CellStatus>();
    CellStatus& status = *shared;
    const bool wasArmed = status_->armed;
    const Progress before = status_->progress;
    station().report(status);
    if (inside_->progressChanged && status.progress != before)
        inside_->progressChanged(status.progress);
    status.devices.resize(inside_->pollers.size());
    for (size_t device = 0; device < status.devices.size(); ++device) {
        status.devices[device] = inside_->pollers[device]->status();
        if (const QString warning = inside_->pollers[device]->warning(); !warning.isEmpty())
            status.warnings << warning;
    }
    {
        const std::scoped_lock lock(mutex_);
        status_ = shared;
    }
    std::erase_if(inside_->subscribers, [](const auto& subscriber) { return subscriber.feed.expired(); });
    const bool rowsAdded = std::exchange(inside_->rowsAdded, false);
    for (const auto& subscriber : inside_->subscribers) {
        if (const auto feed = subscriber.feed.lock()) {
            feed->setStatus(shared);
            if (rowsAdded && subscriber.added)
                subscriber.added();
        }
    }
    inside_->scheduleTick();
    // On a slow bench the safe values must not wait for the next poll.
    if (wasArmed && !status.armed)
        for (size_t device = 0; device < bench_.devices.size(); ++device)
            if (!bench_.devices[device].outputs.empty())
                inside_->pollers[device]->pollNow();
}

std::shared_ptr<Feed> Worker::subscribe(std::function<void()> added) {
    auto feed = std::make_shared<Feed>(bench_.channels.size());
    command([&](Station&, double) { inside_->subscribers.push_back({feed, std::move(added)}); });
    return feed;
}

void Worker::onProgress(std::function<void(const Progress&)> changed) {
    thread_.call([&] { inside_->progressChanged = std::move(changed); });
}

void Worker::disarmWhile(std::function<bool()> stopping) {
    thread_.call([&] { inside_->stopping = std::move(stopping); });
}

CellStatus Worker::status() const {
    const std::scoped_lock lock(mutex_);
    return *status_;
}

Sample Worker::get(ChannelId channel) const {
    const std::scoped_lock lock(mutex_);
    return status_->samples.at(channel);
}

void Worker::set(ChannelId channel, double value, const QString& by) {
    command([&](Station& station, double nowS) { station.set(channel, value, nowS, by); });
}

std::future<Sample> Worker::request(ChannelId channel) {
    return pollFor(channel, false);
}

std::future<Sample> Worker::send(ChannelId output) {
    return pollFor(output, true);
}

std::future<Sample> Worker::pollFor(ChannelId channel, bool mustBeOutput) {
    const Channel& wanted = bench_.channels.at(channel);
    if (mustBeOutput && wanted.kind != ChannelKind::Output)
        throw InputError(QObject::tr("%1 is no output, so it cannot be sent").arg(wanted.name));
    // A channel of a device needs that device; a computed one may rest on any.
    const bool onDevice = wanted.kind == ChannelKind::Input || wanted.kind == ChannelKind::Output;
    std::vector<size_t> devices;
    for (size_t i = 0; i < bench_.devices.size(); ++i)
        if (!onDevice || hasPort(bench_.devices[i].inputs, channel) || hasPort(bench_.devices[i].outputs, channel))
            devices.push_back(i);

    struct Wait {
        std::promise<Sample> promise;
        size_t left = 0;
    };
    const auto wait = std::make_shared<Wait>(Wait{{}, devices.size() + 1});
    auto result = wait->promise.get_future();
    const auto polled = [this, wait, channel, onDevice](bool succeeded) {
        if (--wait->left == 0)
            wait->promise.set_value(succeeded || !onDevice ? station().bus().samples()[channel]
                                                           : Sample{kNoValue, monotonicS(), Quality::Failed});
    };
    thread_.post([this, devices, polled] {
        polled(true);
        for (const size_t device : devices)
            inside_->pollers[device]->pollNow(polled);
    });
    return result;
}

} // namespace dynoaid
