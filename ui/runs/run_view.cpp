#include "ui/runs/run_view.h"

#include "ui/runs/run_list.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QSplitter>
#include <QStyledItemDelegate>
#include <QTableWidget>

namespace dynoaid {
namespace {

/// More lines of either would crowd out the plots. The Details tab has them all.
constexpr qsizetype kMostReasonLines = 3;
constexpr qsizetype kMostWarningLines = 1;
/// A click this near an excursion, as a share of what is in view, means it.
constexpr double kClickReach = 0.01;
constexpr int kVerdictColumn = 3;

/// In line with the header, and so that a figure does not touch the word beside it.
class PaddedCells : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;
    QString displayText(const QVariant& value, const QLocale& /*locale*/) const override {
        return ' ' + value.toString() + QChar(QChar::Nbsp);
    }
};

void fillTable(QTableWidget& view, const TextTable& table) {
    const QSignalBlocker quiet(&view);
    const int columns = int(std::max(table.header.size(), table.rows.value(0).size()));
    const auto cell = [&](const QString& text, int column) {
        auto* item = new QTableWidgetItem(text.simplified());
        item->setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable);
        item->setTextAlignment(Qt::AlignVCenter |
                               (table.figureColumns.contains(column) ? Qt::AlignRight : Qt::AlignLeft));
        if (column == columns - 1)
            item->setToolTip(plainTip(text));
        return item;
    };
    view.setRowCount(0);
    view.setColumnCount(columns);
    view.setRowCount(int(table.rows.size()));
    view.horizontalHeader()->setVisible(!table.header.isEmpty());
    view.horizontalHeader()->setStretchLastSection(false);
    for (int column = 0; column < columns; ++column) {
        view.setHorizontalHeaderItem(column, cell(table.header.value(column), column));
        for (int row = 0; row < table.rows.size(); ++row)
            view.setItem(row, column, cell(table.rows[row][column], column));
        view.resizeColumnToContents(column);
        view.setColumnWidth(column, view.columnWidth(column) + 8);
    }
    if (!table.figureColumns.contains(columns - 1)) {
        view.setColumnWidth(columns - 1, 100);
        view.horizontalHeader()->setStretchLastSection(true);
    }
}

void showLines(QLabel& label, const QStringList& lines, qsizetype most) {
    const QString more = RunView::tr(" (%1 more under Details)").arg(lines.size() - most);
    label.setText(lines.mid(0, most).join('\n') + (lines.size() > most ? more : QString()));
    label.setVisible(!lines.isEmpty());
}

} // namespace

