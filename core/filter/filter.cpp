#include "core/filter/filter.h"

#include "core/base/key_error.h"
#include "core/filter/decay.h"
#include "core/filter/pace.h"
#include "core/filter/short_number.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

/// Variances beyond this would overflow when multiplied.
constexpr double kLargestSetting = 1e30;

/// No driver keeps up an acceleration for long: on roller logs it fades over about this time.
constexpr double kTrendFadesS = 3;

void requireRange(const QString& name, std::optional<double> value, double least, const QString& rule) {
    if (!value || (*value >= least && *value <= kLargestSetting))
        return;
    const QString mend = std::isnan(*value)         ? QObject::tr("a number")
                         : *value > kLargestSetting ? QObject::tr("at most %1").arg(kLargestSetting)
                                                    : rule;
    throw KeyError(name, QObject::tr("%1 is %2, but must be %3").arg(name, QString::number(*value), mend));
}

} // namespace

QString nameOf(FilterKind kind) {
    return kind == FilterKind::Classic ? "classic" : kind == FilterKind::Kinematic ? "kinematic" : "predictive";
}

std::optional<FilterKind> filterKindNamed(const QString& name) {
    for (const FilterKind kind : {FilterKind::Classic, FilterKind::Kinematic, FilterKind::Predictive}) {
        if (nameOf(kind) == name)
            return kind;
    }
    return std::nullopt;
}

void validate(const Tuning& tuning, const QString& prefix) {
    const double smallestR = 1 / kLargestSetting;
    requireRange(prefix + "q", tuning.q, 0, QObject::tr("0 or more"));
    requireRange(prefix + "r", tuning.r, smallestR,
                 tuning.r > 0.0 ? QObject::tr("at least %1").arg(smallestR) : QObject::tr("more than 0"));
    requireRange(prefix + "p0", tuning.p0, 0, QObject::tr("0 or more"));
    requireRange(prefix + "x0", tuning.x0, -kLargestSetting, QObject::tr("at least %1").arg(-kLargestSetting));
    if (!(tuning.latencyS >= 0 && tuning.latencyS <= kMostLatencyS))
        throw KeyError(prefix + "latency", QObject::tr("%1latency is %2 s, but must be from 0 to %3 s")
                                               .arg(prefix)
                                               .arg(tuning.latencyS)
                                               .arg(kMostLatencyS));
    if (tuning.order < 0 || tuning.order > kMaxOrder)
        throw KeyError(
            prefix + "order",
            QObject::tr("%1order is %2, but must be from 0 to %3").arg(prefix).arg(tuning.order).arg(kMaxOrder));
}

QString describe(const Tuning& tuning) {
    const auto shown = [&](std::optional<double> value, double fallback) {
        const bool learnt = !value && tuning.kind == FilterKind::Predictive;
        return learnt ? QObject::tr("learnt") : shortText(value.value_or(fallback));
    };
    QString name = nameOf(tuning.kind);
    if (tuning.kind == FilterKind::Kinematic)
        name += QObject::tr(" of order %1").arg(tuning.order);
    const Noise defaults = defaultNoise(tuning.kind);
    const QString text = QString("%1, Q %2, R %3").arg(name, shown(tuning.q, defaults.q), shown(tuning.r, defaults.r));
    return tuning.kind == FilterKind::Predictive && tuning.latencyS > 0
               ? QObject::tr("%1, latency %2 ms").arg(text).arg(tuning.latencyS * 1000)
               : text;
}

double Cursor::at(double frameTimeS) const {
    const double dt = std::clamp(frameTimeS - timeS, 0.0, Pace::kShortestBridgeS);
    const double arrivedS = dt - pendingLagS * (1 - decay(dt / pendingLagS));
    const double shown = value + ratePerS * dt + pendingRatePerS * arrivedS + offset * decay(dt / takeUpS);
    return shown * side < 0 ? 0 : shown;
}

double Cursor::ahead(double frameTimeS, double aheadS) const {
    const double dt = std::clamp(frameTimeS - timeS, 0.0, Pace::kShortestBridgeS);
    const double rate = ratePerS + pendingRatePerS * (1 - decay((dt + aheadS / 2) / pendingLagS));
    const double expected = at(frameTimeS) + rate * kTrendFadesS * (1 - decay(aheadS / kTrendFadesS));
    return expected * side < 0 ? 0 : expected;
}

} // namespace dynoaid
