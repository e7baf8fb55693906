#include "ui/runs/runs_page.h"

#include "core/base/error.h"
#include "core/base/settings.h"
#include "ui/runs/run_scanner.h"
#include "ui/runs/runs_folder.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"
#include "ui/widgets/explain.h"
#include "ui/widgets/typed_path.h"

#include <QBoxLayout>
#include <QDir>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QShortcut>

#include <algorithm>
#include <memory>

namespace dynoaid {
namespace {

/// A copy of many runs into the folder makes one scan.
constexpr int kFolderSettlesMs = 500;

bool isUnchecked(const RunEntry& entry) {
    return !entry.seal && entry.state != RunEntry::State::Running && entry.state != RunEntry::State::Unreadable;
}

} // namespace

RunsPage::RunsPage(QWidget* parent)
    : QWidget(parent), folder_(rememberedRunsFolder()), scanner_(new RunScanner(this)), table_(new RunTable),
      filter_(new QLineEdit), folderName_(new QLineEdit), whyNot_(makeLabel({}, theme::Role::Bad)),
      count_(makeLabel({}, theme::Role::Muted)),
      check_(makeButton(tr("Chec&k seals"), "checkButton",
                        tr("Reads each run that is shown, checks its seal and judges it anew"))),
      exportTable_(
          makeButton(tr("Export &table…"), "exportTableButton", tr("Writes the rows that are shown as a CSV file"))) {
    filter_->setObjectName("runsSearch");
    filter_->setAccessibleName(tr("Filter"));
    filter_->setPlaceholderText(tr("Filter by any word, or like this:  today  driver:early  date>=2026-03  rmsse>0.5"));
    filter_->setClearButtonEnabled(true);
    folderName_->setObjectName("runsFolder");
    folderName_->setReadOnly(true);
    folderName_->setAccessibleName(tr("Folder"));
    whyNot_->setObjectName("runsWhyNot");
    whyNot_->setWordWrap(true);
    whyNot_->setAlignment(Qt::AlignTop);
    whyNot_->setFixedHeight(2 * whyNot_->fontMetrics().lineSpacing());
    count_->setObjectName("runsCount");
    count_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QPushButton* choose = makeButton(tr("&Folder…"), "folderButton", tr("Choose where runs are recorded"));
    QPushButton* open = makeButton(tr("&Open…"), "openRunButton", tr("Show a run from elsewhere"));

    auto* top = new QHBoxLayout;
    top->addWidget(filter_, 2);
    top->addSpacing(8);
    top->addWidget(folderName_, 1);
    top->addWidget(choose);
    top->addWidget(open);
    auto* bottom = new QHBoxLayout;
    bottom->addWidget(count_, 1);
    bottom->addWidget(check_);
    bottom->addWidget(exportTable_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(8);
    layout->addLayout(top);
    layout->addWidget(table_, 1);
    layout->addWidget(whyNot_);
    layout->addLayout(bottom);
    setFocusProxy(table_);
    setTabOrder(filter_, table_);

    settle_.setSingleShot(true);
    settle_.setInterval(kFolderSettlesMs);
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, &settle_, qOverload<>(&QTimer::start));
    connect(&settle_, &QTimer::timeout, this, &RunsPage::rescan);
    connect(scanner_, &RunScanner::listed, this, [this](const QList<RunEntry>& entries) {
        table_->setEntries(entries);
        showCount();
        emit listed();
    });
    connect(scanner_, &RunScanner::judged, this, [this](const RunEntry& entry) {
        table_->setEntry(entry);
        showCount();
    });
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &RunsPage::showWhyNot);
    connect(filter_, &QLineEdit::textChanged, this, &RunsPage::applyFilter);
    connect(filter_, &QLineEdit::returnPressed, this, [this] { emit table_->activated(table_->currentIndex()); });
    auto* down = new QShortcut(Qt::Key_Down, filter_);
    down->setContext(Qt::WidgetShortcut);
    connect(down, &QShortcut::activated, table_, qOverload<>(&QWidget::setFocus));
    connect(choose, &QPushButton::clicked, this, [this] {
        askForFolder(this, tr("The folder for runs"), folder_, [this](const QString& folder) { setFolder(folder); });
    });
    connect(open, &QPushButton::clicked, this, [this] {
        askForFile(this, tr("Open a run"), folder_, tr("Runs (*.dynorun)"),
                   [this](const QString& file) { emit openRequested(file); });
    });
    connect(check_, &QPushButton::clicked, this, [this] {
        QStringList files;
        for (const RunEntry& entry : table_->shownEntries())
            files << entry.file;
        judge(files, false);
    });
    connect(exportTable_, &QPushButton::clicked, this, &RunsPage::askToExportTable);
    showFolder();
    showCount();
}

void RunsPage::setFolder(const QString& folder) {
    folder_ = QDir(folder).absolutePath();
    setting::kRunsFolder.set(folder_);
    showFolder();
    others_.clear();
    table_->setEntries({});
    showCount();
    emit folderChanged();
    rescan();
}

void RunsPage::showFolder() {
    folderName_->setText(shownPath(folder_));
    folderName_->setToolTip(plainTip(tr("Every run is recorded in %1").arg(folder_)));
}

