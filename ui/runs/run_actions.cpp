#include "ui/runs/run_actions.h"

#include "core/analysis/driven_cycle.h"
#include "core/base/error.h"
#include "core/base/trash.h"
#include "core/record/run_reader.h"
#include "ui/report/report.h"
#include "ui/runs/correction_dialog.h"
#include "ui/runs/export_dialog.h"
#include "ui/runs/run_batch.h"
#include "ui/runs/text_table_view.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"
#include "ui/widgets/long_work.h"

#include <QBoxLayout>
#include <QDir>
#include <QMenu>
#include <QPushButton>

#include <algorithm>
#include <functional>

namespace dynoaid {
namespace {

bool isBeingRecorded(const QString& file) {
    try {
        // This also folds in the log of a recording that died, so that all of the run goes.
        return RunReader(file).isBeingRecorded();
    } catch (const InputError&) {
        return false;
    }
}

void trashEach(const QStringList& runs) {
    QStringList faults;
    for (const QString& run : runs) {
        if (isBeingRecorded(run))
            faults << RunActions::tr("%1 is being recorded, and was kept.").arg(run);
        else if (!moveToTrash(run))
            faults << RunActions::tr("%1 was kept: its folder cannot be written, or its disk has no trash.").arg(run);
        else if (QFileInfo::exists(run + "-wal"))
            moveToTrash(run + "-wal");
    }
    if (!faults.isEmpty())
        throw DeviceError(faults.mid(0, kMostNamedRuns).join('\n'));
}

} // namespace

RunActions::RunActions(QWidget* parent)
    : QWidget(parent), replay_(makeButton(tr("Re&play"), "replayButton", tr("Plays the run on the Drive screen"))),
      report_(makeButton(tr("&Report…"), "reportButton", tr("Writes a PDF report of each selected run"))),
      export_(makeButton(tr("&Export…"), "exportButton", tr("Writes the samples of the selected runs as CSV or MDF"))),
      correct_(makeButton(tr("&Correct…"), "correctButton", tr("Corrects a name or another detail, with a reason"))) {
    auto* menu = new QMenu(this);
    profile_ = menu->addAction(tr("Make a &profile of what was driven…"), this, &RunActions::askForProfile);
    profile_->setObjectName("makeProfile");
    trash_ = menu->addAction(tr("Move to the &trash…"), this, &RunActions::askToTrash);
    trash_->setObjectName("trashRuns");
    QPushButton* more = makeButton(tr("&More"), "moreButton", {});
    more->setMenu(menu);
    styleMenuButton(*more);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(8);
    for (QPushButton* button : {replay_, report_, export_, correct_, more})
        layout->addWidget(button);
    connect(replay_, &QPushButton::clicked, this, [this] { emit replayRequested(runs_.front().file); });
    connect(report_, &QPushButton::clicked, this, &RunActions::askForReports);
    connect(export_, &QPushButton::clicked, this, &RunActions::askToExport);
    connect(correct_, &QPushButton::clicked, this, &RunActions::askToCorrect);
    setRuns({});
}

void RunActions::setRuns(QList<RunEntry> runs) {
    runs_ = std::move(runs);
    const bool running = std::ranges::count(runs_, RunEntry::State::Running, &RunEntry::state) > 0;
    const QString notOne = runs_.size() != 1                                    ? tr("Select one run")
                           : runs_.front().state == RunEntry::State::Unreadable ? tr("The run cannot be read")
                                                                                : QString();
    const QString notEnded = notOne.isEmpty() && running ? tr("The run is still going on") : notOne;
    enableUnless(replay_, notOne);
    enableUnless(report_, runs_.size() < 2 ? notEnded : running ? tr("One of the runs is still going on") : QString());
    enableUnless(correct_, notEnded);
    enableUnless(export_, runs_.isEmpty() ? tr("There is no run to export") : QString());
    profile_->setEnabled(notEnded.isEmpty());
    trash_->setEnabled(!runs_.isEmpty() && !running);
}

QStringList RunActions::files() const {
    QStringList files;
    for (const RunEntry& run : runs_)
        files << run.file;
    return files;
}

QString RunActions::besideTheRun(const QString& ending) const {
    const QFileInfo run(runs_.front().file);
    return run.dir().filePath(run.completeBaseName() + ending);
}

void RunActions::askForReports() {
    const QStringList runs = files();
    if (runs.size() == 1)
        return askWhereToSave(this, tr("Save the report"), besideTheRun(".pdf"), tr("PDF files (*.pdf)"), "pdf",
                              [this, runs](const QString& file) { writeReports(runs, {file}, file); });
    const QString title = tr("The folder for %1 reports").arg(runs.size());
    askForFolder(this, title, QFileInfo(runs.front()).absolutePath(), [this, runs, title](const QString& folder) {
        const QStringList reports = filesFor(runs, folder, "pdf");
        askToReplace(this, title, reports, [this, runs, reports, folder] { writeReports(runs, reports, folder); });
    });
}

void RunActions::writeReports(const QStringList& runs, const QStringList& reports, const QString& target) {
    const WriteForRun write = [unit = unit_](const QString& run, const QString& file, const ReportProgress& progress) {
        writeReport(judgeRun(run, {.keepTrace = true, .progress = progress}), file, unit);
    };
    runLongWork(this, runs.size() == 1 ? tr("Writing the report") : tr("Writing the reports"),
                std::bind_front(writeForEach, runs, reports, write), [this, target] { emit written(target); });
}

void RunActions::askToExport() {
    auto* dialog = new ExportDialog(files(), this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog, runs = files()] {
        const WriteForRun write = [mf4 = dialog->isMf4(), chosen = dialog->options()](
                                      const QString& run, const QString& file, const ReportProgress& progress) {
            ExportOptions options = chosen;
            options.progress = progress;
            (mf4 ? exportMf4 : exportRun)(run, file, options);
        };
        runLongWork(this, tr("Exporting"), std::bind_front(writeForEach, runs, dialog->files(), write),
                    [this, target = dialog->target()] { emit written(target); });
    });
    dialog->open();
}

