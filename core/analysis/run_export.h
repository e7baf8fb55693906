// Exports a run as CSV, in constant memory. The file appears whole or not at all.
#pragma once

#include "core/table/csv_writer.h"

#include <functional>
#include <optional>

namespace dynoaid {

inline constexpr double kMostExportHz = 1000;

/// At a fixed rate, 1 in the rows whose `raw_speed_kmh` is a line across an outage or between slow polls, and no
/// sample.
inline constexpr const char* kBridgedColumn = "raw_speed_bridged";

struct ExportOptions {
    /// Without it, a row per poll. With it, each measured value is the mean of the polls around its row's time.
    std::optional<double> rateHz;
    CsvDialect dialect = CsvDialect::Standard;
    /// Called now and then with the share that is done. To stop, throw.
    std::function<void(double)> progress;
};

/// An InputError if the file is a run, whatever its name.
void refuseRunAsOutput(const QString& file);

/// An InputError for the run, and a DeviceError for the CSV file, which it replaces. "-" is standard output.
void exportRun(const QString& runFile, const QString& csvFile, const ExportOptions& options = {});

} // namespace dynoaid
