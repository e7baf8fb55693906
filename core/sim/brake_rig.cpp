#include "core/sim/brake_rig.h"

namespace dynoaid {
namespace {

/// Finer than the controller's step, so that a poll at any instant gets a fresh reading.
constexpr int kRigTicksPerStep = 5;
constexpr double kRigTickS = kBrakeStepS / kRigTicksPerStep;
/// It is already rolling when it is switched on, so that the first stop comes within three seconds.
constexpr double kRigFirstMps = 22;
constexpr double kRigTopMps = 30;
constexpr double kRigDriveNm = 750;
constexpr double kRigDriveRampNmPerS = 2500;
constexpr double kRigCoastS = 0.8;
constexpr double kRigRestS = 2;

} // namespace

BrakeRig::BrakeRig(std::uint64_t seed)
    : wheel_({.massKg = kMassKg}, kDryRoad, kRigFirstMps), sensors_(seed), estimator_(makeEstimator({})),
      controller_(EstimatorKind::Roller, kDefaultSetPoint), reading_(sensors_.read(0, wheel_)) {}

void BrakeRig::advance(double dtS) {
    constexpr double kRoundingS = 1e-9;
    for (owedS_ += dtS; owedS_ > kRigTickS - kRoundingS; owedS_ -= kRigTickS)
        tick();
}

void BrakeRig::tick() {
    wheel_.advance(kRigTickS, demandNm_, driveNm_);
    reading_ = sensors_.read(static_cast<double>(++ticks_) * kRigTickS, wheel_);
    if (ticks_ % kRigTicksPerStep == 0)
        control();
}

void BrakeRig::control() {
    estimator_->step(reading_);
    stageS_ += kBrakeStepS;
    switch (stage_) {
    case Stage::SpinUp:
        driveNm_ = std::min(stageS_ * kRigDriveRampNmPerS, kRigDriveNm);
        if (wheel_.speedMps() >= kRigTopMps)
            enter(Stage::Coast);
        break;
    case Stage::Coast:
        if (stageS_ >= kRigCoastS)
            enter(Stage::Stop);
        break;
    case Stage::Stop:
        demandNm_ = controller_.demandNm(estimator_->estimate());
        if (wheel_.speedMps() == 0)
            enter(Stage::Rest);
        break;
    case Stage::Rest:
        if (stageS_ >= kRigRestS)
            enter(Stage::SpinUp);
        break;
    }
}

void BrakeRig::enter(Stage stage) {
    stage_ = stage;
    stageS_ = demandNm_ = driveNm_ = 0;
    controller_ = SlipController(EstimatorKind::Roller, kDefaultSetPoint);
}

} // namespace dynoaid
