#include "ui/runs/history_view.h"

#include "core/analysis/figure_meaning.h"
#include "core/analysis/run_comparison.h"
#include "ui/plot/line_colours.h"
#include "ui/runs/text_table_view.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>

#include <algorithm>

namespace dynoaid {
namespace {

/// With more runs, the dots would hide the lines.
constexpr qsizetype kMostHistoryDots = 400;

/// So that a lone run gets an axis in whole minutes.
constexpr double kLeastHistoryS = 3600;

Plot historyPlot(const std::vector<DriverHistory>& histories, const RunColumn& figure) {
    constexpr double kMinuteS = 60, kDayS = 24 * kSecondsPerHour;
    Plot plot{.yTitle = figure.title,
              .emptyMessage = HistoryView::tr("No run of this test has this figure and was driven to its end")};
    if (histories.empty())
        return plot;
    QDateTime first = histories.front().runs.front().startedAt, last = first;
    qsizetype runs = 0;
    for (const DriverHistory& history : histories) {
        first = std::min(first, history.runs.front().startedAt);
        last = std::max(last, history.runs.back().startedAt);
        runs += history.runs.size();
    }
    const auto sinceFirstS = [&](const QDateTime& time) { return double(first.msecsTo(time)) / 1000; };
    const double spanS = sinceFirstS(last);
    const double unitS = spanS > 3 * kDayS ? kDayS : spanS > 3 * kSecondsPerHour ? kSecondsPerHour : kMinuteS;
    plot.xTitle = (unitS == kDayS      ? HistoryView::tr("Days since %1")
                   : unitS == kMinuteS ? HistoryView::tr("Minutes since %1")
                                       : HistoryView::tr("Hours since %1"))
                      .arg(dateText(first));
    const double span = std::max(spanS, kLeastHistoryS) / unitS, margin = span / 50;
    plot.xRange = {-margin, span + margin};

    for (const DriverHistory& history : histories) {
        const QColor colour = lineColour(plot.series.size());
        std::vector<double> x, y;
        for (const RunEntry& entry : history.runs) {
            x.push_back(sinceFirstS(entry.startedAt) / unitS);
            y.push_back(figure.number(entry));
            if (runs <= kMostHistoryDots || history.runs.size() == 1)
                plot.markers.push_back({x.back(), y.back(), colour});
        }
        plot.series.push_back({history.driver, colour, {std::move(x), std::move(y)}});
    }
    return plot;
}

} // namespace

HistoryView::HistoryView(QWidget* parent)
    : QWidget(parent), test_(new QComboBox), figure_(new QComboBox), meaning_(makeLabel({}, theme::Role::Muted)),
      plot_(new PlotWidget), table_(new TextTableView("historyTable")) {
    test_->setObjectName("historyTest");
    test_->setAccessibleName(tr("Test"));
    test_->setToolTip(tr("Of the runs that pass the filter under All runs"));
    test_->setFixedWidth(280);
    figure_->setObjectName("historyFigure");
    figure_->setAccessibleName(tr("Figure"));
    for (const RunColumn& column : runColumns())
        if (column.decimals >= 0)
            figure_->addItem(column.title, column.key);
    figure_->setCurrentIndex(figure_->findData("rmsse_kmh"));
    meaning_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    plot_->setObjectName("historyPlot");
    plot_->setAccessibleName(tr("Figures over time"));

    auto* top = new QHBoxLayout;
    top->addWidget(test_);
    top->addWidget(figure_);
    top->addSpacing(8);
    top->addWidget(meaning_, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(8);
    layout->addLayout(top);
    layout->addWidget(plot_, 3);
    layout->addWidget(table_, 1);
    setFocusProxy(test_);
    for (const QComboBox* choice : {test_, figure_})
        connect(choice, &QComboBox::currentIndexChanged, this, &HistoryView::showHistory);
    theme::whenSwitched(this, [this] { showHistory(); });
}

void HistoryView::setRuns(QList<RunEntry> entries, const QString& test) {
    entries_ = std::move(entries);
    QStringList tests;
    for (const RunEntry& entry : std::as_const(entries_))
        if (entry.finished && !tests.contains(entry.title))
            tests << entry.title;
    tests.sort(Qt::CaseInsensitive);
    const QSignalBlocker quiet(test_);
    test_->clear();
    test_->addItems(tests);
    test_->setCurrentIndex(int(std::max<qsizetype>(tests.indexOf(test), 0)));
    showHistory();
}

void HistoryView::showHistory() {
    QList<RunEntry> ofTest = entries_;
    ofTest.removeIf([test = test_->currentText()](const RunEntry& entry) { return entry.title != test; });
    const RunColumn& figure = runColumn(figure_->currentData().toString());
    const std::vector<DriverHistory> histories = historiesOf(ofTest, figure);
    meaning_->setText(meaningOfFigure(figure.key));
    plot_->setPlot(historyPlot(histories, figure));
    plot_->showAll();
    table_->setTable(historyTable(histories, figure));
    for (size_t row = 0; row < histories.size(); ++row)
        table_->setSwatch(int(row), lineColour(row));
}

} // namespace dynoaid
