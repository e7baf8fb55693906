// The drive-quality figures of SAE J2951, worked out tick by tick.
#pragma once

#include "core/profile/profile.h"
#include "core/vehicle/vehicle.h"
#include "core/verdict/history.h"
#include "core/verdict/verdict.h"

namespace dynoaid {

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

/// Each round is rated alone. The standard zeroes the first and the last samples. That happens only at a round's own
/// ends, so that a run cut short, or one still going on, gets no invented braking.
class DriveQuality {
public:
    /// The profile must outlive it.
    DriveQuality(const Profile& profile, Vehicle vehicle);

    /// For each tick in turn. Where the driven speed is NaN, the target is left out too.
    void add(double drivenKmh, double targetKmh);

    const QualitySums& whole() const { return whole_; }
    const QualitySums& round(size_t index) const { return rounds_[index]; }
    /// Several together, both ends included.
    QualitySums rounds(size_t first, size_t last) const;
    /// After the end of the present round has moved.
    void retimed();
    /// So many rounds have had all their ticks.
    size_t roundsRated() const { return round_; }
    const QualitySums& phase(size_t index) const { return phases_[index]; }
    Metrics metricsOf(const QualitySums& sums) const;
    bool ratesEnergy() const { return vehicle_.hasRoadLoad(); }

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
    size_t round_ = 0;
    qint64 firstTick_ = 0; ///< Of that round. All other ticks count from it.
    qint64 lastTick_;
    Recent raw_;
    Recent once_;
    Recent twice_;
    qint64 summed_ = 0;
    QualitySums whole_;
    std::vector<QualitySums> rounds_;
    std::vector<QualitySums> phases_;
};

/// Those of a drive exactly on the trace.
DriveSums idealSums(const Cycle& cycle);

} // namespace dynoaid
