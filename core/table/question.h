// What a table can leave open, and the user's answers. We ask and never guess.
#pragma once

#include "core/base/error.h"
#include "core/base/speed_unit.h"

#include <QStringList>

#include <array>
#include <optional>

namespace dynoaid {

struct Answers {
    QString column; ///< The speed's, by name or by number from 1.
    std::optional<SpeedUnit> unit;
    QString timeColumn;
    std::optional<double> secondsPerUnit; ///< Of the times.
    std::optional<double> stepS;          ///< From row to row, in a table without times.
    QString sheet;
};

/// As typed after --unit, in the order of SpeedUnit.
inline QStringList speedUnitNames() {
    return {"kmh", "mph", "mps"};
}

inline QString optionNameOf(SpeedUnit unit) {
    return speedUnitNames().at(int(unit));
}

/// As typed after --time-unit.
inline QStringList timeUnitNames() {
    return {"s", "ms", "us", "ns", "min", "h", "d", "hhmmss"};
}
/// Stands in place of a factor for times of day without their colons, such as 104159.5.
inline constexpr double kPackedClock = -1;
inline constexpr std::array<double, 8> kSecondsPerTimeUnit{1, 1e-3, 1e-6, 1e-9, 60, 3600, 86'400, kPackedClock};

/// Its message names the option that answers it on the command line.
class Question : public InputError {
public:
    enum class About { Sheet, Column, TimeColumn, Unit, TimeUnit, Step };

    Question(const QString& file, About about, const QString& cause, const QStringList& choices = {});

    About about;
    QString cause;       ///< Without the option, for the window.
    QStringList choices; ///< Of sheets or columns.
};

} // namespace dynoaid
