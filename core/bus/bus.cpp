#include "core/bus/bus.h"

#include "core/base/suggest.h"
#include "core/bus/filter_sensor.h"
#include "core/bus/wiring.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

constexpr double kNever = std::numeric_limits<double>::infinity();
/// The pace of a bench that has no device to set one.
constexpr double kIdlePollS = 0.01;

} // namespace

struct Bus::State {
    struct LiveSensor {
        std::unique_ptr<VirtualSensor> sensor;
        std::vector<double> inputs;
        double dueS = kNever; ///< Of its own period, which begins with its first measurement.
        double steppedS = -kNever;
        Quality quality = Quality::Missing; ///< Of its inputs.
    };

    explicit State(const Bench& source);

    void beginPoll(double timeS, const RunSignals& run);
    void read(ChannelId id, Reading reading);
    void finishPoll();
    void store(ChannelId id, double value, Quality quality = Quality::Good);
    void evaluate(ChannelId id);
    void updateOutput(ChannelId id);
    bool starved(ChannelId output) const;
    bool stepSensor(ChannelId id);
    void updateSensor(ChannelId id);
    double staleAtS(ChannelId input) const;
    double valueOf(const DriveChannel& channel) const;

    Bench bench;
    const Wiring& wiring;
    std::vector<Sample> samples;
    std::vector<double> previous;      ///< The last good value before this poll.
    std::vector<double> sends;         ///< What each output would be, if armed.
    std::vector<std::uint8_t> sampled; ///< In this poll.
    std::vector<std::uint8_t> moved;   ///< Since the last poll: settings, and at first every channel.
    std::vector<std::optional<PulseCounter>> counters;
    std::vector<LiveSensor> sensors;
    std::vector<ChannelId> inputs;
    std::vector<ChannelId> outputs;
    std::vector<ChannelId> periodic;
    FilterSensor* speedFilter = nullptr;
    double nowS = -kNever;
    bool armed = false;
};

Bus::State::State(const Bench& source)
    : bench(source), wiring(*bench.wiring), samples(bench.channels.size()), sends(samples.size(), kNoValue),
      sampled(samples.size()), moved(samples.size()), sensors(samples.size()) {
    for (ChannelId id = 0; id < samples.size(); ++id) {
        const Node& node = wiring.nodes[id];
        const ChannelKind kind = bench.channels[id].kind;
        previous.push_back(node.initial);
        counters.push_back(node.counter);
        moved[id] = kind != ChannelKind::Input && kind != ChannelKind::Sensor && node.needs.empty();
        if (kind == ChannelKind::Setting || kind == ChannelKind::Output)
            samples[id] = {node.initial, 0, Quality::Good};
        if (kind == ChannelKind::Input || kind == ChannelKind::Output)
            (kind == ChannelKind::Input ? inputs : outputs).push_back(id);
        if (node.sensor)
            sensors[id] = {node.sensor->make(), std::vector(node.sensor->inputs.size(), kNoValue)};
        if (node.sensor && node.sensor->periodS > 0)
            periodic.push_back(id);
    }
    if (wiring.speed.id)
        speedFilter = dynamic_cast<FilterSensor*>(sensors[*wiring.speed.id].sensor.get());
}

void Bus::State::store(ChannelId id, double value, Quality quality) {
    if (quality == Quality::Good && !std::isfinite(value))
        quality = Quality::Invalid;
    samples[id] = {quality == Quality::Good ? value : kNoValue, nowS, quality};
    sampled[id] = true;
}

void Bus::State::beginPoll(double timeS, const RunSignals& run) {
    nowS = timeS;
    sampled.swap(moved);
    std::ranges::fill(moved, 0);
    const std::array<double, RunChannelCount> values{run.profileTimeS, run.targetKmh,       double(run.phase),
                                                     run.gradePct,     double(run.running), run.distanceKm,
                                                     double(run.gear)};
    for (size_t i = 0; i < values.size(); ++i)
        if (const auto id = wiring.run[i])
            store(*id, values[i]);
}

void Bus::State::read(ChannelId id, Reading reading) {
    if (reading.quality == Quality::Good && !std::isfinite(reading.value))
        reading.quality = Quality::Invalid;
    if (std::optional<PulseCounter>& counter = counters[id]) {
        if (reading.quality == Quality::Good)
            reading = counter->rate(reading.value, nowS);
        else if (reading.quality != Quality::Missing)
            counter->restart();
    }
    if (reading.quality != Quality::Missing)
        store(id, reading.value * wiring.nodes[id].scale + wiring.nodes[id].offset, reading.quality);
}

double Bus::State::staleAtS(ChannelId input) const {
    return samples[input].good() ? samples[input].timeS + wiring.nodes[input].staleAfterS : kNever;
}

