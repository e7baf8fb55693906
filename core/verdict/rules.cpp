#include "core/verdict/rules.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {

bool Rules::allowsExcursionOf(double durationS) const {
    constexpr double kRoundingS = 1e-6;
    return std::isnan(excursionLimitS) ||
           durationS < excursionLimitS + (excursionMayReachLimit ? kRoundingS : -kRoundingS);
}

QString citationOf(const Rules& rules) {
    const QString cited = rules.source.isEmpty() ? rules.title : rules.title + ", " + rules.source;
    return rules.unconfirmed ? QObject::tr("%1 (unconfirmed)").arg(cited) : cited;
}

QString limitsOf(const Rules& rules) {
    QStringList limits{QObject::tr("±%1 %2 within ±%3 s")
                           .arg(rules.toleranceKmh / kmhPer(rules.unit))
                           .arg(symbolOf(rules.unit))
                           .arg(rules.timeToleranceS)};
    if (!std::isnan(rules.excursionLimitS))
        limits << (rules.excursionMayReachLimit ? QObject::tr("an excursion lasts at most %1 s")
                                                : QObject::tr("an excursion lasts under %1 s"))
                      .arg(rules.excursionLimitS);
    if (rules.maxExcursions)
        limits << QObject::tr("at most %1 excursions").arg(*rules.maxExcursions);
    if (!std::isnan(rules.maxTotalS))
        limits << QObject::tr("at most %1 s outside in all").arg(rules.maxTotalS);
    if (!std::isnan(rules.iwrLowPct))
        limits << QObject::tr("IWR from %1 to %2 %").arg(rules.iwrLowPct).arg(rules.iwrHighPct);
    if (!std::isnan(rules.rmsseUnderKmh))
        limits << QObject::tr("RMSSE under %1 km/h").arg(rules.rmsseUnderKmh);
    return limits.join("; ");
}

Band bandAt(const Profile& profile, const Rules& rules, double profileTimeS) {
    const double fromS = profileTimeS - rules.timeToleranceS;
    const double toS = profileTimeS + rules.timeToleranceS;
    const double first = profile.speedAt(fromS);
    const double last = profile.speedAt(toS);
    Band band{std::min(first, last), std::max(first, last)};
    for (size_t i = std::ranges::upper_bound(profile.timeS, fromS) - profile.timeS.begin();
         i < profile.timeS.size() && profile.timeS[i] < toS; ++i)
        band = {std::min(band.lowKmh, profile.speedKmh[i]), std::max(band.highKmh, profile.speedKmh[i])};
    return {band.lowKmh - rules.toleranceKmh, band.highKmh + rules.toleranceKmh};
}

} // namespace dynoaid
