#include "core/brake/estimator/outputs.h"

#include <cmath>

namespace dynoaid {
namespace {

double valueOfOutput(const QuarterCarEstimate& estimate, EstimatorOutput output) {
    switch (output) {
    case EstimatorOutput::Slip:
        return estimate.slip;
    case EstimatorOutput::Friction:
        return estimate.friction;
    case EstimatorOutput::Mass:
        // `published` has no deviation, and its mass is the state as published.
        return estimate.massSeen || std::isnan(estimate.massSdKg) ? estimate.massKg : kNoValue;
    case EstimatorOutput::Speed:
        return estimate.speedKmh;
    case EstimatorOutput::WheelSpeed:
        return estimate.wheelRadS;
    case EstimatorOutput::SlipSd:
        return estimate.slipSd;
    case EstimatorOutput::FrictionSd:
        return estimate.frictionSd;
    case EstimatorOutput::MassSd:
        return estimate.massSdKg;
    case EstimatorOutput::SpeedSd:
        return estimate.speedSdKmh;
    case EstimatorOutput::MassSeen:
        return estimate.massSeen ? 1 : 0;
    case EstimatorOutput::Diverged:
        return estimate.status == EstimateStatus::Diverged ? 1 : 0;
    }
    return kNoValue;
}

} // namespace

QStringList estimatorOutputNames() {
    return {"slip",        "friction", "mass",     "speed",     "wheel_speed", "slip_sd",
            "friction_sd", "mass_sd",  "speed_sd", "mass_seen", "diverged"};
}

QString unitOf(EstimatorOutput output) {
    switch (output) {
    case EstimatorOutput::Mass:
    case EstimatorOutput::MassSd:
        return "kg";
    case EstimatorOutput::Speed:
    case EstimatorOutput::SpeedSd:
        return "km/h";
    case EstimatorOutput::WheelSpeed:
        return "rad/s";
    default:
        return {};
    }
}

Reading readOutput(const QuarterCarEstimate& estimate, EstimatorOutput output) {
    if (estimate.status == EstimateStatus::NoSignal)
        return {kNoValue, Quality::Failed};
    const bool isFlag = output == EstimatorOutput::MassSeen || output == EstimatorOutput::Diverged;
    if (estimate.status == EstimateStatus::Diverged && !isFlag)
        return {kNoValue, Quality::Invalid};
    const double value = valueOfOutput(estimate, output);
    return {value, std::isnan(value) ? Quality::Missing : Quality::Good};
}

} // namespace dynoaid
