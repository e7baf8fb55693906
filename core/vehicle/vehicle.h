// A vehicle as a dyno knows it. What is not known is NaN, but for the test mass and the road load, which are then 0.
#pragma once

#include "core/base/numbers.h"

#include <QString>

#include <optional>
#include <vector>

namespace dynoaid {

/// What a person may give for a vehicle: from a moped to a road train, so that tonnes are not taken for kilograms.
inline constexpr double kLeastMassKg = 50;
inline constexpr double kMostMassKg = 200'000;
inline constexpr double kMostRoadLoad = 100'000;

enum class Powertrain { Combustion, Hybrid, Electric };

struct FullLoadPoint {
    double rpm = 0;
    double powerKw = 0;
    double marginPct = 0; ///< The additional safety margin of the WLTP's gear choice.
};

/// A manual one.
struct Gearbox {
    double idleRpm = kNoValue;
    double ratedRpm = kNoValue;
    std::vector<double> rpmPerKmh;       ///< Of each forward gear, falling.
    std::vector<FullLoadPoint> fullLoad; ///< By rising engine speed.
    /// Where `rpmPerKmh` was worked out, what from. Otherwise there are no ratios.
    std::vector<double> ratios;
    double axleRatio = kNoValue;
    QString tyre; ///< Such as "225/45 R17".
};

/// Where the manufacturer departs from what the WLTP would work out.
struct WltpOptions {
    QString cycleClass; ///< "1", "2", "3a" or "3b".
    double downscale = kNoValue;
    double capKmh = kNoValue;
    double limiterRpm = kNoValue;
    double minDriveRpm = kNoValue;
    double minUpRpm = kNoValue;
    double minDownRpm = kNoValue;
    double startUpRpm = kNoValue;
    double startDownRpm = kNoValue;
    double startUntilS = kNoValue;
    bool suppressGear0 = false;
    bool skipCrawlerGear = false;
    bool automaticClutch = false;
};

struct Vehicle {
    QString name;
    double massKg = 0; ///< The test mass.
    double f0N = 0;
    double f1NPerKmh = 0; ///< Can be negative.
    double f2NPerKmh2 = 0;
    QString vin;
    Powertrain powertrain = Powertrain::Combustion;
    double runningOrderMassKg = kNoValue;
    double ratedPowerKw = kNoValue;
    double topSpeedKmh = kNoValue; ///< As declared.
    double batteryKwh = kNoValue;  ///< Usable.
    std::optional<Gearbox> gearbox;
    WltpOptions wltp;
    QString file;            ///< From which it was read, for messages. Empty if there is none.
    bool usRoadLoad = false; ///< Its road load was given in lbf and mph, and is shown so.

    double roadLoadN(double speedKmh) const { return f0N + (f1NPerKmh + f2NPerKmh2 * speedKmh) * speedKmh; }
    /// Whether enough is known of it for ER and EER.
    bool hasRoadLoad() const { return massKg > 0 && (f0N != 0 || f1NPerKmh != 0 || f2NPerKmh2 != 0); }
};

} // namespace dynoaid