RunView::RunView(QWidget* parent)
    : QWidget(parent), verdict_(makeLabel()), title_(makeLabel({}, theme::Role::Title)),
      marks_(makeLabel({}, theme::Role::Warning)), reasons_(makeLabel({}, theme::Role::Bad)),
      warnings_(makeLabel({}, theme::Role::Warning)), controls_(new QHBoxLayout), trace_(new PlotWidget),
      error_(new PlotWidget), tabs_(new QTabWidget), cycles_(addTable(tr("Cycles"), "cyclesTable")),
      figures_(addTable(tr("Figures"), "figuresTable")), checks_(addTable(tr("Checks"), "checksTable")),
      excursions_(addTable({}, "excursionsTable")), events_(addTable({}, "eventsTable")),
      details_(addTable(tr("Details"), "detailsTable")) {
    verdict_->setObjectName("verdictLabel");
    marks_->setObjectName("marksLabel");
    reasons_->setObjectName("reasonsLabel");
    trace_->setObjectName("tracePlot");
    trace_->setAccessibleName(tr("Speed"));
    error_->setAccessibleName(tr("Error"));
    trace_->linkX(error_);
    reasons_->setWordWrap(true);
    warnings_->setWordWrap(true);
    title_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    marks_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    excursions_->setEditTriggers(QTableWidget::DoubleClicked | QTableWidget::EditKeyPressed |
                                 QTableWidget::AnyKeyPressed);
    QLabel* hint = makeLabel(tr("The wheel zooms, dragging pans, a double click shows all"), theme::Role::Muted);
    hint->setFont(theme::font(12));
    hint->setContentsMargins(0, 0, 4, 9);
    tabs_->setCornerWidget(hint);

    auto* names = new QVBoxLayout;
    names->setSpacing(0);
    names->addWidget(title_);
    names->addWidget(marks_);
    auto* heading = new QHBoxLayout;
    heading->setSpacing(14);
    heading->addWidget(verdict_);
    heading->addLayout(names, 1);
    heading->addLayout(controls_);
    controls_->setSpacing(8);
    auto* plots = new QWidget;
    auto* stacked = new QVBoxLayout(plots);
    stacked->setContentsMargins({});
    stacked->setSpacing(0);
    stacked->addWidget(trace_, 3);
    stacked->addWidget(error_, 2);
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(plots);
    splitter->addWidget(tabs_);
    splitter->setStretchFactor(0, 1);
    splitter->setSizes({1, 205});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(heading);
    layout->addWidget(reasons_);
    layout->addWidget(warnings_);
    layout->addWidget(splitter, 1);

    connect(excursions_, &QTableWidget::currentCellChanged, this, &RunView::zoomToExcursion);
    connect(excursions_, &QTableWidget::cellClicked, this, &RunView::zoomToExcursion);
    connect(excursions_, &QTableWidget::cellChanged, this, &RunView::keepReason);
    connect(figures_, &QTableWidget::currentCellChanged, this, [this](int row) {
        const auto& phases = judgement_.verdict.phases;
        trace_->setXRange(row > 0 ? PlotRange{phases.at(row - 1).startS, phases.at(row - 1).endS} : PlotRange());
    });
    connect(cycles_, &QTableWidget::currentCellChanged, this, [this](int row) {
        if (const auto& cycles = judgement_.verdict.cycles; row >= 0)
            trace_->setXRange({cycles.at(row).startS, cycles.at(row).endS});
    });
    for (const PlotWidget* plot : {trace_, error_})
        connect(plot, &PlotWidget::clicked, this, &RunView::selectExcursionNear);
}

QTableWidget* RunView::addTable(const QString& title, const char* name) {
    auto* table = new QTableWidget;
    table->setObjectName(name);
    table->setSelectionBehavior(QTableWidget::SelectRows);
    table->setSelectionMode(QTableWidget::SingleSelection);
    table->setTabKeyNavigation(false);
    table->setShowGrid(false);
    table->setItemDelegate(new PaddedCells(table));
    table->horizontalHeader()->setStyleSheet(QString("QHeaderView { background: %1; }").arg(theme::kPanel.name()));
    table->setAlternatingRowColors(true);
    table->setWordWrap(false);
    table->verticalHeader()->hide();
    table->verticalHeader()->setDefaultSectionSize(26);
    table->horizontalHeader()->setHighlightSections(false);
    tabs_->addTab(table, title);
    return table;
}

void RunView::addControl(QWidget* control) {
    controls_->addWidget(control);
}

void RunView::setJudgement(Judgement judgement) {
    judgement_ = std::move(judgement);
    other_.reset();
    showPlots();
    trace_->showAll();
    showFindings();
    showTables();
    const bool several = judgement_.verdict.cycles.size() > 1;
    tabs_->setTabVisible(tabs_->indexOf(cycles_), several);
    tabs_->setCurrentWidget(several ? cycles_ : judgement_.verdict.counted > 0 ? excursions_ : figures_);
}

void RunView::setOverlay(std::optional<Judgement> other) {
    other_ = std::move(other);
    showPlots();
}

void RunView::setUnit(SpeedUnit unit) {
    unit_ = unit;
    if (!judgement_.run)
        return;
    showPlots();
    showTables();
}

void RunView::showPlots() {
    VerdictPlots plots = plotsOf(judgement_, unit_);
    if (other_)
        overlay(plots, plotsOf(*other_, unit_), dateText(other_->run->startedAt));
    trace_->setPlot(std::move(plots.trace));
    error_->setPlot(std::move(plots.error));
}

