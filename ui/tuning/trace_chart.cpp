#include "ui/tuning/trace_chart.h"

#include "ui/widgets/common.h"

#include <QGraphicsLayout>
#include <QKeyEvent>
#include <QLineSeries>
#include <QValueAxis>

#include <algorithm>
#include <cmath>
#include <utility>

namespace dynoaid {
namespace {

/// The same in every chart, so that charts above each other line up.
constexpr int kPlotLeft = 76;
/// With room for the legend on top.
constexpr QMargins kChartMargins{8, 26, 18, 4};
/// A shorter gap is bridged, as the filters do.
constexpr double kShortestGapS = 0.25;
constexpr size_t kMostStretches = 12;
constexpr double kFurthestSpans = 3;
/// Of the time in view, for each press of an arrow key.
constexpr double kPanShare = 0.1;
constexpr double kPointerShare = 0.01;

/// 1, 2 or 5 times a power of ten.
double roundTick(double atLeast) {
    const double power = std::pow(10, std::floor(std::log10(atLeast)));
    const double digits = atLeast / power;
    return power * (digits <= 1 ? 1 : digits <= 2 ? 2 : digits <= 5 ? 5 : 10);
}

void setAxis(QValueAxis* axis, double from, double to, double tick, const QString& suffix = {}) {
    // In this order, the axis never has a wide range with narrow ticks.
    axis->setTickInterval(std::max(tick, axis->tickInterval()));
    axis->setRange(from, to);
    axis->setTickInterval(tick);
    const QString format = QString("%.%1f").arg(std::clamp(int(-std::floor(std::log10(tick) + 1e-9)), 0, 6)) + suffix;
    if (axis->labelFormat() != format)
        axis->setLabelFormat(format);
}

/// The stretches between gaps, with at most the lowest and the highest point of each `columnS`.
std::vector<QList<QPointF>> thinnedStretches(std::span<const double> timeS, std::span<const double> values,
                                             double columnS) {
    std::vector<QList<QPointF>> stretches(1);
    bool missed = false;
    for (size_t i = 0; i < values.size();) {
        if (!std::isfinite(values[i])) {
            missed = true;
            ++i;
            continue;
        }
        if (missed && !stretches.back().empty() && timeS[i] - stretches.back().back().x() > kShortestGapS &&
            stretches.size() < kMostStretches)
            stretches.emplace_back();
        missed = false;
        const double column = std::floor(timeS[i] / columnS);
        size_t lowest = i;
        size_t highest = i;
        for (++i; i < values.size() && std::isfinite(values[i]) && std::floor(timeS[i] / columnS) == column; ++i) {
            lowest = values[i] < values[lowest] ? i : lowest;
            highest = values[i] > values[highest] ? i : highest;
        }
        stretches.back().emplace_back(timeS[std::min(lowest, highest)], values[std::min(lowest, highest)]);
        if (lowest != highest)
            stretches.back().emplace_back(timeS[std::max(lowest, highest)], values[std::max(lowest, highest)]);
    }
    return stretches;
}

} // namespace

TraceChart::TraceChart(QWidget* parent) : QChartView(parent), time_(new QValueAxis), value_(new QValueAxis) {
    setFrameShape(NoFrame);
    setFocusPolicy(Qt::StrongFocus);
    setRenderHint(QPainter::Antialiasing);
    setMinimumHeight(90);
    setMouseTracking(true);
    chart()->setBackgroundRoundness(8);
    chart()->setMargins(kChartMargins);
    connect(chart(), &QChart::plotAreaChanged, this, &TraceChart::alignPlot, Qt::QueuedConnection);
    // The words in the foreground move with it, and the scene repaints only its own items.
    connect(chart(), &QChart::plotAreaChanged, this, [this] { viewport()->update(); });
    chart()->layout()->setContentsMargins(0, 0, 0, 0);
    chart()->legend()->hide();
    for (QValueAxis* axis : {time_, value_}) {
        axis->setTickType(QValueAxis::TicksDynamic);
        axis->setTickInterval(1);
        axis->setTruncateLabels(false);
        axis->setLabelsFont(theme::font(12));
        axis->setTitleFont(theme::font(12));
        axis->setLineVisible(false);
        chart()->addAxis(axis, axis == time_ ? Qt::AlignBottom : Qt::AlignLeft);
    }
    const auto takeColours = [this] {
        setBackgroundBrush(theme::kWindow);
        chart()->setBackgroundBrush(theme::kCanvas);
        for (QValueAxis* axis : {time_, value_}) {
            axis->setLabelsColor(theme::kMuted);
            axis->setTitleBrush(theme::kMuted);
            axis->setGridLineColor(theme::kGrid);
        }
        for (Line& line : lines_) {
            line.pen.setColor(theme::inUse(line.pen.color()));
            for (QLineSeries* series : line.stretches)
                series->setPen(line.pen);
        }
    };
    takeColours();
    theme::whenSwitched(this, takeColours);
}

int TraceChart::addLine(const QString& id, const QColor& colour, double width) {
    lines_.push_back({id, QPen(colour, width)});
    names_.emplace_back();
    stretchOf(lines_.back(), 0);
    return int(lines_.size()) - 1;
}

QLineSeries* TraceChart::stretchOf(Line& line, size_t index) {
    if (index == line.stretches.size()) {
        auto* series = new QLineSeries;
        series->setObjectName(line.id);
        series->setPen(line.pen);
        chart()->addSeries(series);
        series->attachAxis(time_);
        series->attachAxis(value_);
        line.stretches.push_back(series);
    }
    return line.stretches[index];
}

void TraceChart::setLine(int line, const QString& name, std::span<const double> timeS, std::span<const double> values) {
    if (std::exchange(names_[line], name) != name)
        viewport()->update();
    lines_[size_t(line)].points = {{timeS.begin(), timeS.end()}, {values.begin(), values.end()}};
    const double columnS = spanS() / std::max(chart()->plotArea().width() / 2, 50.0);
    auto stretches = thinnedStretches(timeS, values, columnS);
    stretches.resize(std::max(stretches.size(), lines_[size_t(line)].stretches.size()));
    for (size_t i = 0; i < stretches.size(); ++i) {
        // Qt Charts is slow to draw a line that leaves the chart by millions of pixels.
        const double room = kFurthestSpans * (value_->max() - value_->min());
        for (QPointF& point : stretches[i])
            point.setY(std::clamp(point.y(), value_->min() - room, value_->max() + room));
        if (QLineSeries* series = stretchOf(lines_[size_t(line)], i); series->points() != stretches[i])
            series->replace(stretches[i]);
    }
}

void TraceChart::setTimeRange(double fromS, double toS) {
    if (fromS != time_->min() || toS != time_->max())
        setAxis(time_, fromS, toS, roundTick((toS - fromS) / 10), ' ' + tr("s"));
}

void TraceChart::setValueRange(double least, double most) {
    if (locked_)
        return;
    const double mostTicks = std::clamp(chart()->plotArea().height() / 36, 3.0, 10.0);
    const double tick = roundTick((most - least) / mostTicks);
    const bool covered = value_->min() <= least && most <= value_->max();
    const double step = tick / 2;
    if (!covered || tick > 2 * value_->tickInterval() || value_->max() - value_->min() > 1.2 * (most - least) + tick)
        setAxis(value_, std::floor(least / step) * step, std::ceil(most / step) * step, tick);
}

void TraceChart::setMarks(std::vector<TimeMark> marks) {
    if (!marks.empty() || !marks_.empty())
        viewport()->update();
    marks_ = std::move(marks);
}

void TraceChart::setPointer(double timeS) {
    pointerS_ = timeS;
    viewport()->update();
}

QStringList TraceChart::reading() const {
    QStringList rows{withUnit(pointerS_, 2, tr("s"))};
    const int decimals = value_->max() - value_->min() < 2 ? 3 : 2;
    for (size_t i = 0; i < lines_.size(); ++i) {
        const Curve& points = lines_[i].points;
        // The sample that the pointer has last passed, since the raw line between two is no reading.
        const auto passed = std::ranges::upper_bound(points.timeS, pointerS_) - points.timeS.begin();
        if (const QString& name = names_[qsizetype(i)]; !name.isEmpty())
            rows << QString("%1: %2").arg(name,
                                          withUnit(passed > 0 ? points.kmh[size_t(passed - 1)] : kNoValue, decimals));
    }
    return rows;
}

double TraceChart::spanS() const {
    return time_->max() - time_->min();
}

double TraceChart::xOf(double timeS) const {
    const QRectF plot = chart()->plotArea();
    return std::round(plot.left() + (timeS - time_->min()) / spanS() * plot.width());
}

void TraceChart::drawMarks(QPainter& painter) const {
    const QRectF plot = chart()->plotArea();
    painter.setFont(theme::font(12));
    painter.setPen(theme::kWarning);
    // From the newest back, so that it keeps its text where two are close.
    double freeX = plot.right();
    for (auto mark = marks_.rbegin(); mark != marks_.rend() && xOf(mark->timeS) >= plot.left(); ++mark) {
        const double x = std::min(xOf(mark->timeS), plot.right());
        painter.fillRect(QRectF(x, plot.top(), 1, plot.height()), theme::translucent(theme::kWarning, 0.7F));
        const double width = painter.fontMetrics().horizontalAdvance(mark->text) + 10;
        const QRectF box(std::min(x + 1, plot.right() - width), plot.bottom() - 20, width, 18);
        if (!mark->text.isEmpty() && box.right() <= freeX) {
            painter.fillRect(box, theme::translucent(theme::kCanvas, 0.85F));
            painter.drawText(box, Qt::AlignCenter, mark->text);
        }
        freeX = std::min(x, box.left());
    }
}

void TraceChart::drawPointer(QPainter& painter) const {
    const QRectF plot = chart()->plotArea();
    const double x = xOf(pointerS_);
    if (!(x >= plot.left() && x <= plot.right()))
        return;
    painter.fillRect(QRectF(x, plot.top(), 1, plot.height()), theme::kMuted);
    painter.setFont(theme::font(12));
    const QString text = reading().join('\n');
    QRectF box = painter.boundingRect(QRectF(), Qt::AlignLeft, text).adjusted(0, 0, 16, 8);
    box.moveTopLeft({x + 10 + box.width() > plot.right() ? x - 10 - box.width() : x + 10, plot.top() + 4});
    painter.setPen(theme::kEdge);
    painter.setBrush(theme::translucent(theme::kPanel, 0.92F));
    painter.drawRoundedRect(box, 4, 4);
    painter.setPen(theme::kText);
    painter.drawText(box.adjusted(8, 4, 0, 0), Qt::AlignLeft, text);
}

void TraceChart::setValueTitle(const QString& title) {
    value_->setTitleText(title);
}

void TraceChart::setMessage(const QString& message) {
    if (std::exchange(message_, message) != message)
        viewport()->update();
}

/// By the margin, since the axes of Qt Charts do not follow a fixed plot area when it is resized.
void TraceChart::alignPlot() {
    QMargins margins = chart()->margins();
    margins.setLeft(std::clamp(margins.left() + kPlotLeft - qRound(chart()->plotArea().left()), 0, kPlotLeft));
    chart()->setMargins(margins);
}

/// The legend is drawn here, since that of Qt Charts would list every stretch.
void TraceChart::drawLegend(QPainter& painter) const {
    const QRectF plot = chart()->plotArea();
    painter.setFont(theme::font(13));
    double x = kPlotLeft;
    const double y = plot.top() / 2;
    for (size_t i = 0; i < lines_.size(); ++i) {
        const QString name =
            painter.fontMetrics().elidedText(names_[qsizetype(i)], Qt::ElideRight, int(plot.right() - x - 24));
        if (name.isEmpty())
            continue;
        painter.fillRect(QRectF(x, y - 1.5, 18, 3), lines_[i].pen.color());
        painter.setPen(theme::kMuted);
        painter.drawText(QRectF(x + 24, 0, plot.width(), plot.top()), Qt::AlignVCenter, name);
        x += 44 + painter.fontMetrics().horizontalAdvance(name);
    }
}

void TraceChart::drawForeground(QPainter* painter, const QRectF& /*area*/) {
    const QRectF plot = chart()->plotArea();
    drawLegend(*painter);
    painter->setFont(theme::font(16));
    painter->setPen(theme::kText);
    painter->drawText(plot.adjusted(0, 0, 0, -plot.height() / 2), Qt::AlignCenter | Qt::TextWordWrap, message_);
    drawMarks(*painter);
    drawPointer(*painter);
    if (tabbedTo_) {
        painter->setPen(theme::kAccent);
        painter->setBrush(Qt::NoBrush);
        painter->drawRoundedRect(chart()->rect().adjusted(0.5, 0.5, -0.5, -0.5), 8, 8);
    }
}

void TraceChart::wheelEvent(QWheelEvent* event) {
    wheelAngle_ += event->angleDelta().y();
    if (const int steps = wheelAngle_ / QWheelEvent::DefaultDeltasPerStep) {
        wheelAngle_ = 0;
        emit zoomed(steps);
    }
}

void TraceChart::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const int way = key == Qt::Key_Left ? -1 : key == Qt::Key_Right ? 1 : 0;
    const double pointerS =
        std::isnan(pointerS_) ? time_->min() + spanS() / 2 : pointerS_ + way * kPointerShare * spanS();
    if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus)
        emit zoomed(key == Qt::Key_Minus ? -1 : 1);
    else if (way != 0 && event->modifiers().testFlag(Qt::ShiftModifier))
        emit pointedAt(std::clamp(pointerS, time_->min(), time_->max()));
    else if (way != 0)
        emit panned(way * kPanShare * spanS());
    else
        event->ignore();
}

void TraceChart::mousePressEvent(QMouseEvent* event) {
    dragX_ = event->position().x();
}

void TraceChart::mouseMoveEvent(QMouseEvent* event) {
    const QRectF plot = chart()->plotArea();
    emit pointedAt(std::lerp(time_->min(), time_->max(), (event->position().x() - plot.left()) / plot.width()));
    if (!(event->buttons() & Qt::LeftButton))
        return;
    const double pixels = std::exchange(dragX_, event->position().x()) - event->position().x();
    emit panned(pixels / chart()->plotArea().width() * spanS());
}

void TraceChart::leaveEvent(QEvent* /*event*/) {
    emit pointedAt(kNoValue);
}

void TraceChart::focusInEvent(QFocusEvent* event) {
    tabbedTo_ = event->reason() == Qt::TabFocusReason || event->reason() == Qt::BacktabFocusReason;
    viewport()->update();
}

void TraceChart::focusOutEvent(QFocusEvent* /*event*/) {
    tabbedTo_ = false;
    emit pointedAt(kNoValue);
}

} // namespace dynoaid
