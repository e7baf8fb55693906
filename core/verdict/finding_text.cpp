#include "core/verdict/finding_text.h"

#include "core/verdict/range_finding_text.h"

#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

QString limitText(double limit) {
    return QString::number(limit, 'g', 9);
}

QString allowedText(const Finding& f) {
    if (std::isnan(f.limit))
        return std::isnan(f.least) || f.least == 0 ? QObject::tr("any")
                                                   : QObject::tr("at least %1").arg(limitText(f.least));
    if (!std::isnan(f.least) && f.kind != Finding::Kind::LongExcursions)
        return QObject::tr("%1 to %2").arg(limitText(f.least), limitText(f.limit));
    return (f.strict ? QObject::tr("under %1") : QObject::tr("at most %1")).arg(limitText(f.limit));
}

QString excursionSentence(const Finding& f) {
    const QString sentence =
        f.count > 1
            ? (f.above ? QObject::tr(
                             "%4 excursions were too long, the longest %1 s above the band at %2 s (allowed: %3 s).")
                       : QObject::tr(
                             "%4 excursions were too long, the longest %1 s below the band at %2 s (allowed: %3 s)."))
            : (f.above ? QObject::tr("An excursion was too long: %1 s above the band at %2 s (allowed: %3 s).")
                       : QObject::tr("An excursion was too long: %1 s below the band at %2 s (allowed: %3 s)."));
    const QString filled = sentence.arg(figureText(f.value, 1), figureText(f.timeS, 1), allowedText(f));
    return f.count > 1 ? filled.arg(f.count) : filled;
}

