// Where a run stands. Plain numbers, from which a screen works out the trace's position for each frame.
#pragma once

#include <algorithm>

namespace dynoaid {

enum class RunState { Ready, Countdown, Running, Paused, Holding, Finished, Aborted };

/// Why a run ended. It is `Incomplete` while it is being recorded, and stays so if the program dies.
enum class Ending {
    Incomplete,
    Finished, ///< As its test says.
    Aborted,  ///< By the operator.
    Stopped,  ///< The program was told to end.
};

struct Progress {
    RunState state = RunState::Ready;
    double sinceS = 0;       ///< When the state began, on the cell's clock.
    double profileTimeS = 0; ///< At that instant. Negative during the countdown.
    double nextStopS = 0;    ///< The profile time of the next hold, or the end.
    int hold = -1;           ///< Which of the profile's holds, while holding.

    bool operator==(const Progress&) const = default;
    bool moving() const { return state == RunState::Countdown || state == RunState::Running; }
    bool underWay() const { return moving() || state == RunState::Paused || state == RunState::Holding; }
    double profileTimeAt(double nowS) const {
        return moving() ? std::min(profileTimeS + nowS - sinceS, nextStopS) : profileTimeS;
    }
};

} // namespace dynoaid
