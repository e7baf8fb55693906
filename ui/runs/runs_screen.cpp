#include "ui/runs/runs_screen.h"

#include "core/base/error.h"
#include "core/base/settings.h"
#include "ui/report/report.h"
#include "ui/runs/export_dialog.h"
#include "ui/runs/run_list.h"
#include "ui/runs/run_view.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"
#include "ui/widgets/long_work.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLineEdit>
#include <QPushButton>
#include <QShortcut>
#include <QStackedWidget>
#include <QStandardPaths>

namespace dynoaid {
namespace {

constexpr int kRunsSideWidth = 320;
/// A copy of many runs into the folder makes one scan.
constexpr int kFolderSettlesMs = 500;

void showFolder(QLineEdit& field, const QString& folder) {
    field.setText(folder.startsWith(QDir::homePath() + '/') ? '~' + folder.mid(QDir::homePath().size()) : folder);
    field.setToolTip(plainTip(RunsScreen::tr("Every run is recorded in %1").arg(folder)));
}

/// A run that cannot be read does not keep the others from being exported.
void exportEach(const QStringList& runs, const QStringList& csvFiles, ExportOptions options,
                const ReportProgress& progress) {
    constexpr qsizetype kMostNamed = 10;
    QStringList faults;
    for (qsizetype i = 0; i < runs.size(); ++i) {
        options.progress = [&](double share) { progress((double(i) + share) / double(runs.size())); };
        try {
            exportRun(runs[i], csvFiles[i], options);
        } catch (const InputError& error) {
            faults << error.message();
        }
    }
    if (!faults.isEmpty())
        throw InputError(RunsScreen::tr("Exported: %1 of %2.\n\n%3")
                             .arg(runs.size() - faults.size())
                             .arg(runs.size())
                             .arg(faults.mid(0, kMostNamed).join('\n')));
}

} // namespace

RunsScreen::RunsScreen(QWidget* parent)
    : QWidget(parent), scanner_(new RunScanner(this)), list_(new RunList), view_(new RunView),
      pages_(new QStackedWidget), message_(makeLabel({}, theme::Role::Muted)), folderName_(new QLineEdit),
      written_(makeLabel({}, theme::Role::Good)), overlay_(new QComboBox),
      export_(makeButton({}, "exportButton", tr("Ctrl or Shift and a click select several runs"))) {
    message_->setObjectName("runsMessage");
    message_->setAlignment(Qt::AlignCenter);
    message_->setWordWrap(true);
    message_->setFont(theme::font(16));
    message_->setMargin(40);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(12, 12, 12, 12);
    layout->setSpacing(16);
    layout->addWidget(makeSide());
    layout->addWidget(pages_, 1);
    addRunControls();
    pages_->addWidget(message_);
    pages_->addWidget(view_);
    setFocusProxy(list_);

    settle_.setSingleShot(true);
    settle_.setInterval(kFolderSettlesMs);
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, &settle_, qOverload<>(&QTimer::start));
    connect(&settle_, &QTimer::timeout, this, &RunsScreen::rescan);
    connect(scanner_, &RunScanner::listed, this, &RunsScreen::takeListing);
    connect(scanner_, &RunScanner::read, this, [this](const RunEntry& entry) {
        list_->setEntry(entry);
        offerOverlays();
    });
    connect(list_, &RunList::chosen, this, &RunsScreen::load);
    connect(list_, &RunList::itemSelectionChanged, this, &RunsScreen::updateExportButton);

    const QString usual = QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation) + "/dynoaid";
    folder_ = setting::kRunsFolder.text(usual);
    showFolder(*folderName_, folder_);
    updateExportButton();
}