QString plainSentence(const Finding& f) {
    using enum Finding::Kind;
    const QString value = figureText(f.value, 1), time = figureText(f.timeS, 1), limit = limitText(f.limit);
    switch (f.kind) {
    case Driven:
        return QObject::tr("The run ends early, after %1 s of %2 s.").arg(value, limit);
    case NoSpeed:
        return QObject::tr("There is no measured speed within the profile's time.");
    case SpeedEnds:
        return QObject::tr("The measured speed ends after %1 s of %2 s.").arg(value, limit);
    case Aborted:
        return QObject::tr("The run was aborted.");
    case Incomplete:
        return QObject::tr("The run is incomplete: its recording was cut off, or is still going on.");
    case OtherCycle:
        return f.name.isEmpty()
                   ? QObject::tr("The speed does not match the profile: it is outside the band most of the time.")
                   : QObject::tr("The speed does not match the profile: it is a drive of %1, from %2 s of the log.")
                         .arg(f.name, value);
    case Gaps:
        return f.count == 0   ? QObject::tr("The signal has a gap from %1 s.").arg(time)
               : f.count == 1 ? QObject::tr("The signal has a gap: %1 s without a speed from %2 s.").arg(value, time)
                              : QObject::tr("The signal has %1 gaps, the first %2 s without a speed from %3 s.")
                                    .arg(QString::number(f.count), value, time);
    case Rate:
        return f.voids() ? QObject::tr("The speed was sampled at %1 Hz, slower than the %2 Hz that the rules demand.")
                               .arg(QString::number(f.value, 'g', 2), limit)
                         : QObject::tr("The speed was sampled at %1 Hz, slower than the 10 Hz at which it is judged. "
                                       "Short excursions can be missed, and IWR and ASCR are less sure.")
                               .arg(f.value, 0, 'g', 2);
    case Dropouts:
        return QObject::tr("Dropouts of up to %1 s were bridged by straight lines: %2.").arg(limit).arg(f.count);
    case Noise:
        return QObject::tr("The speed is too noisy for its rate (%1 km/h), so its mean over up to %2 s was compared "
                           "with the band, and IWR and ASCR are less sure.")
            .arg(figureText(f.value, 2), limit);
    case ThrottleOutOfRange:
        return QObject::tr("The throttle reads %1 % at %2 s, which is outside its range, so it excuses nothing.")
            .arg(figureText(f.value, 0), time);
    case ThrottleAtRest:
        return QObject::tr("The throttle reads full while the vehicle stands, at %1 s, so it excuses nothing.")
            .arg(time);
    case ThrottleSlowing:
        return QObject::tr("The throttle reads full while the vehicle brakes, at %1 s, so it excuses nothing.")
            .arg(time);
    case LongestExcursion:
        return excursionSentence(f);
    case LongExcursions:
        return QObject::tr("Too many excursions of over %1 s: %2 (allowed: %3).")
            .arg(limitText(f.least), limitText(f.value), limit);
    case Excursions:
        return QObject::tr("Too many excursions: %1 (allowed: %2).").arg(limitText(f.value), limit);
    case TimeOutside:
        return QObject::tr("Too long outside the band in all: %1 s (allowed: %2 s).").arg(value, limit);
    case Iwr:
        return QObject::tr("IWR is %1 % (allowed: %2 %).").arg(figureText(f.value, 2), allowedText(f));
    case Rmsse:
        return QObject::tr("RMSSE is %1 km/h (allowed: %2 km/h).").arg(figureText(f.value, 3), allowedText(f));
    case IwrBeyondReach:
        return QObject::tr("IWR can no longer end at or under %1 %.").arg(limit);
    case RmsseBeyondReach:
        return QObject::tr("RMSSE can no longer end under %1 km/h.").arg(limit);
    case IwrTooClose:
        return QObject::tr("IWR is %1 ± %2 %: the tacho's noise leaves its uncertainty too large to call it against "
                           "the limit of %3 %.")
            .arg(figureText(f.value, 2), figureText(f.least, 2), limit);
    case RmsseTooClose:
        return QObject::tr("RMSSE is %1 ± %2 km/h: the tacho's noise leaves its uncertainty too large to call it "
                           "against the limit of %3 km/h.")
            .arg(figureText(f.value, 3), figureText(f.least, 3), limit);
    case NoPause:
        return QObject::tr("The trace was never paused.");
    case Pause:
        return f.voids()
                   ? QObject::tr("The trace was paused for %1 s at %2 s (allowed: at most %3 s).")
                         .arg(value, time, limit)
                   : QObject::tr("The trace was paused for %1 s at %2 s, which the rules allow.").arg(value, time);
    case PauseMoving:
        return QObject::tr("The trace was paused for %1 s at %2 s, where the vehicle should be moving.")
            .arg(value, time);
    case PauseAtRest:
        return QObject::tr("The trace was paused for %1 s at %2 s, and the rules allow no pause.").arg(value, time);
    case Hold:
        return f.value < f.least ? QObject::tr("The hold at %1 s (%2) lasted %3 s (allowed: at least %4 s).")
                                       .arg(limitText(f.timeS), f.name, value, limitText(f.least))
                                 : QObject::tr("The hold at %1 s (%2) lasted %3 s (allowed: at most %4 s).")
                                       .arg(limitText(f.timeS), f.name, value, limit);
    case HoldUnseen:
        return QObject::tr("The hold at %1 s (%2) is not in the log, so its length was not checked.")
            .arg(limitText(f.timeS), f.name);
    case DrivenInStop:
        return QObject::tr("The vehicle was driven %1 m in the soak or pause at %2 s, where it should stand.")
            .arg(figureText(f.value, 0), time);
    case BreakOff:
    case BatteryGaps:
    case BatteryGapsInStops:
    case BatteryRate:
    case BatterySign:
    case NoBattery:
    case NotFloored:
    case StopAfterBreakOff:
    case Breaks:
    case RunUp:
    case SteadyDistance:
    case EnergyLeft:
    case RangeTestChoice:
    case NoRange:
    case OtherCapacity:
        return rangeSentence(f);
    case ReasonsMissing:
        return QObject::tr("The rules ask for a reason for each excursion. Still without one: %1.").arg(f.count);
    case ListCut:
        return QObject::tr("Only the first %1 of %2 excursions are listed.").arg(limit).arg(f.count);
    case UnknownTarget:
        return QObject::tr("The log's own target is no built-in cycle. It was taken as the whole test, and judged "
                           "under the rules %1.")
            .arg(f.name);
    case StartFitted:
        return QObject::tr("The start was found by the best fit, which takes out any steady lag of the driver's.");
    case FurtherCycles:
        return QObject::tr(
                   "The log also holds %1. Only the drive from %2 s was judged; --start and --profile pick another.")
            .arg(f.name, value);
    case SharedStamps:
        return QObject::tr("%1 rows have the time of the row before. They were spread evenly up to the next time, so "
                           "events are timed to within %2 s.")
            .arg(f.count)
            .arg(f.value, 0, 'g', 2);
    case WrittenOut:
        return QObject::tr("This run from dynoaid 1.0 holds several cycles as one, and was judged as one. To judge "
                           "each alone, give its chain with --profile.");
    case OtherProfile:
        return QObject::tr("The run was driven to another profile, %1.").arg(f.name);
    case OtherRules:
        return QObject::tr("The run was driven under other rules, %1.").arg(f.name);
    case CarSpeed:
        return QObject::tr("This verdict rests on the car's own speed (%1, from its CAN bus) and not on the roller's. "
                           "Tyre slip and the car's calibration can set the two some per cent apart.")
            .arg(f.name);
    case Seal:
        return QObject::tr("The run's seal is broken: the file was changed or damaged after the run ended.");
    case StoredVerdict:
        return (f.value == 1 ? QObject::tr("At its finish, dynoaid %1 judged the run valid, with %2 excursions. This "
                                           "version judges it otherwise.")
                             : QObject::tr("At its finish, dynoaid %1 judged the run not valid, with %2 excursions. "
                                           "This version judges it otherwise."))
            .arg(f.name, QString::number(f.count));
    case Told:
        break;
    }
    return f.name;
}

