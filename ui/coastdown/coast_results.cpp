#include "ui/coastdown/coast_results.h"

#include "core/coastdown/coast_text.h"
#include "ui/coastdown/coast_plots.h"
#include "ui/widgets/common.h"

#include <QHBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QTabWidget>
#include <QTableWidget>
#include <QVBoxLayout>

namespace dynoaid {
namespace {

QTableWidget* addTableTab(QTabWidget* tabs, const QString& title, const char* objectName) {
    auto* table = new QTableWidget;
    table->setObjectName(objectName);
    table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table->setSelectionMode(QAbstractItemView::NoSelection);
    // A click must not take Up and Down from the simulator's pedals.
    table->setFocusPolicy(Qt::TabFocus);
    table->setTabKeyNavigation(false);
    table->setShowGrid(false);
    table->verticalHeader()->hide();
    table->verticalHeader()->setDefaultSectionSize(26);
    table->horizontalHeader()->setMinimumSectionSize(90);
    table->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    table->setStyleSheet("QTableView::item, QHeaderView::section { padding-left: 10px; padding-right: 10px; }");
    tabs->addTab(table, title);
    return table;
}

void fillCoastTable(QTableWidget* widget, const TextTable& table) {
    const auto item = [&](const QString& text, int column) {
        // Words must not touch the figure to their left, and may be cut short.
        const bool words = column > 0 && !table.figureColumns.contains(column);
        auto* made = new QTableWidgetItem(words ? "   " + text : text);
        made->setToolTip(words ? text : QString());
        made->setTextAlignment(Qt::AlignVCenter |
                               (table.figureColumns.contains(column) ? Qt::AlignRight : Qt::AlignLeft));
        return made;
    };
    widget->setColumnCount(int(table.header.size()));
    widget->setRowCount(int(table.rows.size()));
    for (int column = 0; column < table.header.size(); ++column) {
        QTableWidgetItem* header = item(table.header[column], column);
        if (coefficientLabels().contains(header->text()))
            header->setToolTip(roadLoadFormula());
        widget->setHorizontalHeaderItem(column, header);
        for (int row = 0; row < table.rows.size(); ++row)
            widget->setItem(row, column, item(table.rows[row][column], column));
    }
}

} // namespace

CoastResults::CoastResults(QWidget* parent)
    : QWidget(parent), force_(new PlotWidget), error_(new PlotWidget), warnings_(makeLabel({}, theme::Role::Warning)) {
    auto* plots = new QHBoxLayout;
    for (PlotWidget* plot : {force_, error_}) {
        plot->setInteractive(false);
        plots->addWidget(plot, 1);
    }
    force_->setObjectName("forcePlot");
    auto* tabs = new QTabWidget;
    tabs->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    coasts_ = addTableTab(tabs, tr("Coast-downs"), "coasts");
    coasts_->horizontalHeader()->setStretchLastSection(true);
    gates_ = addTableTab(tabs, tr("Gates of the last"), "gates");
    loads_ = addTableTab(tabs, tr("Road load"), "loads");
    warnings_->setObjectName("coastWarnings");
    warnings_->setWordWrap(true);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(plots, 3);
    layout->addWidget(tabs, 2);
    layout->addWidget(warnings_);
}

void CoastResults::present(const CoastSeries& series, const std::vector<Gate>& rolling) {
    CoastPlots plots = plotsOf(series, {}, rolling);
    force_->setPlot(std::move(plots.force));
    error_->setPlot(std::move(plots.error));
    const std::vector<const Coast*> whole = series.whole();
    fillCoastTable(coasts_, coastsTable(series));
    coasts_->scrollToBottom();
    fillCoastTable(gates_, whole.empty() ? TextTable() : gatesTable(*whole.back(), series.plan));
    fillCoastTable(loads_, loadsTable(series));
    const QStringList warnings = warningsOf(series);
    warnings_->setText(warnings.join('\n'));
    warnings_->setVisible(!warnings.isEmpty());
}

} // namespace dynoaid