QWidget* RunsScreen::makeSide() {
    folderName_->setObjectName("runsFolder");
    folderName_->setReadOnly(true);
    folderName_->setAccessibleName(tr("Folder"));
    auto* search = new QLineEdit;
    search->setObjectName("runsSearch");
    search->setPlaceholderText(tr("Search date, profile, vehicle, driver"));
    connect(new QShortcut(QKeySequence::Find, this), &QShortcut::activated, search, qOverload<>(&QWidget::setFocus));
    search->setClearButtonEnabled(true);
    QPushButton* choose = makeButton(tr("&Folder…"), "folderButton", tr("Choose where runs are recorded"));
    QPushButton* open = makeButton(tr("&Open…"), "openRunButton", tr("Show a run from elsewhere"));
    written_->hide();
    connect(search, &QLineEdit::textChanged, this, [this](const QString& words) {
        list_->setSearch(words);
        updateExportButton();
    });
    connect(choose, &QPushButton::clicked, this, [this] {
        askForFolder(this, tr("The folder for runs"), folder_, [this](const QString& folder) { setFolder(folder); });
    });
    connect(open, &QPushButton::clicked, this, [this] {
        askForFile(this, tr("Open a run"), folder_, tr("Runs (*.dynorun)"),
                   [this](const QString& file) { showRun(file); });
    });
    connect(export_, &QPushButton::clicked, this, &RunsScreen::askToExport);

    auto* side = new QWidget;
    side->setFixedWidth(kRunsSideWidth);
    auto* column = new QVBoxLayout(side);
    auto* top = new QHBoxLayout;
    auto* bottom = new QHBoxLayout;
    column->setContentsMargins({});
    column->setSpacing(8);
    column->addLayout(top);
    top->addWidget(folderName_, 1);
    top->addWidget(choose);
    column->addWidget(search);
    column->addWidget(list_, 1);
    column->addWidget(written_);
    column->addLayout(bottom);
    bottom->addWidget(open);
    bottom->addWidget(export_, 1);
    return side;
}

void RunsScreen::addRunControls() {
    overlay_->setObjectName("overlayChoice");
    overlay_->setAccessibleName(tr("Overlay"));
    overlay_->setToolTip(tr("Lays another run of this profile under this one"));
    overlay_->setFixedWidth(220);
    QPushButton* replay = makeButton(tr("Re&play"), "replayButton", tr("Plays the run on the Drive screen"));
    QPushButton* report = makeButton(tr("&Report…"), "reportButton", tr("Writes the PDF report"));
    for (QWidget* control : std::initializer_list<QWidget*>{overlay_, replay, report})
        view_->addControl(control);
    connect(overlay_, &QComboBox::currentIndexChanged, this, &RunsScreen::loadOverlay);
    connect(replay, &QPushButton::clicked, this, [this] { emit replayRequested(view_->judgement().file); });
    connect(report, &QPushButton::clicked, this, &RunsScreen::askForReport);
}

void RunsScreen::setFolder(const QString& folder) {
    folder_ = QDir(folder).absolutePath();
    setting::kRunsFolder.set(folder_);
    showFolder(*folderName_, folder_);
    others_.clear();
    wanted_.clear();
    ++latestLoad_;
    showMessage({});
    rescan();
}

void RunsScreen::setUnit(SpeedUnit unit) {
    unit_ = unit;
    view_->setUnit(unit);
}

void RunsScreen::showEvent(QShowEvent* /*event*/) {
    rescan();
}

void RunsScreen::rescan() {
    if (!isVisible())
        return;
    if (const QStringList watched = watcher_.directories(); !watched.contains(folder_)) {
        if (!watched.isEmpty())
            watcher_.removePaths(watched);
        if (QFileInfo::exists(folder_))
            watcher_.addPath(folder_);
    }
    scanner_->scan(folder_, others_);
}

void RunsScreen::takeListing(const QList<RunEntry>& entries) {
    list_->setEntries(entries);
    if (wanted_.isEmpty() && !entries.isEmpty())
        load(list_->entries().front().file);
    else if (wanted_.isEmpty())
        showMessage(tr("No runs yet.\nEvery run that you start on the Drive screen is recorded, and judged here."));
    if (list_->selectedFiles().isEmpty())
        list_->select(wanted_);
    updateExportButton();
    offerOverlays();
}

void RunsScreen::showRun(const QString& file) {
    const QFileInfo found(file);
    if (!others_.contains(found.absoluteFilePath()))
        others_ << found.absoluteFilePath();
    list_->select(found.absoluteFilePath());
    // Whoever comes to see this run must not be shown the verdict of the last one meanwhile.
    showMessage({});
    load(found.absoluteFilePath());
    rescan();
}

void RunsScreen::showMessage(const QString& text) {
    message_->setText(text);
    pages_->setCurrentWidget(message_);
}