void RunActions::askToCorrect() {
    attempt(this, [this] {
        auto* dialog = new CorrectionDialog(runs_.front().file, this);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        connect(dialog, &QDialog::accepted, this, &RunActions::changed);
        dialog->open();
    });
}

void RunActions::askForProfile() {
    const auto write = [this, run = runs_.front().file](const QString& file) {
        runLongWork(
            this, tr("Making the profile"),
            [run, file](const ReportProgress& progress) { writeDrivenProfile(run, file, progress); },
            [this, file] {
                emit written(file);
                emit profileMade(file);
            });
    };
    askWhereToSave(this, tr("Save what was driven as a profile"), besideTheRun("-profile.csv"), tr("CSV files (*.csv)"),
                   "csv", write);
}

void RunActions::askToTrash() {
    if (!trash_->isEnabled())
        return;
    QStringList lines;
    for (const RunEntry& run : runs_.mid(0, kMostNamedRuns)) {
        QStringList parts{dateText(run.startedAt), run.details.value("test_number"),
                          run.title.isEmpty() ? run.file.section('/', -1) : run.title, wordFor(run.state)};
        parts.removeAll(QString());
        lines << parts.join(" · ");
    }
    if (runs_.size() > kMostNamedRuns)
        lines << tr("and %1 more").arg(runs_.size() - kMostNamedRuns);
    const QString question = runs_.size() == 1 ? tr("Move this run to the system's trash?")
                                               : tr("Move these %1 runs to the system's trash?").arg(runs_.size());
    askToConfirm(this, tr("Move to the trash"), question + "\n\n" + lines.join('\n'), tr("&Move to the trash"),
                 "trashConfirm", [this, runs = files()] {
                     attempt(this, [&] { trashEach(runs); });
                     emit changed();
                 });
}

} // namespace dynoaid
