// Judges a drive sample by sample, from the measured speed alone. Live and afterwards it is this same code.
#pragma once

#include "core/vehicle/vehicle.h"
#include "core/verdict/rules.h"
#include "core/verdict/verdict.h"

#include <memory>

namespace dynoaid {

/// How a run stands so far. Small, because it is copied to the screens every frame.
struct Standing {
    int excursions = 0; ///< Those that count.
    double rmsseKmh = kNoValue;
    double iwrPct = kNoValue;
    QString lostBecause; ///< Empty while the run can still be valid.
    double outsideS = 0; ///< The sum of the excursions that count.
};

class Judge {
public:
    Judge(const Profile& profile, const Rules& rules, const Vehicle& vehicle);
    ~Judge();

    /// A poll while the trace moves, in rising time. NaN is a missing value. Quick enough for the polling thread.
    void add(double profileTimeS, double rawKmh, double throttlePct);
    /// The trace went on after standing still at `profileTimeS` for `durationS`, in a pause or in one of its holds.
    void addStop(double profileTimeS, double durationS);
    /// Excursions show within a few tenths of a second. RMSSE and IWR wait for the smoothing, which looks 13 s ahead.
    Standing standing() const;

    /// Fills `Verdict::drivenKmh`, at the price of memory that grows. Call it first.
    void keepTrace();
    /// Call it once, when the trace has ended or stopped for good. From then on `standing` agrees with it.
    Verdict finish();

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace dynoaid
