#include "core/profile/practice.h"

#include "core/base/error.h"
#include "core/base/median.h"
#include "core/profile/events.h"
#include "core/profile/route_place.h"

#include <QObject>

#include <array>
#include <cmath>
#include <utility>

namespace dynoaid {
namespace {

constexpr double kPracticeRestKmh = 0.1;
constexpr double kOwnRunUpWithinS = 20;
/// At rest before the run-up, with the gear cued half way, and after the run-down.
constexpr double kPracticeWaitS = 4;
/// At the top of the ramp, and then on the trace before the stretch.
constexpr double kPracticeSettlesS = 4;
constexpr double kRunDownKmhPerS = 3.5;
/// Points any closer would become one when the run keeps its profile as text.
constexpr double kLeastPointGapS = 0.005;

struct RampPart {
    double upToKmh;
    double kmhPerS;
};

/// Gentler with speed, as a small engine needs it.
constexpr std::array<RampPart, 3> kRunUpRamp{{{60, 3}, {100, 1.5}, {1e9, 1}}};

double rampTimeS(double kmh) {
    double timeS = 0;
    double fromKmh = 0;
    for (const auto& [upToKmh, kmhPerS] : kRunUpRamp)
        timeS += std::max(std::min(kmh, upToKmh) - std::exchange(fromKmh, upToKmh), 0.0) / kmhPerS;
    return timeS;
}

/// The nearest time at rest, going from `timeS` in that direction.
std::optional<double> restNear(const Profile& profile, double timeS, double stepS) {
    for (int step = 0; std::abs(step * stepS) <= kOwnRunUpWithinS; ++step)
        if (const double atS = std::clamp(timeS + step * stepS, 0.0, profile.durationS());
            profile.speedAt(atS) <= kPracticeRestKmh)
            return atS;
    return {};
}

/// The speed at which the profile usually changes up to that gear. NaN if it never does.
double usualUpshiftKmh(const Profile& profile, int gear) {
    std::vector<double> speeds;
    int before = 0;
    for (const Cue& cue : profile.cues)
        if (const int cued = cue.kind == Cue::Kind::Gear ? cue.text.toInt() : 0;
            cued > 0 && std::exchange(before, cued) < cued && cued == gear)
            speeds.push_back(profile.speedAt(cue.timeS));
    return medianInPlace(speeds);
}

void addPracticePoint(Cycle& cycle, double timeS, double kmh, double gradePct) {
    if (!cycle.timeS.empty() && timeS < cycle.timeS.back() + kLeastPointGapS)
        return;
    cycle.timeS.push_back(timeS);
    cycle.speedKmh.push_back(kmh);
    cycle.gradePct.push_back(gradePct);
}

/// Up to the profile's speed, gradient and gear at `joinS`.
void addRunUp(Cycle& cycle, const Profile& profile, double joinS) {
    const double kmh = profile.speedAt(joinS);
    const double gradePct = profile.gradeAt(joinS);
    const bool ramps = kmh > kPracticeRestKmh;
    addPracticePoint(cycle, 0, 0, 0);
    addPracticePoint(cycle, kPracticeWaitS, ramps ? 0 : kmh, ramps ? 0 : gradePct);
    const int gear = profile.gearAt(joinS);
    if (gear > 0)
        cycle.cues.push_back({kPracticeWaitS / 2, Cue::Kind::Gear, QString::number(ramps ? 1 : gear)});
    if (!ramps)
        return;
    for (const RampPart& part : kRunUpRamp)
        addPracticePoint(cycle, kPracticeWaitS + rampTimeS(std::min(kmh, part.upToKmh)), std::min(kmh, part.upToKmh),
                         0);
    const double topS = cycle.durationS();
    for (int next = 2; next <= gear; ++next) {
        const double dueS = std::max(kPracticeWaitS + rampTimeS(std::fmin(usualUpshiftKmh(profile, next), kmh)),
                                     cycle.cues.back().timeS + 1);
        if (next == gear || dueS < topS)
            cycle.cues.push_back({std::min(dueS, topS + 1), Cue::Kind::Gear, QString::number(next)});
    }
    addPracticePoint(cycle, std::ceil(topS + kPracticeSettlesS), kmh, gradePct);
}

void addRunDown(Cycle& cycle, bool inGear) {
    const double fromS = cycle.durationS();
    const double stopS = fromS + std::ceil(cycle.speedKmh.back() / kRunDownKmhPerS);
    if (inGear && stopS > fromS)
        cycle.cues.push_back({fromS, Cue::Kind::Gear, "Clutch"});
    if (inGear)
        cycle.cues.push_back({stopS, Cue::Kind::Gear, "N"});
    addPracticePoint(cycle, stopS, 0, 0);
    addPracticePoint(cycle, stopS + kPracticeWaitS, 0, 0);
}

} // namespace

Profile practiceOf(const Profile& profile, double fromS, double toS, const QString& what) {
    fromS = std::max(fromS, 0.0);
    toS = std::min(toS, profile.durationS());
    if (!(toS > fromS))
        throw InputError(QObject::tr("That stretch is not part of the profile."));
    const double joinS = restNear(profile, fromS, -1).value_or(std::max(fromS - kPracticeSettlesS, 0.0));
    const double leaveS = restNear(profile, toS, 1).value_or(toS);
    const Round& round = profile.rounds[profile.roundAt(fromS)];
    Cycle cycle{
        {.name = profile.name + "-practice",
         .title = QObject::tr("Practice: %1 of %2").arg(what, profile.title.isEmpty() ? profile.name : profile.title),
         .rules = profile.steps[round.step].rules,
         .unit = profile.unit}};
    addRunUp(cycle, profile, joinS);
    const double shiftS = cycle.durationS() - joinS;
    const auto copy = [&](double timeS, double kmh) {
        addPracticePoint(cycle, timeS + shiftS, kmh, profile.gradeAt(timeS));
    };
    profile.forEachPoint(joinS, leaveS, copy);
    copy(leaveS, profile.speedAt(leaveS));
    // "Engine off" at the end of a phase is not for its run-down.
    for (const Cue& cue : profile.cues)
        if (cue.kind == Cue::Kind::Gear
                ? cue.timeS >= joinS && cue.timeS <= leaveS && (cue.timeS > joinS || cue.text.toInt() == 0)
                : cue.timeS >= fromS && cue.timeS < toS)
            cycle.cues.push_back({cue.timeS + shiftS, cue.kind, cue.text});
    addRunDown(cycle, profile.gearAt(leaveS) != 0);
    cycle.phases = {{"run-up", 0, 0}, {what, fromS + shiftS, 0}, {"run-down", toS + shiftS, 0}};
    if (std::ranges::all_of(cycle.gradePct, [](double pct) { return pct == 0; }))
        cycle.gradePct.clear();
    if (!round.cycle->routeM.empty())
        makeRoute(cycle);
    tidyEvents(cycle);
    return profileOf(std::move(cycle));
}

} // namespace dynoaid
