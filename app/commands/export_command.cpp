// dynoaid export: a run, or a folder of runs, as CSV, as MDF or as a profile.
#include "app/commands/command.h"
#include "core/analysis/driven_cycle.h"
#include "core/analysis/run_export.h"
#include "core/base/error.h"
#include "core/record/run_reader.h"

#include <QDir>

#include <algorithm>

namespace dynoaid {
namespace {

void exportAndWarn(const QString& run, const QString& format, const QString& file, const ExportOptions& options) {
    if (format == "mf4") {
        exportMf4(run, file, options);
    } else if (format == "as-profile") {
        writeDrivenProfile(run, file);
    } else {
        exportRun(run, file, options);
        if (const QString warning = spreadsheetWarning(run, options.rateHz); !warning.isEmpty() && file != "-")
            warn(warning);
    }
    if (RunReader(run).info().ending == Ending::Incomplete)
        warn(QObject::tr("%1 is incomplete: it is still being recorded, or its recording was cut off").arg(run));
}

/// A run that cannot be read does not keep the others from being exported. Nobody has named the files, so one that
/// exists is kept unless --overwrite is given.
int exportFolder(const Arguments& arguments, const QString& format, const ExportOptions& options) {
    const QDir folder(arguments.operand());
    const QString target = arguments.required(format);
    const QFileInfoList runs = folder.entryInfoList({"*.dynorun"}, QDir::Files, QDir::Name);
    if (runs.isEmpty())
        throw InputError(folder.path(), QObject::tr("this folder holds no run; name a .dynorun file"));
    if (!QFileInfo(target).isDir())
        throw InputError(target, QObject::tr("for a folder of runs, --%1 must be a folder that exists").arg(format));

    const QString ending = format == "as-profile" ? "-profile.csv" : '.' + format;
    int exitCode = kExitDone;
    for (const QFileInfo& run : runs) {
        try {
            const QString file = QDir(target).filePath(run.completeBaseName() + ending);
            if (!arguments.has("overwrite") && QFileInfo::exists(file))
                throw InputError(file, QObject::tr("it exists, and was kept; --overwrite replaces it"));
            exportAndWarn(run.filePath(), format, file, options);
        } catch (const InputError& error) {
            warn(error.message());
            exitCode = kExitBadInput;
        }
    }
    return exitCode;
}

int runExportCommand(const Arguments& arguments) {
    const ExportOptions options{arguments.positive("rate", kMostExportHz),
                                arguments.has("decimal-comma") ? CsvDialect::DecimalComma : CsvDialect::Standard,
                                arguments.has("details")};
    QStringList formats{"csv", "mf4", "as-profile"};
    formats.removeIf([&](const QString& format) { return !arguments.has(format); });
    if (formats.isEmpty())
        throw InputError(QObject::tr("--csv is missing, or else --mf4 or --as-profile; --help shows an example"));

    int exitCode = kExitDone;
    for (const QString& format : std::as_const(formats)) {
        if (QFileInfo(arguments.operand()).isDir())
            exitCode = std::max(exitCode, exportFolder(arguments, format, options));
        else
            exportAndWarn(arguments.operand(), format, arguments.output(format), options);
    }
    return exitCode;
}

const CommandEntry kExportEntry([] {
    return Command{"export",
                   "RUN",
                   QObject::tr("Exports a run as CSV or MDF, or makes a profile of it.\nIf RUN is a folder, OUT is one "
                               "too, and all its runs go there."),
                   "dynoaid export test.dynorun --csv test.csv --rate 10",
                   {{"csv", QObject::tr("The CSV file to write, or - for standard output."), "OUT"},
                    {"mf4", QObject::tr("The MDF 4.10 file to write."), "OUT"},
                    {"as-profile", QObject::tr("Writes what was driven as a profile, to be driven again."), "OUT"},
                    {"rate", QObject::tr("Rows a second, as centred means. By default, a row per poll."), "HZ"},
                    {"details", QObject::tr("Puts the run's details and marks above the header of the CSV file.")},
                    {"decimal-comma", QObject::tr("Semicolons and decimal commas, for spreadsheets that expect them.")},
                    {"overwrite", QObject::tr("For a folder of runs: replaces the files that exist.")}},
                   runExportCommand};
});

} // namespace
} // namespace dynoaid
