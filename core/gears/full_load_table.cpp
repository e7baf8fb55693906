#include "core/gears/full_load_table.h"

#include "core/table/table.h"
#include "core/vehicle/vehicle_file.h"

#include <QObject>
#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <numbers>

namespace dynoaid {
namespace {

struct OutputUnit {
    const char* pattern;
    double toKw;
    bool isTorque;
};

constexpr double kKwPerNmRpm = 2 * std::numbers::pi / 60'000;
/// By preference, where a table has several. `plainWords` makes "k w" of "kW".
constexpr std::array<OutputUnit, 6> kOutputUnits{{{"\\bk ?w\\b", 1, false},
                                                  {"\\bw\\b", 0.001, false},
                                                  {"\\b(ps|cv|ch|pk)\\b", 0.73549875, false},
                                                  {"\\bb?hp\\b", 0.745699872, false},
                                                  {"(?<!k )\\bn ?m\\b", kKwPerNmRpm, true},
                                                  {"\\b(lbf? ?ft|ft ?lb[fs]?)\\b", 1.355817948 * kKwPerNmRpm, true}}};

/// Null if there is none.
const Column* columnHeaded(const Table& table, const char* pattern) {
    const QRegularExpression words(pattern);
    const Column* found = nullptr;
    for (const Column& column : table.columns) {
        if (!column.hasNumbers() || !plainWords(column.name).contains(words))
            continue;
        if (found)
            throw InputError(table.file, QObject::tr("both %1 and %2 could be meant; keep one of them")
                                             .arg(inQuotes(found->name), inQuotes(column.name)));
        found = &column;
    }
    return found;
}

struct CurveColumns {
    const Column* rpm = nullptr;
    const Column* output = nullptr;
    const Column* margin = nullptr;
    OutputUnit unit = kOutputUnits.front();
};

CurveColumns curveColumnsOf(const Table& table) {
    const std::vector<Column>& columns = table.columns;
    if (std::ranges::none_of(columns, &Column::named)) {
        if (columns.size() != 2 && columns.size() != 3)
            throw InputError(table.file, QObject::tr("it must have a column of rpm, one of kW, and perhaps one of the "
                                                     "extra margin in %"));
        return {&columns[0], &columns[1], columns.size() == 3 ? &columns[2] : nullptr};
    }
    CurveColumns found{columnHeaded(table, "\\b(rpm|min|min ?1|drehzahl|engine speed)\\b|^(n|speed)$"), nullptr,
                       columnHeaded(table, "\\b(asm|margin)\\b")};
    for (size_t i = 0; i < kOutputUnits.size() && !found.output; ++i) {
        found.unit = kOutputUnits.at(i);
        found.output = columnHeaded(table, found.unit.pattern);
    }
    if (!found.rpm || !found.output)
        throw InputError(table.file,
                         QObject::tr("its header does not give the units of the columns; head them \"rpm\" and "
                                     "\"kW\", or \"hp\", \"PS\" or \"Nm\""));
    return found;
}

} // namespace

std::vector<FullLoadPoint> fullLoadFromTable(const Table& table) {
    if (table.rowCount() < 2 || table.rowCount() > kMostCurvePoints)
        throw InputError(table.file, QObject::tr("a full-load curve must have 2 to %1 rows").arg(kMostCurvePoints));
    const CurveColumns columns = curveColumnsOf(table);
    const std::vector<double> rpm = table.filledNumbers(*columns.rpm), output = table.filledNumbers(*columns.output);
    const std::vector<double> marginPct =
        columns.margin ? table.numbers(*columns.margin) : std::vector<double>(rpm.size());
    std::vector<FullLoadPoint> curve;
    for (size_t row = 0; row < rpm.size(); ++row) {
        const double powerKw = output[row] * columns.unit.toKw * (columns.unit.isTorque ? rpm[row] : 1);
        curve.push_back({rpm[row], columns.unit.toKw == 1 ? powerKw : std::round(powerKw * 1000) / 1000,
                         std::isnan(marginPct[row]) ? 0 : marginPct[row]});
    }
    // A bench may sweep from the top down.
    if (std::ranges::is_sorted(rpm, std::greater()))
        std::ranges::reverse(curve);
    return curve;
}

} // namespace dynoaid
