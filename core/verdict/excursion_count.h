// Compares tick after tick with the band, and keeps the excursions.
#pragma once

#include "core/verdict/history.h"
#include "core/verdict/rules.h"
#include "core/verdict/verdict.h"

namespace dynoaid {

/// An excursion lasts 0.1 s for each tick outside. It ends where the side or the excuse changes.
class ExcursionCount {
public:
    /// Both must outlive it.
    ExcursionCount(const Profile& profile, const Rules& rules);

    /// For each tick in turn. NaN is neither inside nor outside.
    void add(double drivenKmh, double throttlePct);

    int counted() const { return counted_; }
    double outsideS() const { return double(outsideTicks_) / kTicksPerS; }
    /// A line for each limit that is broken so far.
    QStringList breaches() const;
    /// Empty, or why the log cannot be of a drive along this profile.
    QString mismatch() const;
    void fillIn(Verdict& verdict) const;

private:
    void extend(qint64 tick, bool above, bool excused, double beyondKmh);

    const Profile& profile_;
    const Rules& rules_;
    qint64 nextTick_ = 0;
    Excursion current_;
    qint64 currentTicks_ = 0; ///< 0 while inside.
    Excursion longest_;       ///< Of those that count.
    int counted_ = 0;
    int excused_ = 0;
    int tooLong_ = 0;
    qint64 outsideTicks_ = 0;
    qint64 movingTicks_ = 0;
    qint64 strayTicks_ = 0;
    qint64 slowingExcusedTicks_ = 0;
    History<double, 16> drivenKmh_;
    std::vector<int> byPhase_;
    std::vector<Excursion> listed_;
};

} // namespace dynoaid
