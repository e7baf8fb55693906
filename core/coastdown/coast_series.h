// Coast-downs one after another: how each meets the target, whether the dyno is set, and else what to set it to.
#pragma once

#include "core/coastdown/coast.h"
#include "core/coastdown/coast_plan.h"

#include <QDateTime>
#include <QString>

namespace dynoaid {

/// One gate of a whole coast. What needs a target is NaN without one.
struct GateFigures {
    Gate gate;
    double forceN = 0;
    double fittedN = 0;
    double targetN = kNoValue;
    double errorN = kNoValue; ///< Of the fitted force where the load is set, and of the measured one in a check.
    double toleranceN = kNoValue;

    double errorPct() const { return 100 * errorN / targetN; }
    double tolerancePct() const { return 100 * toleranceN / targetN; }
};

struct CoastFigures {
    RoadLoad roadLoad;
    std::vector<GateFigures> gates;
    size_t worst = 0; ///< The gate that takes the most of its tolerance.
    bool within = false;
};

/// Of a coast that is not rejected.
CoastFigures figuresOf(const Coast& coast, const CoastPlan& plan);

struct CoastSeries {
    CoastPlan plan;
    std::vector<Coast> coasts; ///< In the order driven, with the rejected ones.

    QString file; ///< Empty for one that was timed live.
    QString vehicle;
    QDateTime startedAt;
    bool simulated = false;

    /// Those that are not rejected.
    std::vector<const Coast*> whole() const;
    /// Two in a row set the load, and one is enough for a check.
    int needed() const { return plan.purpose == CoastPurpose::SetLoad ? 2 : 1; }
    /// So many of the latest whole ones are within the tolerance, at one setting.
    int withinInARow() const;
    bool accepted() const { return withinInARow() >= needed(); }

    /// The target less what the last whole coast measured. Empty without either, and in a check.
    std::optional<RoadLoad> settingChange() const;
    /// Its setting with that change. Where its setting is not known, it is taken to be `startingSetting`.
    std::optional<RoadLoad> nextSetting() const;
    /// The last whole coast was outside the tolerance, and the dyno is still set as it was then.
    bool awaitsSetting(const std::optional<RoadLoad>& settingNow) const;
};

} // namespace dynoaid
