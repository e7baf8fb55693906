#include "core/cell/station.h"

#include "core/bus/car_speed.h"
#include "core/tuning/tuning_json.h"

#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

/// The cursor bridges this much without a good sample, or three polls. With a frame on top it stays under 0.3 s.
constexpr double kSignalKeepsS = 0.25;
constexpr double kSignalKeepsPolls = 3;

QString withAuthor(const QString& text, const QString& by) {
    return by.isEmpty() ? text : QObject::tr("%1, by %2").arg(text, by);
}

} // namespace

Station::Station(const Bench& bench, Listener listener)
    : bench_(bench), bus_(bench), arming_(bench_, bus_,
                                          [this](bool armed, const QString& why) {
                                              note(armed ? RunEvent::Kind::Arm : RunEvent::Kind::Disarm, why);
                                          }),
      listener_(std::move(listener)), rawSpeed_(bench.find("raw_speed")), links_(bench.devices.size()),
      values_(bench.channels.size()), signalKeepsS_(kSignalKeepsS) {}

void Station::deliver(size_t device, double timeS, std::span<const Reading> readings) {
    advanceTo(timeS);
    if (Link& link = links_.at(device); !link.online) {
        if (link.everOnline)
            note(RunEvent::Kind::Recovery, QObject::tr("%1 answers again").arg(bench_.devices[device].name));
        link = {true, true};
        arming_.setAnswering(device, true);
    }
    if (pendingRun_ && std::ranges::all_of(links_, &Link::online))
        begin(*std::exchange(pendingRun_, std::nullopt));
    bus_.deliver(device, timeS, readings, runSignals());
    if (rawSpeed_ && bus_.fresh(*rawSpeed_) && bus_.samples()[*rawSpeed_].good())
        signalKeepsS_ = std::max(kSignalKeepsS, kSignalKeepsPolls * bench_.devices[device].pollS);
    afterPoll();
}

void Station::fail(size_t device, double timeS, const QString& cause) {
    advanceTo(timeS);
    const DeviceSpec& spec = bench_.devices.at(device);
    if (std::exchange(links_[device].online, false))
        note(RunEvent::Kind::Fault, spec.name + ": " + cause);
    arming_.setAnswering(device, false);
    bus_.deliver(device, timeS, std::vector<Reading>(spec.inputs.size(), {kNoValue, Quality::Failed}), runSignals());
    afterPoll();
}

void Station::tick(double nowS) {
    // A reply may still be on its way with an earlier time, so the clock moves only if something is due.
    const Progress now = progress();
    const bool stepDue = run_ && run_->open() && (!now.moving() || now.profileTimeAt(nowS) >= now.nextStopS);
    if (nowS < bus_.nextTickS() && !stepDue)
        return;
    advanceTo(nowS);
    if (nowS >= bus_.nextTickS() && bus_.tick(nowS, runSignals()))
        afterPoll();
    guardOutputs();
}

double Station::advanceTo(double timeS) {
    clockS_ = std::max(clockS_, timeS);
    if (run_)
        run_->advance(clockS_);
    return clockS_;
}

void Station::afterPoll() {
    const auto samples = bus_.samples();
    for (ChannelId channel = 0; channel < values_.size(); ++channel)
        values_[channel] = !bus_.fresh(channel)      ? kNoValue
                           : samples[channel].good() ? samples[channel].value
                                                     : noValueBecause(samples[channel].quality);
    const Row row{clockS_, rawSpeed_ && bus_.fresh(*rawSpeed_), values_};
    // The judge must have the very points that the run file will give, so nothing is held over from before its first
    // row.
    if (run_ && run_->awaitsFirstRow())
        points_ = PointMaker(bench_.channels);
    const std::optional<DrivePoint> point = points_.add(row);
    const DriveSample sample{point.value_or(DrivePoint()), bus_.estimate()};
    const DriveSample* drive = point ? &sample : nullptr;
    if (drive) {
        tachoWatch_.add(sample);
        if (std::isfinite(sample.rawKmh))
            signalUntilS_ = clockS_ + signalKeepsS_;
    }
    watchInputs();
    if (run_)
        run_->record(row, drive);
    guardOutputs();
    if (listener_)
        listener_(row, drive);
}

