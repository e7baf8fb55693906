// The part of a bench file that the Bench screen writes for a car's bus. All the rest of the file stays as it is.
#pragma once

#include "core/can/can_frame.h"

#include <array>
#include <optional>

namespace dynoaid {

struct CanRole {
    const char* channel;
    const char* spareName; ///< For when the rest of the bench has that channel.
    const char* unit;
};

inline constexpr std::array<CanRole, 5> kCanRoles{{{"raw_speed", "car_speed", "km/h"},
                                                   {"throttle", "car_throttle", "%"},
                                                   {"brake", "car_brake", "%"},
                                                   {"battery_current", "car_current", "A"},
                                                   {"battery_voltage", "car_voltage", "V"}}};

struct CanPick {
    QString signal;     ///< "Message.Signal". Empty if the role is not filled.
    QString signalUnit; ///< Empty if the DBC's serves.
    double scale = 1;
    double staleAfterS = 0; ///< 0 for the usual time.
    std::optional<int> source;
    bool ofRoller = false;
};

struct CanSetup {
    CanAdapter adapter;
    QString dbc; ///< As the bench names it.
    std::array<CanPick, kCanRoles.size()> picks;
};

/// These throw an InputError that names `file` if the text is no bench file.
/// Takes the place of the part that is there. A CAN device that the rest has on the same interface is used as it is.
QString withCanPart(const QString& text, const CanSetup& setup, const QString& file);
/// The adapter and the DBC file of its CAN device, if it has one, and the signals of its part.
std::optional<CanSetup> canSetupIn(const QString& text, const QString& file);
/// Whether the rest of the file has the role's channel.
bool isFilledElsewhere(const CanRole& role, const QString& text, const QString& file);

QString withoutCanPart(const QString& text);
/// Whether its part holds something that `withCanPart` would not write again.
bool canPartWasEdited(const QString& text);

} // namespace dynoaid
