#include "ui/runs/runs_screen.h"

#include "ui/runs/coach.h"
#include "ui/runs/compare_view.h"
#include "ui/runs/history_view.h"
#include "ui/runs/run_actions.h"
#include "ui/runs/run_view.h"
#include "ui/runs/runs_page.h"
#include "ui/widgets/common.h"
#include "ui/widgets/take_keys.h"

#include <QBoxLayout>
#include <QFileInfo>
#include <QLabel>
#include <QPushButton>
#include <QShortcut>
#include <QShowEvent>
#include <QStackedWidget>
#include <QTabBar>

#include <algorithm>
#include <functional>

namespace dynoaid {

RunsScreen::RunsScreen(QWidget* parent)
    : QWidget(parent), tabs_(new QTabBar), pages_(new QStackedWidget), all_(new RunsPage), view_(new RunView),
      coach_(new CoachBar), compare_(new CompareView), history_(new HistoryView), actions_(new RunActions),
      message_(makeLabel({}, theme::Role::Muted)), written_(makeLabel({}, theme::Role::Good)),
      previous_(makeButton("▲", "previousRunButton", tr("The run above in the table (Alt+Up)"))),
      next_(makeButton("▼", "nextRunButton", tr("The run below in the table (Alt+Down)"))) {
    tabs_->setObjectName("runsTabs");
    tabs_->setDrawBase(false);
    tabs_->setFocusPolicy(Qt::TabFocus);
    for (const QString& title : {tr("All runs"), tr("One run"), tr("Compare"), tr("Over time")})
        tabs_->addTab(title);
    message_->setObjectName("runsMessage");
    message_->setAlignment(Qt::AlignCenter);
    message_->setWordWrap(true);
    message_->setFont(theme::font(16));
    message_->setMargin(40);
    written_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    written_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    for (QWidget* page : std::initializer_list<QWidget*>{all_, view_, compare_, history_, message_})
        pages_->addWidget(page);

    auto* top = new QHBoxLayout;
    top->setSpacing(12);
    top->addWidget(tabs_);
    top->addWidget(written_, 1);
    top->addWidget(actions_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(12, 6, 12, 10);
    layout->setSpacing(8);
    layout->addLayout(top);
    layout->addWidget(pages_, 1);

    addStepButtons();
    addShortcuts();
    setFocusProxy(all_);
    view_->addRemark(coach_);
    connectTable();
    connect(tabs_, &QTabBar::currentChanged, this, &RunsScreen::showPage);
    connect(actions_, &RunActions::replayRequested, this, &RunsScreen::replayRequested);
    connect(actions_, &RunActions::profileMade, this, &RunsScreen::profileMade);
    connect(actions_, &RunActions::written, this, &RunsScreen::tellWritten);
    connect(actions_, &RunActions::changed, this, [this] {
        all_->rescan();
        const QList<RunEntry> selected = all_->table().selectedEntries();
        if (selected.isEmpty() || !QFileInfo::exists(selected.front().file))
            tabs_->setCurrentIndex(kAllRuns);
        else if (tabs_->currentIndex() == kOneRun)
            loadRun();
    });
}

void RunsScreen::addStepButtons() {
    for (QPushButton* button : {previous_, next_}) {
        const int step = button == next_ ? 1 : -1;
        button->setAccessibleName(button->toolTip());
        button->setShortcut(Qt::ALT | (step > 0 ? Qt::Key_Down : Qt::Key_Up));
        view_->addControl(button);
        connect(button, &QPushButton::clicked, this, [this, step] {
            RunTable& table = all_->table();
            table.select(table.shownEntries().value(table.currentIndex().row() + step).file);
            loadRun();
        });
    }
}

void RunsScreen::addShortcuts() {
    const auto on = [this](const QKeySequence& keys, const std::function<void()>& action) {
        connect(new QShortcut(keys, this), &QShortcut::activated, this, action);
    };
    const auto turnBy = [this](int pages) {
        tabs_->setCurrentIndex((tabs_->currentIndex() + tabs_->count() + pages) % tabs_->count());
    };
    on(Qt::CTRL | Qt::Key_Tab, [turnBy] { turnBy(1); });
    on(Qt::CTRL | Qt::SHIFT | Qt::Key_Tab, [turnBy] { turnBy(-1); });
    on(Qt::ALT | Qt::Key_Left, [this] { tabs_->setCurrentIndex(kAllRuns); });
    on(QKeySequence::Find, [this] {
        tabs_->setCurrentIndex(kAllRuns);
        all_->focusFilter();
    });
    tabs_->setToolTip(tr("Ctrl+Tab turns the page, and Alt+Left goes back to all runs"));
}

void RunsScreen::connectTable() {
    RunTable* table = &all_->table();
    connect(table->selectionModel(), &QItemSelectionModel::selectionChanged, this, &RunsScreen::followSelection);
    connect(table->model(), &QAbstractItemModel::dataChanged, this, [this, table](const QModelIndex& index) {
        if (table->selectionModel()->isSelected(index))
            followSelection();
    });
    connect(table, &QTableView::activated, this, [this, table] {
        if (const qsizetype count = table->selectedEntries().size(); count > 0)
            tabs_->setCurrentIndex(count > 1 ? kCompare : kOneRun);
    });
    auto* trash = new QShortcut(QKeySequence::Delete, table);
    trash->setContext(Qt::WidgetShortcut);
    connect(trash, &QShortcut::activated, actions_, &RunActions::askToTrash);
    connect(all_, &RunsPage::listed, this, &RunsScreen::selectFirstIfNone);
    connect(all_, &RunsPage::filtered, this, &RunsScreen::selectFirstIfNone);
    connect(all_, &RunsPage::folderChanged, this, [this] { tabs_->setCurrentIndex(kAllRuns); });
    connect(all_, &RunsPage::openRequested, this, &RunsScreen::showRun);
    connect(all_, &RunsPage::written, this, &RunsScreen::tellWritten);
}

QString RunsScreen::folder() const {
    return all_->folder();
}

void RunsScreen::setFolder(const QString& folder) {
    all_->setFolder(folder);
}

void RunsScreen::setUnit(SpeedUnit unit) {
    view_->setUnit(unit);
    coach_->setUnit(unit);
    compare_->setUnit(unit);
    actions_->setUnit(unit);
}

void RunsScreen::showEvent(QShowEvent* event) {
    if (!event->spontaneous())
        takeKeys(this);
    all_->rescan();
}

void RunsScreen::followSelection() {
    const RunTable& table = all_->table();
    const QList<RunEntry> selected = table.selectedEntries();
    tabs_->setTabText(kCompare, selected.size() > 1 ? tr("Compare %1").arg(selected.size()) : tr("Compare"));
    // On the page of one run, the buttons are for the run that it shows.
    if (tabs_->currentIndex() != kOneRun)
        actions_->setRuns(tabs_->currentIndex() == kOverTime ? QList<RunEntry>() : selected);
    const int row = table.currentIndex().row();
    previous_->setEnabled(row > 0);
    next_->setEnabled(row >= 0 && row + 1 < table.model()->rowCount());
}

void RunsScreen::selectFirstIfNone() {
    RunTable& table = all_->table();
    if (!table.selectionModel()->hasSelection() && !table.select(opened_))
        table.selectRow(0);
    followSelection();
}

void RunsScreen::showRun(const QString& file) {
    const QString path = QFileInfo(file).absoluteFilePath();
    all_->include(path);
    all_->table().select(path);
    opened_ = path;
    const QSignalBlocker quiet(tabs_);
    tabs_->setCurrentIndex(kOneRun);
    // Whoever comes to see this run must not be shown the verdict of the last one meanwhile.
    showMessage({});
    loadRun();
}

void RunsScreen::showPage() {
    ++latestLoad_;
    opened_.clear();
    written_->clear();
    followSelection();
    const QList<RunEntry> selected = all_->table().selectedEntries();
    switch (tabs_->currentIndex()) {
    case kOneRun:
        showMessage({});
        return loadRun();
    case kCompare:
        return loadComparison();
    case kOverTime:
        history_->setRuns(all_->table().shownEntries(), selected.value(0).title);
        return present(history_);
    default:
        present(all_);
    }
}

void RunsScreen::present(QWidget* page) {
    pages_->setCurrentWidget(page);
    setFocusProxy(page);
    if (isVisible() && !qobject_cast<QTabBar*>(window()->focusWidget()))
        page->setFocus();
}

void RunsScreen::showMessage(const QString& text) {
    message_->setText(text);
    present(message_);
}

void RunsScreen::loadRun() {
    const QString file = opened_.isEmpty() ? all_->table().selectedEntries().value(0).file : opened_;
    const int request = ++latestLoad_;
    actions_->setRuns({});
    written_->clear();
    if (file.isEmpty())
        return showMessage(tr("Select a run under All runs."));
    const auto show = [this, request, file](std::vector<JudgedRun> judged) {
        if (request != latestLoad_)
            return;
        auto& [entry, judgement] = judged.front();
        opened_.clear();
        all_->table().select(file);
        actions_->setRuns(QFileInfo::exists(file) ? QList{entry} : QList<RunEntry>());
        if (!judgement)
            return showMessage(file + ": " + entry.reasons.join(' '));
        view_->setJudgement(std::move(*judgement));
        coach_->setJudgement(view_->judgement());
        present(view_);
        emit runShown(file);
    };
    all_->judge({file}, true, show, [this, request] {
        if (request == latestLoad_)
            tabs_->setCurrentIndex(kAllRuns);
    });
}

void RunsScreen::loadComparison() {
    const QList<RunEntry> selected = all_->table().selectedEntries();
    if (selected.size() < 2)
        return showMessage(tr("Select two runs or more under All runs, with Ctrl or Shift and a click."));
    showMessage({});
    QStringList files;
    for (const RunEntry& entry : selected.mid(0, CompareView::kMostOverlaid))
        files << entry.file;
    const int request = latestLoad_;
    const auto show = [this, request, selected](std::vector<JudgedRun> runs) {
        if (request != latestLoad_)
            return;
        for (const RunEntry& entry : selected.mid(std::ssize(runs)))
            runs.push_back({entry});
        compare_->setRuns(std::move(runs));
        present(compare_);
    };
    all_->judge(files, true, show, [this, request] {
        if (request == latestLoad_)
            tabs_->setCurrentIndex(kAllRuns);
    });
}

void RunsScreen::tellWritten(const QString& target) {
    const QFileInfo file(target);
    const QString text = (file.isDir() ? tr("Written into the folder %1") : tr("Written: %1")).arg(file.fileName());
    written_->setText(written_->fontMetrics().elidedText(text, Qt::ElideMiddle, written_->width()));
    emit exported(target);
}

} // namespace dynoaid
