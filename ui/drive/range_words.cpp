#include "ui/drive/range_words.h"

#include "core/profile/breaks.h"
#include "core/profile/steady.h"
#include "core/verdict/finding_text.h"
#include "core/verdict/range_check.h"
#include "ui/drive/lettering.h"
#include "ui/widgets/theme.h"

#include <cmath>

namespace dynoaid {
namespace {

QString speedWords(double kmh, SpeedUnit unit) {
    return QString("%1 %2").arg(figureText(kmh / kmhPer(unit), 0), symbolOf(unit));
}

Notice breakNotice(const DriveFrame& frame) {
    constexpr double kSoonOverS = 60;
    const double kmh = frame.plan->profile.speedAt(frame.profileTimeS);
    const QString prompt =
        kmh > 0
            ? QObject::tr("To go on, drive off and reach %1 within a minute").arg(speedWords(kmh, frame.options.unit))
            : QObject::tr("Press Space to go on");
    if (frame.breaksLeftS < 0)
        return {
            QObject::tr("Break: %1 too long").arg(clockText(std::ceil(-frame.breaksLeftS))), {}, theme::kBad, prompt};
    return {std::isnan(frame.breaksLeftS) ? QObject::tr("Break")
                                          : QObject::tr("Break: %1 left").arg(clockText(frame.breaksLeftS)),
            QObject::tr("Stop, and switch the powertrain off.\nThat time is for all breaks together."),
            frame.breaksLeftS < kSoonOverS ? theme::kWarning : theme::kGood, prompt};
}

} // namespace

std::optional<Notice> interludeNotice(const DriveFrame& frame) {
    if (frame.progress.state != RunState::Paused)
        return {};
    const QString left = clockText(std::ceil(std::max(frame.progress.dueS - frame.nowS, 0.0)));
    switch (frame.progress.interlude) {
    case Interlude::Break:
        return breakNotice(frame);
    case Interlude::RunUp:
        return Notice{QObject::tr("Reach %1 within %2")
                          .arg(speedWords(frame.plan->profile.speedAt(frame.profileTimeS), frame.options.unit), left),
                      QObject::tr("The trace then goes on by itself"), theme::kWarning};
    case Interlude::BreakOff:
        return Notice{QObject::tr("Break-off: stop now"),
                      QObject::tr("The test is over.\nLift off, and brake to a standstill within %1.").arg(left),
                      theme::kWarning};
    default:
        return {};
    }
}

Banner interludeBanner(const DriveFrame& frame) {
    const Profile& profile = frame.plan->profile;
    const double atS = frame.profileTimeS;
    if (frame.progress.interlude == Interlude::BreakAhead)
        return {QObject::tr("A break begins in %1. Keep to the trace until then.")
                    .arg(clockText(std::ceil(nextBreakS(profile, atS) - atS)))};
    const size_t round = profile.roundAt(atS);
    if (frame.progress.state != RunState::Running || frame.options.replay ||
        profile.termsOf(round).until != Until::Driver)
        return {};
    const double leftS = plateauOf(profile, round).toS - atS;
    return {leftS > kSteadyNoticeS + 1 ? QObject::tr("Hold this speed. Space ends it.")
            : leftS > 0                ? QObject::tr("This speed ends in %1").arg(clockText(std::ceil(leftS)))
                                       : QString()};
}

std::vector<Readout> rangeReadouts(const Profile& profile, const Standing& standing) {
    std::vector<Readout> readouts;
    if (profile.endsAtBreakOff())
        readouts.push_back({QObject::tr("Drawn, kWh"), figureText(standing.energy.wh / 1000, 2)});
    if (allowsBreaks(profile))
        readouts.push_back(
            {QObject::tr("Left for breaks"),
             clockText(
                 std::max(std::isnan(standing.breaksLeftS) ? breaksSureS(profile, 0) : standing.breaksLeftS, 0.0))});
    return readouts;
}

QString placeInOpenTest(const Profile& profile, size_t round) {
    const Terms& terms = profile.termsOf(round);
    const Cycle& cycle = *profile.rounds[round].cycle;
    const QString name = cycle.title.isEmpty() ? cycle.name : cycle.title;
    const QString place = terms.until == Until::BreakOff
                              ? terms.steady() ? QObject::tr("Until the break-off")
                                               : QObject::tr("Cycle %1, until the break-off").arg(round + 1)
                          : terms.until == Until::Distance ? QObject::tr("For %1 km").arg(terms.distanceKm, 0, 'g', 4)
                          : terms.until == Until::Battery  ? QObject::tr("As long as the battery allows")
                          : terms.steady()                 ? QObject::tr("Constant speed")
                          : terms.segment.isEmpty()        ? QString()
                                                           : name;
    return terms.segment.isEmpty() ? place : QString("%1: %2").arg(terms.segment, place);
}

QString keyWhileMoving(const Profile& profile, const Progress& progress, double profileTimeS) {
    if (profile.termsOf(profile.roundAt(profileTimeS)).until == Until::Driver)
        return QObject::tr("End speed");
    return progress.interlude == Interlude::BreakAhead ? QObject::tr("No break")
           : allowsBreaks(profile)                     ? QObject::tr("Break")
                                                       : QObject::tr("Pause");
}

} // namespace dynoaid
