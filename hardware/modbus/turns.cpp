#include "hardware/modbus/turns.h"

#include <algorithm>

namespace dynoaid {
namespace {

/// A unit that holds up nobody is tried often, so that it is back within a second of its fault's end.
constexpr double kFirstRestS = 0.03;
constexpr double kLongestRestAloneS = 0.2;
constexpr double kLongestRestAmongOthersS = 30;
/// Less than the second for which a closing program tries to write the safe values.
constexpr double kLongestUrgentRestS = 0.4;
/// After a fault, no late reply must come for this long before the unit is believed again.
constexpr double kQuietS = 0.5;

} // namespace

QString ModbusTurns::whyResting(int unit, bool urgent, double nowS) const {
    const State state = stateOf(unit);
    return nowS < state.failedS + (urgent ? std::min(state.restS, kLongestUrgentRestS) : state.restS) ? state.fault
                                                                                                      : QString();
}

void ModbusTurns::pause(int unit, double untilS) {
    State& state = units_[unit];
    state.freeAtS = std::max(state.freeAtS, untilS);
}

bool ModbusTurns::believe(int unit, double timeoutS, double nowS) {
    State& state = units_[unit];
    lastFailed_ = false;
    if (state.suspect) {
        state.suspect = false;
        state.quietS = std::max(timeoutS, kQuietS);
        pause(unit, nowS + state.quietS);
        return false;
    }
    state.answers = true;
    state.quietS = 0;
    state.restS = 0;
    return true;
}

void ModbusTurns::failed(int unit, const QString& fault, double timeoutS, double nowS) {
    State& state = units_[unit];
    lastFailed_ = true;
    state.answers = false;
    state.suspect = true;
    state.quietS = 0;
    state.failedS = nowS;
    state.fault = fault;
    const bool othersWait = std::ranges::any_of(units_, [](const auto& other) { return other.second.answers; });
    state.restS = othersWait ? std::clamp(2 * state.restS, timeoutS, kLongestRestAmongOthersS)
                             : std::clamp(2 * state.restS, kFirstRestS, kLongestRestAloneS);
}

void ModbusTurns::strayBytes(double nowS) {
    for (const auto& [unit, state] : units_)
        if (state.quietS > 0)
            pause(unit, nowS + state.quietS);
}

} // namespace dynoaid
