#include "core/analysis/coaching_text.h"

#include "core/profile/phase_title.h"
#include "core/verdict/finding_text.h"
#include "core/verdict/verdict_json.h"

#include <QJsonArray>
#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

/// A habit that is smaller is not worth working on.
constexpr double kNotableLagS = 0.15;
constexpr double kNotableBiasKmh = 0.3;
constexpr double kNotableWaverKmh = 0.4;

QString coachedSpeed(double kmh, SpeedUnit unit) {
    return figureText(std::abs(kmh) / kmhPer(unit), 1) + ' ' + symbolOf(unit);
}

/// %1 is how far off.
QString faultText(const WorstStretch& stretch) {
    using Road = WorstStretch::Road;
    const bool fast = stretch.peakKmh > 0;
    if (!fast && stretch.braking && stretch.road != Road::Slowing && stretch.road != Road::Standing)
        return QObject::tr("Up to %1 too slow, with the brake on. Release it sooner.");
    switch (stretch.road) {
    case Road::Standing:
        return QObject::tr("Rolling at up to %1 while the trace stood still. Hold the brake.");
    case Road::MovingOff:
        return fast ? QObject::tr(
                          "Up to %1 too fast when moving off. Wait for the trace, and press the throttle more gently.")
                    : QObject::tr(
                          "Up to %1 too slow when moving off. Watch the countdown, and press the throttle sooner.");
    case Road::SpeedingUp:
        return fast ? QObject::tr("Up to %1 too fast while speeding up. Use less throttle.")
                    : QObject::tr("Up to %1 too slow while speeding up. Press the throttle sooner.");
    case Road::Slowing:
        return fast ? QObject::tr("Up to %1 too fast while slowing down. Lift off or brake sooner.")
                    : QObject::tr("Up to %1 too slow while slowing down. Brake later, or less.");
    default:
        return fast ? QObject::tr("Up to %1 too fast at a steady speed. Ease off sooner, by a small step.")
                    : QObject::tr("Up to %1 too slow at a steady speed. Add throttle sooner, by a small step.");
    }
}

} // namespace

QStringList adviceOf(const Coaching& coaching, SpeedUnit unit) {
    if (std::isnan(coaching.waverKmh))
        return {QObject::tr("Too little of this trace was driven to tell your habits.")};
    struct Habit {
        double errorKmh;
        QString found;
        QString remedy;
    };
    std::vector<Habit> habits;
    if (const bool late = coaching.lagS > 0; std::abs(coaching.lagS) >= kNotableLagS)
        habits.push_back(
            {coaching.lagKmh,
             (late ? QObject::tr("You were %1 s late on average.") : QObject::tr("You were %1 s early on average."))
                 .arg(figureText(std::abs(coaching.lagS), 1)),
             late ? QObject::tr("Look further ahead, and move the pedals before the trace turns.")
                  : QObject::tr("Wait a moment longer for the trace to turn.")});
    if (const bool fast = coaching.biasKmh > 0; std::abs(coaching.biasKmh) >= kNotableBiasKmh)
        habits.push_back(
            {std::abs(coaching.biasKmh),
             (fast ? QObject::tr("You were %1 too fast on average.") : QObject::tr("You were %1 too slow on average."))
                 .arg(coachedSpeed(coaching.biasKmh, unit)),
             QObject::tr("Aim at the line itself: the fine gauge shows which side you are on.")});
    if (coaching.waverKmh >= kNotableWaverKmh)
        habits.push_back(
            {coaching.waverKmh,
             QObject::tr("You were unsteady, by about %1 either way.").arg(coachedSpeed(coaching.waverKmh, unit)),
             QObject::tr("Correct in smaller steps, and let the trend line show what each one does.")});
    if (habits.empty())
        return {std::isnan(coaching.lagS) ? QObject::tr("You were on the line, and steady.")
                                          : QObject::tr("You were on time, on the line, and steady.")};
    std::ranges::sort(habits, std::greater(), &Habit::errorKmh);
    QStringList sentences;
    for (const Habit& habit : habits)
        sentences << habit.found;
    sentences.insert(1, habits.front().remedy);
    return sentences;
}

QString timesOf(const WorstStretch& stretch) {
    return QObject::tr("%1 to %2 s").arg(figureText(stretch.startS, 0), figureText(stretch.endS, 0));
}

QString sentencesOf(const WorstStretch& stretch, const Profile& profile, SpeedUnit unit) {
    QStringList sentences{
        profile.phases.size() > 1
            ? QObject::tr("%1, in %2:")
                  .arg(timesOf(stretch), phaseTitle(profile, profile.phases[profile.phaseAt(stretch.peakS)]))
            : timesOf(stretch) + ':',
        faultText(stretch).arg(coachedSpeed(stretch.peakKmh, unit))};
    if (stretch.leftBand)
        sentences << QObject::tr("You left the band here.");
    if (stretch.bothPedals)
        sentences << QObject::tr("Both pedals were down at once.");
    return sentences.join(' ');
}

QStringList coachLinesOf(const Coaching& coaching, const Profile& profile) {
    QStringList lines{QObject::tr("Coach")};
    for (const QString& sentence : adviceOf(coaching, profile.unit))
        lines << "  " + sentence;
    for (const WorstStretch& stretch : coaching.worst)
        lines << "  " + sentencesOf(stretch, profile, profile.unit);
    return lines;
}

QJsonObject jsonOf(const Coaching& coaching, const Profile& profile) {
    QJsonArray worst;
    for (const WorstStretch& stretch : coaching.worst)
        worst << QJsonObject{{"start_s", jsonFigure(stretch.startS)},
                             {"end_s", jsonFigure(stretch.endS)},
                             {"peak_s", jsonFigure(stretch.peakS)},
                             {"peak_kmh", jsonFigure(stretch.peakKmh)},
                             {"text", sentencesOf(stretch, profile, profile.unit)}};
    return {{"lag_s", jsonFigure(coaching.lagS)},
            {"bias_kmh", jsonFigure(coaching.biasKmh)},
            {"waver_kmh", jsonFigure(coaching.waverKmh)},
            {"text", adviceOf(coaching, profile.unit).join(' ')},
            {"worst", worst}};
}

} // namespace dynoaid
