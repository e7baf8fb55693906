#include "core/base/median.h"
#include "core/table/speed_columns.h"

#include <QObject>

#include <algorithm>

namespace dynoaid {
namespace {

constexpr double kWholeDayS = 86'400;
/// So many steps tell enough about a column.
constexpr size_t kMostStepsLookedAt = 100'000;

/// Whether the steps are more likely milliseconds, hours or days.
bool unlikeSeconds(const Column& time) {
    constexpr double kLeastLikelyStep = 0.0009, kMostLikelyEvenStep = 9.5, kMostLikelyStep = 499;
    constexpr size_t kManySteps = 20;
    constexpr double kLatestUnixTimeS = 1e10;
    std::vector<double> steps;
    double last = kNoValue;
    for (size_t row = 0; row < time.values.size() && steps.size() < kMostStepsLookedAt; ++row) {
        const double value = time.values[row];
        if (std::isnan(last) && value > kLatestUnixTimeS)
            return true;
        if (value > last)
            steps.push_back(value - last);
        last = std::isnan(value) ? last : value;
    }
    if (steps.size() < 2)
        return false;
    const double usual = medianInPlace(steps);
    // Corner points are far apart too, but not evenly.
    const auto even =
        size_t(std::ranges::count_if(steps, [&](double step) { return std::abs(step - usual) < usual / 4; }));
    return usual < kLeastLikelyStep || usual > kMostLikelyStep ||
           (usual > kMostLikelyEvenStep && steps.size() >= kManySteps && 3 * even > 2 * steps.size());
}

/// The seconds since midnight of 104159.5. NaN if no clock shows that.
double unpackedS(double packed) {
    const double hours = std::floor(packed / 10'000), minutes = std::floor(packed / 100) - 100 * hours;
    const double seconds = packed - 10'000 * hours - 100 * minutes;
    return packed >= 0 && hours < 24 && minutes < 60 && seconds < 60 ? (hours * 60 + minutes) * 60 + seconds : kNoValue;
}

struct PackingSigns {
    bool closesUp = false; ///< It leaps at a full minute, and unpacked that is a step like any other.
    bool hasHours = false; ///< It leaps at a full minute, and has digits enough for the hours.
};

/// None within one minute, where both readings give the same steps.
PackingSigns packingSignsOf(const Column& time) {
    constexpr double kOneOClock = 10'000, kMostUsualStepS = 5, kMostStepsAtLeap = 2.5;
    std::vector<double> stepsS;
    double first = kNoValue, last = kNoValue, leastLeapS = kNoValue;
    for (const double value : time.values) {
        if (std::isnan(value))
            continue;
        if (std::isnan(unpackedS(value)))
            return {};
        const double stepS = std::fmod(unpackedS(value) - unpackedS(last) + kWholeDayS, kWholeDayS);
        if (std::floor(value / 100) != std::floor(last / 100))
            leastLeapS = std::fmin(leastLeapS, stepS);
        else if (stepS > 0)
            stepsS.push_back(stepS);
        first = std::isnan(first) ? value : first;
        last = value;
    }
    const double usualS = medianInPlace(stepsS);
    if (std::isnan(leastLeapS) || !(usualS <= kMostUsualStepS))
        return {};
    return {leastLeapS <= kMostStepsAtLeap * usualS, first >= kOneOClock};
}

/// May be kPackedClock.
double secondsPerUnitOf(const Table& table, const Column& time, const Answers& answers) {
    const double stated = time.header.secondsPerUnit;
    // Loggers put "s" over a packed clock too.
    const bool mayBePacked = !time.clock && (std::isnan(stated) || stated == 1);
    if (answers.secondsPerUnit) {
        if (!std::isnan(stated) && stated != *answers.secondsPerUnit &&
            !(mayBePacked && answers.secondsPerUnit == kPackedClock))
            throw InputError(
                table.file, QObject::tr("%1 states another unit than --time-unit; leave that out or correct the header")
                                .arg(inQuotes(time.name)));
        return *answers.secondsPerUnit;
    }
    if (!mayBePacked)
        return stated;
    if (time.header.packedClock || (std::isnan(stated) && std::ranges::any_of(table.notes, noteImpliesPackedClock)))
        return kPackedClock;
    const auto [closesUp, hasHours] = packingSignsOf(time);
    if (closesUp && hasHours && std::isnan(stated))
        return kPackedClock;
    if (std::isnan(stated) ? closesUp || hasHours : closesUp && hasHours)
        throw Question(
            table.file, Question::About::TimeUnit,
            QObject::tr("the times in %1 may be seconds, or a clock without its colons").arg(inQuotes(time.name)));
    if (std::isnan(stated) &&
        (time.header.foreignUnit || std::ranges::any_of(table.notes, noteSpeaksOfOtherTimeUnit) || unlikeSeconds(time)))
        throw Question(table.file, Question::About::TimeUnit,
                       QObject::tr("the times in %1 may not be seconds").arg(inQuotes(time.name)));
    return 1;
}

void unpackClock(std::vector<double>& values, const Table& table, const Column& time) {
    constexpr double kLeastDropAtMidnightS = 0.9 * kWholeDayS; // A smaller one is a mistake in the file.
    double daysS = 0, lastS = 0;
    for (size_t row = 0; row < values.size(); ++row) {
        if (std::isnan(values[row]))
            continue;
        const double timeS = unpackedS(values[row]);
        if (std::isnan(timeS))
            throw table.errorAt(
                row, QObject::tr("%1 under %2 is no time of day as hhmmss; correct it, or give another --time-unit")
                         .arg(QString::number(values[row], 'g', 12), inQuotes(time.name)));
        daysS += lastS - timeS > kLeastDropAtMidnightS ? kWholeDayS : 0;
        lastS = timeS;
        values[row] = daysS + timeS;
    }
}

} // namespace

std::vector<double> secondsOf(const Table& table, const Column* time, const Answers& answers) {
    if (!time) {
        std::vector<double> seconds(table.rowCount());
        for (size_t row = 0; row < seconds.size(); ++row)
            seconds[row] = double(row) * answers.stepS.value_or(1);
        return seconds;
    }
    std::vector<double> seconds = time->values;
    const double scale = secondsPerUnitOf(table, *time, answers);
    if (scale == kPackedClock) {
        unpackClock(seconds, table, *time);
    } else if (scale != 1) {
        // Dividing by 1000 gives the nearest double, where multiplying by 0.001 may not.
        const double perSecond = std::round(1 / scale);
        for (double& value : seconds)
            value = scale < 1 ? value / perSecond : value * scale;
    }
    constexpr double kTimeOfDayFromS = 3600;
    // A date's seconds are so large that finer digits are rounding, and a spreadsheet keeps its days to the
    // millisecond.
    const double ticksPerS = scale == kWholeDayS ? 1e3 : 1e6;
    const auto first = std::ranges::find_if(seconds, [](double value) { return !std::isnan(value); });
    if (first != seconds.end() &&
        (scale == kPackedClock || scale == kWholeDayS || (time->clock && *first >= kTimeOfDayFromS))) {
        const double startS = *first;
        for (double& value : seconds)
            value = std::round((value - startS) * ticksPerS) / ticksPerS;
    }
    return seconds;
}

QString timeUnitOf(const Table& table, const Column& time, const Answers& answers) {
    const auto* const unit = std::ranges::find(kSecondsPerTimeUnit, secondsPerUnitOf(table, time, answers));
    return time.clock ? "clock" : timeUnitNames().value(unit - kSecondsPerTimeUnit.begin());
}

} // namespace dynoaid
