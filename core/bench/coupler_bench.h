// Writes the bench file of a Modbus TCP coupler with a tacho and pedals, from their addresses and two-point
// calibrations.
#pragma once

#include "core/base/numbers.h"

#include <QDate>
#include <QString>

#include <array>
#include <optional>

namespace dynoaid {

struct CalibrationPoint {
    double counts = kNoValue;
    double value = kNoValue; ///< km/h for the tacho, % for a pedal.
};

struct CouplerSignal {
    bool used = true;
    QString table = "input";
    int address = 0;
    QString type = "int16";
    bool counter = false; ///< Its counts are then pulses per second.
    std::array<CalibrationPoint, 2> points;
    CalibrationPoint check; ///< A third point, which tests the line through the two and does not move it.
    QDate calibratedOn;
    bool statusBits = false; ///< The lowest three.
    bool lowWordFirst = false;
    bool lowByteFirst = false;

    bool calibrated() const;
    /// Why the two points give no line worth having. Empty if they do, or are not both there yet.
    QString calibrationFault() const;
    /// By how much the line is too high at the third point. NaN without one.
    double checkError() const;
};

struct CouplerSetup {
    QString host;
    int port = 502;
    int unitId = 1;
    int pollMs = 10;
    bool simulator = false;
    std::array<CouplerSignal, 3> inputs; ///< In the order of `kCouplerChannels`.
};

struct CouplerChannel {
    const char* counts; ///< As read.
    const char* name;   ///< Calibrated.
    const char* unit;
};

inline constexpr std::array<CouplerChannel, 3> kCouplerChannels{
    {{"tacho_counts", "raw_speed", "km/h"}, {"throttle_counts", "throttle", "%"}, {"brake_counts", "brake", "%"}}};

/// The scale of an encoder on the roller.
double kmhPerPulsePerS(int pulsesPerTurn, double rollerDiameterMm);

/// A signal that is not calibrated gets its counts alone, never a speed or a pedal position that is made up.
QString benchTextOf(const CouplerSetup& setup);
/// Whether two bench files read the same signals from the same coupler, whatever else they hold.
bool readsAlike(const QString& benchText, const QString& otherText);
/// The file with the setup's calibrations, and all else as it is. None if it reads other signals, or works one of them
/// out by a formula of its own.
std::optional<QString> recalibrated(QString benchText, const CouplerSetup& setup);

} // namespace dynoaid
