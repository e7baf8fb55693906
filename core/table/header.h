// What a column's header says: which quantity it holds and in which unit, in the languages and spellings of labs.
#pragma once

#include "core/base/speed_unit.h"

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
    double secondsPerUnit = kNoValue;   ///< NaN if no unit of time is stated.
    double metresPerUnit = kNoValue;    ///< Of a distance. NaN if it states none.
    bool foreignUnit = false;           ///< It states a unit that we do not convert, such as ft/s.
    bool percent = false;
    bool degrees = false;
    bool hoursAndMinutes = false; ///< "1:30" is an hour and a half.
    bool packedClock = false;     ///< "104159" is 10:41:59.
    bool timesAPart = false;      ///< A time, but that of a lap, a phase or the engine.
};

Header understandHeader(const QString& text);
/// Whether the text is nothing but a unit, such as "[km/h]" or "secs".
bool isUnit(const QString& text);
/// The unit that a title or comment gives to the speeds, as in "Speed in mph".
std::optional<SpeedUnit> speedUnitInNote(const QString& note);
/// Whether a title or comment suggests that the times are not seconds, as "Time in minutes" does.
bool noteSpeaksOfOtherTimeUnit(const QString& note);
/// Whether a line above the data shows that the file is from a logger that writes 10:41:59 as 104159.
bool noteImpliesPackedClock(const QString& note);
/// Lower-case words without accents or punctuation, with one space between them.
QString plainWords(const QString& text);
/// Whether two headers are the same but for case, spaces and punctuation.
bool sameName(const QString& a, const QString& b);
/// Whether a column of that name holds text even where it looks like a number, as a phase "1.10" does.
bool namesText(const QString& name);

} // namespace dynoaid
