#include "core/sim/dyno.h"

#include "core/profile/steady.h"

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

constexpr double kDynoStepS = 0.002;
constexpr double kBrakeAfterRoaming = 0.6;
constexpr std::int16_t kDynoFullScale = 32767;

std::int16_t pedalCounts(double share) {
    return static_cast<std::int16_t>(std::lround(share * kDynoFullScale));
}

} // namespace

Dyno::Dyno(double nowS, unsigned seed) : car_(carModels().front()), tacho_(seed), timeS_(nowS) {}

void Dyno::setControls(const SimControls& controls) {
    if (controls.seed != controls_.seed) {
        tacho_ = Tacho(controls.seed + 1);
        manner_ = RobotManner(controls.seed);
    }
    if (controls.roaming != controls_.roaming) {
        roamingSinceS_ = timeS_;
        lever_.set({.brake = kBrakeAfterRoaming});
    }
    controls_ = controls;
    setVehicle(vehicle_);
}

void Dyno::setVehicle(const Vehicle& vehicle) {
    vehicle_ = vehicle;
    car_.setModel(controls_.coast ? coastingModel(*controls_.coast) : modelOf(vehicle_, carModels().at(controls_.car)));
    if (!controls_.coast) {
        coastDriver_ = {};
        car_.setNeutral(false);
    }
}

void Dyno::setProfile(Profile profile) {
    profile_ = std::move(profile);
    retime(profile_, progress_.steadyS);
}

void Dyno::setProgress(const Progress& progress) {
    if (progress.underWay() && !progress_.underWay())
        battery_.recharge();
    if (progress.steadyS != progress_.steadyS)
        retime(profile_, progress.steadyS);
    progress_ = progress;
}

void Dyno::setMotorCounts(std::int16_t counts) {
    motorShare_ = static_cast<double>(counts) / kDynoFullScale;
}

void Dyno::advanceTo(double nowS) {
    while (timeS_ + kDynoStepS / 2 < nowS)
        step();
}

void Dyno::step() {
    if (controls_.coast) {
        car_.selectGear({});
        coastDriver_.advance(kDynoStepS, *controls_.coast, controls_, lever_, car_);
        timeS_ += kDynoStepS;
        return;
    }
    const bool hasTrace = !profile_.empty();
    const double profileTimeS = progress_.profileTimeAt(timeS_);
    if (!progress_.underWay() || progress_.state == RunState::Countdown)
        startM_ = car_.distanceM();
    place_.follow(profile_, profileTimeS, car_.distanceM() - startM_);
    const double gradePct = progress_.underWay() ? place_.gradePct(profile_, profileTimeS) : 0;
    // The robot moves the lever too, so that a person takes over from where it leaves the pedals.
    if (controls_.roaming && !progress_.underWay())
        lever_.set(roamingPedals(car_, timeS_ - roamingSinceS_));
    else if (controls_.robot && hasTrace && progress_.interlude == Interlude::RunUp)
        lever_.set(runUpPedals(car_, profile_.speedAt(profileTimeS)));
    else if (controls_.robot && hasTrace)
        lever_.set(manner_.wavered(
            robotPedals(car_, profile_, manner_.followedS(profileTimeS), progress_.moving(), gradePct), profileTimeS));
    else if (controls_.key > 0 && car_.speedKmh() <= 0 && lever_.pedals().brake > 0)
        lever_.set({}); // Setting off should not wait for the brake to be wound back.
    else
        lever_.advance(kDynoStepS, controls_.key);
    Pedals pedals = lever_.pedals();
    pedals.throttle = std::max(pedals.throttle, motorShare_);
    battery_.advance(kDynoStepS, car_);
    const bool onCues = controls_.robot && hasTrace && progress_.moving() && vehicle_.gearbox;
    car_.selectGear(onCues ? robotGear(profile_, profileTimeS) : std::nullopt);
    car_.advance(kDynoStepS, pedals, gradePct);
    timeS_ += kDynoStepS;
}

std::array<std::int16_t, Dyno::kInputs> Dyno::readInputs() {
    if (controls_.fault == SimFault::TachoAtRail)
        tachoCounts_ = kDynoFullScale;
    else if (controls_.fault != SimFault::TachoFrozen)
        tachoCounts_ = tacho_.read(car_.speedKmh(), car_.distanceM(), controls_.tacho);
    const Pedals pedals = lever_.pedals();
    return {tachoCounts_, pedalCounts(pedals.throttle), pedalCounts(pedals.brake),
            static_cast<std::int16_t>(car_.gear())};
}

std::array<std::int16_t, 2> Dyno::readBattery() const {
    constexpr double kAPerCount = 0.05, kVPerCount = 0.02;
    const auto counts = [](double value) {
        return std::int16_t(std::lround(std::clamp(value, 1.0 - kDynoFullScale, kDynoFullScale - 1.0)));
    };
    return {counts(battery_.currentA() / kAPerCount), counts(battery_.voltageV() / kVPerCount)};
}

} // namespace dynoaid
