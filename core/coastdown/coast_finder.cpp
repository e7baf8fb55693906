#include "core/coastdown/coast_finder.h"

#include "core/base/median.h"
#include "core/coastdown/gate_timing.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace dynoaid {
namespace {

constexpr double kCoastTickS = 0.5;
/// More than a tick's noise, so that running up through the edge starts nothing.
constexpr double kClearlyAboveKmh = 1;

/// Even this much of a brake is over 100 N, and a calibrated pedal rests below it.
constexpr double kPedalPressedPct = 1;
constexpr double kRoseByKmh = 3;
constexpr double kLongestCoastGapS = 2;
/// A loaded lorry takes about a minute for its lowest gate.
constexpr double kLongestGateS = 300;

double medianOfPolls(const std::vector<Poll>& polls, double Poll::*field) {
    std::vector<double> values;
    values.reserve(polls.size());
    for (const Poll& poll : polls)
        values.push_back(poll.*field);
    // The mean of both middle values, or on a slope the time and the speed would come from different samples.
    const double upper = medianInPlace(values);
    return values.size() % 2 == 1
               ? upper
               : (upper + *std::max_element(values.begin(), values.begin() + std::ssize(values) / 2)) / 2;
}

/// The mean, so that a short tap shows, but for one spike. NaN if no sample has the pedal.
double pedalOfPolls(const std::vector<Poll>& polls, double Poll::*pedal) {
    constexpr int kLeastToDropOne = 10;
    double sumPct = 0, mostPct = 0;
    int count = 0;
    for (const Poll& poll : polls) {
        if (std::isfinite(poll.*pedal)) {
            sumPct += poll.*pedal;
            mostPct = std::max(mostPct, poll.*pedal);
            ++count;
        }
    }
    return count == 0 ? kNoValue : count < kLeastToDropOne ? sumPct / count : (sumPct - mostPct) / (count - 1);
}

} // namespace

CoastFinder::CoastFinder(const CoastPlan& plan, std::function<void(const Coast&)> found)
    : plan_(plan), edgesKmh_(plan.edgesKmh()), found_(std::move(found)) {}

void CoastFinder::add(const DrivePoint& point) {
    if (std::isfinite(point.rawKmh))
        despiker_.add({point.timeS, point.rawKmh, point.throttlePct, point.brakePct});
}

void CoastFinder::finish() {
    despiker_.flush();
    const std::optional<Poll> final = open_.empty() ? std::nullopt : std::optional(open_.back());
    closeTick();
    // A log may be cut right at the lowest edge.
    if (stage_ == Stage::Roll)
        end(final && final->kmh <= edgesKmh_.back()
                ? std::nullopt
                : std::optional(Rejection{Rejection::Cause::Unfinished, lowestKmh_}));
}

void CoastFinder::take(const Poll& poll) {
    if (!open_.empty() && poll.timeS - open_.front().timeS >= kCoastTickS)
        closeTick();
    const double gapS = poll.timeS - std::exchange(lastPollS_, poll.timeS);
    // A gap across the highest edge spoils a coast as well.
    if (gapS > kLongestCoastGapS && (stage_ == Stage::Roll || (wasAbove_ && poll.kmh < edgesKmh_.front()))) {
        coast_.startS = stage_ == Stage::Roll ? coast_.startS : last_.timeS;
        end(Rejection{Rejection::Cause::Gap, last_.kmh, gapS});
    }
    open_.push_back(poll);
}

void CoastFinder::closeTick() {
    if (open_.empty())
        return;
    const Tick tick{medianOfPolls(open_, &Poll::timeS), medianOfPolls(open_, &Poll::kmh),
                    pedalOfPolls(open_, &Poll::throttlePct), pedalOfPolls(open_, &Poll::brakePct)};
    highestKmh_ = std::fmax(highestKmh_, tick.kmh);
    if (stage_ != Stage::Roll)
        watchRunUp(tick);
    if (stage_ == Stage::Roll)
        watchRoll(tick);
    last_ = tick;
    open_.clear();
}

void CoastFinder::watchRunUp(const Tick& tick) {
    wasAbove_ = wasAbove_ || tick.kmh >= edgesKmh_.front() + kClearlyAboveKmh;
    if (tick.kmh >= plan_.runUpKmh())
        stage_ = Stage::Release;
    if (!wasAbove_ || tick.kmh >= edgesKmh_.front())
        return;
    stage_ = Stage::Roll;
    coast_.startS = enteredS_ = passedS(edgesKmh_.front(), tick);
    lowestKmh_ = tick.kmh;
    // What came before the edge may have been in gear.
    std::erase_if(open_, [&](const Poll& poll) { return poll.timeS < tick.timeS; });
}

void CoastFinder::watchRoll(const Tick& tick) {
    if (tick.kmh < edgesKmh_.back()) {
        // Past the edge the driver may brake, and that may have been anywhere since the middle of the last tick.
        std::erase_if(rolled_, [&](const Poll& poll) { return poll.timeS > last_.timeS; });
        return end({});
    }
    if (const auto fault = faultOf(tick))
        return end(fault);
    rolled_.insert(rolled_.end(), open_.begin(), open_.end());
    lowestKmh_ = std::min(lowestKmh_, tick.kmh);
    coast_.throttleKnown = coast_.throttleKnown && std::isfinite(tick.throttlePct);
    coast_.brakeKnown = coast_.brakeKnown && std::isfinite(tick.brakePct);
    for (size_t next = coast_.gates.size() + 1; tick.kmh < edgesKmh_[next]; ++next) {
        const double leftS = passedS(edgesKmh_[next], tick);
        coast_.gates.push_back({edgesKmh_[next - 1], edgesKmh_[next], leftS - std::exchange(enteredS_, leftS)});
    }
}

std::optional<Rejection> CoastFinder::faultOf(const Tick& tick) const {
    if (tick.brakePct > kPedalPressedPct)
        return Rejection{Rejection::Cause::Brake, tick.kmh, tick.brakePct};
    if (tick.throttlePct > kPedalPressedPct)
        return Rejection{Rejection::Cause::Throttle, tick.kmh, tick.throttlePct};
    if (tick.kmh > lowestKmh_ + kRoseByKmh)
        return Rejection{Rejection::Cause::Rose, lowestKmh_};
    if (tick.timeS > enteredS_ + kLongestGateS)
        return Rejection{Rejection::Cause::Stalled, tick.kmh};
    return {};
}

double CoastFinder::passedS(double edgeKmh, const Tick& tick) const {
    return std::lerp(last_.timeS, tick.timeS, (last_.kmh - edgeKmh) / (last_.kmh - tick.kmh));
}

void CoastFinder::end(const std::optional<Rejection>& rejection) {
    Coast coast = std::exchange(coast_, {});
    coast.gates.clear();
    coast.rejection = rejection;
    if (!rejection)
        timeGates(coast, rolled_, plan_);
    rolled_.clear();
    stage_ = Stage::RunUp;
    wasAbove_ = false;
    found_(coast);
}

} // namespace dynoaid
