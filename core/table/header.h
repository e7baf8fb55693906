// What a column's header says: which quantity it holds and in which unit, in the languages and spellings of labs.
#pragma once

#include "core/speed_unit.h"

#include <optional>

namespace dynoaid {

enum class Quantity {
    Unknown,
    Time,
    Duration,
    Speed,
    Distance,
    Grade,
    Gear,
    Phase,
    Throttle,
    Brake,
    Index,
    Unrelated, ///< Known to be none of these, such as an engine's speed.
};

struct Header {
    enum class Role { Plain, Target, Limit, Start, End };

    Quantity quantity = Quantity::Unknown;
    Role role = Role::Plain;            ///< Of a speed.
    std::optional<SpeedUnit> speedUnit; ///< Empty if none is stated.
    double secondsPerUnit = kNoValue;   ///< Of a time or a duration. NaN if no unit is stated.
    bool foreignUnit = false;           ///< It states a unit that we do not convert, such as ft/s, or V for a pedal.
    bool percent = false;
    bool degrees = false;
    bool hoursAndMinutes = false; ///< "1:30" is an hour and a half.
};

Header understandHeader(const QString& text);
/// Whether the text is nothing but a unit, such as "[km/h]" or "secs".
bool isUnit(const QString& text);
/// The unit that a title or comment gives to the speeds, as in "Speed in mph".
std::optional<SpeedUnit> speedUnitInNote(const QString& note);
/// Lower-case words without accents or punctuation, with one space between them.
QString plainWords(const QString& text);

} // namespace dynoaid
