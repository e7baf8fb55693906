#include "ui/runs/compare_view.h"

#include "core/analysis/run_comparison.h"
#include "ui/plot/line_colours.h"
#include "ui/report/verdict_plots.h"
#include "ui/runs/run_table.h"
#include "ui/runs/text_table_view.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QFontMetrics>
#include <QLabel>
#include <QSplitter>

#include <algorithm>

namespace dynoaid {
namespace {

/// What the legend of a small screen has for all names, in pixels.
constexpr int kLegendRoom = 1000;
constexpr int kAroundLegendName = 85;

QString letterOf(size_t index) {
    return {QChar(u'A' + char16_t(index))};
}

} // namespace

CompareView::CompareView(QWidget* parent)
    : QWidget(parent), trace_(new PlotWidget), error_(new PlotWidget), caveat_(makeLabel({}, theme::Role::Warning)),
      table_(new TextTableView("comparisonTable")) {
    trace_->setObjectName("compareTrace");
    trace_->setAccessibleName(tr("Speed"));
    error_->setObjectName("compareError");
    error_->setAccessibleName(tr("Error"));
    trace_->linkX(error_);
    setFocusProxy(trace_);
    caveat_->setObjectName("compareCaveat");
    caveat_->setWordWrap(true);

    auto* plots = new QWidget;
    auto* stacked = new QVBoxLayout(plots);
    stacked->setContentsMargins({});
    stacked->setSpacing(0);
    stacked->addWidget(trace_, 1);
    stacked->addWidget(error_, 1);
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(plots);
    splitter->addWidget(table_);
    splitter->setStretchFactor(0, 3);
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({360, 200});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(caveat_);
    layout->addWidget(splitter, 1);
    theme::whenSwitched(this, [this] { showRuns(); });
}

void CompareView::setRuns(std::vector<JudgedRun> runs) {
    runs_ = std::move(runs);
    showRuns();
    trace_->showAll();
}

void CompareView::setUnit(SpeedUnit unit) {
    unit_ = unit;
    showRuns();
}

void CompareView::showRuns() {
    if (runs_.empty())
        return;
    QList<RunEntry> entries;
    for (const JudgedRun& run : runs_)
        entries << run.entry;
    TextTable figures = comparisonTable(entries);
    const auto drawn =
        int(std::ranges::count_if(runs_, [](const JudgedRun& run) { return run.judgement.has_value(); }));

    VerdictPlots plots;
    std::vector<int> rows;
    for (int row = 0; row < entries.size(); ++row) {
        const std::optional<Judgement>& judgement = runs_[size_t(row)].judgement;
        if (!judgement)
            continue;
        QString& name = figures.rows[row].front();
        name = letterOf(rows.size()) + ": " + name;
        const QString legend =
            QFontMetrics(PlotStyle().font)
                .elidedText(name, Qt::ElideRight, std::max(kLegendRoom / drawn - kAroundLegendName, 30));
        overlay(plots, plotsOf(*judgement, unit_), legend, lineColour(rows.size()));
        rows.push_back(row);
    }
    // Where the trace is steep, the band is so wide that it would flatten the errors.
    plots.error.bands.clear();
    plots.error.leastYSpan = 2;
    plots.trace.emptyMessage = tr("None of these runs can be read");
    trace_->setPlot(std::move(plots.trace));
    error_->setPlot(std::move(plots.error));

    table_->setTable(figures);
    for (size_t line = 0; line < rows.size(); ++line)
        table_->setSwatch(rows[line], lineColour(line));
    for (int row = 0; row < table_->rowCount(); ++row) {
        if (row < entries.size())
            table_->item(row, 1)->setForeground(colourOf(entries[row].state));
        for (int column = 0; row >= entries.size() && column < table_->columnCount(); ++column)
            table_->item(row, column)->setFont(theme::font(14, QFont::DemiBold));
    }
    table_->resizeColumnToContents(0);

    QStringList sentences{comparisonCaveat(entries)};
    if (entries.size() > kMostOverlaid)
        sentences << tr("The first %1 are overlaid. The others have the figures that they stored.").arg(kMostOverlaid);
    caveat_->setText(sentences.join(' ').trimmed());
    caveat_->setVisible(!caveat_->text().isEmpty());
}

} // namespace dynoaid
