#include "core/analysis/run_export.h"

#include "core/analysis/fixed_rate_rows.h"
#include "core/base/error.h"
#include "core/base/unit.h"
#include "core/record/run_reader.h"

#include <QFileInfo>

#include <cmath>

namespace dynoaid {
namespace {

constexpr qint64 kRowsPerProgress = 4096;
constexpr size_t kRawSpeedColumn = 1;

std::vector<ExportColumn> exportColumns(const RunReader& run) {
    const std::vector<Channel>& channels = run.info().channels;
    std::vector<ExportColumn> columns;
    for (const Channel& fixed : std::initializer_list<Channel>{
             {"target", "km/h"}, {"raw_speed", "km/h"}, {"speed", "km/h"}, {"throttle", "%"}, {"brake", "%"}}) {
        const auto channel = run.find(fixed.name);
        columns.push_back(
            {columnName(fixed), channel, channel ? conversionFactor(channels[*channel].unit, fixed.unit) : 1});
    }
    for (ChannelId id = 0; id < channels.size(); ++id)
        if (std::ranges::none_of(columns, [&](const ExportColumn& column) { return column.channel == id; }))
            columns.push_back({columnName(channels[id]), id});
    for (ExportColumn& column : columns) {
        const QString name = column.channel ? channels[*column.channel].name : QString();
        if (name == "target" || name == "profile_time" || name == "grade")
            column.resampling = ExportColumn::Resampling::Instant;
        if (name == "phase" || name == "running" || (name == "gear" && channels[*column.channel].unit.isEmpty()))
            column.resampling = ExportColumn::Resampling::Latest;
    }
    return columns;
}

void writeExportRow(CsvWriter& csv, double timeS, std::span<const double> values) {
    csv.number(timeS);
    csv.row(values);
}

} // namespace

void refuseRunAsOutput(const QString& file) {
    if (QFileInfo::exists(file) && looksLikeRun(file))
        throw InputError(file, QObject::tr("it exists and is a run, which is never overwritten; choose another name"));
}

void exportRun(const QString& runFile, const QString& csvFile, const ExportOptions& options) {
    const RunReader run(runFile);
    refuseRunAsOutput(csvFile);
    const std::vector<ExportColumn> columns = exportColumns(run);
    CsvWriter csv(csvFile, options.dialect);
    csv.text("time_s");
    for (const ExportColumn& column : columns)
        csv.text(column.header);
    if (options.rateHz)
        csv.text(kBridgedColumn);
    csv.endRow();

    FixedRateRows atRate(columns, kRawSpeedColumn, options.rateHz.value_or(1),
                         [&](double timeS, std::span<const double> values) { writeExportRow(csv, timeS, values); });
    const double durationS = run.durationS();
    std::vector<double> values(columns.size());
    qint64 rows = 0;
    run.forEachRow([&](const Row& row) {
        if (rows++ % kRowsPerProgress == 0 && options.progress)
            options.progress(durationS > 0 ? row.timeS / durationS : 0);
        for (size_t i = 0; i < columns.size(); ++i)
            values[i] = columns[i].channel ? row.values[*columns[i].channel] * columns[i].factor : kNoValue;
        if (options.rateHz)
            atRate.add(row.timeS, row.tachoPolled, values);
        else
            writeExportRow(csv, row.timeS, values);
    });
    atRate.finish();
    csv.commit();
}

} // namespace dynoaid
