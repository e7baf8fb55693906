#include "core/verdict/judge.h"

#include "core/verdict/denoiser.h"
#include "core/verdict/drive_quality.h"
#include "core/verdict/excursion_count.h"
#include "core/verdict/stop_check.h"

#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

/// A tick with more noise than this would cross a band of 2 km/h by chance, so its neighbours are averaged in.
constexpr double kBandNoiseKmh = 0.25;
/// A longer mean than about a second would hide the very excursions that the rules limit.
constexpr qint64 kMostBandReach = 5;
/// About one start to 25 km/h. Before that, a running IWR says nothing.
constexpr double kLeastWorkJPerKg = 25;
/// 10 Hz, less what a logger's clock may be off.
constexpr double kSlowBelowHz = 9.8;

qint64 bandReach(double noiseKmh) {
    const double ticksNeeded = std::pow(noiseKmh / kBandNoiseKmh, 2);
    return qint64(std::clamp(std::ceil((ticksNeeded - 1) / 2), 0.0, double(kMostBandReach)));
}

QString gapReason(const Gap& first, size_t count) {
    const QString where =
        QObject::tr("%1 s without a speed from %2 s").arg(first.durationS, 0, 'f', 1).arg(first.startS, 0, 'f', 1);
    return count > 1 ? QObject::tr("The signal has %1 gaps, the first %2.").arg(count).arg(where)
                     : QObject::tr("The signal has a gap: %1.").arg(where);
}

} // namespace

// polls -> resampler -+-> band -> excursions
//                     +-> denoiser -> drive quality
struct Judge::State {
    State(Profile ownProfile, Rules ownRules, const Vehicle& vehicle)
        : profile(std::move(ownProfile)), rules(std::move(ownRules)), quality(profile, vehicle) {}

    void takeTick(const Tick& tick);
    void compareWithBand(bool finishing);
    void rate(const Tick& tick);
    QString lostSoFar() const;
    void addLimitReasons(Verdict& verdict) const;
    void addSignalFindings(Verdict& verdict) const;

    const Profile profile;
    const Rules rules;
    DriveQuality quality;
    const qint64 lastTick = lastTickOf(profile);
    const double idealWorkJPerKg = std::isnan(rules.iwrHighPct) ? kNoValue : idealSums(profile).inertialWorkJPerKg;
    Resampler resampler{lastTick, rules.maxGapS, [this](const Tick& tick) { takeTick(tick); }};
    Denoiser denoiser{[this](const Tick& tick) { rate(tick); }};
    ExcursionCount excursions{profile, rules};
    StopCheck stops{profile, rules};
    History<Tick, 16> ticks;
    qint64 compared = 0;
    qint64 rated = 0;
    qint64 widestReach = 0;
    std::optional<std::vector<double>> trace;
    QString lostBecause;
    bool finished = false;
};

void Judge::State::takeTick(const Tick& tick) {
    ticks.push(tick);
    compareWithBand(false);
    denoiser.add(tick);
}

void Judge::State::compareWithBand(bool finishing) {
    for (; compared < ticks.count(); ++compared) {
        const Tick& tick = ticks[compared];
        const qint64 reach = bandReach(tick.noiseKmh);
        if (compared + reach >= ticks.count() && !finishing)
            return;
        double sumKmh = 0;
        for (qint64 i = compared - reach; i <= compared + reach; ++i)
            sumKmh += ticks[i].kmh;
        const double kmh = tick.inGap ? kNoValue : sumKmh / double(2 * reach + 1);
        widestReach = std::max(widestReach, reach);
        excursions.add(kmh, tick.throttlePct);
        if (trace)
            trace->push_back(kmh);
    }
}

void Judge::State::rate(const Tick& tick) {
    const double targetKmh = profile.speedAt(double(rated++) / kTicksPerS);
    const bool standsIn = rules.targetAtFullThrottle && tick.throttlePct >= rules.fullThrottlePct;
    quality.add(tick.inGap ? kNoValue : standsIn ? targetKmh : tick.kmh, targetKmh);
}

/// Only what no driving from here on could mend.
QString Judge::State::lostSoFar() const {
    if (const QStringList breaches = excursions.breaches(); !breaches.isEmpty())
        return breaches.front();
    if (const auto gap = resampler.firstGap())
        return QObject::tr("The signal has a gap from %1 s.").arg(gap->startS, 0, 'f', 1);
    if (!stops.breach().isEmpty())
        return stops.breach();
    const QualitySums& sums = quality.whole();
    if (std::sqrt(sums.squaredErrorKmh2 / double(lastTick + 1)) >= rules.rmsseUnderKmh)
        return QObject::tr("RMSSE can no longer end under %1 km/h.").arg(rules.rmsseUnderKmh);
    if (idealWorkJPerKg > 0 && sums.driven.inertialWorkJPerKg > idealWorkJPerKg * (1 + rules.iwrHighPct / 100))
        return QObject::tr("IWR can no longer end at or under %1 %.").arg(rules.iwrHighPct);
    return {};
}