void RunsScreen::judgeInBackground(const QString& file, int& latest, const std::function<void(Judgement)>& take,
                                   const std::function<void(const QString&)>& failed) {
    const int request = ++latest;
    const auto outcome = std::make_shared<std::pair<Judgement, QString>>();
    runLongWork(
        this, tr("Judging %1").arg(QFileInfo(file).fileName()),
        [file, outcome](const ReportProgress& progress) {
            try {
                outcome->first = judgeRun(file, {.keepTrace = true, .progress = progress});
            } catch (const Error& error) {
                outcome->second = error.message();
            }
        },
        [outcome, take, failed, &latest, request] {
            if (request == latest)
                outcome->first.run ? take(std::move(outcome->first)) : failed(outcome->second);
        },
        [failed, &latest, request] {
            if (request == latest)
                failed({});
        });
}

void RunsScreen::load(const QString& file) {
    wanted_ = file;
    ++latestOverlay_;
    written_->hide();
    updateExportButton();
    judgeInBackground(
        file, latestLoad_,
        [this, file](Judgement judgement) {
            view_->setJudgement(std::move(judgement));
            pages_->setCurrentWidget(view_);
            overlay_->setCurrentIndex(0);
            offerOverlays();
            emit runShown(file);
        },
        [this](const QString& why) { showMessage(why.isEmpty() ? tr("Choose a run from the list.") : why); });
}

void RunsScreen::offerOverlays() {
    const Judgement& shown = view_->judgement();
    if (!shown.run)
        return;
    const QSignalBlocker quiet(overlay_);
    const QVariant chosen = overlay_->currentData();
    const QString profile = shown.run->profileTitle.isEmpty() ? shown.run->profileName : shown.run->profileTitle;
    overlay_->clear();
    overlay_->addItem(tr("No overlay"));
    for (const RunEntry& entry : list_->entries())
        if (entry.profile == profile && entry.file != shown.file)
            overlay_->addItem(dateText(entry.startedAt) + "  " + entry.driver.simplified(), entry.file);
    overlay_->setCurrentIndex(std::max(overlay_->findData(chosen), 0));
    enableUnless(overlay_, overlay_->count() > 1 ? QString() : tr("There is no other run of this profile"));
}

void RunsScreen::loadOverlay() {
    ++latestOverlay_;
    if (overlay_->currentIndex() <= 0)
        return view_->setOverlay({});
    judgeInBackground(
        overlay_->currentData().toString(), latestOverlay_,
        [this](Judgement other) { view_->setOverlay(std::move(other)); },
        [this](const QString& why) {
            overlay_->setCurrentIndex(0);
            if (!why.isEmpty())
                showError(this, why);
        });
}

QStringList RunsScreen::filesToExport() const {
    const QStringList selected = list_->selectedFiles();
    return !selected.isEmpty() || wanted_.isEmpty() ? selected : QStringList{wanted_};
}

void RunsScreen::updateExportButton() {
    const qsizetype count = filesToExport().size();
    export_->setText(count > 1 ? tr("&Export %1 runs…").arg(count) : tr("&Export CSV…"));
    enableUnless(export_, count > 0 ? QString() : tr("There is no run to export"));
}

void RunsScreen::askToExport() {
    const QStringList runs = filesToExport();
    auto* dialog = new ExportDialog(runs, this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog, runs] {
        runLongWork(
            this, tr("Exporting"),
            [runs, files = dialog->csvFiles(), options = dialog->options()](const ReportProgress& progress) {
                exportEach(runs, files, options, progress);
            },
            [this, target = dialog->target()] { tellWritten(target); });
    });
    dialog->open();
}

void RunsScreen::askForReport() {
    const QFileInfo run(view_->judgement().file);
    const auto write = [this, judgement = view_->judgement()](const QString& file) {
        runLongWork(
            this, tr("Writing the report"),
            [judgement, file, unit = unit_](const ReportProgress& progress) {
                progress(kNoValue);
                writeReport(judgement, file, unit);
            },
            [this, file] { tellWritten(file); });
    };
    askWhereToSave(this, tr("Save the report"), run.dir().filePath(run.completeBaseName() + ".pdf"),
                   tr("PDF files (*.pdf)"), "pdf", write);
}

void RunsScreen::tellWritten(const QString& target) {
    written_->setText(written_->fontMetrics().elidedText(tr("Written: %1").arg(QFileInfo(target).fileName()),
                                                         Qt::ElideMiddle, kRunsSideWidth));
    written_->show();
    emit exported(target);
}

} // namespace dynoaid
