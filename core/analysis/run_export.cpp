#include "core/analysis/run_export.h"

#include "core/analysis/export_rows.h"
#include "core/base/error.h"

#include <QFileInfo>
#include <QObject>

namespace dynoaid {

void refuseRunAsOutput(const QString& file) {
    if (QFileInfo::exists(file) && looksLikeRun(file))
        throw InputError(file, QObject::tr("it exists and is a run, which is never overwritten; choose another name"));
}

void exportRun(const QString& runFile, const QString& csvFile, const ExportOptions& options) {
    const ExportRows rows(runFile, options);
    refuseRunAsOutput(csvFile);
    CsvWriter csv(csvFile, options.dialect);
    // Comments to a program, and two columns to a spreadsheet.
    if (options.details)
        for (const auto& [key, value] : rows.details())
            csv.header({"# " + key, value});
    csv.text("time_s");
    for (const ExportColumn& column : rows.columns())
        csv.text(column.header);
    csv.endRow();
    rows.forEach([&](const Row& row) {
        csv.number(row.timeS);
        csv.row(row.values);
    });
    csv.commit();
}

QString spreadsheetWarning(const QString& runFile, std::optional<double> rateHz) {
    constexpr qint64 kRoomAboveRows = 100;
    const RunReader run(runFile);
    const qint64 rows = rateHz ? qint64(run.durationS() * *rateHz) + 1 : run.rowCount();
    if (rows + kRoomAboveRows <= kMostSpreadsheetRows)
        return {};
    return QObject::tr("%1 gives %2 rows, and a spreadsheet ends at row %3. A lower rate gives fewer.")
        .arg(QFileInfo(runFile).fileName(), QString::number(rows), QString::number(kMostSpreadsheetRows));
}

} // namespace dynoaid
