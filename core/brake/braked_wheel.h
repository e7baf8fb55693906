// The quarter car and its brake in continuous time: the truth of a simulated brake test.
#pragma once

#include "core/brake/estimator/quarter_car.h"
#include "core/brake/estimator/road.h"

namespace dynoaid {

inline constexpr double kBrakeLimitNm = 4000;

class BrakedWheel {
public:
    /// It starts out rolling freely.
    BrakedWheel(const QuarterCar& car, const Road& road, double speedMps);

    /// Both torques hold for the whole of `dtS`. The brake follows its demand with a lag.
    void advance(double dtS, double brakeDemandNm, double driveNm = 0);

    double massKg() const { return car_.massKg; }
    double wheelRadS() const { return wheelRadS_; }
    double speedMps() const { return speedMps_; }
    double distanceM() const { return distanceM_; }
    /// What the brake can take, as its pressure tells. A locked wheel needs less.
    double brakeTorqueNm() const { return brakeTorqueNm_; }
    double slip() const;
    double friction() const;

private:
    void integrate(double dtS, double brakeDemandNm, double driveNm);

    QuarterCar car_;
    Road road_;
    double speedMps_;
    double wheelRadS_;
    double brakeTorqueNm_ = 0;
    double distanceM_ = 0;
};

/// How far the car slides with its wheel locked.
double lockedDistanceM(const Road& road, double fromMps, double toMps = 0);

} // namespace dynoaid
