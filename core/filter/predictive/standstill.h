// Decides when the car is at rest, so that the cursor can show exactly 0 whatever the tacho's noise and offset.
#pragma once

#include "core/filter/predictive/car_models.h"
#include "core/filter/predictive/sample_gauge.h"

namespace dynoaid::predictive {

class Standstill {
public:
    bool resting() const { return direction_ == 0; }
    /// 1 forwards, -1 backwards, 0 at rest.
    int direction() const { return direction_; }
    /// What the tacho reads at rest.
    double offsetKmh() const { return offsetKmh_; }

    void start(double speedKmh, double deviationKmh);
    /// True at the moment when the car stops.
    bool update(const Motion& motion, double deviationKmh, const SampleGauge& gauge, double dt);

private:
    /// How far a speed lies outside what the tacho may read at rest.
    double beyondRest(double speedKmh) const;
    /// The way in which a car that was at rest has set off, or 0.
    int wayOff(const Motion& motion, double deviationKmh, const SampleGauge& gauge, double dt) const;

    int direction_ = 0;
    double offsetKmh_ = 0;
    double restedS_ = 0; ///< In all.
    double meanKmh_ = 0; ///< Of the last second at rest.
    double settledS_ = 0;
};

} // namespace dynoaid::predictive
