// What UN GTR 15 Annex 2, paragraph 2, works out before it chooses a gear: top speed, and limits of engine speed.
#pragma once

#include "core/gears/seconds.h"
#include "core/vehicle/vehicle.h"

#include <QStringList>

namespace dynoaid::wltp {

/// Gears count from 1, after a crawler gear has been dropped.
class Drivetrain {
public:
    /// Throws a KeyError for a vehicle that cannot drive a trace which reaches `peakKmh`.
    Drivetrain(const Vehicle& vehicle, double peakKmh);

    const Vehicle& vehicle() const { return vehicle_; }
    const QStringList& warnings() const { return warnings_; }
    int gears() const { return int(box_.rpmPerKmh.size()); }
    double rpm(int gear, double kmh) const { return box_.rpmPerKmh[size_t(gear - 1)] * kmh; }

    /// v_max and ng_vmax.
    double topSpeedKmh() const { return topSpeedKmh_; }
    int topGear() const { return topGear_; }
    /// n_max1 below the top gear, and n_max2 from there on.
    double mostRpm(int gear) const { return gear < topGear_ ? n95Rpm_ : atPeakRpm_; }
    /// n_min_drive in this second. First gear has none.
    double leastRpm(int gear, const Seconds& trace, int t) const;
    /// That of second gear when it follows first gear.
    double leastRpmIntoSecond() const;
    double idleRpm() const { return box_.idleRpm; }
    /// Below this, the clutch slips to drive.
    double slipsBelowRpm() const;

    /// Paragraph 3.1.
    double neededKw(const Seconds& trace, int t) const;
    /// Paragraph 3.4: at full load, less the safety margins.
    double availableKw(int gear, const Seconds& trace, int t) const;

private:
    double setRpm() const;
    double topSpeedIn(int gear) const;
    void findTopSpeed();
    void dropCrawlerGear();
    void applyLimiter(double& atTopSpeedRpm);
    void checkCurve(double mostRpm) const;
    void checkLeastRpms() const;

    const Vehicle& vehicle_;
    Gearbox box_;
    std::vector<FullLoadPoint> available_;
    double topSpeedKmh_ = 0;
    int topGear_ = 1;
    double n95Rpm_ = 0;
    double atPeakRpm_ = 0;
    QStringList warnings_;
};

} // namespace dynoaid::wltp