void RunsPage::include(const QString& file) {
    if (!others_.contains(file))
        others_ << file;
    if (const QList<RunEntry> shown = table_->shownEntries(); std::ranges::count(shown, file, &RunEntry::file) == 0)
        filter_->clear();
    rescan();
}

void RunsPage::focusFilter() {
    filter_->setFocus();
    filter_->selectAll();
}

void RunsPage::rescan() {
    if (!parentWidget() || !parentWidget()->isVisible())
        return;
    if (const QStringList watched = watcher_.directories(); !watched.contains(folder_)) {
        if (!watched.isEmpty())
            watcher_.removePaths(watched);
        if (QFileInfo::exists(folder_))
            watcher_.addPath(folder_);
    }
    scanner_->scan(folder_, others_, table_->allEntries());
}

void RunsPage::judge(const QStringList& files, bool keepTraces, const std::function<void(std::vector<JudgedRun>)>& done,
                     const std::function<void()>& cancelled) {
    const auto judged = std::make_shared<std::vector<JudgedRun>>();
    const auto work = [files, keepTraces, judged](const ReportProgress& progress) {
        RunIndex index;
        for (const QString& file : files) {
            const auto report = [&](double share) {
                progress((double(judged->size()) + share) / double(files.size()));
            };
            judged->push_back(index.judge(file, {.keepTrace = keepTraces, .progress = report}));
            if (!keepTraces)
                judged->back().judgement.reset();
        }
    };
    // What was found before Cancel holds all the same.
    const auto correctRows = [this, judged, folder = folder_] {
        for (const JudgedRun& run : *judged)
            if (folder == folder_ && QFileInfo(run.entry.file).isFile())
                table_->setEntry(run.entry);
        showCount();
    };
    runLongWork(
        this,
        files.size() == 1 ? tr("Judging %1").arg(QFileInfo(files.front()).fileName())
                          : tr("Judging %1 runs").arg(files.size()),
        work,
        [correctRows, judged, done] {
            correctRows();
            if (done)
                done(std::move(*judged));
        },
        [correctRows, cancelled] {
            correctRows();
            if (cancelled)
                cancelled();
        });
}

void RunsPage::applyFilter() {
    try {
        table_->setFilter(RunFilter(filter_->text()));
        showCount();
        emit filtered();
    } catch (const InputError& error) {
        count_->setText(error.message());
        theme::setRole(count_, theme::Role::Bad);
    }
}

void RunsPage::showCount() {
    const QList<RunEntry>& all = table_->allEntries();
    const QList<RunEntry> passing = table_->shownEntries();
    const qsizetype shown = passing.size();
    const auto broken = std::ranges::count(all, std::optional(Seal::State::Broken), &RunEntry::seal);
    QStringList sentences{shown == all.size() ? tr("Runs: %1.").arg(shown)
                                              : tr("Runs: %1 of %2.").arg(shown).arg(all.size())};
    for (const RunEntry::State state : {RunEntry::State::Valid, RunEntry::State::NotValid, RunEntry::State::Unreadable})
        if (const auto count = std::ranges::count(passing, state, &RunEntry::state); count > 0)
            sentences << tr("%1: %2.").arg(wordFor(state), QString::number(count));
    if (broken > 0)
        sentences << tr("Broken seals: %1.").arg(broken);
    if (std::ranges::any_of(all, isUnchecked))
        sentences << tr("Where the seal is not checked, the verdict is the one that the run stored.");
    count_->setText(sentences.join(' '));
    theme::setRole(count_, broken > 0 ? theme::Role::Bad : theme::Role::Muted);
    for (QPushButton* button : {check_, exportTable_})
        enableUnless(button, shown > 0 ? QString() : tr("No run is shown"));
    showWhyNot();
}

void RunsPage::showWhyNot() {
    const QList<RunEntry> selected = table_->selectedEntries();
    const RunEntry entry = selected.size() == 1 ? selected.front() : RunEntry();
    whyNot_->setText(entry.reasons.isEmpty() ? QString() : wordFor(entry.state) + ": " + entry.reasons.join(' '));
    whyNot_->setToolTip(plainTip(whyNot_->text()) + glossaryTip(whyNot_->text()));
}

void RunsPage::askToExportTable() {
    const QString plain = tr("CSV with commas and decimal points (*.csv)"),
                  european = tr("CSV with semicolons and decimal commas (*.csv)");
    auto* dialog = new QFileDialog(this, tr("Export the table"), QDir(folder_).filePath("runs.csv"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix("csv");
    dialog->setNameFilters({plain, european});
    dialog->selectNameFilter(setting::kExportDecimalComma.value().toBool() ? european : plain);
    connect(dialog, &QFileDialog::fileSelected, this, [this, dialog, european](const QString& file) {
        const bool commas = dialog->selectedNameFilter() == european;
        setting::kExportDecimalComma.set(commas);
        if (attempt(this, [&] {
                writeRunsCsv(table_->shownEntries(), file, commas ? CsvDialect::DecimalComma : CsvDialect::Standard);
            }))
            emit written(file);
    });
    dialog->open();
}

} // namespace dynoaid
