#include "core/analysis/open_placement.h"

#include "core/base/median.h"
#include "core/profile/breaks.h"
#include "core/profile/steady.h"
#include "core/verdict/verdict.h"

#include <QJsonArray>

#include <cmath>
#include <utility>

namespace dynoaid {
namespace {

/// A cycle that begins less late than this shows the driver's lag, and no break.
constexpr double kLeastBreakS = 2;
/// A speed that is kept for so long has been reached.
constexpr int kKeptForS = 5;
constexpr double kStoodBelowKmh = 3;
/// As `Alignment` sees it.
constexpr double kUnderWayKmh = 5;

/// The log second by second, without its noise and spikes. Times are the log's, and a search that fails gives `toS`.
class LogSeconds {
public:
    explicit LogSeconds(const SpeedLog& log) : firstS_(log.timeS.front()) {
        std::vector<double> speeds;
        for (size_t row = 0; row < log.timeS.size(); speeds.clear()) {
            double throttlePct = kNoValue;
            for (; row < log.timeS.size() && log.timeS[row] < endS() + 1; ++row) {
                if (std::isfinite(log.rawKmh[row]))
                    speeds.push_back(log.rawKmh[row]);
                throttlePct = std::fmax(throttlePct, log.throttlePct.empty() ? kNoValue : log.throttlePct[row]);
            }
            seconds_.push_back(
                {speeds.empty() && !seconds_.empty() ? seconds_.back().kmh : medianInPlace(speeds), throttlePct});
        }
    }

    double endS() const { return firstS_ + double(seconds_.size()); }
    double throttlePctAt(double timeS) const { return at(timeS).throttlePct; }

    double reaches(const Band& band, double fromS, double toS) const {
        int keptS = 0;
        const double foundS =
            find(fromS, toS, [&](double kmh) { return (keptS = within(band, kmh) ? keptS + 1 : 0) == kKeptForS; });
        return keptS == kKeptForS ? foundS - (kKeptForS - 1) : toS;
    }
    double leaves(const Band& band, double fromS, double toS) const {
        return find(fromS, toS, [&](double kmh) { return !within(band, kmh); });
    }
    double stands(double fromS, double toS) const {
        return find(fromS, toS, [](double kmh) { return kmh < kStoodBelowKmh; });
    }

private:
    struct Second {
        double kmh = 0;
        double throttlePct = kNoValue;
    };

    static bool within(const Band& band, double kmh) { return kmh >= band.lowKmh && kmh <= band.highKmh; }
    const Second& at(double timeS) const {
        return seconds_[size_t(std::clamp(timeS - firstS_, 0.0, double(seconds_.size() - 1)))];
    }

    template <typename Test>
    double find(double fromS, double toS, Test test) const {
        for (qint64 second = 0; fromS + double(second) < std::min(toS, endS()); ++second)
            if (test(at(fromS + double(second)).kmh))
                return fromS + double(second);
        return toS;
    }

    double firstS_;
    std::vector<Second> seconds_;
};

class OpenPlacer {
public:
    OpenPlacer(const Alignment& alignment, const SpeedLog& log, Profile& profile, const TestRules& rules, double startS)
        : alignment_(alignment), seconds_(log), profile_(profile), rules_(rules), placement_{{{0, 0, startS}}} {}

    Placement place() {
        for (size_t round = 0;
             round < profile_.rounds.size() && profile_.rounds[round].startS + offsetS() < seconds_.endS(); ++round)
            profile_.termsOf(round).steady() ? placeSteady(round) : placeCycle(round);
        placement_.stretches.back().toS = profile_.durationS();
        return placement_;
    }

private:
    double offsetS() const { return placement_.stretches.back().offsetS; }

    void stop(double atS, double forS) {
        if (forS < 2 * kTickS)
            return;
        placement_.stretches.back().toS = atS;
        placement_.stretches.push_back({atS, 0, offsetS() + double(tickAt(forS + kHalfTickS)) / kTicksPerS});
    }

    bool holdsAt(double atS) const {
        return std::ranges::any_of(profile_.holds,
                                   [&](const Hold& hold) { return std::abs(hold.timeS - atS) < kHalfTickS; });
    }

    double stretchEndS(size_t round, double fromS) const {
        const auto hold = std::ranges::upper_bound(profile_.holds, fromS + kHalfTickS, {}, &Hold::timeS);
        return std::min(profile_.rounds[round].endS(),
                        hold == profile_.holds.end() ? profile_.durationS() : hold->timeS);
    }

