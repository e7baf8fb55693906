#include "core/profile/battery_plan.h"

#include "core/profile/chain.h"
#include "core/profile/steady.h"

#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

/// Of a typical battery car.
constexpr double kGuessedDriveShare = 0.88;
constexpr double kGuessedRecoveryShare = 0.65;
constexpr double kGuessedAuxiliariesW = 400;
constexpr double kGuessedWhPerKm = 170;

double guessedW(const Vehicle& vehicle, double kmh, double accelerationMps2) {
    if (!vehicle.hasRoadLoad())
        return kGuessedWhPerKm * kmh;
    const double wheelsW = (vehicle.roadLoadN(kmh) + vehicle.massKg * accelerationMps2) * kmh / kKmhPerMps;
    return kGuessedAuxiliariesW + (wheelsW > 0 ? wheelsW / kGuessedDriveShare : wheelsW * kGuessedRecoveryShare);
}

double guessedWh(const Cycle& cycle, const Vehicle& vehicle) {
    double wh = 0;
    for (size_t i = 1; i < cycle.timeS.size(); ++i) {
        const double stepS = cycle.timeS[i] - cycle.timeS[i - 1], from = cycle.speedKmh[i - 1], to = cycle.speedKmh[i];
        wh += guessedW(vehicle, (from + to) / 2, (to - from) / kKmhPerMps / stepS) * stepS / kSecondsPerHour;
    }
    return wh;
}

/// Of the steps whose length does not depend on the battery.
double guessedFixedWh(const Profile& profile, const Vehicle& vehicle) {
    double wh = 0;
    for (const Step& step : profile.steps)
        if (step.cycle && step.terms.until != Until::Battery && step.terms.until != Until::BreakOff)
            wh += guessedWh(*step.cycle, vehicle) * step.repeat;
    return wh;
}

void warnOfOtherRangeTest(Profile& profile, const Vehicle& vehicle) {
    constexpr double kGuessIsWithin = 1.2;
    const RangeTest test = profile.termsOf(profile.rounds.size() - 1).rangeTest;
    const std::optional<size_t> round = firstTestCycle(profile);
    if (!round || test == RangeTest::None)
        return;
    const Cycle& cycle = *profile.rounds[*round].cycle;
    const double cycles = 1000 * vehicle.batteryKwh / guessedWh(cycle, vehicle);
    if (test == RangeTest::Consecutive ? cycles <= kCyclesForShortenedTest * kGuessIsWithin
                                       : cycles >= kCyclesForShortenedTest / kGuessIsWithin)
        return;
    profile.warnings << QObject::tr("%1 should have a range of about %2 km, for which the WLTP asks for %3")
                            .arg(vehicle.name, QString::number(cycles * cycle.distanceKm(), 'f', 0),
                                 test == RangeTest::Consecutive ? "wltp-range-short" : "wltp-range");
    profile.warnings.removeDuplicates();
}

} // namespace

int roundsUntilBreakOff(const Profile& part, const Vehicle& vehicle) {
    constexpr double kWithoutGuessS = 24 * kSecondsPerHour, kLongestS = 72 * kSecondsPerHour;
    const double guessed = 1000 * vehicle.batteryKwh / guessedFixedWh(part, vehicle);
    const double rounds =
        guessed > 0 ? std::min(2 * guessed + 1, kLongestS / part.durationS()) : kWithoutGuessS / part.durationS();
    return int(std::clamp(std::ceil(rounds), 2.0, double(kMostRepeats)));
}

void planForBattery(Profile& profile, const Vehicle& vehicle) {
    constexpr double kLongestPlannedS = 48 * kSecondsPerHour;
    if (!(vehicle.batteryKwh > 0) || !hasTerms(profile))
        return;
    const double batteryWh = 1000 * vehicle.batteryKwh;
    double leftWh = batteryWh - guessedFixedWh(profile, vehicle);
    for (Step& step : profile.steps) {
        Terms& terms = step.terms;
        if (!terms.steady() || (terms.until != Until::Battery && terms.until != Until::BreakOff))
            continue;
        const double wh = terms.until == Until::Battery ? leftWh - kEndShareOfBattery * batteryWh : leftWh;
        const double powerW = std::max(guessedW(vehicle, terms.steadyKmh, 0), 1.0);
        // The ramps are worth about a minute at the speed.
        terms.plannedS =
            std::clamp(std::round(wh / powerW * kSecondsPerHour - kRunUpS), kSteadyNoticeS, kLongestPlannedS);
        terms.batteryWh = batteryWh;
        leftWh -= std::max(wh, 0.0);
    }
    retime(profile, {});
    warnOfOtherRangeTest(profile, vehicle);
}

std::optional<size_t> firstTestCycle(const Profile& profile) {
    for (size_t round = 0; round < profile.rounds.size(); ++round)
        if (!profile.termsOf(round).steady() && profile.steps[profile.rounds[round].step].role == Role::Test)
            return round;
    return {};
}

} // namespace dynoaid
