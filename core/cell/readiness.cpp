#include "core/cell/readiness.h"

#include "core/base/median.h"
#include "core/verdict/finding_text.h"
#include "core/verdict/limits.h"

#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

/// Long enough that noise, a spike or a blip of the throttle is no warning.
constexpr double kWatchedS = 2;
constexpr size_t kLeastWatchedPolls = 4;
constexpr double kStillKmh = 1;
/// Nobody holds a flying start closer than this.
constexpr double kNearFlyingStartKmh = 5;
/// A foot at rest and an inexact calibration stay within this of a pedal's range.
constexpr double kPedalSlackPct = 10;
constexpr double kFarPressedPct = 30;

using Polls = std::span<const DriveSample>;

double usualValueOf(Polls polls, double DrivePoint::*member) {
    std::vector<double> values;
    for (const DriveSample& poll : polls)
        if (std::isfinite(poll.*member))
            values.push_back(poll.*member);
    return medianInPlace(values);
}

QString speedWarning(double kmh, double cursorKmh, double startKmh, SpeedUnit unit) {
    const auto text = [unit](double speedKmh) { return figureText(speedKmh / kmhPer(unit), 1) + ' ' + symbolOf(unit); };
    // The filter takes a steady reading near 0 for the tacho's offset. The verdict does not.
    if (cursorKmh == 0 && std::abs(kmh) > kStillKmh)
        return QObject::tr("The tacho reads %1. If the car stands still, calibrate its zero.").arg(text(kmh));
    if (startKmh < kStillKmh)
        return std::abs(kmh) > kStillKmh
                   ? QObject::tr("The car is rolling at %1, and the trace starts at rest.").arg(text(kmh))
                   : QString();
    return std::abs(kmh - startKmh) > kNearFlyingStartKmh
               ? QObject::tr("The trace starts at %1, and the car is at %2.").arg(text(startKmh), text(kmh))
               : QString();
}

QString rateWarning(Polls polls, const TestPlan& plan) {
    std::vector<double> intervalsS;
    for (size_t i = 1; i < polls.size(); ++i)
        intervalsS.push_back(polls[i].timeS - polls[i - 1].timeS);
    const double rateHz = 1 / medianInPlace(intervalsS);
    const double leastHz = leastRateHz(plan.profile, plan.rules);
    return fastEnough(rateHz, leastHz)
               ? QString()
               : QObject::tr("The poll is too slow: the speed comes at %1 Hz, and the rules ask for %2 Hz.")
                     .arg(figureText(rateHz, 1))
                     .arg(leastHz);
}

bool noPedalPosition(double percent) {
    return percent < -kPedalSlackPct || percent > 100 + kPedalSlackPct;
}

QString throttleWarning(double percent, bool atRest) {
    if (std::isnan(percent))
        return QObject::tr("The throttle has no signal, so full throttle would excuse nothing.");
    return noPedalPosition(percent) || (atRest && percent > kFarPressedPct)
               ? QObject::tr("The throttle reads %1 %. Is it stuck, or scaled wrongly?").arg(figureText(percent, 0))
               : QString();
}

} // namespace

QStringList warningsBeforeStart(const TestPlan& plan, const std::deque<DriveSample>& recent,
                                std::span<const Channel> channels, SpeedUnit unit) {
    if (recent.size() < kLeastWatchedPolls)
        return {};
    const std::vector<DriveSample> polls(
        std::min(std::ranges::lower_bound(recent, recent.back().timeS - kWatchedS, {}, &DriveSample::timeS),
                 recent.end() - kLeastWatchedPolls),
        recent.end());
    const double kmh = usualValueOf(polls, &DrivePoint::rawKmh);
    if (std::isnan(kmh))
        return {};
    QStringList warnings{speedWarning(kmh, usualValueOf(polls, &DrivePoint::speedKmh), plan.profile.speedAt(0), unit),
                         rateWarning(polls, plan)};
    if (findChannel(channels, "throttle"))
        warnings << throttleWarning(usualValueOf(polls, &DrivePoint::throttlePct), std::abs(kmh) <= kStillKmh);
    // A brake that is held before the start is as it should be.
    if (const double brakePct = usualValueOf(polls, &DrivePoint::brakePct); noPedalPosition(brakePct))
        warnings << QObject::tr("The brake reads %1 %. Is it stuck, or scaled wrongly?").arg(figureText(brakePct, 0));
    warnings.removeAll(QString());
    return warnings;
}

} // namespace dynoaid