void Judge::State::addLimitReasons(Verdict& verdict) const {
    const Metrics& metrics = verdict.metrics;
    if (metrics.iwr < rules.iwrLowPct || metrics.iwr > rules.iwrHighPct)
        verdict.reasons << QObject::tr("IWR is %1 % (allowed: %2 to %3 %).")
                               .arg(metrics.iwr, 0, 'f', 2)
                               .arg(rules.iwrLowPct)
                               .arg(rules.iwrHighPct);
    if (metrics.rmsseKmh >= rules.rmsseUnderKmh)
        verdict.reasons << QObject::tr("RMSSE is %1 km/h (allowed: under %2 km/h).")
                               .arg(metrics.rmsseKmh, 0, 'f', 3)
                               .arg(rules.rmsseUnderKmh);
}

void Judge::State::addSignalFindings(Verdict& verdict) const {
    verdict.gaps = resampler.gaps();
    verdict.signal = resampler.facts();
    verdict.signal.bandMeanS = widestReach > 0 ? double(2 * widestReach + 1) / kTicksPerS : 0;
    if (!verdict.gaps.empty())
        verdict.reasons << gapReason(verdict.gaps.front(), verdict.gaps.size());
    if (verdict.signal.rateHz < kSlowBelowHz)
        verdict.warnings << QObject::tr("The speed was sampled at %1 Hz, slower than the 10 Hz that the rules ask for. "
                                        "Short excursions can be missed, and IWR and ASCR are less sure.")
                                .arg(verdict.signal.rateHz, 0, 'g', 2);
    if (verdict.signal.dropouts > 0)
        verdict.warnings << QObject::tr("Dropouts of up to %1 s were bridged by straight lines: %2.")
                                .arg(rules.maxGapS)
                                .arg(verdict.signal.dropouts);
    if (widestReach > 0)
        verdict.warnings << QObject::tr(
                                "The speed is too noisy for its rate (%1 km/h), so its mean over up to %2 s was "
                                "compared with the band, and IWR and ASCR are less sure.")
                                .arg(verdict.signal.noiseKmh, 0, 'f', 2)
                                .arg(verdict.signal.bandMeanS);
}

Judge::Judge(const Profile& profile, const Rules& rules, const Vehicle& vehicle)
    : state_(std::make_unique<State>(profile, rules, vehicle)) {}

Judge::~Judge() = default;

void Judge::add(double profileTimeS, double rawKmh, double throttlePct) {
    State& state = *state_;
    if (state.finished)
        return;
    const qint64 ticksBefore = state.ticks.count();
    state.resampler.add(profileTimeS, rawKmh, throttlePct);
    if (state.lostBecause.isEmpty() && (state.ticks.count() != ticksBefore || !std::isfinite(rawKmh)))
        state.lostBecause = state.lostSoFar();
}

void Judge::addStop(double profileTimeS, double durationS) {
    state_->stops.add(profileTimeS, durationS);
    if (state_->lostBecause.isEmpty())
        state_->lostBecause = state_->stops.breach();
}

Standing Judge::standing() const {
    const State& state = *state_;
    const QualitySums& sums = state.quality.whole();
    const Metrics metrics = state.quality.metricsOf(sums);
    const bool rated = state.finished || sums.target.inertialWorkJPerKg >= kLeastWorkJPerKg;
    return {state.excursions.counted(), metrics.rmsseKmh, rated ? metrics.iwr : kNoValue, state.lostBecause,
            state.excursions.outsideS()};
}

void Judge::keepTrace() {
    state_->trace.emplace();
}

Verdict Judge::finish() {
    State& state = *state_;
    state.resampler.finish();
    state.compareWithBand(true);
    state.denoiser.finish();
    state.finished = true;

    Verdict verdict;
    verdict.judgedS = double(std::max<qint64>(state.ticks.count() - 1, 0)) / kTicksPerS;
    verdict.metrics = state.quality.metricsOf(state.quality.whole());
    for (const Phase& phase : state.profile.phases)
        verdict.phases.push_back({phase.name, phase.startS, phase.endS, 0,
                                  state.quality.metricsOf(state.quality.phase(verdict.phases.size()))});
    state.excursions.fillIn(verdict);
    if (state.trace)
        verdict.drivenKmh = std::move(*state.trace);

    const bool complete = state.ticks.count() > state.lastTick;
    if (state.ticks.count() == 0)
        verdict.reasons << QObject::tr("There is no measured speed within the profile's time.");
    else if (!complete)
        verdict.reasons << (state.resampler.endsInGap() ? QObject::tr("The measured speed ends after %1 s of %2 s.")
                                                        : QObject::tr("The run ends early, after %1 s of %2 s."))
                               .arg(verdict.judgedS, 0, 'f', 1)
                               .arg(state.profile.durationS());
    if (const QString mismatch = state.excursions.mismatch(); !mismatch.isEmpty())
        verdict.reasons << mismatch;
    const QStringList breaches = state.excursions.breaches();
    verdict.withinTolerance = breaches.isEmpty() && state.ticks.count() > 0;
    verdict.reasons << breaches;
    state.addSignalFindings(verdict);
    state.stops.fillIn(verdict);
    // The limits are for a whole cycle.
    if (complete)
        state.addLimitReasons(verdict);
    state.lostBecause = verdict.reasons.value(0);
    return verdict;
}

} // namespace dynoaid
