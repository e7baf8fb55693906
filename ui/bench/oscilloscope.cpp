#include "ui/bench/oscilloscope.h"

#include "core/base/settings.h"
#include "ui/plot/line_colours.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QPushButton>

#include <algorithm>

namespace dynoaid {
namespace {

constexpr double kLongestSpanS = 60;
/// So many channels are kept even while they are not ticked, so that a glitch can be looked into after it is over.
constexpr size_t kAlwaysKeptChannels = 64;
/// Every other frame at 60 Hz is smooth enough, and leaves time for a Drive screen on another monitor.
constexpr double kScopeRedrawS = 0.03;

} // namespace

Oscilloscope::Oscilloscope(const Cell& cell, QWidget* parent) : QWidget(parent), cell_(cell) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addLayout(makeControls());
    auto* stack = new QVBoxLayout;
    stack->setSpacing(1);
    layout->addLayout(stack, 1);
    for (PlotWidget*& lane : lanes_) {
        lane = new PlotWidget;
        lane->setMinimumHeight(70);
        stack->addWidget(lane, 1);
        for (PlotWidget* other : lanes_)
            if (other && other != lane)
                lane->linkX(other);
    }
    connect(&cell, &Cell::channelsChanged, this, &Oscilloscope::restoreTraces);
    connect(&cell, &Cell::refreshed, this, &Oscilloscope::collect);
    restoreTraces();
}

QLayout* Oscilloscope::makeControls() {
    hint_ = makeLabel({}, theme::Role::Warning);
    hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    span_ = new QComboBox;
    span_->setAccessibleName(tr("Time shown"));
    for (const int spanS : {1, 2, 5, 10, 30, int(kLongestSpanS)})
        span_->addItem(tr("Last %1 s").arg(spanS), spanS);
    span_->setCurrentIndex(std::max(0, span_->findData(setting::kScopeSpanS.value(10).toInt())));
    pause_ = new QPushButton(tr("&Freeze"));
    pause_->setObjectName("pauseScope");
    pause_->setCheckable(true);
    pause_->setToolTip(tr("Hold the picture. The wheel zooms, and dragging pans."));
    connect(span_, &QComboBox::currentIndexChanged, this, [this] {
        setting::kScopeSpanS.set(span_->currentData());
        lanes_.front()->showAll();
        draw();
    });
    connect(pause_, &QPushButton::toggled, this, [this](bool paused) {
        held_ = paused ? std::optional(history_) : std::nullopt;
        if (!paused)
            lanes_.front()->showAll();
        draw();
    });
    auto* controls = new QHBoxLayout;
    controls->addWidget(makeLabel(tr("Oscilloscope"), theme::Role::Heading));
    controls->addWidget(hint_, 1);
    controls->addWidget(span_);
    controls->addWidget(pause_);
    return controls;
}

void Oscilloscope::restoreTraces() {
    traces_.clear();
    history_.points.assign(cell_.channels().size(), {});
    const auto addNamed = [&](const QStringList& names) {
        for (const QString& name : names)
            if (const auto channel = findChannel(cell_.channels(), name))
                add(*channel);
    };
    addNamed(setting::kScopeTraces.value().toStringList());
    if (traces_.empty())
        addNamed({"raw_speed", "speed"});
    if (traces_.empty() && !cell_.channels().empty())
        add(0);
    hint_->clear();
    pause_->setChecked(false);
    draw();
    emit tracesChanged();
}

QStringList Oscilloscope::units() const {
    QStringList units;
    for (const Trace& trace : traces_)
        units << cell_.channels()[trace.channel].unit;
    units.removeDuplicates();
    return units;
}

bool Oscilloscope::add(ChannelId channel) {
    if (traces_.size() == kMostTraces ||
        (units().size() == kMostLanes && !units().contains(cell_.channels()[channel].unit)))
        return false;
    QList<QColor> taken;
    for (const Trace& trace : traces_)
        taken << theme::inUse(trace.colour);
    traces_.push_back({channel, channelColour(cell_.channels()[channel].name, taken)});
    return true;
}