void Bus::State::finishPoll() {
    for (const ChannelId id : inputs)
        if (nowS >= staleAtS(id))
            read(id, {.quality = Quality::Stale});
    for (const ChannelId id : wiring.order) {
        const ChannelKind kind = bench.channels[id].kind;
        if (kind == ChannelKind::Formula)
            evaluate(id);
        else if (kind == ChannelKind::Output)
            updateOutput(id);
        else if (kind == ChannelKind::Sensor)
            updateSensor(id);
    }
    for (const ChannelId id : wiring.delayed)
        if (samples[id].good())
            previous[id] = samples[id].value;
}

void Bus::State::evaluate(ChannelId id) {
    const Node& node = wiring.nodes[id];
    bool due = sampled[id];
    Quality quality = Quality::Good;
    for (const ChannelId need : node.needs) {
        // Whatever the trigger, a value must not outlive what it was made from.
        const bool bad = !samples[need].good();
        due = due || (sampled[need] && (!node.on || need == *node.on || bad));
        if (bad)
            quality = samples[need].quality;
    }
    if (!due)
        return;
    for (const ChannelId delayed : node.formula.delayed)
        if (quality == Quality::Good && std::isnan(previous[delayed]))
            quality = Quality::Missing;
    store(id, quality == Quality::Good ? node.formula.evaluate(samples, previous) : kNoValue, quality);
}

bool Bus::State::starved(ChannelId output) const {
    return std::isnan(sends[output]) ||
           !std::ranges::all_of(wiring.nodes[output].lifelines, [&](ChannelId id) { return samples[id].good(); });
}

void Bus::State::updateOutput(ChannelId id) {
    const Channel& channel = bench.channels[id];
    const double before = samples[id].value;
    evaluate(id);
    if (sampled[id])
        sends[id] = std::isnan(channel.minimum) ? samples[id].value
                                                : std::clamp(samples[id].value, channel.minimum, channel.maximum);
    const double value = armed && !starved(id) ? sends[id] : wiring.nodes[id].safe;
    if (sampled[id] || value != before)
        store(id, value);
}

/// True if the sensor's channels get a new sample.
bool Bus::State::stepSensor(ChannelId id) {
    const SensorSpec& spec = *wiring.nodes[id].sensor;
    LiveSensor& live = sensors[id];
    bool wentBad = false;
    live.quality = Quality::Good;
    for (size_t i = 0; i < spec.inputs.size(); ++i) {
        const SensorInput& input = spec.inputs[i];
        if (!input.channel)
            continue;
        const Sample& sample = samples[*input.channel];
        if (input.role != SensorInput::Role::Measured || sampled[*input.channel])
            live.inputs[i] = sample.value * input.factor;
        if (input.role != SensorInput::Role::Hint && !sample.good()) {
            live.quality = sample.quality;
            wentBad = wentBad || sampled[*input.channel];
        }
    }
    const bool measured = sampled[*spec.inputs.front().channel];
    if (spec.periodS > 0 && live.dueS == kNever && measured)
        live.dueS = nowS;
    if (spec.periodS > 0 ? nowS < live.dueS : !measured)
        return wentBad;
    if (spec.periodS > 0)
        live.dueS += spec.periodS * (std::floor((nowS - live.dueS) / spec.periodS) + 1);
    live.steppedS = std::max(live.steppedS, nowS); // Devices stamp their own samples, so polls can cross.
    live.sensor->step(live.steppedS, live.inputs);
    for (size_t i = 0; i < spec.inputs.size(); ++i)
        if (spec.inputs[i].role == SensorInput::Role::Measured)
            live.inputs[i] = kNoValue;
    return true;
}

void Bus::State::updateSensor(ChannelId id) {
    const Node& node = wiring.nodes[id];
    const LiveSensor& live = sensors[node.source];
    if (!(node.sensor ? stepSensor(id) : sampled[node.source]))
        return;
    const Reading reading = live.sensor->output(node.output);
    store(id, reading.value * node.outputFactor, live.quality == Quality::Good ? reading.quality : live.quality);
}

double Bus::State::valueOf(const DriveChannel& channel) const {
    return channel.id ? samples[*channel.id].value * channel.factor : kNoValue;
}

Bus::Bus(const Bench& bench) : state_(std::make_unique<State>(bench)) {}

Bus::~Bus() = default;

void Bus::deliver(size_t device, double timeS, std::span<const Reading> readings, const RunSignals& run) {
    const std::vector<Port>& ports = state_->bench.devices[device].inputs;
    state_->beginPoll(timeS, run);
    for (size_t i = 0; i < ports.size(); ++i)
        state_->read(ports[i].channel, i < readings.size() ? readings[i] : Reading{.quality = Quality::Failed});
    state_->finishPoll();
}

