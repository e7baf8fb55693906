// Judges a drive point by point, from the measured speed alone. Live and afterwards it is this same code.
#pragma once

#include "core/profile/progress.h"
#include "core/signal/drive_point.h"
#include "core/vehicle/vehicle.h"
#include "core/verdict/rules.h"
#include "core/verdict/verdict.h"

#include <memory>

namespace dynoaid {

struct Score {
    int excursions = 0; ///< Those that count.
    double rmsseKmh = kNoValue;
    double iwrPct = kNoValue;
    double outsideS = 0; ///< The sum of the excursions that count.
    Energy energy;
};

/// How a run stands so far: as a whole, and in the cycle under way. Small, because it goes to the screens every frame.
struct Standing : Score {
    size_t cycle = 0;
    Score ofCycle;
    std::optional<Finding> lost;   ///< The first thing that no further driving can mend.
    double breaksLeftS = kNoValue; ///< In a test that allows breaks.
    double rangeKm = kNoValue;     ///< Once a range test has ended.
};

class Judge {
public:
    Judge(const Profile& profile, const TestRules& rules, const Vehicle& vehicle);
    ~Judge();

    /// Every poll of the tacho in turn, also while the trace stands. Quick enough for the polling thread.
    void add(const DrivePoint& point);
    /// Excursions show within a few tenths of a second. RMSSE and IWR wait for the smoothing, which looks 13 s ahead.
    Standing standing() const;
    /// The profile time of the break-off, once there has been one. NaN until then.
    double breakOffS() const;
    /// Constant speeds get other lengths, as by `retime`. The points must not have come near any end that moves.
    void retime(const std::vector<double>& steadyS);
    /// Fills `Verdict::drivenKmh`, at the price of memory that grows. Call it first.
    void keepTrace();
    /// Call it once, when the trace has ended or stopped for good. From then on `standing` agrees with it.
    Verdict finish(Ending ending = Ending::Finished);

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace dynoaid
