#include "ui/drive/itinerary.h"

#include "core/profile/phase_title.h"

#include <QObject>

#include <cmath>
#include <limits>

namespace dynoaid {
namespace {

constexpr double kTraceAtRestKmh = 0.1;
/// A trace that only touches 0 km/h does not stop.
constexpr double kLeastWaitS = 1;

QString gearWords(const Cue& cue) {
    return isClutch(cue)      ? QObject::tr("Clutch down")
           : cue.text == u"N" ? QObject::tr("Neutral")
           : cue.text == u"R" ? QObject::tr("Reverse")
                              : QObject::tr("Gear %1").arg(cue.text);
}

} // namespace

Itinerary::Itinerary(const Profile& profile) {
    using Kind = Milestone::Kind;
    GearState state;
    for (const Cue& cue : profile.cues) {
        if (cue.kind == Cue::Kind::Gear) {
            state = {isClutch(cue) ? state.gear : cue.text, isClutch(cue)};
            gears_.emplace_back(cue.timeS, state);
            milestones_.push_back({cue.timeS, Kind::Gear, gearWords(cue)});
        } else if (cue.kind == Cue::Kind::Grade) {
            milestones_.push_back({cue.timeS, Kind::Grade, QObject::tr("Gradient %1").arg(cue.text)});
        } else {
            milestones_.push_back({cue.timeS, Kind::Text, cue.text});
        }
    }
    for (const Hold& hold : profile.holds)
        milestones_.push_back({hold.timeS, Kind::Hold, hold.text.isEmpty() ? QObject::tr("Hold") : hold.text});
    for (const Phase& phase : profile.phases) {
        phaseTitles_.push_back(phaseTitle(profile, phase));
        if (phase.startS > 0)
            milestones_.push_back({phase.startS, Kind::Phase, phaseTitles_.back()});
    }
    if (!profile.endsAtBreakOff())
        milestones_.push_back({profile.durationS(), Kind::End, QObject::tr("End")});
    addStandstills(profile);
    std::ranges::stable_sort(milestones_, {},
                             [](const Milestone& point) { return std::pair(point.timeS, point.kind); });
}

void Itinerary::addStandstills(const Profile& profile) {
    // A profile that starts at rest does so through the countdown too.
    double fromS = profile.speedAt(0) <= kTraceAtRestKmh ? -std::numeric_limits<double>::infinity() : kNoValue;
    double toS = 0;
    const auto close = [&](bool movesOff) {
        if (!(toS - fromS >= kLeastWaitS))
            return;
        if (fromS > 0)
            milestones_.push_back({fromS, Milestone::Kind::Stop, QObject::tr("Stop")});
        // Nobody knows how long a hold will last.
        const auto later = std::ranges::upper_bound(profile.holds, toS, {}, &Hold::timeS);
        if (!movesOff)
            return;
        milestones_.push_back({toS, Milestone::Kind::MoveOff, QObject::tr("Move off")});
        waits_.emplace_back(later == profile.holds.begin() ? fromS : std::max(fromS, std::prev(later)->timeS), toS);
    };
    profile.forEachPoint(0, profile.durationS() + 1, [&](double timeS, double kmh) {
        if (std::abs(kmh) <= kTraceAtRestKmh) {
            fromS = std::fmin(fromS, timeS);
            toS = timeS;
        } else {
            close(true);
            fromS = kNoValue;
        }
    });
    close(false);
}

std::optional<Milestone> Itinerary::next(double timeS) const {
    const auto found = std::ranges::upper_bound(milestones_, timeS, {}, &Milestone::timeS);
    return found == milestones_.end() ? std::nullopt : std::optional(*found);
}

double Itinerary::untilMoveOffS(double timeS) const {
    const auto wait = std::ranges::upper_bound(waits_, timeS, {}, &std::pair<double, double>::second);
    return wait != waits_.end() && wait->first < timeS ? wait->second - timeS : kNoValue;
}

std::optional<GearState> Itinerary::gearAt(double timeS) const {
    if (gears_.empty())
        return {};
    const auto later = std::ranges::upper_bound(gears_, timeS, {}, &std::pair<double, GearState>::first);
    return later == gears_.begin() ? GearState() : std::prev(later)->second;
}

} // namespace dynoaid
