// dynoaid export: a run, or a folder of runs, as CSV.
#include "app/commands/command.h"
#include "core/analysis/run_export.h"
#include "core/base/error.h"
#include "core/record/run_reader.h"

#include <QDir>

namespace dynoaid {
namespace {

void exportAndWarn(const QString& run, const QString& csv, const ExportOptions& options) {
    exportRun(run, csv, options);
    if (RunReader(run).info().ending == Ending::Incomplete)
        warn(QObject::tr("%1 is incomplete: it is still being recorded, or its recording was cut off").arg(run));
}

/// A run that cannot be read does not keep the others from being exported. Nobody has named the files, so one that
/// exists is kept unless `overwrite` is given.
int exportFolder(const QDir& folder, const QString& csvFolder, const ExportOptions& options, bool overwrite) {
    const QFileInfoList runs = folder.entryInfoList({"*.dynorun"}, QDir::Files, QDir::Name);
    if (runs.isEmpty())
        throw InputError(folder.path(), QObject::tr("this folder holds no run; name a .dynorun file"));
    if (!QFileInfo(csvFolder).isDir())
        throw InputError(csvFolder, QObject::tr("for a folder of runs, --csv must be a folder that exists"));
    int exitCode = kExitDone;
    for (const QFileInfo& run : runs) {
        try {
            const QString csv = QDir(csvFolder).filePath(run.completeBaseName() + ".csv");
            if (!overwrite && QFileInfo::exists(csv))
                throw InputError(csv, QObject::tr("it exists, and was kept; --overwrite replaces it"));
            exportAndWarn(run.filePath(), csv, options);
        } catch (const InputError& error) {
            warn(error.message());
            exitCode = kExitBadInput;
        }
    }
    return exitCode;
}

int runExportCommand(const Arguments& arguments) {
    const ExportOptions options{arguments.positive("rate"),
                                arguments.has("decimal-comma") ? CsvDialect::DecimalComma : CsvDialect::Standard};
    if (options.rateHz > kMostExportHz)
        throw InputError(
            QObject::tr("--rate must be at most %1, not \"%2\"").arg(kMostExportHz).arg(arguments.text("rate")));
    if (QFileInfo(arguments.operand()).isDir())
        return exportFolder(arguments.operand(), arguments.required("csv"), options, arguments.has("overwrite"));
    exportAndWarn(arguments.operand(), arguments.output("csv"), options);
    return kExitDone;
}

const CommandEntry kExportEntry([] {
    return Command{
        "export",
        "RUN",
        QObject::tr("Exports a run as CSV.\nIf RUN is a folder, all its runs go to the folder that --csv names."),
        "dynoaid export test.dynorun --csv test.csv --rate 10",
        {{"csv", QObject::tr("The file to write, or - for standard output."), "OUT"},
         {"rate", QObject::tr("Rows a second, as centred means. By default, a row per poll."), "HZ"},
         {"decimal-comma", QObject::tr("Semicolons and decimal commas, for spreadsheets that expect them.")},
         {"overwrite", QObject::tr("For a folder of runs: replaces the CSV files that exist.")}},
        runExportCommand};
});

} // namespace
} // namespace dynoaid
