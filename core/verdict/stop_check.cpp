#include "core/verdict/stop_check.h"

#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

constexpr double kAtHoldS = 1e-3;
/// Stops are timed by the polls, or from a log, so a hold that ends by itself can seem a little short.
constexpr double kHoldSlackS = 0.5;
/// A target below this is standstill.
constexpr double kStandstillKmh = 0.1;

} // namespace

StopCheck::StopCheck(const Profile& profile, const Rules& rules)
    : profile_(profile), rules_(rules), served_(profile.holds.size()) {}

void StopCheck::add(double profileTimeS, double durationS) {
    size_t hold = 0;
    while (hold < served_.size() && (served_[hold] || std::abs(profile_.holds[hold].timeS - profileTimeS) > kAtHoldS))
        ++hold;
    stops_.push_back({profileTimeS, durationS, hold < served_.size()});
    QString breach;
    if (stops_.back().hold) {
        served_[hold] = true;
        breach = breachOf(profile_.holds[hold], durationS);
    } else if (const bool moving = profile_.speedAt(profileTimeS) > kStandstillKmh;
               moving || !rules_.allowPauseAtRest) {
        breach = (moving ? QObject::tr("The trace was paused for %1 s at %2 s, where the vehicle should be moving.")
                         : QObject::tr("The trace was paused for %1 s at %2 s, and the rules allow no pause."))
                     .arg(durationS, 0, 'f', 1)
                     .arg(profileTimeS, 0, 'f', 1);
    }
    if (breach_.isEmpty())
        breach_ = breach;
}

QString StopCheck::breachOf(const Hold& hold, double durationS) const {
    const bool tooShort = durationS < hold.minS - kHoldSlackS;
    if (!tooShort && !(durationS > hold.maxS + (hold.waitsForDriver ? 0 : kHoldSlackS)))
        return {};
    return QObject::tr("The hold at %1 s (%2) lasted %3 s (allowed: %4 %5 s).")
        .arg(QString::number(hold.timeS), hold.text, QString::number(durationS, 'f', 1),
             tooShort ? QObject::tr("at least") : QObject::tr("at most"),
             QString::number(tooShort ? hold.minS : hold.maxS));
}

void StopCheck::fillIn(Verdict& verdict) const {
    verdict.stops = stops_;
    if (!breach_.isEmpty())
        verdict.reasons << breach_;
    else if (const auto pause = std::ranges::find(stops_, false, &Stop::hold); pause != stops_.end())
        verdict.warnings << QObject::tr("The trace was paused at standstill, first at %1 s. Pauses: %2.")
                                .arg(pause->atS, 0, 'f', 1)
                                .arg(std::ranges::count(stops_, false, &Stop::hold));
    for (size_t i = 0; i < served_.size(); ++i)
        if (const Hold& hold = profile_.holds[i]; !served_[i] && hold.minS > 0 && hold.timeS + 1 < verdict.judgedS)
            verdict.warnings << QObject::tr("The hold at %1 s (%2) is not in the log, so its length was not checked.")
                                    .arg(QString::number(hold.timeS), hold.text);
}

QString breachOfStopSoFar(const Profile& profile, const Rules& rules, const Progress& progress, double nowS) {
    const double durationS = nowS - progress.sinceS;
    const bool overdue = progress.state == RunState::Holding && size_t(progress.hold) < profile.holds.size() &&
                         durationS > profile.holds[size_t(progress.hold)].maxS;
    if (progress.state != RunState::Paused && !overdue)
        return {};
    StopCheck check(profile, rules);
    check.add(progress.profileTimeS, durationS);
    return check.breach();
}

} // namespace dynoaid
