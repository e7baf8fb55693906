#include "core/brake/closed_loop.h"

#include "core/brake/brake_sensors.h"

namespace dynoaid {
namespace {

/// Ends a test whose estimator is so far out that it never brakes. Snow takes 80 s from 500 km/h.
constexpr double kLongestStopS = 120;

} // namespace

BrakeTruth truthOf(const BrakedWheel& wheel) {
    return {wheel.wheelRadS(), wheel.speedMps() * kKmhPerMps, wheel.slip(), wheel.friction(), wheel.massKg(),
            wheel.distanceM()};
}

BrakeTrace simulateStop(const StopSetup& setup) {
    requireWithin("mass", setup.massKg, kLeastQuarterMassKg, kMostQuarterMassKg, "kg");
    requireWithin("set-point", setup.setPoint, kLeastSetPoint, kMostSetPoint);
    EstimatorSettings settings = setup.estimator;
    const double v0Kmh = settings.v0Kmh.value_or(kDefaultBrakeV0Kmh);
    settings.v0Kmh = v0Kmh;
    const auto estimator = makeEstimator(settings);
    BrakedWheel wheel({setup.massKg, settings.car.radiusM, settings.car.inertiaKgM2}, setup.road, v0Kmh / kKmhPerMps);
    BrakeSensors sensors(setup.seed);
    SlipController controller(settings.kind, setup.setPoint);

    BrakeTrace trace;
    double demandNm = 0;
    do {
        wheel.advance(kBrakeStepS, demandNm);
        const BrakeSample sample = sensors.read(static_cast<double>(trace.size() + 1) * kBrakeStepS, wheel);
        estimator->step(sample);
        demandNm = controller.demandNm(estimator->estimate());
        trace.push_back({sample, estimator->estimate(), truthOf(wheel)});
    } while (wheel.speedMps() > 0 && trace.back().sample.timeS < kLongestStopS);
    return trace;
}

} // namespace dynoaid
