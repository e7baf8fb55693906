#include "ui/runs/run_plots.h"

#include "core/base/settings.h"
#include "core/profile/free_drive.h"
#include "ui/plot/line_colours.h"
#include "ui/widgets/long_work.h"

#include <QBoxLayout>
#include <QMenu>

#include <algorithm>
#include <memory>

namespace dynoaid {
namespace {

constexpr int kLeastPlotHeight = 64;

/// Channels share a plot if they share a unit. Pure numbers have nothing in common.
QString scaleOf(const Channel& channel) {
    return channel.unit.isEmpty() ? channel.name : channel.unit;
}

} // namespace

RunPlots::RunPlots(QWidget* parent)
    : QWidget(parent), chosen_(setting::kRunChannels.value().toStringList()), trace_(new PlotWidget),
      error_(new PlotWidget), menu_(new QMenu(this)) {
    trace_->setObjectName("tracePlot");
    trace_->setAccessibleName(tr("Speed"));
    error_->setAccessibleName(tr("Error"));
    menu_->setObjectName("channelMenu");
    menu_->setStyleSheet("QMenu { menu-scrollable: 1; }");

    std::vector<PlotWidget*> plots{trace_, error_};
    for (size_t i = 0; i < under_.size(); ++i) {
        under_[i] = plots.emplace_back(new PlotWidget);
        under_[i]->setObjectName(QString("channelPlot%1").arg(i + 1));
        under_[i]->setAccessibleName(tr("Channels"));
    }
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    for (PlotWidget* plot : plots) {
        layout->addWidget(plot, plot == trace_ ? 3 : 2);
        plot->setMinimumHeight(kLeastPlotHeight);
        plot->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
        connect(plot, &PlotWidget::clicked, this, &RunPlots::clicked);
        if (plot != trace_)
            trace_->linkX(plot);
    }
    showChannels({});
}

void RunPlots::setJudgement(const Judgement& judgement, SpeedUnit unit) {
    VerdictPlots plots = plotsOf(judgement, unit);
    trace_->setPlot(std::move(plots.trace));
    error_->setPlot(std::move(plots.error));
    error_->setVisible(!isFree(judgement.profile));
    file_ = judgement.file;
    channels_ = channelsToPlot(judgement.run.value_or(RunInfo()));
    showChannels({});
    offerChannels();
    readChannels();
}

void RunPlots::offerChannels() {
    menu_->clear();
    const auto offer = [this](const QString& text, const QStringList& names) {
        QAction* action = menu_->addAction(QString(text).replace('&', "&&"));
        action->setObjectName("plot_" + names.join('_'));
        action->setCheckable(true);
        action->setChecked(std::ranges::all_of(names, [&](const QString& name) { return chosen_.contains(name); }));
        // Queued, since the menu is then made anew.
        connect(
            action, &QAction::triggered, this, [this, names](bool plotted) { choose(names, plotted); },
            Qt::QueuedConnection);
    };
    if (findChannel(channels_, "throttle") && findChannel(channels_, "brake")) {
        offer(tr("Both pedals"), {"throttle", "brake"});
        menu_->addSeparator();
    }
    for (const Channel& channel : channels_)
        offer(channel.unit.isEmpty() ? channel.name : channel.name + ", " + channel.unit, {channel.name});
}

void RunPlots::choose(const QStringList& names, bool plotted) {
    chosen_.removeIf([&](const QString& name) { return names.contains(name); });
    chosen_ << (plotted ? names : QStringList());
    // The latest choices push out the oldest.
    QStringList scales;
    for (qsizetype i = chosen_.size() - 1; i >= 0; --i) {
        const auto id = findChannel(channels_, chosen_[i]);
        if (!id || scales.contains(scaleOf(channels_[*id])))
            continue;
        if (scales.size() < std::ssize(under_))
            scales << scaleOf(channels_[*id]);
        else
            chosen_.removeAt(i);
    }
    setting::kRunChannels.set(chosen_);
    offerChannels();
    readChannels();
}

void RunPlots::readChannels() {
    const int request = ++latestRead_;
    if (std::ranges::none_of(channels_, [this](const Channel& channel) { return chosen_.contains(channel.name); }))
        return showChannels({});
    const auto traces = std::make_shared<std::vector<ChannelTrace>>();
    runLongWork(
        this, tr("Reading the channels"),
        [traces, file = file_, names = chosen_](const ReportProgress& progress) {
            *traces = channelTraces(file, names, progress);
        },
        [this, traces, request] {
            if (request == latestRead_)
                showChannels(std::move(*traces));
        });
}

void RunPlots::showChannels(std::vector<ChannelTrace> traces) {
    const QString timeTitle = tr("Profile time, s");
    std::vector<Plot> plots;
    for (ChannelTrace& trace : traces) {
        auto plot = std::ranges::find(plots, scaleOf(trace.channel), &Plot::yTitle);
        if (plot == plots.end())
            plot = plots.insert(plot, Plot{.yTitle = scaleOf(trace.channel),
                                           .spans = error_->plot().spans,
                                           .xRange = trace_->plot().xRange,
                                           .emptyMessage = tr("It has no values")});
        const QString& name = trace.channel.name;
        QList<QColor> taken;
        for (const PlotSeries& series : plot->series)
            taken << series.colour;
        plot->series.push_back(
            {name, channelColour(name, taken), {std::move(trace.timeS), std::move(trace.values)}, 1});
    }
    plots.resize(std::min(plots.size(), under_.size()));

    // Only the lowest plot names the time.
    for (PlotWidget* above : {trace_, error_}) {
        Plot plot = above->plot();
        plot.xTitle = plots.empty() && (above == error_ || error_->isHidden()) ? timeTitle : QString();
        above->setPlot(std::move(plot));
    }
    if (!plots.empty())
        plots.back().xTitle = timeTitle;
    for (size_t i = 0; i < under_.size(); ++i) {
        under_[i]->setPlot(i < plots.size() ? plots[i] : Plot());
        under_[i]->setVisible(i < plots.size());
    }
}

} // namespace dynoaid
