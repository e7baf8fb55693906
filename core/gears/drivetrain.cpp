#include "core/gears/drivetrain.h"

#include "core/vehicle/gearing.h"
#include "core/vehicle/vehicle_needs.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid::wltp {
namespace {

constexpr double kSafetyMarginPct = 10;
constexpr double kNearPeakShare = 0.95;
constexpr double kAboveIdle = 1.15;

/// The highest engine speed at which the curve gives 95 % of its peak.
double n95Of(const std::vector<FullLoadPoint>& curve) {
    const double powerKw = kNearPeakShare * std::ranges::max(curve, {}, &FullLoadPoint::powerKw).powerKw;
    size_t i = curve.size() - 1;
    while (curve[i].powerKw < powerKw)
        --i;
    if (i + 1 == curve.size())
        return curve[i].rpm;
    const FullLoadPoint &above = curve[i], &below = curve[i + 1];
    return above.rpm + (below.rpm - above.rpm) * (above.powerKw - powerKw) / (above.powerKw - below.powerKw);
}

} // namespace

Drivetrain::Drivetrain(const Vehicle& vehicle, double peakKmh) : vehicle_(vehicle), box_(needGearbox(vehicle)) {
    needRoadLoad(vehicle);
    if (box_.fullLoad.empty())
        throw missingKey(vehicle, "full_load", "[[800, 9.4], [2000, 67], [4000, 110], [4800, 80]]");
    box_.idleRpm = std::round(box_.idleRpm / 10) * 10;
    for (const FullLoadPoint& point : box_.fullLoad)
        available_.push_back({point.rpm, point.powerKw * (1 - (kSafetyMarginPct + point.marginPct) / 100)});
    n95Rpm_ = n95Of(box_.fullLoad);
    if (vehicle.wltp.skipCrawlerGear)
        dropCrawlerGear();
    findTopSpeed();
    atPeakRpm_ = rpm(topGear_, peakKmh);
    double atTopSpeedRpm = rpm(topGear_, topSpeedKmh_);
    applyLimiter(atTopSpeedRpm);
    checkCurve(std::max({n95Rpm_, atPeakRpm_, atTopSpeedRpm}));
    checkLeastRpms();
}

double Drivetrain::setRpm() const {
    return std::round(box_.idleRpm + 0.125 * (box_.ratedRpm - box_.idleRpm));
}

double Drivetrain::topSpeedIn(int gear) const {
    constexpr double kFastestKmh = 1000;
    const std::vector<FullLoadPoint>& curve = box_.fullLoad;
    for (int tenths = int(10 * std::min(curve.back().rpm / rpm(gear, 1), kFastestKmh)) + 1; tenths > 0; --tenths) {
        const double kmh = tenths / 10.0, n = rpm(gear, kmh);
        if (n >= curve.front().rpm && n <= curve.back().rpm &&
            vehicle_.roadLoadN(kmh) * kmh / 3600 < (1 - kSafetyMarginPct / 100) * powerKwAt(curve, n))
            return kmh;
    }
    return 0;
}

void Drivetrain::findTopSpeed() {
    topGear_ = gears();
    topSpeedKmh_ = topSpeedIn(topGear_);
    for (; topGear_ > 1; --topGear_) {
        const double belowKmh = topSpeedIn(topGear_ - 1);
        if (topSpeedKmh_ > 0 && topSpeedKmh_ >= belowKmh)
            break;
        topSpeedKmh_ = belowKmh;
    }
    if (topSpeedKmh_ == 0)
        throw vehicleError(vehicle_, "full_load",
                           QObject::tr("in no gear does \"full_load\" overcome \"road_load\". Check their units: kW, "
                                       "and N with km/h."));
}

void Drivetrain::dropCrawlerGear() {
    constexpr double kLeastFirst = 6.74, kLeastSecond = 3.85;
    if (gears() < 2)
        throw vehicleError(vehicle_, "skip_crawler_gear",
                           QObject::tr("\"skip_crawler_gear\" would leave no gear. Take it out."));
    findTopSpeed();
    if (rpm(1, topSpeedKmh_) / n95Rpm_ <= kLeastFirst || rpm(2, topSpeedKmh_) / n95Rpm_ <= kLeastSecond)
        warnings_ << QObject::tr("\"skip_crawler_gear\" is set, but its first two gears are not as low as the "
                                 "regulation asks for that.");
    box_.rpmPerKmh.erase(box_.rpmPerKmh.begin());
}

