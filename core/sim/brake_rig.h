// The simulator's brake stand. For ever it spins a wheel up, stops it under slip control on a dry road, and rests.
#pragma once

#include "core/brake/brake_sensors.h"
#include "core/brake/slip_controller.h"

namespace dynoaid {

/// The same seed gives the same readings at the same times, however the time is cut into steps.
class BrakeRig {
public:
    /// Not what the estimators assume, so that they have something to find.
    static constexpr double kMassKg = 520;

    explicit BrakeRig(std::uint64_t seed);

    void advance(double dtS);

    double wheelRadS() const { return reading_.wheelRadS; }
    double brakeTorqueNm() const { return reading_.brakeTorqueNm; }
    double rollerKmh() const { return reading_.rollerKmh; }
    const BrakedWheel& truth() const { return wheel_; }

private:
    enum class Stage { SpinUp, Coast, Stop, Rest };

    void tick();
    void control();
    void enter(Stage stage);

    BrakedWheel wheel_;
    BrakeSensors sensors_;
    std::unique_ptr<QuarterCarEstimator> estimator_;
    SlipController controller_;
    BrakeSample reading_;
    Stage stage_ = Stage::SpinUp;
    double stageS_ = 0;
    double demandNm_ = 0;
    double driveNm_ = 0;
    double owedS_ = 0;
    std::int64_t ticks_ = 0;
};

} // namespace dynoaid