void Station::watchInputs() {
    const auto samples = bus_.samples();
    QString warning =
        tachoWatch_.frozen() ? QObject::tr("The tacho seems frozen: the pedals move, its value does not") : QString();
    for (ChannelId channel = 0; channel < samples.size(); ++channel)
        if (samples[channel].quality == Quality::OutOfRange && bench_.channels[channel].kind == ChannelKind::Input)
            warning =
                QObject::tr("%1 is at the rail of its input, or its wire is broken").arg(bench_.channels[channel].name);
    if (!warning.isEmpty() && warning != inputWarning_)
        note(RunEvent::Kind::Warning, warning);
    inputWarning_ = warning;
}

void Station::refuseStart(Start start, double nowS) const {
    if (!rawSpeed_)
        throw InputError(bench_.file, QObject::tr("a run needs the measured speed; add a channel named raw_speed"));
    if (start == Start::AfterCountdown && nowS > signalUntilS_)
        throw InputError(QObject::tr("A run cannot start without a signal. The Bench screen shows why there is none."));
}

void Station::start(const TestPlan& plan, std::shared_ptr<RunSink> sink, double nowS, Start start) {
    if (start != Start::AfterCountdown) {
        pendingRun_ = {plan, std::move(sink), start};
        return;
    }
    advanceTo(nowS);
    begin({plan, std::move(sink), start});
}

void Station::begin(const Order& order) {
    abort(clockS_);
    run_.emplace(order.plan, order.sink, clockS_, order.start);
    if (const QStringList own = carSpeedSignals(bench_); !own.isEmpty())
        run_->addFinding({.kind = Finding::Kind::CarSpeed, .name = own.join(", ")});
    arming_.runBegan();
    advanceTo(clockS_);
    if (armed())
        note(RunEvent::Kind::Arm, QObject::tr("armed before the start"));
}

void Station::pauseOrResume(double nowS) {
    if (run_)
        run_->pauseOrResume(advanceTo(nowS));
}

void Station::abort(double nowS, Ending why) {
    advanceTo(nowS);
    if (const auto waiting = std::exchange(pendingRun_, std::nullopt))
        waiting->sink->end(why);
    if (run_)
        run_->abort(clockS_, why);
    guardOutputs();
}

void Station::reset() {
    if (run_ && !run_->open())
        run_.reset();
}

void Station::guardOutputs() {
    arming_.guard(run_ && run_->open());
}

void Station::arm(double nowS) {
    advanceTo(nowS);
    arming_.arm();
}

void Station::disarm(double nowS, const QString& why) {
    advanceTo(nowS);
    arming_.disarm(why);
}

void Station::set(ChannelId channel, double value, double nowS, const QString& by) {
    bus_.set(channel, value, advanceTo(nowS));
    const Channel& setting = bench_.channels.at(channel);
    note(RunEvent::Kind::Setting,
         withAuthor(QString("%1 = %2 %3").arg(setting.name).arg(value).arg(setting.unit).trimmed(), by),
         {{"channel", setting.name}, {"value", value}});
}

void Station::setTuning(const Tuning& tuning, double nowS, const QString& by) {
    bus_.setTuning(tuning, advanceTo(nowS));
    note(RunEvent::Kind::Tuning, withAuthor(describe(tuning), by), tuningToJson(tuning));
}

void Station::note(RunEvent::Kind kind, const QString& text, const QJsonObject& data) {
    if (run_)
        run_->note(clockS_, kind, text, data);
}

Progress Station::progress() const {
    if (!run_)
        return {};
    // Screens and commands take "finished" to mean that the record is complete.
    Progress progress = run_->progress();
    if (progress.state == RunState::Finished && run_->open())
        progress.state = RunState::Running;
    return progress;
}

void Station::report(CellStatus& status) const {
    status.progress = progress();
    status.cursor = bus_.cursor();
    status.signalUntilS = signalUntilS_;
    status.tuning = bus_.tuning();
    status.standing = run_ ? run_->standing() : Standing();
    status.armed = armed();
    status.samples.assign(bus_.samples().begin(), bus_.samples().end());
    status.warnings.clear();
    if (!inputWarning_.isEmpty())
        status.warnings << inputWarning_;
    status.warnings << arming_.warnings();
}

} // namespace dynoaid
