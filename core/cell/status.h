// What a test cell tells its screens and publishers. Times are seconds on the cell's monotonic clock.
#pragma once

#include "core/filter/filter.h"
#include "core/profile/progress.h"
#include "core/signal/rows.h"
#include "core/signal/sample.h"
#include "core/signal/traffic.h"
#include "core/verdict/judge.h"

#include <QStringList>

#include <memory>

namespace dynoaid {

/// A point, and what the filter made of it.
struct DriveSample : DrivePoint {
    Estimate estimate;
};

struct DeviceStatus {
    QString name;
    QString address;
    bool online = false;
    QString fault; ///< The latest, even if it is over.
    double pollS = 0;
    double measuredHz = 0;
    double roundTripS = kNoValue;
    qint64 polls = 0;
    qint64 skipped = 0;
    qint64 errors = 0;
    QStringList remarks;                    ///< How its driver has adapted to it.
    std::shared_ptr<const Traffic> traffic; ///< Null if its driver keeps none.
};

struct CellStatus {
    Progress progress;
    Cursor cursor;
    double signalUntilS = 0;      ///< After this instant the cursor goes and "No signal" comes.
    std::optional<Tuning> tuning; ///< Of `speed`, if that is a filter.
    Standing standing;
    bool armed = false;
    std::vector<Sample> samples; ///< The latest of each channel.
    std::vector<DeviceStatus> devices;
    QStringList warnings;
};

/// The state now, and all that has come since the last update.
struct CellUpdate {
    CellStatus status;
    std::vector<DriveSample> drive;
    Rows rows;
};

} // namespace dynoaid
