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
    if (rules.longExcursions > 0)
        limits
            << QObject::tr("%1 of them may last under %2 s").arg(rules.longExcursions).arg(rules.longExcursionUnderS);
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
    profile.forEachPoint(fromS, toS, [&](double, double kmh) {
        band = {std::min(band.lowKmh, kmh), std::max(band.highKmh, kmh)};
    });
    return {band.lowKmh - rules.toleranceKmh, band.highKmh + rules.toleranceKmh};
}

Band bandAt(const Profile& profile, const TestRules& rules, double profileTimeS) {
    return bandAt(profile, rules.at(profile, profileTimeS), profileTimeS);
}

const Rules& TestRules::of(const Step& step) const {
    const auto own = ofSteps.find(step.rules);
    return own == ofSteps.end() ? *this : own->second;
}

const Rules& TestRules::at(const Profile& profile, double profileTimeS) const {
    return ofSteps.empty() || profile.empty() ? *this
                                              : of(profile.steps[profile.rounds[profile.roundAt(profileTimeS)].step]);
}

QJsonObject stepRulesToJson(const TestRules& rules) {
    QJsonObject json;
    for (const auto& [called, own] : rules.ofSteps)
        json[called] = QJsonObject{{"name", own.name}, {"toml", own.text}};
    return json;
}

std::map<QString, Rules> stepRulesFromJson(const QJsonObject& json) {
    std::map<QString, Rules> rules;
    for (const QString& called : json.keys())
        rules[called] = parseRules(json[called]["toml"].toString().toUtf8(), json[called]["name"].toString());
    return rules;
}

} // namespace dynoaid