void Drivetrain::applyLimiter(double& atTopSpeedRpm) {
    const double limitRpm = vehicle_.wltp.limiterRpm;
    if (limitRpm < n95Rpm_ && powerKwAt(box_.fullLoad, limitRpm) > kNearPeakShare * needRatedPowerKw(vehicle_))
        n95Rpm_ = limitRpm;
    atPeakRpm_ = std::fmin(atPeakRpm_, limitRpm);
    if (limitRpm < atTopSpeedRpm) {
        atTopSpeedRpm = limitRpm;
        topGear_ = gears();
        topSpeedKmh_ = limitRpm / rpm(topGear_, 1);
    }
}

void Drivetrain::checkCurve(double mostRpm) const {
    const std::vector<FullLoadPoint>& curve = box_.fullLoad;
    if (curve.front().rpm > setRpm())
        throw vehicleError(vehicle_, "full_load",
                           QObject::tr("\"full_load\" begins at %1 rpm. Extend it down to %2 rpm or below.")
                               .arg(curve.front().rpm)
                               .arg(setRpm()));
    if (curve.back().rpm < mostRpm)
        throw vehicleError(
            vehicle_, "full_load",
            QObject::tr("\"full_load\" ends at %1 rpm, and the cycle needs %2 rpm in gear %3. Extend it, "
                        "check \"rpm_per_kmh\", or give \"cap_kmh\" if the vehicle cannot go so fast.")
                .arg(curve.back().rpm)
                .arg(std::ceil(mostRpm))
                .arg(topGear_));
}

void Drivetrain::checkLeastRpms() const {
    const WltpOptions& options = vehicle_.wltp;
    for (const auto& [key, given] : {std::pair{"min_drive_rpm", options.minDriveRpm},
                                     {"min_up_rpm", options.minUpRpm},
                                     {"min_down_rpm", options.minDownRpm},
                                     {"start_up_rpm", options.startUpRpm},
                                     {"start_down_rpm", options.startDownRpm}})
        if (given > 2 * setRpm())
            throw vehicleError(vehicle_, key,
                               QObject::tr("\"%1\" may be at most twice the regulation's own minimum. Give %2 or less.")
                                   .arg(key)
                                   .arg(2 * setRpm()));
    if (std::isnan(options.startUntilS) && !std::isnan(std::fmax(options.startUpRpm, options.startDownRpm)))
        throw missingKey(vehicle_, "start_until_s", "390");
}

double Drivetrain::leastRpm(int gear, const Seconds& trace, int t) const {
    constexpr double kLeastUpMps2 = -0.1389;
    if (gear == 1)
        return 0;
    if (gear == 2)
        return trace.inFinalDeceleration(t) ? box_.idleRpm : std::round(0.9 * box_.idleRpm);
    const WltpOptions& options = vehicle_.wltp;
    const bool up = trace.mps2(t) >= kLeastUpMps2;
    const double atStartRpm = up ? options.startUpRpm : options.startDownRpm;
    const double askedRpm = std::fmax(options.minDriveRpm, up ? options.minUpRpm : options.minDownRpm);
    return std::round(std::fmax(setRpm(), t <= options.startUntilS ? std::fmax(askedRpm, atStartRpm) : askedRpm));
}

double Drivetrain::leastRpmIntoSecond() const {
    return std::round(kAboveIdle * box_.idleRpm);
}

double Drivetrain::slipsBelowRpm() const {
    return std::max(kAboveIdle * box_.idleRpm, box_.fullLoad.front().rpm);
}

double Drivetrain::neededKw(const Seconds& trace, int t) const {
    return powerNeededKw(vehicle_, trace.kmh(t), trace.mps2(t));
}

double Drivetrain::availableKw(int gear, const Seconds& trace, int t) const {
    const double slippingRpm = trace.is(t, Motion::Falling) ? box_.idleRpm : slipsBelowRpm();
    return powerKwAt(available_, std::max(rpm(gear, trace.kmh(t)), slippingRpm));
}

} // namespace dynoaid::wltp
