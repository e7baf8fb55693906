#include "core/filter/predictive/predictive_filter.h"

#include <numbers>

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
/// An acceleration that the samples do not bear out fades over this time.
constexpr double kDoubtedAccelS = 0.03;
/// So long after a switch of filters, the cursor may still glide towards the samples.
constexpr double kTakeOverS = 1;
/// What is learnt afresh starts from no more than this.
constexpr double kMostFreshR = 25;
/// Until a pedal has moved by this much, it may as well be stuck or not wired.
constexpr double kPedalMovedPct = 3;
/// With more Q than this the cursor follows every sample, and needs no longer to take it up.
constexpr double kMostTakeUpLevel = 10;
constexpr double kLeastTakeUpLevel = 0.01;

/// Noise on the acceleration widens the filter's band with only the sixth root of Q. So that much Q follows each
/// sample, as in the other filters, a Q that is set above the usual also goes to the speed itself. In s^2.
constexpr double kSpeedNoisePerQ = 0.05;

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

PredictiveFilter::PredictiveFilter(const Tuning& tuning, const Filter* predecessor, const Constants& constants)
    : constants_(constants), latencyS_(tuning.latencyS), givenQ_(tuning.q), givenR_(tuning.r), x0_(tuning.x0),
      p0_(tuning.p0), tacho_(constants), pedals_(constants), noise_(defaultNoise(FilterKind::Predictive).r) {
    if (!predecessor || !(std::abs(predecessor->estimate().value) < kLargestKmh))
        return;
    cursor_ = predecessor->cursor();
    arrivalS_ = timeS_ = usedS_ = cursor_.timeS;
    guardedFromS_ = timeS_ + kTakeOverS;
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
    if (bridged && clock_.periodS() > 0)
        envelope_.waited(input.timeS - arrivalS_, clock_.periodS());
    arrivalS_ = input.timeS;
    const auto sample = measured ? admit(input) : Decimator::Mean{input.timeS, kNoValue};
    if (measured)
        pace_.sampleAt(input.timeS);
    if (!bridged) {
        started_ = false;
        estimate_ = {.q = levelOf(tachoQ_) * kUsualQ, .r = r()};
        cursor_ = {.timeS = input.timeS};
        if (measured)
            begin(input);
        return;
    }

    // The cursor carries on meanwhile. A step without a value must not take the models past the middle of a block.
    if (!sample || (!measured && decimator_.active())) {
        estimate_ = {
            .value = cursor_.at(arrivalS_), .predicted = cursor_.at(arrivalS_), .q = estimate_.q, .r = estimate_.r};
        return;
    }
    const double dt = std::max(sample->timeS - timeS_, 0.0);
    timeS_ += dt;
    predict(input, dt);
    estimate_ = {.predicted = standstill_.resting() ? 0 : motion().speed, .q = levelOf(tachoQ_) * kUsualQ, .r = r()};
    if (measured)
        measure(sample->valueKmh);
    if (!sound()) {
        *this = PredictiveFilter({.q = givenQ_, .r = givenR_, .latencyS = latencyS_}, nullptr, constants_);
        return;
    }
    // The tacho alone says when the car sets off: an engine may be revved in neutral.
    const Motion judged = standstill_.resting() ? tacho_.motion() : motion();
    if (standstill_.update(judged, std::sqrt(tacho_.variance()), envelope_.gauge(), dt))
        place({standstill_.offsetKmh()}, kStoppedSpeedVariance, kStoppedAccelVariance);
    if (!byHand())
        guard();
    show();
}

std::optional<Decimator::Mean> PredictiveFilter::admit(const FilterInput& input) {
    const double takenS = clock_.takenAt(input.timeS);
    // Steps without a value may have carried the models past a sample that has waited.
    if (std::isnan(takenS) || (takenS < input.timeS && takenS < timeS_ - clock_.periodS()))
        return std::nullopt;
    const bool decimated = decimator_.active();
    // Q and R that are given are meant for the samples as they come.
    const auto sample = decimator_.add(takenS, input.value, byHand() ? 0 : clock_.periodS());
    if (decimator_.active() != decimated) {
        noise_ = TachoNoise(std::clamp(noise_.r(), defaultNoise(FilterKind::Predictive).r, kMostFreshR));
        whitener_ = {};
    }
    return sample;
}

