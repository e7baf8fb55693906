#include "core/verdict/drive_quality.h"

#include <cmath>

namespace dynoaid {
namespace {

// From SAE J2951.
constexpr qint64 kMeanReach = 2;
constexpr double kAtRestMps = 0.03;
constexpr double kRotatingMassFactor = 1.015;

DriveSums sumsOfTick(const Vehicle& vehicle, double speedMps, double accelerationMps2) {
    const double distanceM = speedMps / kTicksPerS;
    const double inertiaNPerKg = kRotatingMassFactor * accelerationMps2;
    return {std::max(0.0, vehicle.roadLoadN(speedMps * kKmhPerMps) + vehicle.massKg * inertiaNPerKg) * distanceM,
            distanceM, std::abs(accelerationMps2) / kTicksPerS, std::max(0.0, inertiaNPerKg) * distanceM};
}

void addSums(DriveSums& sums, const DriveSums& more) {
    sums.energyJ += more.energyJ;
    sums.distanceM += more.distanceM;
    sums.speedChangeMps += more.speedChangeMps;
    sums.inertialWorkJPerKg += more.inertialWorkJPerKg;
}

void addSums(QualitySums& sums, const QualitySums& more) {
    addSums(sums.driven, more.driven);
    addSums(sums.target, more.target);
    sums.squaredErrorKmh2 += more.squaredErrorKmh2;
    sums.ticks += more.ticks;
}

double ratingPct(double driven, double target) {
    // A steady target still sums up rounding errors, against which there is nothing to rate.
    constexpr double kNothing = 1e-6;
    return target > kNothing ? 100 * (driven - target) / target : kNoValue;
}

} // namespace

DriveSums idealSums(const Cycle& cycle) {
    const Profile profile = profileOf(cycle);
    DriveQuality quality(profile, {});
    for (qint64 tick = 0; tick <= tickAt(profile.durationS()); ++tick) {
        const double targetKmh = profile.speedAt(double(tick) / kTicksPerS);
        quality.add(targetKmh, targetKmh);
    }
    return quality.whole().target;
}

DriveQuality::DriveQuality(const Profile& profile, Vehicle vehicle)
    : profile_(profile), vehicle_(std::move(vehicle)), lastTick_(tickAt(profile.rounds.front().endS())),
      rounds_(profile.rounds.size()), phases_(profile.phases.size()) {}

void DriveQuality::add(double drivenKmh, double targetKmh) {
    raw_.push({drivenKmh / kKmhPerMps, targetKmh / kKmhPerMps});
    smooth(raw_, once_, kNoValue);
    smooth(once_, twice_, kAtRestMps);
    while (summed_ + (twice_.count() > lastTick_ ? 0 : 1) < twice_.count())
        sum(summed_++);
    if (summed_ <= lastTick_ || ++round_ == rounds_.size())
        return;
    // The last tick of a round is also the first of the next.
    firstTick_ += lastTick_;
    lastTick_ = tickAt(profile_.rounds[round_].endS()) - firstTick_;
    raw_ = once_ = twice_ = {};
    summed_ = 0;
    add(drivenKmh, targetKmh);
}

void DriveQuality::smooth(const Recent& in, Recent& out, double zeroUpToMps) const {
    for (qint64 tick = out.count(); tick + (in.count() > lastTick_ ? 0 : kMeanReach) < in.count(); ++tick) {
        Speeds mean;
        if (tick >= kMeanReach && tick + kMeanReach <= lastTick_) {
            for (qint64 i = tick - kMeanReach; i <= tick + kMeanReach; ++i) {
                mean.drivenMps += in[i].drivenMps / (2 * kMeanReach + 1);
                mean.targetMps += in[i].targetMps / (2 * kMeanReach + 1);
            }
        }
        out.push(
            {mean.drivenMps <= zeroUpToMps ? 0 : mean.drivenMps, mean.targetMps <= zeroUpToMps ? 0 : mean.targetMps});
    }
}

void DriveQuality::sum(qint64 tick) {
    const Speeds& now = twice_[tick];
    const double perS = tick == 0 || tick == lastTick_ ? 0 : kTicksPerS / 2;
    const double drivenMps2 = (twice_[tick + 1].drivenMps - twice_[tick - 1].drivenMps) * perS;
    const double targetMps2 = (twice_[tick + 1].targetMps - twice_[tick - 1].targetMps) * perS;
    if (std::isnan(now.drivenMps + drivenMps2))
        return;
    QualitySums own{.squaredErrorKmh2 = std::pow((now.drivenMps - now.targetMps) * kKmhPerMps, 2), .ticks = 1};
    own.driven = sumsOfTick(vehicle_, now.drivenMps, drivenMps2);
    own.target = sumsOfTick(vehicle_, now.targetMps, targetMps2);
    addSums(whole_, own);
    addSums(rounds_[round_], own);
    if (!phases_.empty())
        addSums(phases_[profile_.phaseAt(double(firstTick_ + std::min(tick, lastTick_ - 1)) / kTicksPerS)], own);
}

QualitySums DriveQuality::rounds(size_t first, size_t last) const {
    QualitySums sums;
    for (size_t round = first; round <= last; ++round)
        addSums(sums, rounds_[round]);
    return sums;
}

void DriveQuality::retimed() {
    if (round_ < rounds_.size())
        lastTick_ = tickAt(profile_.rounds[round_].endS()) - firstTick_;
}

Metrics DriveQuality::metricsOf(const QualitySums& sums) const {
    if (sums.ticks == 0)
        return {};
    const double er = vehicle_.hasRoadLoad() ? ratingPct(sums.driven.energyJ, sums.target.energyJ) : kNoValue;
    const double dr = ratingPct(sums.driven.distanceM, sums.target.distanceM);
    return {.er = er,
            .dr = dr,
            .eer = er > -100 ? 100 * (1 - (100 + dr) / (100 + er)) : kNoValue,
            .ascr = ratingPct(sums.driven.speedChangeMps, sums.target.speedChangeMps),
            .iwr = ratingPct(sums.driven.inertialWorkJPerKg, sums.target.inertialWorkJPerKg),
            .rmsseKmh = std::sqrt(sums.squaredErrorKmh2 / double(sums.ticks)),
            .distanceKm = sums.driven.distanceM / 1000};
}

} // namespace dynoaid