void RunView::showFindings() {
    const Verdict& verdict = judgement_.verdict;
    const RunInfo& run = *judgement_.run;
    verdict_->setText(verdictWord(verdict.valid()));
    verdict_->setStyleSheet(QString("background: %1; color: %2; border-radius: 6px; padding: 8px 14px; "
                                    "font-size: 20px; font-weight: 600;")
                                .arg((verdict.valid() ? theme::kGood : theme::kBad).name(), theme::kCanvas.name()));
    title_->setText((run.profileTitle.isEmpty() ? run.profileName : run.profileTitle).simplified());
    const QStringList marks = marksOf(run);
    marks_->setText((QStringList{dateText(run.startedAt)} + marks).join(" · "));
    theme::setRole(marks_, marks.isEmpty() ? theme::Role::Muted : theme::Role::Warning);
    const QStringList warnings = warningsOf(verdict);
    showLines(*reasons_, reasonsOf(verdict), kMostReasonLines);
    showLines(*warnings_, warnings, kMostWarningLines);

    TextTable details = detailsTable(judgement_);
    for (const QString& reason : reasonsOf(verdict))
        details.rows << QStringList{tr("Not valid"), reason};
    for (const QString& warning : warnings)
        details.rows << QStringList{tr("Warning"), warning};
    fillTable(*details_, details);
}

void RunView::showTables() {
    const Verdict& verdict = judgement_.verdict;
    fillTable(*cycles_, cyclesTable(judgement_));
    for (int row = 0; row < cycles_->rowCount(); ++row)
        cycles_->item(row, kVerdictColumn)->setForeground(verdict.valid(size_t(row)) ? theme::kGood : theme::kBad);
    fillTable(*checks_, checksTable(judgement_));
    fillTable(*figures_, figuresTable(judgement_));
    fillTable(*events_, eventsTable(judgement_));
    TextTable excursions = excursionsTable(judgement_, unit_);
    excursions.header.back() = tr("Reason (double-click to give one)");
    fillTable(*excursions_, excursions);
    const QSignalBlocker quiet(excursions_);
    const int reasonColumn = excursions_->columnCount() - 1;
    for (int row = 0; row < excursions_->rowCount(); ++row) {
        QTableWidgetItem* reason = excursions_->item(row, reasonColumn);
        reason->setFlags(reason->flags() | Qt::ItemIsEditable);
        reason->setToolTip({});
        if (const Excursion& excursion = judgement_.verdict.excursions[size_t(row)];
            excursion.tooLong || excursion.excused)
            excursions_->item(row, reasonColumn - 1)->setForeground(excursion.excused ? theme::kWarning : theme::kBad);
    }
    tabs_->setTabText(tabs_->indexOf(excursions_), tr("Excursions (%1)").arg(excursions_->rowCount()));
    tabs_->setTabText(tabs_->indexOf(events_), tr("Events (%1)").arg(events_->rowCount()));
}

void RunView::zoomToExcursion(int row) {
    if (row >= 0)
        trace_->setXRange(surroundingsOf(judgement_.verdict.excursions.at(size_t(row))));
}

void RunView::selectExcursionNear(double timeS) {
    const auto& all = judgement_.verdict.excursions;
    const auto distanceS = [timeS](const Excursion& one) {
        return std::max({one.startS - timeS, timeS - one.startS - one.durationS, 0.0});
    };
    const auto nearest = std::ranges::min_element(all, {}, distanceS);
    if (nearest == all.end() || distanceS(*nearest) > kClickReach * trace_->xRange().span())
        return;
    const int row = int(nearest - all.begin());
    tabs_->setCurrentWidget(excursions_);
    excursions_->setCurrentCell(row, excursions_->columnCount() - 1);
    zoomToExcursion(row);
}

void RunView::keepReason(int row, int column) {
    QTableWidgetItem* item = excursions_->item(row, column);
    attempt(this, [&] { giveReason(judgement_, size_t(row), item->text().trimmed()); });
    const QSignalBlocker quiet(excursions_);
    item->setText(judgement_.verdict.excursions.at(size_t(row)).reason);
    showFindings();
}

} // namespace dynoaid
