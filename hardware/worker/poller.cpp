#include "hardware/worker/poller.h"

#include "core/base/log.h"
#include "hardware/os/clock.h"
#include "hardware/os/mailbox.h"

#include <cassert>
#include <cmath>

namespace dynoaid {
namespace {

constexpr double kCloseWithinS = 1;
constexpr int kCloseRetryMs = 20;
/// The measured poll rate is a mean over this long.
constexpr double kRateOverS = 1;

} // namespace

Poller::Poller(const Bench& bench, size_t index, Drivers& drivers, Station& station, std::function<void()> changed)
    : index_(index), inputCount_(bench.devices[index].inputs.size()), station_(station), changed_(std::move(changed)),
      outputs_(bench.devices[index].outputs.size()) {
    status_ = {.name = bench.devices[index].name, .pollS = bench.devices[index].pollS};
    device_ = drivers.create(bench, bench.devices[index], *this);
    status_.address = device_->address();
    timer_.setSingleShot(true);
    timer_.setTimerType(Qt::PreciseTimer);
    timer_.callOnTimeout([this] { onTimer(); });
}

double Poller::nowS() const {
    return monotonicS();
}

void Poller::start() {
    rateSinceS_ = nowS();
    // The grid is the clock's own, so that the window can draw each frame just after a poll.
    dueS_ = std::round(rateSinceS_ / status_.pollS) * status_.pollS;
    onTimer();
}

void Poller::onTimer() {
    if (closed_) {
        timer_.start(kCloseRetryMs);
        if (nowS() > closeByS_) {
            timer_.stop();
            qCWarning(logOutputs).noquote() << status_.name << "did not confirm its safe values:" << status_.fault;
            std::exchange(closed_, {})();
        } else if (!busy_) {
            begin();
        }
        return;
    }
    schedule();
    if (const double spanS = nowS() - rateSinceS_; spanS >= std::max(kRateOverS, 4 * status_.pollS)) {
        status_.measuredHz = std::exchange(rateCount_, 0) / spanS;
        rateSinceS_ += spanS;
    }
    if (busy_)
        ++status_.skipped;
    else
        begin();
}

void Poller::schedule() {
    // Polls keep to a fixed grid. Those that were missed are skipped, never made up for in a burst.
    // The clock is read once: if the thread were held up in between, the wait would be negative and never end.
    const double atS = nowS();
    const double missed = std::max(std::floor((atS - dueS_) / status_.pollS + 0.25), 0.0);
    status_.skipped += static_cast<qint64>(missed);
    dueS_ += (missed + 1) * status_.pollS;
    timer_.start(static_cast<int>(std::lround((dueS_ - atS) * 1000)));
}

void Poller::pollNow(std::function<void(bool)> then) {
    waitingForNext_.push_back(then ? std::move(then) : [](bool) {});
    if (!busy_ && closeByS_ == 0)
        begin();
}

void Poller::close(std::function<void()> then) {
    timer_.stop();
    closeByS_ = nowS() + kCloseWithinS;
    if (outputs_.empty() || (status_.polls == 0 && !outputsWritten_))
        return then();
    closed_ = std::move(then);
    onTimer();
}

void Poller::begin() {
    busy_ = true;
    delivered_ = false;
    beganS_ = nowS();
    waitingForThis_ = std::exchange(waitingForNext_, {});
    closing_ = closed_ != nullptr;
    try {
        closing_ ? device_->close() : device_->poll();
    } catch (const std::exception& error) {
        fail(QString::fromUtf8(error.what()));
    }
}

void Poller::deliver(double timeS, std::span<const Reading> readings) {
    assert(isThreadOf(timer_));
    if (readings.size() != inputCount_ || !std::isfinite(timeS))
        return fail(QObject::tr("its driver gave %1 readings for %2 channels").arg(readings.size()).arg(inputCount_));
    if (!status_.online)
        qCInfo(logDevice).noquote() << status_.name << "at" << status_.address << "answers";
    delivered_ = true;
    status_.online = true;
    ++status_.polls;
    ++rateCount_;
    latestS_ = std::min(timeS, nowS());
    station_.deliver(index_, latestS_, readings);
}

void Poller::deliverSome(double timeS, std::span<const InputReading> readings) {
    all_.assign(inputCount_, {});
    for (const auto& [input, reading] : readings) {
        if (input >= inputCount_)
            return fail(QObject::tr("its driver gave a reading for a channel that it does not have"));
        all_[input] = reading;
    }
    deliver(std::max(timeS, latestS_), all_);
}

std::span<const double> Poller::outputs() {
    assert(isThreadOf(timer_));
    station_.tick(nowS());
    station_.bus().outputs(index_, outputs_);
    return outputs_;
}

void Poller::forbidArming(const QString& why) {
    if (why == forbiddenBecause_)
        return;
    forbiddenBecause_ = why;
    qCInfo(logOutputs).noquote() << (why.isEmpty() ? status_.name + " can be armed again" : "Cannot be armed: " + why);
    station_.forbidArming(index_, why);
    changed_();
}

void Poller::remark(const QString& text) {
    if (status_.remarks.contains(text))
        return;
    qCInfo(logDevice).noquote() << status_.name + ": " + text;
    status_.remarks << text;
}

void Poller::fail(const QString& cause) {
    if (status_.online || cause != status_.fault)
        qCInfo(logDevice).noquote() << status_.name << "at" << status_.address << "fails:" << cause;
    assert(isThreadOf(timer_));
    status_.online = false;
    status_.fault = cause;
    ++status_.errors;
    latestS_ = nowS();
    station_.fail(index_, latestS_, cause);
    finish(false);
}

void Poller::finish(bool succeeded) {
    assert(isThreadOf(timer_));
    // A device that only has outputs delivers nothing, but the station must know that it answers.
    if (succeeded && !delivered_ && inputCount_ == 0)
        deliver(nowS(), {});
    if (succeeded)
        status_.roundTripS = nowS() - beganS_;
    // Still busy: if this disarms, the poll for the safe values must not begin before this one's callers are answered.
    changed_();
    busy_ = false;
    for (const auto& then : std::exchange(waitingForThis_, {}))
        then(succeeded);
    if (closing_ && succeeded && closed_) {
        timer_.stop();
        std::exchange(closed_, {})();
    } else if (!waitingForNext_.empty() && closeByS_ == 0) {
        // Not from inside the device's own call.
        QTimer::singleShot(0, &timer_, [this] {
            if (!busy_ && !waitingForNext_.empty() && closeByS_ == 0)
                begin();
        });
    }
}

} // namespace dynoaid
