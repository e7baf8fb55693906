#include "ui/runs/run_view.h"

#include "core/analysis/figure_meaning.h"
#include "core/analysis/run_index.h"
#include "ui/runs/run_plots.h"
#include "ui/runs/run_table.h"
#include "ui/runs/text_table_view.h"
#include "ui/widgets/common.h"
#include "ui/widgets/explain.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QSplitter>
#include <QTabWidget>

#include <algorithm>

namespace dynoaid {
namespace {

/// More lines of either would crowd out the plots. The Details tab has them all.
constexpr qsizetype kMostReasonLines = 2;
constexpr qsizetype kMostWarningLines = 1;
/// A click this near an excursion, as a share of what is in view, means it.
constexpr double kClickReach = 0.01;
/// Of a cycle, and of a check.
constexpr int kResultColumn = 3;

void showLines(QLabel& label, const QStringList& lines, qsizetype most) {
    const QString more = RunView::tr(" (%1 more under Details)").arg(lines.size() - most);
    label.setText(lines.mid(0, most).join('\n') + (lines.size() > most ? more : QString()));
    label.setToolTip(glossaryTip(label.text()));
    label.setVisible(!lines.isEmpty());
}

QString peopleText(const RunInfo& run) {
    const QMap<QString, QString> details = detailsOf(run);
    QStringList parts{dateText(run.startedAt)};
    for (const auto& [key, text] : {std::pair{"test_number", RunView::tr("Test %1")},
                                    {"vehicle", RunView::tr("Vehicle: %1")},
                                    {"driver", RunView::tr("Driver: %1")}})
        if (details.contains(key))
            parts << text.arg(details[key].simplified());
    return parts.join("  ·  ");
}

} // namespace

RunView::RunView(QWidget* parent)
    : QWidget(parent), verdict_(makeLabel()), title_(makeLabel({}, theme::Role::Title)),
      people_(makeLabel({}, theme::Role::Muted)), marks_(makeLabel({}, theme::Role::Warning)),
      reasons_(makeLabel({}, theme::Role::Bad)), warnings_(makeLabel({}, theme::Role::Warning)),
      controls_(new QHBoxLayout), plots_(new RunPlots), tabs_(new QTabWidget) {
    verdict_->setObjectName("verdictLabel");
    people_->setObjectName("peopleLabel");
    marks_->setObjectName("marksLabel");
    reasons_->setObjectName("reasonsLabel");
    reasons_->setWordWrap(true);
    warnings_->setWordWrap(true);
    title_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    people_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    for (const RunTab& tab : tabList_)
        addTab(tab);
    QLabel* hint = makeLabel(tr("The wheel zooms, dragging pans, a double click shows all"), theme::Role::Muted);
    hint->setFont(theme::font(12));
    hint->setContentsMargins(0, 0, 4, 9);
    tabs_->setCornerWidget(hint);
    QPushButton* channels =
        makeButton(tr("C&hannels"), "channelsButton", tr("Plots the pedals, or any other channel, under the trace"));
    channels->setMenu(plots_->channelMenu());
    styleMenuButton(*channels);

    auto* names = new QVBoxLayout;
    names->setSpacing(0);
    names->addWidget(title_);
    names->addWidget(people_);
    auto* heading = new QHBoxLayout;
    heading->setSpacing(14);
    heading->addWidget(verdict_);
    heading->addLayout(names, 1);
    heading->addWidget(marks_);
    heading->addLayout(controls_);
    controls_->setSpacing(8);
    controls_->addWidget(channels);

    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(plots_);
    splitter->addWidget(tabs_);
    splitter->setStretchFactor(0, 3);
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({300, 200});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(heading);
    layout->addWidget(reasons_);
    layout->addWidget(warnings_);
    layout->addWidget(splitter, 1);

    TextTableView& excursions = table("excursionsTable");
    excursions.setEditTriggers(QTableWidget::DoubleClicked | QTableWidget::EditKeyPressed |
                               QTableWidget::AnyKeyPressed);
    connect(&excursions, &QTableWidget::cellChanged, this, &RunView::keepReason);
    setFocusProxy(&plots_->trace());
    connect(plots_, &RunPlots::clicked, this, &RunView::selectExcursionNear);
}

void RunView::addTab(const RunTab& tab) {
    auto* view = new TextTableView(tab.name);
    tabs_->addTab(view, tab.title);
    if (!tab.stretch)
        return;
    const auto zoom = [this, &tab](int row) {
        if (row >= 0)
            plots_->trace().setXRange(tab.stretch(judgement_, size_t(row)));
    };
    connect(view, &QTableWidget::currentCellChanged, this, zoom);
    connect(view, &QTableWidget::cellClicked, this, zoom);
}

TextTableView& RunView::table(const char* name) const {
    return *static_cast<TextTableView*>(tabs_->findChild<QTableWidget*>(name));
}

void RunView::addRemark(QWidget* remark) {
    auto* column = static_cast<QBoxLayout*>(layout());
    column->insertWidget(column->count() - 1, remark);
}

void RunView::addControl(QWidget* control) {
    controls_->addWidget(control);
}

void RunView::setJudgement(Judgement judgement) {
    judgement_ = std::move(judgement);
    plots_->setJudgement(judgement_, unit_);
    plots_->trace().showAll();
    showHeading();
    showTables();
    const Verdict& verdict = judgement_.verdict;
    tabs_->setCurrentWidget(&table(table("rangeTable").rowCount() > 0                ? "rangeTable"
                                   : verdict.cycles.size() > 1                       ? "cyclesTable"
                                   : verdict.counted > 0 && !verdict.withinTolerance ? "excursionsTable"
                                                                                     : "checksTable"));
}

void RunView::setUnit(SpeedUnit unit) {
    unit_ = unit;
    if (!judgement_.run)
        return;
    plots_->setJudgement(judgement_, unit_);
    showTables();
}

void RunView::showHeading() {
    const RunEntry entry = entryOf(judgement_);
    verdict_->setText(wordFor(entry.state));
    verdict_->setStyleSheet(
        QString("background: %1; color: %2; border-radius: 6px; padding: 8px 14px; font-size: 20px; font-weight: 600;")
            .arg(colourOf(entry.state).name(), theme::kCanvas.name()));
    title_->setText(entry.title.simplified());
    people_->setText(peopleText(judgement_.run.value_or(RunInfo())));
    people_->setToolTip(plainTip(people_->text()));
    marks_->setText(
        (entry.marks + (entry.corrections.empty() ? QStringList() : QStringList{tr("corrected")})).join(" · "));
    showLines(*reasons_, entry.reasons, kMostReasonLines);
    showLines(*warnings_,
              judgement_.beingRecorded ? QStringList{tr("This is the run so far. It has no verdict until it ends.")}
                                       : warningsOf(judgement_.verdict),
              kMostWarningLines);
}

void RunView::showTables() {
    for (int index = 0; index < tabs_->count(); ++index) {
        const RunTab& tab = tabList_[size_t(index)];
        const TextTable content = tab.table(judgement_, unit_);
        const bool counted = tab.title.contains("%1");
        table(tab.name).setTable(content);
        tabs_->setTabText(index, counted ? tab.title.arg(content.rows.size()) : tab.title);
        tabs_->setTabVisible(index, counted || !content.rows.isEmpty());
    }
    colourTables();
}

void RunView::colourTables() {
    const Verdict& verdict = judgement_.verdict;
    const TextTableView &cycles = table("cyclesTable"), &checks = table("checksTable");
    for (int row = 0; row < cycles.rowCount(); ++row)
        cycles.item(row, kResultColumn)->setForeground(verdict.valid(size_t(row)) ? theme::kGood : theme::kBad);

    for (int row = 0; row < checks.rowCount(); ++row) {
        QTableWidgetItem& result = *checks.item(row, kResultColumn);
        result.setForeground(result.text() == resultWord(Finding::Outcome::Voids) ? theme::kBad
                             : result.text() == resultWord(Finding::Outcome::Met) ? theme::kGood
                                                                                  : theme::kWarning);
        checks.item(row, kResultColumn + 1)->setForeground(theme::kMuted);
    }
    TextTableView& excursions = table("excursionsTable");
    const QSignalBlocker quiet(excursions);
    const int reasonColumn = excursions.columnCount() - 1;
    for (int row = 0; row < excursions.rowCount(); ++row) {
        QTableWidgetItem* reason = excursions.item(row, reasonColumn);
        reason->setFlags(reason->flags() | Qt::ItemIsEditable);
        reason->setToolTip({});
        if (const Excursion& excursion = verdict.excursions[size_t(row)]; excursion.tooLong || excursion.excused)
            excursions.item(row, reasonColumn - 1)->setForeground(excursion.excused ? theme::kWarning : theme::kBad);
    }
}

void RunView::selectExcursionNear(double timeS) {
    const auto& all = judgement_.verdict.excursions;
    const auto distanceS = [timeS](const Excursion& one) {
        return std::max({one.startS - timeS, timeS - one.startS - one.durationS, 0.0});
    };
    const auto nearest = std::ranges::min_element(all, {}, distanceS);
    if (nearest == all.end() || distanceS(*nearest) > kClickReach * plots_->trace().xRange().span())
        return;
    TextTableView& excursions = table("excursionsTable");
    tabs_->setCurrentWidget(&excursions);
    excursions.setCurrentCell(int(nearest - all.begin()), excursions.columnCount() - 1);
    plots_->trace().setXRange(surroundingsOf(*nearest));
}

void RunView::keepReason(int row, int column) {
    TextTableView& excursions = table("excursionsTable");
    QTableWidgetItem* item = excursions.item(row, column);
    attempt(this, [&] { giveReason(judgement_, size_t(row), item->text().trimmed()); });
    const QSignalBlocker quiet(excursions);
    item->setText(judgement_.verdict.excursions.at(size_t(row)).reason);
    showHeading();
    const auto details =
        std::ranges::find_if(tabList_, [](const RunTab& tab) { return qstrcmp(tab.name, "detailsTable") == 0; });
    table(details->name).setTable(details->table(judgement_, unit_));
}

} // namespace dynoaid
