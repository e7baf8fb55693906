#include "core/analysis/run_export.h"

#include "core/base/error.h"
#include "core/base/unit.h"
#include "core/record/run_reader.h"

#include <QFileInfo>

#include <cmath>

namespace dynoaid {
namespace {

constexpr qint64 kRowsPerProgress = 4096;
constexpr double kSameTimeS = 1e-6;
/// A rate above the poll's is filled in by straight lines, but only across what a slow bench leaves between polls.
constexpr double kLongestLineS = 1.1;

struct ExportColumn {
    /// How a value at another rate comes about: a measurement is averaged, the plan is read off, a state is the latest.
    enum class Resampling { Mean, Instant, Latest };

    QString header;
    std::optional<ChannelId> channel; ///< None for a pedal that the bench lacks.
    double factor = 1;
    Resampling resampling = Resampling::Mean;
};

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
        if (name == "phase" || name == "running")
            column.resampling = ExportColumn::Resampling::Latest;
    }
    return columns;
}

void writeExportRow(CsvWriter& csv, double timeS, std::span<const double> values) {
    csv.number(timeS);
    csv.row(values);
}

/// Writes a row at each multiple of a period. Its means are centred on that time, so that nothing is delayed.
class FixedRateRows {
public:
    FixedRateRows(CsvWriter& csv, const std::vector<ExportColumn>& columns, double rateHz)
        : csv_(csv), columns_(columns), rateHz_(rateHz), sums_(columns.size()), weights_(columns.size()) {}

    void add(double timeS, const std::vector<double>& values) {
        double weight = 1;
        while (timeS >= rowS() - kSameTimeS) {
            if (instant_.empty())
                readOff(timeS, values);
            const double pastEndS = timeS - rowS() - 0.5 / rateHz_;
            if (pastEndS < -kSameTimeS)
                break;
            // A poll on the border belongs half to each row.
            if (pastEndS <= kSameTimeS) {
                weight = 0.5;
                accumulate(values, weight);
            }
            write(row_ > 0);
        }
        accumulate(values, weight);
        previousS_ = timeS;
        previous_ = values;
    }

    void finish() {
        if (!instant_.empty())
            write(false);
    }

private:
    double rowS() const { return double(row_) / rateHz_; }

    void readOff(double timeS, const std::vector<double>& values) {
        instant_ = values;
        if (previous_.empty() || timeS <= rowS() + kSameTimeS)
            return;
        const double share = (rowS() - previousS_) / (timeS - previousS_);
        for (size_t i = 0; i < values.size(); ++i) {
            instant_[i] = previous_[i] + (values[i] - previous_[i]) * share;
            if (columns_[i].resampling == ExportColumn::Resampling::Latest)
                instant_[i] = previous_[i];
            else if (timeS - previousS_ > kLongestLineS)
                instant_[i] = kNoValue;
        }
    }

    void accumulate(const std::vector<double>& values, double weight) {
        for (size_t i = 0; i < values.size(); ++i) {
            if (std::isfinite(values[i])) {
                sums_[i] += weight * values[i];
                weights_[i] += weight;
            }
        }
    }

    /// A single poll, or the half stretch of the first or last row, is off centre. The line between polls is not.
    void write(bool wholeStretch) {
        for (size_t i = 0; i < instant_.size(); ++i) {
            const bool centred = wholeStretch && weights_[i] > 1;
            if (columns_[i].resampling == ExportColumn::Resampling::Mean && weights_[i] > 0 &&
                (centred || std::isnan(instant_[i])))
                instant_[i] = sums_[i] / weights_[i];
            sums_[i] = weights_[i] = 0;
        }
        writeExportRow(csv_, rowS(), instant_);
        instant_.clear();
        ++row_;
    }

    CsvWriter& csv_;
    const std::vector<ExportColumn>& columns_;
    double rateHz_;
    qint64 row_ = 0;
    std::vector<double> sums_;
    std::vector<double> weights_;
    std::vector<double> instant_; ///< The values at the row's time. Empty until a poll has passed it.
    std::vector<double> previous_;
    double previousS_ = 0;
};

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
    csv.endRow();

    FixedRateRows atRate(csv, columns, options.rateHz.value_or(1));
    const double durationS = run.durationS();
    std::vector<double> values(columns.size());
    qint64 rows = 0;
    run.forEachRow([&](const Row& row) {
        if (rows++ % kRowsPerProgress == 0 && options.progress)
            options.progress(durationS > 0 ? row.timeS / durationS : 0);
        for (size_t i = 0; i < columns.size(); ++i)
            values[i] = columns[i].channel ? row.values[*columns[i].channel] * columns[i].factor : kNoValue;
        if (options.rateHz)
            atRate.add(row.timeS, values);
        else
            writeExportRow(csv, row.timeS, values);
    });
    atRate.finish();
    csv.commit();
}

} // namespace dynoaid
