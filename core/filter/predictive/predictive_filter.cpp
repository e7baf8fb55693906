#include "core/filter/predictive/predictive_filter.h"

namespace dynoaid::predictive {
namespace {

/// An acceleration of which nothing is known, in (km/h/s)^2.
constexpr double kUnknownAccelVariance = 9;
/// Of a car that has just stopped.
constexpr double kStoppedSpeedVariance = 1e-3;
constexpr double kStoppedAccelVariance = 1e-2;
/// A reading beyond this is no speed, and counts as missing.
constexpr double kLargestKmh = 1e6;
/// The pedals cannot know so much better: their model has lost its way, and starts again from the other.
constexpr double kLostDeviations = 6;
constexpr double kLostKmh = 1;
/// Until a pedal has moved by this much, it may as well be stuck or not wired.
constexpr double kPedalMovedPct = 3;
/// With more Q than this the cursor follows every sample, and needs no longer to take it up.
constexpr double kMostTakeUpLevel = 10;

double between(double from, double to, double share) {
    return from + share * (to - from);
}

/// Keeps the first reading in `firstPct`.
bool movedFrom(double& firstPct, double readingPct) {
    if (!std::isfinite(firstPct))
        firstPct = readingPct;
    return std::abs(readingPct - firstPct) > kPedalMovedPct;
}

} // namespace

PredictiveFilter::PredictiveFilter(const Tuning& tuning, const Filter* predecessor)
    : givenQ_(tuning.q), givenR_(tuning.r), x0_(tuning.x0), p0_(tuning.p0),
      noise_(defaultNoise(FilterKind::Predictive).r) {
    if (!predecessor || !(std::abs(predecessor->estimate().value) < kLargestKmh))
        return;
    cursor_ = predecessor->cursor();
    timeS_ = usedS_ = cursor_.timeS;
    pace_.sampleAt(timeS_);
    estimate_.value = predecessor->estimate().value;
    start({estimate_.value, cursor_.ratePerS}, r());
    x0_.reset();
    p0_.reset();
}

void PredictiveFilter::setNoise(std::optional<double> q, std::optional<double> r) {
    givenQ_ = q;
    givenR_ = r;
}

[[gnu::flatten]] void PredictiveFilter::step(const FilterInput& input) {
    if (!std::isfinite(input.timeS))
        return;
    const bool measured = std::abs(input.value) < kLargestKmh;
    const bool bridged = started_ && pace_.bridges(input.timeS);
    if (measured)
        pace_.sampleAt(input.timeS);
    if (!bridged) {
        started_ = false;
        estimate_ = {.q = levelOf(tachoLiveliness_) * kUsualQ, .r = r()};
        cursor_ = {.timeS = input.timeS};
        if (measured)
            begin(input);
        return;
    }

    const double dt = std::max(input.timeS - timeS_, 0.0);
    timeS_ += dt;
    predict(input, dt);
    estimate_ = {
        .predicted = standstill_.resting() ? 0 : motion().speed, .q = levelOf(tachoLiveliness_) * kUsualQ, .r = r()};
    if (measured)
        measure(input.value);
    if (!sound()) {
        *this = PredictiveFilter({.q = givenQ_, .r = givenR_}, nullptr);
        return;
    }
    // The tacho alone says when the car sets off: an engine may be revved in neutral.
    if (standstill_.update(standstill_.resting() ? tacho_.motion() : motion(), std::sqrt(tacho_.variance()), dt))
        place({standstill_.offsetKmh()}, kStoppedSpeedVariance, kStoppedAccelVariance);
    show();
}

bool PredictiveFilter::sound() const {
    const double sum = tacho_.speed() + pedals_.speed() + tachoLiveliness_.level() + pedalLiveliness_.level() + r();
    return std::isfinite(sum) && tacho_.variance() >= 0 && pedals_.variance() >= 0;
}

void PredictiveFilter::begin(const FilterInput& input) {
    timeS_ = usedS_ = input.timeS;
    start({x0_.value_or(input.value)}, p0_.value_or(r()));
    estimate_.predicted = tacho_.speed();
    if (x0_)
        tacho_.correct(input.value, r());
    x0_.reset();
    p0_.reset();
    standstill_.start(tacho_.speed(), std::sqrt(r()));
    show();
}

void PredictiveFilter::start(const Motion& motion, double speedVariance) {
    started_ = true;
    whitener_.skip();
    place(motion, speedVariance, kUnknownAccelVariance);
    standstill_.start(motion.speed, 0);
}

void PredictiveFilter::place(const Motion& motion, double speedVariance, double accelVariance) {
    tacho_.place(motion, speedVariance, accelVariance);
    pedals_.place(motion, speedVariance, accelVariance);
}

void PredictiveFilter::predict(const FilterInput& input, double dt) {
    if (!hasPedals_ && (movedFrom(firstThrottlePct_, input.throttlePct) || movedFrom(firstBrakePct_, input.brakePct))) {
        hasPedals_ = true;
        pedals_.place(tacho_.motion(), tacho_.variance(), kUnknownAccelVariance);
    }
    const double speedBefore = tacho_.speed();
    tacho_.predict(dt, levelOf(tachoLiveliness_));
    if (hasPedals_)
        pedals_.predict(dt, levelOf(pedalLiveliness_), input.throttlePct, input.brakePct, standstill_.resting());
    ripple_.advance(standstill_.resting() ? 0 : (speedBefore + tacho_.speed()) / 2, dt);
}

void PredictiveFilter::measure(double valueKmh) {
    const double sinceUsedS = timeS_ - usedS_;
    if (!noise_.isNews(valueKmh, sinceUsedS, standstill_.resting()))
        return;

    valueKmh -= ripple_.share() * tacho_.speed();
    estimate_.innovation = valueKmh - tacho_.speed();
    estimate_.innovationVariance = tacho_.variance() + r();
    estimate_.gain = 0;
    switch (gate_.judge(estimate_.innovation, estimate_.innovationVariance, sinceUsedS)) {
    case SpikeGate::Verdict::Plausible:
        ripple_.learn(valueKmh + ripple_.share() * tacho_.speed(), tacho_.speed(), sinceUsedS);
        if (givenQ_ || givenR_ || noise_.coarse())
            whitener_.skip();
        else
            valueKmh = whitener_.whiten(valueKmh, tacho_.motion().accel, sinceUsedS);
        estimate_.innovation = valueKmh - tacho_.speed();
        correct(valueKmh, sinceUsedS);
        break;
    case SpikeGate::Verdict::Jump:
        start({valueKmh}, r());
        usedS_ = timeS_;
        estimate_.gain = 1;
        break;
    case SpikeGate::Verdict::Spike:
        break;
    }
    if (!givenR_)
        noise_.learn(estimate_.innovation, estimate_.innovationVariance, sinceUsedS);
}

void PredictiveFilter::correct(double valueKmh, double dt) {
    const double r = this->r();
    const double deviation = std::sqrt(estimate_.innovationVariance);
    const double surprise = estimate_.innovation / deviation;
    const bool learnsQ = !givenQ_ && !standstill_.resting();
    usedS_ = timeS_;
    estimate_.gain = tacho_.variance() / estimate_.innovationVariance;
    if (learnsQ)
        tachoLiveliness_.learn(surprise, dt, kTachoQWindowS);

    if (hasPedals_) {
        double foreseenKmh = pedals_.speed() - tacho_.speed();
        if (!(std::abs(foreseenKmh) < kLostKmh + kLostDeviations * deviation)) {
            pedals_ = PedalModel();
            pedals_.place(tacho_.motion(), tacho_.variance(), kUnknownAccelVariance);
            trust_ = PedalTrust();
            foreseenKmh = 0;
        }
        const double variance = pedals_.variance() + r;
        trust_.learn(foreseenKmh / deviation, surprise, dt);
        estimate_.gain = between(estimate_.gain, pedals_.variance() / variance, trust_.share());
        if (learnsQ)
            pedalLiveliness_.learn((valueKmh - pedals_.speed()) / std::sqrt(variance), dt, kPedalQWindowS);
        if (!givenQ_)
            pedalJolts_.check(pedals_, valueKmh, r, dt);
        pedals_.correct(valueKmh, r);
    }
    if (!givenQ_)
        tachoJolts_.check(tacho_, valueKmh, r, dt);
    tacho_.correct(valueKmh, r);
}

Motion PredictiveFilter::motion() const {
    const Motion plain = tacho_.motion();
    const double share = trust_.share();
    if (share == 0)
        return plain;
    const Motion aided = pedals_.motion();
    return {between(plain.speed, aided.speed, share), between(plain.accel, aided.accel, share),
            between(plain.pendingAccel, aided.pendingAccel, share)};
}

void PredictiveFilter::show() {
    if (standstill_.resting()) {
        estimate_.value = 0;
        cursor_ = {.timeS = timeS_, .value = 0};
        return;
    }
    const Motion now = motion();
    const double shown = cursor_.at(timeS_);
    const double trust = trust_.share();
    // More Q makes larger corrections, which need longer.
    const double stretch = std::sqrt(std::sqrt(std::min(levelOf(tachoLiveliness_), kMostTakeUpLevel) + 1e-2));
    estimate_.value = now.speed;
    cursor_ = {.timeS = timeS_,
               .value = now.speed,
               .ratePerS = now.accel,
               .pendingRatePerS = now.pendingAccel,
               .pendingLagS = between(kTachoLagS, kEngineLagS, trust),
               .offset = std::isnan(shown) ? 0 : shown - now.speed,
               .takeUpS = between(kTakeUpS, kTakeUpWithPedalsS, trust * trust) * stretch /
                          (1 + pace_.periodS() / kHalfTakeUpPeriodS),
               .side = double(standstill_.direction())};
}

double PredictiveFilter::derivative(int n) const {
    if (!started_ || n < 0 || n > 2)
        return kNoValue;
    return n == 0 ? estimate_.value : n == 1 ? cursor_.ratePerS : cursor_.pendingRatePerS / cursor_.pendingLagS;
}

} // namespace dynoaid::predictive
