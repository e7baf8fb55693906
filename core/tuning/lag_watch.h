// Tells the driver when the tuning in force would put the cursor far behind the car.
#pragma once

#include "core/filter/filter.h"

#include <QString>

#include <optional>

namespace dynoaid {

/// A sluggish cursor's lag depends on the driving. So it quotes the figure that the Tuning screen has shown for the
/// tuning. Without one it tries a made-up minute of town driving, and so can warn before the car has moved.
class LagWatch {
public:
    /// So many tell the period.
    static constexpr size_t kFewestPolls = 10;

    /// On this bench's own signal. NaN changes nothing.
    void setMeasured(const Tuning& tuning, double lagS);
    /// Empty if all is well, or `periodS` is NaN. Cheap while neither changes.
    QString warning(const std::optional<Tuning>& tuning, double periodS);

private:
    std::optional<Tuning> measured_;
    double measuredLagS_ = kNoValue;
    std::optional<Tuning> tried_;
    double periodS_ = kNoValue;
    double townLagS_ = kNoValue;
};

} // namespace dynoaid
