// Tells the driver when the tuning in force would put the cursor far behind the car.
#pragma once

#include "core/filter/filter.h"

#include <QString>

#include <optional>

namespace dynoaid {

/// It tries the tuning on a made-up minute of town driving, so it can warn before the car has moved.
class LagWatch {
public:
    /// So many tell the period.
    static constexpr size_t kFewestPolls = 10;

    /// Empty if all is well, or `periodS` is NaN. Cheap while neither changes.
    const QString& warning(const std::optional<Tuning>& tuning, double periodS);

private:
    std::optional<Tuning> tuning_;
    double periodS_ = kNoValue;
    QString warning_;
};

} // namespace dynoaid