    Band bandOf(size_t round) const {
        const double kmh = profile_.termsOf(round).steadyKmh,
                     toleranceKmh = rules_.of(profile_.steps[profile_.rounds[round].step]).toleranceKmh;
        return {kmh - toleranceKmh, kmh + toleranceKmh};
    }

    /// The trace goes on when the vehicle next moves off. One that never does took no break: it gave out, or the log
    /// ends.
    void waitForCycle(double fromS, double toS, bool isHold) {
        constexpr double kSearchAroundS = 15, kSearchBeyondHoldS = 1800;
        double restS = 0;
        while (fromS + restS < toS && profile_.speedAt(fromS + restS) <= kUnderWayKmh)
            ++restS;
        const double movesS = alignment_.movesAfterS(fromS + offsetS());
        if (movesS >= alignment_.lastS() && !isHold)
            return;
        const double likelyS = movesS - restS - fromS;
        // A hold may be for driving.
        const TraceFit fit = alignment_.findNext(
            profile_, fromS, toS, isHold ? offsetS() : std::max(offsetS(), likelyS - kSearchAroundS),
            likelyS + (isHold ? toS - fromS + kSearchBeyondHoldS : kSearchAroundS));
        if (fit.offsetS - offsetS() >= kLeastBreakS)
            stop(fromS, fit.offsetS - offsetS());
    }

    void placeCycle(size_t round) {
        const Round& own = profile_.rounds[round];
        const bool found = round == 0 || std::exchange(nextFound_, false);
        for (double fromS = own.startS, toS = 0; fromS < own.endS() - kHalfTickS; fromS = toS) {
            toS = stretchEndS(round, fromS);
            if (fromS > own.startS || (!found && (holdsAt(fromS) || mayBreakBefore(profile_, round))))
                waitForCycle(fromS, toS, holdsAt(fromS));
        }
    }

    /// When the next round begins on the log's clock, if it is a cycle and the log has it.
    std::optional<double> nextCycleS(size_t round, double fromS) const {
        if (round + 1 == profile_.rounds.size() || profile_.termsOf(round + 1).steady())
            return {};
        const double startS = profile_.rounds[round + 1].startS;
        const TraceFit fit =
            alignment_.findNext(profile_, startS, stretchEndS(round + 1, startS), fromS - startS, alignment_.lastS());
        return fit.recognised() ? std::optional(fit.offsetS + startS) : std::nullopt;
    }

    /// By when the round's speed is over, on the log's clock, where another constant speed follows it.
    double nextSteadyS(size_t round, double fromS) const {
        if (round + 1 == profile_.rounds.size() || !profile_.termsOf(round + 1).steady())
            return seconds_.endS();
        if (profile_.rounds[round].cycle->speedKmh.back() == 0)
            return seconds_.stands(fromS, seconds_.endS());
        const Band own = bandOf(round), next = bandOf(round + 1);
        if (next.lowKmh < own.highKmh && own.lowKmh < next.highKmh)
            return plateauOf(profile_, round).toS + offsetS();
        return seconds_.reaches(next, fromS, seconds_.endS());
    }

    void placeSteady(size_t round) {
        const Terms terms = profile_.termsOf(round);
        const double startS = profile_.rounds[round].startS, beganS = startS + offsetS();
        const Plateau planned = plateauOf(profile_, round);
        const double tailS = profile_.rounds[round].endS() - planned.toS;
        const double reachedS = seconds_.reaches(bandOf(round), beganS, seconds_.endS());
        if (reachedS < seconds_.endS() &&
            (holdsAt(startS) || (mayBreakBefore(profile_, round) && reachedS > planned.fromS + offsetS())))
            stop(startS, alignment_.movesAfterS(beganS) - beganS - (holdsAt(startS) ? kKeptForS + 3 : 3));

        const double fromS = planned.fromS + offsetS();
        const std::optional<double> cycleS = nextCycleS(round, fromS);
        const double leftS = placeBreaks(round, fromS, cycleS.value_or(nextSteadyS(round, fromS)));
        double lengthS = leftS - 1 - planned.fromS - offsetS();
        if (terms.until == Until::BreakOff)
            lengthS = seconds_.endS() + kRunUpS - planned.fromS - offsetS();
        else if (terms.until == Until::Clock)
            lengthS = terms.plannedS;
        else if (cycleS)
            lengthS = std::min(lengthS, *cycleS - tailS - planned.fromS - offsetS());
        retime(profile_,
               steadyLengthsWith(profile_, round, std::max(double(tickAt(lengthS + kHalfTickS)) / kTicksPerS, 1.0)));

        const double endS = profile_.rounds[round].endS();
        if (const double lateS = cycleS.value_or(0) - endS - offsetS(); cycleS && lateS >= kLeastBreakS)
            stop(endS, lateS);
        else if (cycleS && terms.until != Until::Clock && lateS > 0)
            retime(profile_,
                   steadyLengthsWith(profile_, round, plateauOf(profile_, round).toS - planned.fromS + lateS));
        nextFound_ = cycleS.has_value();
    }

