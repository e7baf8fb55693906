// Exports a run as CSV or MDF, in constant memory. The file appears whole or not at all.
#pragma once

#include "core/table/csv_writer.h"

#include <functional>
#include <optional>

namespace dynoaid {

inline constexpr double kMostExportHz = 1000;
/// The last row of a sheet in Excel and in LibreOffice.
inline constexpr qint64 kMostSpreadsheetRows = 1'048'576;

/// At a fixed rate, 1 in the rows whose `raw_speed_kmh` is a line across an outage or between slow polls, and no
/// sample.
inline constexpr const char* kBridgedColumn = "raw_speed_bridged";

struct ExportOptions {
    /// Without it, a row per poll. With it, each measured value is the mean of the polls around its row's time.
    std::optional<double> rateHz;
    CsvDialect dialect = CsvDialect::Standard;
    bool details = false; ///< Above the header of a CSV file. An MDF file always has them.
                          /// Called now and then with the share that is done. To stop, throw.
    std::function<void(double)> progress;
};

/// An InputError if the file is a run, whatever its name.
void refuseRunAsOutput(const QString& file);

/// An InputError for the run, and a DeviceError for the CSV file, which it replaces. "-" is standard output.
void exportRun(const QString& runFile, const QString& csvFile, const ExportOptions& options = {});

/// The same as ASAM MDF 4.10, which needs a plain file.
void exportMf4(const QString& runFile, const QString& mf4File, const ExportOptions& options = {});

/// A sentence that says so if the run's CSV file would not fit into a spreadsheet. Otherwise empty.
QString spreadsheetWarning(const QString& runFile, std::optional<double> rateHz);

} // namespace dynoaid