bool PredictiveFilter::sound() const {
    const double sum = tacho_.speed() + pedals_.speed() + tachoQ_.level() + pedalQ_.level() + r();
    return std::isfinite(sum) && tacho_.variance() >= 0 && pedals_.variance() >= 0;
}

void PredictiveFilter::begin(const FilterInput& input) {
    timeS_ = usedS_ = input.timeS;
    envelope_ = {};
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

ProcessNoise PredictiveFilter::processNoise(const AdaptiveQ& learnt) const {
    return {levelOf(learnt), givenQ_ ? kSpeedNoisePerQ * std::max(*givenQ_ - kUsualQ, 0.0) : 0};
}

void PredictiveFilter::predict(const FilterInput& input, double dt) {
    if (!hasPedals_ && (movedFrom(firstThrottlePct_, input.throttlePct) || movedFrom(firstBrakePct_, input.brakePct))) {
        hasPedals_ = true;
        pedals_.place(tacho_.motion(), tacho_.variance(), kUnknownAccelVariance);
    }
    const double speedBefore = tacho_.speed();
    tacho_.predict(dt, processNoise(tachoQ_));
    if (hasPedals_)
        pedals_.predict(dt, processNoise(pedalQ_), input.throttlePct, input.brakePct, standstill_.resting());
    ripple_.advance(standstill_.resting() ? 0 : (speedBefore + tacho_.speed()) / 2, dt);
}

void PredictiveFilter::measure(double rawKmh) {
    const double sinceUsedS = timeS_ - usedS_;
    if (!noise_.isNews(rawKmh, sinceUsedS, standstill_.resting()))
        return enclose(rawKmh);
    const double predictedKmh = tacho_.speed();
    Measurement sample{rawKmh - ripple_.share() * predictedKmh, r()};
    estimate_.innovation = sample.kmh - predictedKmh;
    estimate_.innovationVariance = tacho_.variance() + r();
    estimate_.gain = 0;
    // A filter that is tuned by hand may lag, or follow the noise. Only the change of its residual tells of the tacho.
    const auto telling = [&] {
        return byHand() ? (estimate_.innovation - residualKmh_) / std::numbers::sqrt2 : estimate_.innovation;
    };
    const double variance = noise_.r() + (byHand() ? 0 : tacho_.variance());
    const SpikeGate::Verdict verdict = gate_.judge(telling(), variance, sinceUsedS);
    if (verdict == SpikeGate::Verdict::Plausible) {
        enclose(rawKmh);
        ripple_.learn(rawKmh, predictedKmh, sinceUsedS);
        const double accel = tacho_.motion().accel;
        const double periodS = decimator_.active() ? sinceUsedS : clock_.periodS();
        if (byHand() || noise_.coarse())
            whitener_.skip();
        else
            sample.kmh = whitener_.whiten(sample.kmh, accel, sinceUsedS, periodS);
        estimate_.innovation = sample.kmh - predictedKmh;
        correct(byHand() ? sample : noise_.sharpened(sample, predictedKmh, accel * periodS), sinceUsedS);
    } else if (verdict == SpikeGate::Verdict::Jump) {
        start({sample.kmh}, r());
        envelope_ = {};
        usedS_ = timeS_;
        estimate_.gain = 1;
    }
    noise_.learn(telling(), variance, sinceUsedS);
    if (verdict != SpikeGate::Verdict::Spike)
        residualKmh_ = sample.kmh - tacho_.speed();
}

void PredictiveFilter::enclose(double rawKmh) {
    if (!(timeS_ < guardedFromS_))
        envelope_.add(timeS_, rawKmh, tacho_.speed(), clock_.periodS());
}

void PredictiveFilter::correct(Measurement sample, double dt) {
    const double variance = tacho_.variance() + sample.r;
    // An R that is set too low must not make noise look like evidence.
    const double deviation = std::sqrt(givenR_ ? std::max(variance, noise_.r()) : variance);
    const double normalised = (sample.kmh - tacho_.speed()) / deviation;
    // Nor is Q learnt against a given R: it would only undo what the slider did.
    const bool learnsQ = !byHand() && !standstill_.resting();
    usedS_ = timeS_;
    estimate_.gain = tacho_.variance() / variance;
    if (learnsQ)
        tachoQ_.learn(normalised, dt, constants_.tachoQWindowS, constants_.qLearningRate);
    if (hasPedals_) {
        double foreseenKmh = pedals_.speed() - tacho_.speed();
        if (!(std::abs(foreseenKmh) < kLostKmh + kLostDeviations * deviation)) {
            pedals_ = PedalModel(constants_);
            pedals_.place(tacho_.motion(), tacho_.variance(), kUnknownAccelVariance);
            trust_ = PedalTrust();
            foreseenKmh = 0;
        }
        const double pedalVariance = pedals_.variance() + sample.r;
        trust_.learn(foreseenKmh / deviation, normalised, dt, constants_);
        estimate_.gain = between(estimate_.gain, pedals_.variance() / pedalVariance, trust_.share());
        if (learnsQ)
            pedalQ_.learn((sample.kmh - pedals_.speed()) / std::sqrt(pedalVariance), dt, constants_.pedalQWindowS,
                          constants_.qLearningRate);
        if (!byHand())
            pedalManoeuvres_.check(pedals_, sample.kmh, sample.r, dt);
        pedals_.correct(sample.kmh, sample.r);
    }
    if (!byHand())
        tachoManoeuvres_.check(tacho_, sample.kmh, sample.r, dt);
    tacho_.correct(sample.kmh, sample.r);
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

void PredictiveFilter::guard() {
    const double speedKmh = standstill_.resting() ? standstill_.offsetKmh() : motion().speed;
    if (!envelope_.excludes(timeS_, speedKmh))
        return;
    start({envelope_.confine(timeS_, speedKmh), envelope_.gauge().slope()}, r());
    whitener_ = {};
}

void PredictiveFilter::show() {
    if (standstill_.resting()) {
        estimate_.value = 0;
        cursor_ = {.timeS = arrivalS_, .value = 0};
        return;
    }
    double shown = cursor_.at(arrivalS_);
    const double trust = trust_.share();
    double lagS = between(constants_.tachoLagS, constants_.engineLagS, trust);
    Motion now = motion();
    if (!byHand()) {
        now.speed = envelope_.confine(timeS_, now.speed);
        shown = envelope_.confine(arrivalS_ + latencyS_, shown);
    }
    const double coasting = envelope_.confineCoasting(now.accel + now.pendingAccel);
    now.accel = envelope_.confineAccel(now.accel);
    now.pendingAccel = coasting - now.accel;
    if (envelope_.confineCoasting(now.accel) != now.accel)
        lagS = kDoubtedAccelS;
    now = now.after(std::max(arrivalS_ - timeS_, 0.0) + latencyS_, lagS);
    const auto side = double(standstill_.direction());
    // More Q makes larger corrections, which need longer. But who sets more Q by hand asks for a quick cursor.
    const double level = levelOf(tachoQ_);
    const double stretch = givenQ_ ? 1 / std::sqrt(std::sqrt(level + kLeastTakeUpLevel))
                                   : std::sqrt(std::sqrt(std::min(level, kMostTakeUpLevel) + kLeastTakeUpLevel));
    estimate_.value = now.speed * side < 0 ? 0 : now.speed;
    cursor_ = {.timeS = arrivalS_,
               .value = now.speed,
               .ratePerS = now.accel,
               .pendingRatePerS = now.pendingAccel,
               .pendingLagS = lagS,
               .offset = std::isnan(shown) ? 0 : shown - now.speed,
               .takeUpS = between(constants_.takeUpS, constants_.takeUpWithPedalsS, trust * trust) * stretch /
                          (1 + pace_.periodS() / constants_.halfTakeUpPeriodS),
               .side = side};
}

double PredictiveFilter::derivative(int n) const {
    if (!started_ || n < 0 || n > 2)
        return kNoValue;
    return n == 0 ? estimate_.value : n == 1 ? cursor_.ratePerS : cursor_.pendingRatePerS / cursor_.pendingLagS;
}

} // namespace dynoaid::predictive