double Bus::nextTickS() const {
    double dueS = state_->bench.devices.empty() ? std::max(0.0, state_->nowS + kIdlePollS) : kNever;
    for (const ChannelId id : state_->inputs)
        dueS = std::min(dueS, state_->staleAtS(id));
    for (const ChannelId id : state_->periodic)
        dueS = std::min(dueS, state_->sensors[id].dueS);
    return dueS;
}

bool Bus::tick(double timeS, const RunSignals& run) {
    if (timeS < nextTickS())
        return false;
    state_->beginPoll(timeS, run);
    state_->finishPoll();
    return true;
}

std::span<const Sample> Bus::samples() const {
    return state_->samples;
}

bool Bus::fresh(ChannelId channel) const {
    return state_->sampled[channel] || state_->wiring.nodes[channel].steady ||
           state_->bench.channels[channel].kind == ChannelKind::Output;
}

void Bus::set(ChannelId channel, double value, double timeS) {
    const Channel& setting = state_->bench.channels.at(channel);
    if (setting.kind != ChannelKind::Setting)
        throw InputError(
            QObject::tr("%1 cannot be set. Only a channel with a \"value\" key can.").arg(inQuotes(setting.name)));
    if (!std::isfinite(value))
        throw InputError(QObject::tr("%1 must be set to a finite number.").arg(inQuotes(setting.name)));
    if (value < setting.minimum || value > setting.maximum)
        throw InputError(QObject::tr("%1 cannot be set to %2. Its range is %3 to %4.")
                             .arg(inQuotes(setting.name), QString::number(value), QString::number(setting.minimum),
                                  QString::number(setting.maximum)));
    state_->samples[channel] = {value, timeS, Quality::Good};
    state_->moved[channel] = true;
}

void Bus::setArmed(bool armed) {
    state_->armed = armed;
    for (const ChannelId id : state_->outputs) {
        const double value = armed && !state_->starved(id) ? state_->sends[id] : state_->wiring.nodes[id].safe;
        state_->samples[id].value = value;
    }
}

void Bus::outputs(size_t device, std::span<double> counts) const {
    const std::vector<Port>& ports = state_->bench.devices[device].outputs;
    for (size_t i = 0; i < ports.size(); ++i) {
        const Node& node = state_->wiring.nodes[ports[i].channel];
        const double count = (state_->samples[ports[i].channel].value - node.offset) / node.scale;
        counts[i] = std::isfinite(count) ? count : (node.safe - node.offset) / node.scale;
    }
}

std::optional<ChannelId> Bus::starvedOutput() const {
    for (const ChannelId id : state_->outputs)
        if (state_->starved(id))
            return id;
    return {};
}

Estimate Bus::estimate() const {
    const double kmh = state_->valueOf(state_->wiring.speed);
    return state_->speedFilter && !std::isnan(kmh) ? state_->speedFilter->filter().estimate() : Estimate{kmh};
}

Cursor Bus::cursor() const {
    const double kmh = state_->valueOf(state_->wiring.speed);
    if (std::isnan(kmh))
        return {};
    return state_->speedFilter ? state_->speedFilter->filter().cursor()
                               : Cursor{state_->samples[*state_->wiring.speed.id].timeS, kmh};
}

std::optional<Tuning> Bus::tuning() const {
    const FilterSensor* filter = state_->speedFilter;
    if (!filter)
        return {};
    Tuning tuning = filter->tuning();
    for (const FilterSensor::Input noise : {FilterSensor::Q, FilterSensor::R}) {
        const SensorInput& input = state_->wiring.nodes[*state_->wiring.speed.id].sensor->inputs[noise];
        if (filter->follows(noise) && state_->samples[*input.channel].good())
            (noise == FilterSensor::Q ? tuning.q : tuning.r) = state_->samples[*input.channel].value * input.factor;
    }
    return tuning;
}

void Bus::setTuning(const Tuning& tuning, double timeS) {
    if (!state_->speedFilter)
        throw InputError(QObject::tr("\"speed\" cannot be tuned: in this bench it is no filter."));
    validate(tuning);
    state_->speedFilter->retune(tuning);
    for (const FilterSensor::Input noise : {FilterSensor::Q, FilterSensor::R}) {
        const SensorInput& input = state_->wiring.nodes[*state_->wiring.speed.id].sensor->inputs[noise];
        const std::optional<double> wanted = noise == FilterSensor::Q ? tuning.q : tuning.r;
        if (!wanted || !input.channel || state_->bench.channels[*input.channel].kind != ChannelKind::Setting)
            continue;
        const Channel& setting = state_->bench.channels[*input.channel];
        set(*input.channel, std::fmin(std::fmax(*wanted / input.factor, setting.minimum), setting.maximum), timeS);
    }
}

} // namespace dynoaid
