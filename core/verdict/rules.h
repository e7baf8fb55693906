// A rule set: how far from the trace a driver may be, and for how long.
#pragma once

#include "core/profile/profile.h"

#include <QJsonObject>
#include <QStringList>

#include <map>
#include <optional>

namespace dynoaid {

/// A limit without a value does not apply. Runs keep the text of their rules, so a default must never change.
struct Rules {
    QString name;
    QString text; ///< The file that defines it, which a run keeps.
    double toleranceKmh = 2;
    bool hideBand = false; ///< The driver may see neither the band nor anything that gives it away.
    QString title;
    QString source;
    bool unconfirmed = false;        ///< Its figures were not read in the regulation itself.
    SpeedUnit unit = SpeedUnit::Kmh; ///< In which the tolerance was given.
    double timeToleranceS = 1;
    double excursionLimitS = kNoValue;
    bool excursionMayReachLimit = true;
    int longExcursions = 0; ///< So many may pass that limit, and stay under the next.
    double longExcursionUnderS = kNoValue;
    std::optional<int> maxExcursions;
    double maxTotalS = kNoValue;
    double iwrLowPct = kNoValue;
    double iwrHighPct = kNoValue;
    double rmsseUnderKmh = kNoValue;
    double fullThrottlePct = 95;
    bool excuseFullThrottle = true;
    bool targetAtFullThrottle = false; ///< For the drive-quality figures.
    bool excuseEarlySlowing = false;   ///< Reaching the end of a deceleration before the trace does is no excursion.
    bool askForReasons = false;
    bool allowPauseAtRest = true;
    bool allowPauseMoving = false; ///< As after a stall.
    double maxPauseS = kNoValue;
    double leastRateHz = kNoValue;
    double maxGapS = 0.5; ///< So much of the signal may be missing at a stretch, and is bridged by a straight line.

    bool allowsExcursionOf(double durationS) const;
};

/// Title and source in one line, with the mark of rules that are unconfirmed.
QString citationOf(const Rules& rules);
/// The limits in one line.
QString limitsOf(const Rules& rules);

/// Throws an InputError that names `file`, or else `name`.
Rules parseRules(const QByteArray& bytes, const QString& name, QString file = {});

/// The rules of a whole test: its own, but for the steps that name others. One rule set converts to that for all steps.
struct TestRules : Rules {
    TestRules(Rules forAll = {}) : Rules(std::move(forAll)) {}

    const Rules& of(const Step& step) const;
    const Rules& at(const Profile& profile, double profileTimeS) const;

    std::map<QString, Rules> ofSteps; ///< By what the steps call them.
};

/// `ofSteps` as a run file keeps it, and back, which throws an InputError.
QJsonObject stepRulesToJson(const TestRules& rules);
std::map<QString, Rules> stepRulesFromJson(const QJsonObject& json);

struct Band {
    double lowKmh = 0;
    double highKmh = 0;
};
Band bandAt(const Profile& profile, const Rules& rules, double profileTimeS);
/// Under the rules of the step at that time.
Band bandAt(const Profile& profile, const TestRules& rules, double profileTimeS);

} // namespace dynoaid
