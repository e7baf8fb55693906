#include "core/profile/chain_terms.h"

#include "core/profile/battery_plan.h"
#include "core/profile/chain.h"
#include "core/profile/events.h"
#include "core/profile/steady.h"
#include "core/profile/trace.h"

#include <QRegularExpression>

#include <cmath>

namespace dynoaid {
namespace {

/// A constant speed that the driver or the break-off ends is laid out for so long at first.
constexpr double kOpenSteadyS = 600;

/// A number and one of the units, as that number times the unit's size.
std::optional<double> amountIn(const QString& cell, std::initializer_list<std::pair<const char*, double>> units) {
    static const QRegularExpression kAmount(R"(\A([-+]?\d+(?:[.,]\d+)?)\s*(\S+)\z)",
                                            QRegularExpression::UseUnicodePropertiesOption);
    static const QRegularExpression kGrouped(R"(\A[1-9]\d{0,2},\d{3}\z)");
    const QRegularExpressionMatch match = kAmount.match(cell.trimmed());
    for (const auto& [unit, size] : units) {
        if (match.captured(2).compare(QLatin1String(unit), Qt::CaseInsensitive) != 0)
            continue;
        if (match.captured(1).contains(kGrouped))
            throw InputError(
                QObject::tr("the comma in %1 may mark decimals or thousands; write it without, or with a point")
                    .arg(inQuotes(cell)));
        return match.captured(1).replace(',', '.').toDouble() * size;
    }
    return {};
}

std::optional<double> secondsIn(const QString& cell) {
    return amountIn(cell, {{"s", 1},
                           {"sec", 1},
                           {"seconds", 1},
                           {"min", 60},
                           {"minutes", 60},
                           {"h", kSecondsPerHour},
                           {"hour", kSecondsPerHour},
                           {"hours", kSecondsPerHour}});
}

QString termAt(const Table& chain, size_t row, const QString& name) {
    const Column* column = chain.find(name);
    if (!column)
        return {};
    return std::isnan(column->values[row]) ? column->textAt(row).trimmed() : QString::number(column->values[row]);
}

/// What `until` says: a word, a distance or a time.
struct UntilCell {
    Until until = Until::Clock;
    std::optional<double> km;
    std::optional<double> seconds;
};

UntilCell untilIn(const QString& cell) {
    for (const auto& [word, until] :
         {std::pair("break-off", Until::BreakOff), {"driver", Until::Driver}, {"battery", Until::Battery}})
        if (sameName(cell, word))
            return {until};
    const UntilCell read{Until::Clock,
                         amountIn(cell, {{"km", 1}, {"m", 1e-3}, {"mi", kKmhPerMph}, {"miles", kKmhPerMph}}),
                         secondsIn(cell)};
    if (!cell.isEmpty() && !(read.km.value_or(read.seconds.value_or(0)) > 0))
        throw InputError(QObject::tr("until must be a distance such as \"50 km\", a time such as \"10 min\", "
                                     "\"driver\", \"battery\" or \"break-off\", not %1")
                             .arg(inQuotes(cell)));
    return read;
}

void readBreaks(Terms& terms, const QString& cell) {
    if (cell.isEmpty())
        return;
    terms.breaksByDistance = sameName(cell, "by distance");
    terms.breaksS = secondsIn(cell).value_or(0);
    if (!terms.allowsBreaks() || terms.breaksS > kLongestProfileS)
        throw InputError(
            QObject::tr("breaks must be a time such as \"10 min\", or \"by distance\", not %1").arg(inQuotes(cell)));
    if (terms.breaksByDistance && !terms.steady())
        throw InputError(
            QObject::tr("breaks by distance are for a constant speed; give cycles a time such as \"10 min\""));
    if (terms.until == Until::Driver)
        throw InputError(
            QObject::tr("a step that the driver ends can have no breaks, since the same key asks for both"));
}

void readRangeTest(Terms& terms, const QString& cell) {
    if (cell.isEmpty())
        return;
    terms.rangeTest = sameName(cell, "consecutive") ? RangeTest::Consecutive
                      : sameName(cell, "shortened") ? RangeTest::Shortened
                                                    : RangeTest::None;
    if (terms.rangeTest == RangeTest::None || terms.until != Until::BreakOff)
        throw InputError(QObject::tr(
            "range_test must be \"consecutive\" or \"shortened\", in the row that lasts until the break-off"));
}

void planSteady(Step& step, const UntilCell& cell) {
    Terms& terms = step.terms;
    terms.until = cell.km ? Until::Distance : cell.until;
    terms.distanceKm = cell.km.value_or(0);
    const double rampsKm = step.cycle->distanceKm() - terms.steadyKmh * terms.plannedS / kSecondsPerHour;
    terms.plannedS = std::ceil(cell.km ? (*cell.km - rampsKm) / terms.steadyKmh * kSecondsPerHour
                                       : cell.seconds.value_or(kOpenSteadyS));
    if (terms.plannedS > kLongestProfileS)
        throw InputError(QObject::tr("it would last longer than the limit of %1 s").arg(qint64(kLongestProfileS)));
    if (cell.km && terms.plannedS < kSteadyNoticeS)
        throw InputError(
            QObject::tr("with its ramps, %1 takes at least %2 km")
                .arg(step.cycle->name,
                     QString::number(std::ceil(10 * (rampsKm + terms.steadyKmh * kSteadyNoticeS / kSecondsPerHour)) /
                                     10)));
}

/// Whole rounds, as many as it takes.
int roundsFor(const Profile& part, const UntilCell& cell) {
    const double rounds =
        std::ceil(cell.km ? *cell.km / part.distanceKm() : cell.seconds.value_or(0) / part.durationS());
    if (!(rounds <= kMostRepeats))
        throw InputError(
            QObject::tr("that would take more than %1 rounds of %2").arg(QString::number(kMostRepeats), part.name));
    return int(rounds);
}

int applyUntil(Profile& part, const QString& text, std::optional<int> repeat, const Vehicle& vehicle) {
    const UntilCell cell = untilIn(text);
    const bool fromFile = !part.title.isEmpty(); // Every file gets a title.
    if (Step& only = part.steps.front(); only.terms.steady() && !fromFile) {
        if (text.isEmpty())
            throw InputError(QObject::tr("say how long %1 lasts in a column \"until\", as in \"50 km\" or \"10 min\"")
                                 .arg(part.name));
        planSteady(only, cell);
        return repeat.value_or(1);
    }
    if (text.isEmpty())
        return repeat.value_or(1);
    if (cell.until == Until::Driver || cell.until == Until::Battery)
        throw InputError(QObject::tr("only a constant speed can last until %1").arg(inQuotes(text)));
    if (std::ranges::any_of(part.steps,
                            [](const Step& step) { return step.terms.steady() || step.terms.until != Until::Clock; }))
        throw InputError(QObject::tr("%1 says itself how long it lasts; leave until empty").arg(part.name));
    if (cell.until == Until::Clock && repeat)
        throw InputError(QObject::tr("repeat and until both say how often it is driven; keep one of them"));
    const int rounds =
        cell.until == Until::Clock ? roundsFor(part, cell) : repeat.value_or(roundsUntilBreakOff(part, vehicle));
    for (Step& step : part.steps)
        step.terms.until = cell.until;
    return rounds;
}

} // namespace

std::optional<Profile> steadyPartNamed(const QString& cell, const Vehicle& vehicle) {
    constexpr double kSlowestKmh = 10, kFastestKmh = 400;
    const std::optional<double> mph = amountIn(cell, {{"mph", kKmhPerMph}});
    const std::optional<double> kmh = mph ? mph : amountIn(cell, {{"km/h", 1}, {"kmh", 1}, {"kph", 1}});
    if (!kmh)
        return {};
    if (*kmh < kSlowestKmh || *kmh > kFastestKmh)
        throw InputError(QObject::tr("a constant speed must be from %1 to %2 km/h").arg(kSlowestKmh).arg(kFastestKmh));
    const Terms terms{.steadyKmh =
                          std::fmax(std::fmin(*kmh, std::fmin(vehicle.topSpeedKmh, vehicle.wltp.capKmh)), kSlowestKmh),
                      .plannedS = kOpenSteadyS};
    Cycle named;
    named.unit = mph ? SpeedUnit::Mph : SpeedUnit::Kmh;
    named.name = QString("%1 %2").arg(terms.steadyKmh / kmhPer(named.unit)).arg(symbolOf(named.unit));
    Profile part = profileOf(steadyCycle(named, terms, 0, true));
    part.steps.front().terms = terms;
    if (terms.steadyKmh < *kmh)
        part.warnings
            << QObject::tr("%1 is beyond the vehicle's top speed, so it is driven at %2").arg(cell, named.name);
    return part;
}

int applyTerms(Profile& part, const Table& chain, size_t row, int times, const Vehicle& vehicle) {
    const bool repeats = !termAt(chain, row, "repeat").isEmpty();
    const int rounds =
        applyUntil(part, termAt(chain, row, "until"), repeats ? std::optional(times) : std::nullopt, vehicle);
    const QString segment = termAt(chain, row, "segment");
    for (Step& step : part.steps) {
        readBreaks(step.terms, termAt(chain, row, "breaks"));
        readRangeTest(step.terms, termAt(chain, row, "range_test"));
        step.terms.segment = segment.isEmpty() ? step.terms.segment : segment;
    }
    if (hasTerms(part) && !noteOf(chain, "judged").isEmpty())
        throw InputError(QObject::tr("parts that are judged as one must be plain cycles"));
    return rounds;
}

} // namespace dynoaid