/// What was checked, what was found, and what is allowed.
QStringList checkCells(const Finding& f) {
    using enum Finding::Kind;
    const QString time = figureText(f.timeS, 1);
    switch (f.kind) {
    case Driven:
    case NoSpeed:
    case SpeedEnds:
        return {QObject::tr("Driven, s"), figureText(f.value, 1), QObject::tr("all %1").arg(limitText(f.limit))};
    case Aborted:
    case Incomplete:
        return {QObject::tr("Ending"), f.kind == Aborted ? QObject::tr("aborted") : QObject::tr("cut off"),
                QObject::tr("as the test says")};
    case OtherCycle:
        return {QObject::tr("Cycle driven"), f.name.isEmpty() ? QObject::tr("another") : f.name,
                QObject::tr("the profile's")};
    case Gaps:
        return {QObject::tr("Gaps in the signal"), QString::number(f.count),
                QObject::tr("none over %1 s").arg(limitText(f.limit))};
    case Rate:
        return {QObject::tr("Sampling rate, Hz"), figureText(f.value, 1), allowedText({.least = f.limit})};
    case LongestExcursion:
        return {QObject::tr("Longest excursion, s"), figureText(f.value, 1), allowedText(f)};
    case LongExcursions:
        return {QObject::tr("Excursions of over %1 s").arg(f.least), figureText(f.value, 0), allowedText(f)};
    case Excursions:
        return {QObject::tr("Excursions"), figureText(f.value, 0), allowedText(f)};
    case TimeOutside:
        return {QObject::tr("Outside the band in all, s"), figureText(f.value, 1), allowedText(f)};
    case Iwr:
        return {QObject::tr("IWR, %"), figureText(f.value, 2), allowedText(f)};
    case Rmsse:
        return {QObject::tr("RMSSE, km/h"), figureText(f.value, 3), allowedText(f)};
    case NoPause:
        return {QObject::tr("Pauses"), "0", figureText(kNoValue, 0)};
    case Pause:
    case PauseMoving:
    case PauseAtRest:
        return {QObject::tr("Pause at %1 s, s").arg(time), figureText(f.value, 1),
                f.kind == Pause ? allowedText(f) : QObject::tr("none")};
    case Hold:
    case HoldUnseen:
        return {QObject::tr("Hold at %1 s, s").arg(limitText(f.timeS)), figureText(f.value, 1), allowedText(f)};
    case DrivenInStop:
        return {QObject::tr("Driven in the stop at %1 s, m").arg(time), figureText(f.value, 0), allowedText(f)};
    case Seal:
        return {QObject::tr("Seal"), f.voids() ? QObject::tr("broken") : QObject::tr("intact"), QObject::tr("intact")};
    default:
        return rangeCheckCells(f);
    }
}

QString inItsCycle(const Finding& finding, const QString& text) {
    if (finding.joined > 0)
        return QObject::tr("Cycles %1 to %2 together: %3")
            .arg(QString::number(finding.cycle + 1 - finding.joined), QString::number(finding.cycle + 1), text);
    return finding.cycleName.isEmpty()
               ? text
               : QObject::tr("Cycle %1, %2: %3").arg(QString::number(finding.cycle + 1), finding.cycleName, text);
}

QStringList sentencesOf(const Verdict& verdict, Finding::Outcome outcome) {
    QStringList sentences;
    for (const Finding& finding : verdict.findings)
        if (finding.outcome == outcome)
            sentences << sentenceOf(finding);
    return sentences;
}

} // namespace

QString sentenceOf(const Finding& finding) {
    return inItsCycle(finding, plainSentence(finding));
}

QStringList reasonsOf(const Verdict& verdict) {
    return sentencesOf(verdict, Finding::Outcome::Voids);
}

QStringList warningsOf(const Verdict& verdict) {
    return sentencesOf(verdict, Finding::Outcome::Warns);
}

QStringList checkRowOf(const Finding& finding) {
    QStringList cells = checkCells(finding);
    if (cells.isEmpty())
        return cells;
    cells.front() = inItsCycle(finding, cells.front());
    const QStringList results{QObject::tr("met"), QObject::tr("see warning"), QObject::tr("NOT MET"),
                              QObject::tr("not applied")};
    return cells << results[int(finding.outcome)];
}

QString verdictWord(bool valid) {
    return valid ? QObject::tr("Valid") : QObject::tr("Not valid");
}

QString figureText(double value, int decimals) {
    if (!std::isfinite(value))
        return "–";
    return QString::number(std::abs(value) < 0.5 * std::pow(10, -decimals) ? 0 : value, 'f', decimals);
}

} // namespace dynoaid
