#include "core/verdict/stop_check.h"

#include "core/profile/breaks.h"
#include "core/profile/steady.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace dynoaid {
namespace {

constexpr double kAtHoldS = 1e-3;
/// Stops are timed by the polls, or from a log, so a hold that ends by itself can seem a little short.
constexpr double kHoldSlackS = 0.5;
/// With no point to show it, a shorter stop cannot be told from the rounding of an export.
constexpr double kLeastUnseenStopS = 0.15;
/// A target below this is standstill.
constexpr double kStandstillKmh = 0.1;
/// In a stop, noise and spikes are no driving: the speed must stay above this for so long.
constexpr double kRollingKmh = 3;
constexpr double kRollingAfterS = 1;
/// A late stop, or settling on the rollers, takes less.
constexpr double kMostDrivenInStopM = 20;
/// A break at speed that is called off within so long was a slip of the finger.
constexpr double kBreakCalledOffWithinS = 10;

/// No point lies between holds that follow each other directly, so they are timed against the sum of their windows.
Hold asOneHold(std::span<const Hold> holds) {
    if (holds.size() == 1)
        return holds.front();
    Hold sum{.timeS = holds.back().timeS, .maxS = 0, .waitsForDriver = true};
    for (const Hold& hold : holds) {
        sum.text += (&hold == holds.data() ? "" : ", ") + hold.text;
        sum.minS += hold.minS;
        // One that waits without a limit leaves the sum without one.
        sum.maxS += hold.waitsForDriver ? hold.maxS : std::fmax(hold.maxS, hold.minS);
        sum.waitsForDriver = sum.waitsForDriver && hold.waitsForDriver;
    }
    return sum;
}

} // namespace

Finding findingOfPause(const Profile& profile, const Rules& rules, double atS, double durationS) {
    const bool moving = profile.speedAt(atS) > kStandstillKmh;
    const bool allowed = moving ? rules.allowPauseMoving : rules.allowPauseAtRest;
    return {.kind = allowed  ? Finding::Kind::Pause
                    : moving ? Finding::Kind::PauseMoving
                             : Finding::Kind::PauseAtRest,
            .outcome = !allowed || durationS > rules.maxPauseS ? Finding::Outcome::Voids : Finding::Outcome::Warns,
            .value = durationS,
            .limit = rules.maxPauseS,
            .timeS = atS,
            .cycle = int(profile.roundAt(atS))};
}

void StopCheck::add(const DrivePoint& point) {
    const double gainedS = point.timeS - point.profileTimeS;
    if (!std::isfinite(gainedS))
        return;
    if (std::isnan(gainedS_))
        gainedS_ = gainedS;
    if (!open_ && (!point.running || gainedS - gainedS_ > kLeastUnseenStopS))
        begin(point.running ? last_.profileTimeS : point.profileTimeS, point.profileTimeS);
    if (open_) {
        open_->durationS = gainedS - gainedS_;
        watchMotion(point);
    }
    if (open_ && point.running) {
        for (const Finding& finding : findingsOfOpenStop(true)) {
            findings_.push_back(finding);
            breach_ = !breach_ && finding.voids() ? finding : breach_;
        }
        breaksS_ += openBreakS();
        stops_.push_back(*open_);
        open_.reset();
    }
    gainedS_ = point.running ? gainedS : gainedS_;
    last_ = point;
}

/// The trace stopped somewhere between the two times.
void StopCheck::begin(double fromS, double toS) {
    passHoldsBefore(fromS - kAtHoldS);
    open_ = {.atS = fromS, .isBreak = mayBreakAt(profile_, fromS)};
    rollingS_ = stoodS_ = 0;
    const auto ahead = std::span(profile_.holds).subspan(nextHold_);
    const auto due = std::span(ahead.begin(), std::ranges::upper_bound(ahead, toS + kAtHoldS, {}, &Hold::timeS));
    if (due.empty())
        return;
    nextHold_ += due.size();
    hold_ = asOneHold(due);
    open_ = {.atS = hold_.timeS, .hold = true};
}

void StopCheck::watchMotion(const DrivePoint& point) {
    const double stepS = last_.running ? 0 : point.timeS - last_.timeS;
    const double kmh = std::abs(point.rawKmh);
    rollingS_ = kmh > kRollingKmh ? rollingS_ + stepS : std::isnan(kmh) ? rollingS_ : 0;
    stoodS_ += kmh > kRollingKmh ? 0 : stepS;
    if (kmh > kRollingKmh && rollingS_ > kRollingAfterS)
        open_->drivenM += kmh / kKmhPerMps * stepS;
}

