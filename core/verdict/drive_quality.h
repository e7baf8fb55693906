// The drive-quality figures of SAE J2951, worked out tick by tick.
#pragma once

#include "core/profile/profile.h"
#include "core/vehicle/vehicle.h"
#include "core/verdict/history.h"
#include "core/verdict/verdict.h"

namespace dynoaid {

/// What a person may give for a vehicle: from a moped to a road train, so that tonnes are not taken for kilograms.
inline constexpr double kLeastMassKg = 50;
inline constexpr double kMostMassKg = 200'000;
inline constexpr double kMostRoadLoad = 100'000;

/// The four sums, of the driven speed or of the target.
struct DriveSums {
    double energyJ = 0;
    double distanceM = 0;
    double speedChangeMps = 0;
    double inertialWorkJPerKg = 0;
};

struct QualitySums {
    DriveSums driven;
    DriveSums target;
    double squaredErrorKmh2 = 0;
    qint64 ticks = 0;
};

/// The standard zeroes the last samples. That happens only at the profile's own end, so that a run cut short, or one
/// still going on, gets no invented braking.
class DriveQuality {
public:
    /// The profile must outlive it.
    DriveQuality(const Profile& profile, Vehicle vehicle);

    /// For each tick in turn. Where the driven speed is NaN, the target is left out too.
    void add(double drivenKmh, double targetKmh);

    const QualitySums& whole() const { return whole_; }
    const QualitySums& phase(size_t index) const { return phases_[index]; }
    Metrics metricsOf(const QualitySums& sums) const;

private:
    struct Speeds {
        double drivenMps = 0;
        double targetMps = 0;
    };
    using Recent = History<Speeds, 16>;

    void smooth(const Recent& in, Recent& out, double zeroUpToMps) const;
    void sum(qint64 tick);

    const Profile& profile_;
    Vehicle vehicle_;
    qint64 lastTick_;
    Recent raw_;
    Recent once_;
    Recent twice_;
    qint64 summed_ = 0;
    QualitySums whole_;
    std::vector<QualitySums> phases_;
};

qint64 lastTickOf(const Profile& profile);
/// Those of a drive exactly on the trace.
DriveSums idealSums(const Profile& profile);
/// Whether enough is known of it for ER and EER.
bool hasRoadLoad(const Vehicle& vehicle);

} // namespace dynoaid
