#include "core/analysis/figure_meaning.h"

#include "core/analysis/glossary.h"
#include "core/profile/free_drive.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

QString meaningOfCheck(Finding::Kind kind) {
    using enum Finding::Kind;
    switch (kind) {
    case Driven:
    case NoSpeed:
    case SpeedEnds:
        return QObject::tr("How much of the profile has a measured speed.");
    case Gaps:
        return QObject::tr("Stretches without a speed that are too long to bridge.");
    case Rate:
        return QObject::tr("How often the speed was read, over the slowest half minute.");
    case LongestExcursion:
        return QObject::tr("The longest time outside the band at a stretch.");
    case LongExcursions:
    case Excursions:
        return meaningOfFigure("excursion_count");
    case TimeOutside:
        return QObject::tr("The sum of the excursions that count.");
    case Iwr:
        return meaningOfFigure("iwr");
    case Rmsse:
        return meaningOfFigure("rmsse_kmh");
    case NoPause:
    case Pause:
    case PauseMoving:
    case PauseAtRest:
        return QObject::tr("In a pause the operator holds the trace still.");
    case Hold:
    case HoldUnseen:
        return QObject::tr("A wait that the test prescribes, such as a soak.");
    case DrivenInStop:
        return QObject::tr("How far the vehicle rolled while the trace stood still.");
    case Seal:
        return QObject::tr("Whether the file is still as it was recorded.");
    default:
        return {};
    }
}

} // namespace

QString meaningOfFigure(const QString& key) {
    if (key == "excursion_count")
        return QObject::tr("How often the speed left the band, less what full throttle excuses.");
    if (key == "distance_km")
        return QObject::tr("The distance driven while the trace moved.");
    return meaningOfTerm(key.section('_', 0, 0).toUpper());
}

QString resultWord(Finding::Outcome outcome) {
    return checkRowOf({Finding::Kind::Seal, outcome}).back();
}

TextTable explainedFigures(const Judgement& judgement) {
    const Verdict& verdict = judgement.verdict;
    TextTable table{{QObject::tr("Figure"), QObject::tr("Found"), QObject::tr("Allowed"), QObject::tr("Result"),
                     QObject::tr("Meaning")},
                    {},
                    {1}};
    const auto ofDriving = [](const Finding& finding) {
        return finding.kind >= Finding::Kind::LongestExcursion && finding.kind <= Finding::Kind::Rmsse;
    };
    const auto addChecks = [&](const auto& wanted) {
        for (const Finding& finding : verdict.findings)
            if (const QStringList row = wanted(finding) ? checkRowOf(finding) : QStringList(); !row.isEmpty())
                table.rows << row + QStringList{meaningOfCheck(finding.kind)};
    };
    const auto addFree = [&](const QString& name, const QString& key, double value, int decimals) {
        if (std::isfinite(value))
            table.rows << QStringList{
                name, figureText(value, decimals), QObject::tr("no limit"), {}, meaningOfFigure(key)};
    };
    const auto unlessChecked = [&](Finding::Kind kind, double value) {
        return std::ranges::count(verdict.findings, kind, &Finding::kind) > 0 ? kNoValue : value;
    };

    // What voids the run comes first, and then what a driver can do something about.
    addChecks([](const Finding& finding) { return finding.voids(); });
    addChecks([&](const Finding& finding) { return !finding.voids() && ofDriving(finding); });
    const Metrics& metrics = verdict.metrics;
    addFree(QObject::tr("Excursions"), "excursion_count",
            isFree(judgement.profile) ? kNoValue : unlessChecked(Finding::Kind::Excursions, verdict.counted), 0);
    addFree(QObject::tr("IWR, %"), "iwr", unlessChecked(Finding::Kind::Iwr, metrics.iwr), 2);
    addFree(QObject::tr("RMSSE, km/h"), "rmsse_kmh", unlessChecked(Finding::Kind::Rmsse, metrics.rmsseKmh), 3);
    addFree(QObject::tr("ASCR, %"), "ascr", metrics.ascr, 2);
    addFree(QObject::tr("DR, %"), "dr", metrics.dr, 2);
    addFree(QObject::tr("ER, %"), "er", metrics.er, 2);
    addFree(QObject::tr("EER, %"), "eer", metrics.eer, 2);
    addFree(QObject::tr("Distance, km"), "distance_km", metrics.distanceKm, 3);
    addChecks([&](const Finding& finding) { return !finding.voids() && !ofDriving(finding); });
    return table;
}

} // namespace dynoaid