void Oscilloscope::toggle(ChannelId channel) {
    const bool done =
        std::erase_if(traces_, [&](const Trace& trace) { return trace.channel == channel; }) > 0 || add(channel);
    hint_->setText(done ? QString() : tr("Full: %1 channels or %2 units at most").arg(kMostTraces).arg(kMostLanes));
    QStringList names;
    for (const Trace& trace : traces_)
        names << cell_.channels()[trace.channel].name;
    setting::kScopeTraces.set(names);
    draw();
    emit tracesChanged();
}

QList<ChannelId> Oscilloscope::traced() const {
    QList<ChannelId> channels;
    for (const Trace& trace : traces_)
        channels << trace.channel;
    return channels;
}

void Oscilloscope::collect() {
    history_.endS = cell_.nowS();
    for (ChannelId channel = 0; channel < history_.points.size(); ++channel) {
        if (channel < kAlwaysKeptChannels || std::ranges::count(traces_, channel, &Trace::channel) > 0)
            keep(channel);
        else
            history_.points[channel].clear();
    }
    if (isVisible() && !held_ && std::abs(history_.endS - drawnS_) >= kScopeRedrawS)
        draw();
}

void Oscilloscope::keep(ChannelId channel) {
    std::deque<QPointF>& points = history_.points[channel];
    const Rows& rows = cell_.newRows();
    // An empty cell in a row may only be another device's poll. It is the quality that tells of a gap.
    for (size_t i = 0; i < rows.size(); ++i)
        if (const Row row = rows[i]; channel < row.values.size() && !std::isnan(row.values[channel]))
            points.emplace_back(points.empty() ? row.timeS : std::max(row.timeS, points.back().x()),
                                row.values[channel]);
    if (!cell_.status().samples[channel].good() && !points.empty() && !std::isnan(points.back().y()))
        points.emplace_back(points.back().x(), kNoValue);
    while (!points.empty() && points.front().x() < history_.endS - kLongestSpanS)
        points.pop_front();
}

void Oscilloscope::showEvent(QShowEvent*) {
    draw();
}

PlotSeries Oscilloscope::seriesOf(const Trace& trace, double spanS) const {
    const History& shown = held_ ? *held_ : history_;
    const std::deque<QPointF>& points = shown.points[trace.channel];
    auto point = std::ranges::lower_bound(points, shown.endS - spanS, {}, &QPointF::x);
    if (point != points.begin())
        --point; // So that the line reaches the left edge.
    std::vector<double> times, values;
    for (; point != points.end(); ++point) {
        times.push_back(point->x() - shown.endS);
        values.push_back(point->y());
    }
    return {cell_.channels()[trace.channel].name, trace.colour, {std::move(times), std::move(values)}, 1};
}

void Oscilloscope::draw() {
    drawnS_ = history_.endS;
    const QStringList laneUnits = units();
    const double spanS = span_->currentData().toDouble();
    const qsizetype shown = std::max<qsizetype>(laneUnits.size(), 1);
    for (int i = 0; i < kMostLanes; ++i) {
        lanes_[i]->setVisible(i < shown);
        Plot plot{
            .xTitle = i + 1 == shown ? tr("Time, s") : QString(), .yTitle = laneUnits.value(i), .xRange = {-spanS, 0}};
        plot.emptyMessage = cell_.channels().empty() ? tr("Open a bench, set up a coupler, or use the simulator")
                            : traces_.empty()        ? tr("Tick a channel to see it here")
                                                     : tr("No good samples");
        for (const Trace& trace : traces_)
            if (i < shown && cell_.channels()[trace.channel].unit == laneUnits[i])
                plot.series.push_back(seriesOf(trace, spanS));
        lanes_[i]->setPlot(std::move(plot));
    }
}

} // namespace dynoaid
