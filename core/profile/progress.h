// Where a run stands. Plain numbers, from which a screen works out the trace's position for each frame.
#pragma once

#include <algorithm>
#include <vector>

namespace dynoaid {

enum class RunState { Ready, Countdown, Running, Paused, Holding, Finished, Aborted };

/// Why a run ended. It is `Incomplete` while it is being recorded, and stays so if the program dies.
enum class Ending {
    Incomplete,
    Finished, ///< As its test says.
    Aborted,  ///< By the operator.
    Stopped,  ///< The program was told to end.
};

/// What the driver is to do in a range test, other than follow the trace. In the last three the run is paused.
enum class Interlude {
    None,
    BreakAhead, ///< A break was asked for, and begins at `nextStopS`.
    Break,
    RunUp,    ///< Back to the constant speed after a break.
    BreakOff, ///< The test is over, and the vehicle is to stop.
};

struct Progress {
    RunState state = RunState::Ready;
    double sinceS = 0;       ///< When the state began, on the cell's clock.
    double profileTimeS = 0; ///< At that instant. Negative during the countdown.
    double nextStopS = 0;    ///< The profile time of the next hold, or the end.
    int hold = -1;           ///< Which of the profile's holds, while holding.
    Interlude interlude = Interlude::None;
    double dueS = 0; ///< By when the run-up or the stop is to be over, on the cell's clock.
    /// How long each constant speed lasts, once the run has departed from the plan: see `retime`.
    std::vector<double> steadyS;

    bool operator==(const Progress&) const = default;
    bool moving() const { return state == RunState::Countdown || state == RunState::Running; }
    bool underWay() const { return moving() || state == RunState::Paused || state == RunState::Holding; }
    double profileTimeAt(double nowS) const {
        return moving() ? std::min(profileTimeS + nowS - sinceS, nextStopS) : profileTimeS;
    }
};

} // namespace dynoaid