void StopCheck::passHoldsBefore(double profileTimeS) {
    for (; nextHold_ < profile_.holds.size() && profile_.holds[nextHold_].timeS < profileTimeS; ++nextHold_)
        if (const Hold& hold = profile_.holds[nextHold_]; hold.minS > kHoldSlackS)
            findings_.push_back({.kind = Finding::Kind::HoldUnseen,
                                 .limit = hold.maxS,
                                 .least = hold.minS,
                                 .timeS = hold.timeS,
                                 .name = hold.text,
                                 .cycle = int(profile_.roundAt(hold.timeS))});
}

/// At a constant speed, coming to a stop and the run-up are driving, for up to a minute each.
double StopCheck::openBreakS() const {
    if (!open_ || !open_->isBreak)
        return 0;
    return std::max(stoodS_, open_->durationS - (open_->drivenM > 0 ? 2 * kRunUpS : 0));
}

std::vector<Finding> StopCheck::findingsOfOpenBreak(bool over) const {
    const double atS = open_->atS;
    if (!over || profile_.speedAt(atS) <= kStandstillKmh)
        return {};
    if (stoodS_ > kRollingAfterS)
        return {{.kind = Finding::Kind::RunUp,
                 .outcome = metIf(rollingS_ <= kRunUpS + kHoldSlackS),
                 .value = rollingS_,
                 .limit = kRunUpS,
                 .timeS = atS,
                 .cycle = int(profile_.roundAt(atS))}};
    if (open_->durationS <= kBreakCalledOffWithinS)
        return {};
    return {findingOfPause(profile_, rules_.at(profile_, atS), atS, open_->durationS)};
}

std::vector<Finding> StopCheck::findingsOfOpenStop(bool over) const {
    const auto& [atS, durationS, isHold, drivenM, isBreak] = *open_;
    const int cycle = int(profile_.roundAt(atS));
    // Another dyno's ramp from a constant speed may be slower than ours.
    const bool drivenOn = drivenM > kMostDrivenInStopM &&
                          !(isBreak && profile_.termsOf(profile_.roundAt(atS - kHalfTickS)).steady()) &&
                          profile_.speedAt(atS) <= kStandstillKmh;
    if (isBreak && !drivenOn)
        return findingsOfOpenBreak(over);
    const bool wrongLength = (over && durationS < hold_.minS - kHoldSlackS) ||
                             durationS > hold_.maxS + (hold_.waitsForDriver ? 0 : kHoldSlackS);
    std::vector findings{isHold ? Finding{.kind = Finding::Kind::Hold,
                                          .outcome = metIf(!wrongLength),
                                          .value = durationS,
                                          .limit = hold_.maxS,
                                          .least = hold_.minS,
                                          .timeS = atS,
                                          .name = hold_.text,
                                          .cycle = cycle}
                                : findingOfPause(profile_, rules_.at(profile_, atS), atS, durationS)};
    // A hold without times may well be for driving, as to warm the vehicle up.
    const bool timed = !isHold || hold_.minS > 0 || !std::isnan(hold_.maxS);
    if (drivenOn)
        findings.push_back({.kind = Finding::Kind::DrivenInStop,
                            .outcome = timed ? Finding::Outcome::Voids : Finding::Outcome::Warns,
                            .value = drivenM,
                            .limit = kMostDrivenInStopM,
                            .timeS = atS,
                            .cycle = cycle});
    return findings;
}

std::optional<Finding> StopCheck::breach() const {
    if (open_ && !breach_)
        for (const Finding& finding : findingsOfOpenStop(false))
            if (finding.voids())
                return finding;
    return breach_;
}

void StopCheck::fillIn(Verdict& verdict) const {
    StopCheck passed = *this;
    passed.passHoldsBefore(verdict.judgedS - 1);
    verdict.stops = stops_;
    if (std::ranges::all_of(stops_, [](const Stop& stop) { return stop.hold || stop.isBreak; }))
        verdict.findings.push_back({Finding::Kind::NoPause, Finding::Outcome::Met});
    verdict.findings.insert(verdict.findings.end(), passed.findings_.begin(), passed.findings_.end());
}

} // namespace dynoaid