    /// A break is a standstill after which the speed comes back. Returns when the speed was left for good.
    double placeBreaks(size_t round, double fromS, double toS) {
        const Band band = bandOf(round);
        const Rules& rules = rules_.of(profile_.steps[profile_.rounds[round].step]);
        const Terms& terms = profile_.termsOf(round);
        while (true) {
            const double leftS = seconds_.leaves(band, fromS, toS), backS = seconds_.reaches(band, leftS, toS);
            if (backS >= toS || (terms.until == Until::Clock && leftS - offsetS() >= plateauOf(profile_, round).toS))
                return std::min(leftS, seconds_.endS());
            const double stoodS = seconds_.stands(leftS, backS);
            const bool gaveOut =
                seconds_.throttlePctAt(leftS + 2) >= rules.fullThrottlePct || stoodS > leftS + 2 * kRunUpS;
            if (terms.allowsBreaks() && stoodS < backS && !gaveOut)
                stop(std::floor(leftS - offsetS()) - 2, backS - leftS + 4);
            fromS = backS + 1;
        }
    }

    const Alignment& alignment_;
    LogSeconds seconds_;
    Profile& profile_;
    const TestRules& rules_;
    Placement placement_;
    bool nextFound_ = false; ///< The coming cycle has been placed already.
};

} // namespace

Placement placeOpenSteps(const Alignment& alignment, const SpeedLog& log, Profile& profile, const TestRules& rules,
                         double startS) {
    return OpenPlacer(alignment, log, profile, rules, startS).place();
}

void retimeToExport(Profile& profile, const SpeedLog& log) {
    constexpr double kSameKmh = 1e-4;
    size_t row = 0;
    for (size_t round = 0; round < profile.rounds.size() && !log.targetKmh.empty(); ++round) {
        const Terms& terms = profile.termsOf(round);
        if (!terms.steady() || terms.until == Until::Clock)
            continue;
        const double fromS = plateauOf(profile, round).fromS;
        const auto onPlateau = [&](size_t each) {
            return log.running[each] != 1 ||
                   !(log.profileTimeS[each] > fromS && std::abs(log.targetKmh[each] - terms.steadyKmh) > kSameKmh);
        };
        // In a break the target is 0, and at a fixed rate the rows beside it lie between.
        const auto ends = [&](size_t each) {
            return !onPlateau(each) && (each + 1 == log.timeS.size() || !onPlateau(each + 1));
        };
        double lastS = fromS;
        for (; row < log.timeS.size() && !ends(row); ++row)
            lastS = std::fmax(lastS, log.profileTimeS[row]);
        // Lengths are whole seconds. Before another constant speed, the target stays for that one's first seconds too.
        const bool leadsOn = round + 1 < profile.rounds.size() && profile.rounds[round].cycle->speedKmh.back() > 0;
        const double beyondS = row == log.timeS.size() ? kRunUpS
                               : leadsOn               ? -profile.rounds[round + 1].cycle->timeS[1]
                                                       : 0;
        retime(profile,
               steadyLengthsWith(profile, round, std::max(std::ceil(lastS - fromS - kHalfTickS) + beyondS, 1.0)));
    }
}

void retimeToRun(Profile& profile, const std::vector<RunEvent>& events) {
    std::vector<double> lengths;
    for (const RunEvent& event : events) {
        if (event.kind != RunEvent::Kind::Length)
            continue;
        lengths.clear();
        for (const QJsonValue lengthS : event.data["steady_s"].toArray())
            lengths.push_back(lengthS.toDouble());
    }
    retime(profile, lengths);
}

} // namespace dynoaid
