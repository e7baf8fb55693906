#include "ui/plot/plot.h"

#include "ui/plot/plot_lines.h"

#include <QPainter>

#include <algorithm>

namespace dynoaid {
namespace {

// Lengths in heights of a line of text, so that a plot scales with its font.
constexpr double kPlotLeftLines = 4.4;
constexpr double kPlotRightLines = 1.2;
constexpr double kPlotLegendLines = 1.8;
constexpr double kXTickEveryLines = 5.5;
constexpr double kYTickEveryLines = 1.7;
constexpr double kSwatchLines = 1.2;
/// Free room above and below the data, as a share of its span.
constexpr double kPlotHeadroom = 0.06;

double lineHeight(const PlotStyle& style) {
    return QFontMetricsF(style.font).height();
}

bool hasLegend(const Plot& plot) {
    const auto named = [](const auto& item) { return !item.name.isEmpty(); };
    return std::ranges::any_of(plot.series, named) || std::ranges::any_of(plot.bands, named);
}

PlotRange withSpan(PlotRange range, double leastSpan) {
    if (!range.valid())
        return {0, std::max(leastSpan, 1.0)};
    const double middle = range.min / 2 + range.max / 2;
    // Values that differ only by rounding count as constant.
    if (range.span() <= std::abs(middle) * 1e-9 && leastSpan <= std::abs(middle) * 1e-9)
        leastSpan = middle == 0 ? 1 : std::abs(middle) / 10;
    return range.span() >= leastSpan ? range : PlotRange{middle - leastSpan / 2, middle + leastSpan / 2};
}

PlotRange yRangeOf(const Plot& plot, PlotRange x) {
    PlotRange y;
    for (const PlotSeries& series : plot.series)
        y.include(series.data.yExtent(x));
    for (const PlotBand& band : plot.bands) {
        y.include(band.low.yExtent(x));
        y.include(band.high.yExtent(x));
    }
    for (const PlotMarker& marker : plot.markers)
        if (marker.x >= x.min && marker.x <= x.max && std::isfinite(marker.y))
            y.include(marker.y);
    y.include(plot.yRange);
    y = withSpan(y, plot.leastYSpan);
    const double room = y.span() * kPlotHeadroom;
    return withSpan({std::isnan(plot.yRange.min) ? y.min - room : plot.yRange.min,
                     std::isnan(plot.yRange.max) ? y.max + room : plot.yRange.max},
                    0);
}

QString tickText(double value, const std::vector<double>& ticks) {
    const double step = ticks.size() > 1 ? ticks[1] - ticks[0] : std::abs(value);
    if (value != 0 && (step < 1e-4 || std::abs(value) >= 1e6))
        return QString::number(value, 'g', 6);
    const int decimals = step > 0 ? std::clamp(int(std::ceil(-std::log10(step) - 1e-6)), 0, 4) : 0;
    return QString::number(value + 0.0, 'f', decimals);
}

void paintAxes(QPainter& painter, const QRectF& rect, const PlotFrame& frame, const Plot& plot,
               const PlotStyle& style) {
    const double line = lineHeight(style);
    const QRectF& area = frame.area;
    const QPen gridPen(style.grid, style.print ? 0.5 : 1);
    const auto xTicks = roundTicks(frame.x, area.width() / (kXTickEveryLines * line));
    for (const double tick : xTicks) {
        const double x = frame.pixelX(tick);
        painter.setPen(gridPen);
        painter.drawLine(QLineF(x, area.top(), x, area.bottom()));
        painter.setPen(style.text);
        painter.drawText(QRectF(x - 3 * line, area.bottom() + line / 4, 6 * line, line), Qt::AlignCenter,
                         tickText(tick, xTicks));
    }
    const auto yTicks = roundTicks(frame.y, area.height() / (kYTickEveryLines * line));
    for (const double tick : yTicks) {
        const double y = frame.pixelY(tick);
        painter.setPen(gridPen);
        painter.drawLine(QLineF(area.left(), y, area.right(), y));
        painter.setPen(style.text);
        painter.drawText(QRectF(rect.left(), y - line / 2, area.left() - rect.left() - line / 3, line),
                         Qt::AlignRight | Qt::AlignVCenter, tickText(tick, yTicks));
    }
    painter.setPen(style.text);
    painter.drawText(QRectF(area.left(), area.bottom() + 1.3 * line, area.width(), line), Qt::AlignCenter, plot.xTitle);
    painter.save();
    painter.translate(rect.left() + line / 4, area.center().y());
    painter.rotate(-90);
    painter.drawText(QRectF(-rect.height() / 2, 0, rect.height(), line), Qt::AlignCenter,
                     QFontMetricsF(style.font).elidedText(plot.yTitle, Qt::ElideMiddle, rect.height()));
    painter.restore();
}

void paintLegend(QPainter& painter, const QRectF& rect, const PlotFrame& frame, const Plot& plot,
                 const PlotStyle& style, double cursorX) {
    const QFontMetricsF metrics(style.font);
    const double line = metrics.height();
    const double y = rect.top() + kPlotLegendLines * line / 2;
    double x = frame.area.left();
    const auto entry = [&](const QString& name, const QPen& swatch, const QString& value) {
        const double textX = x + (kSwatchLines + 0.4) * line;
        const double room = rect.right() - textX;
        if (name.isEmpty() || room < 2 * line)
            return;
        painter.setPen(swatch);
        painter.drawLine(QLineF(x, y, x + kSwatchLines * line, y));
        painter.setPen(style.text);
        painter.drawText(QRectF(textX, y - line / 2, room, line), Qt::AlignVCenter,
                         metrics.elidedText(name + value, Qt::ElideRight, room));
        // A value gets a fixed width, so that the entries stand still as the pointer moves.
        x = textX + metrics.horizontalAdvance(value.isEmpty() ? name : name + " 000.00") + line;
    };
    for (const PlotSeries& series : plot.series) {
        const double value = series.data.valueAt(cursorX);
        entry(series.name, QPen(series.colour, 2, series.style, Qt::FlatCap),
              std::isnan(value) ? QString() : ' ' + QString::number(value, 'g', 4));
    }
    for (const PlotBand& band : plot.bands)
        entry(band.name, QPen(band.colour, 0.7 * line, Qt::SolidLine, Qt::FlatCap), {});
}

/// Qt spreads each translucent fill over its threads, which for hundreds of slivers takes longer than a frame. Nothing
/// could be made out through them anyway.
void fillSpan(QPainter& painter, const QRectF& box, QColor colour, const PlotStyle& style) {
    constexpr double kSliverPixels = 8;
    if (box.width() <= kSliverPixels && !style.print && style.canvas.alpha() == 255)
        colour = theme::mixed(style.canvas, colour, colour.alphaF());
    painter.fillRect(box, colour);
}

void paintSpans(QPainter& painter, const PlotFrame& frame, const Plot& plot, const PlotStyle& style) {
    constexpr double kThinnest = 2;
    const QFontMetricsF metrics(style.font);
    // Thousands of spans on the same pixels would cost time, so those of a colour that touch are filled as one.
    QRectF joined;
    QColor joinedColour = Qt::transparent;
    std::vector<std::pair<QRectF, QString>> labels;
    for (const PlotSpan& span : plot.spans) {
        if (span.to < frame.x.min || span.from > frame.x.max)
            continue;
        const double left = frame.pixelX(std::max(span.from, frame.x.min));
        const double width = std::max(frame.pixelX(std::min(span.to, frame.x.max)) - left, kThinnest);
        const QRectF box(left, frame.area.top(), width, frame.area.height());
        if (span.colour == joinedColour && box.left() < joined.right() && box.right() > joined.left())
            joined |= box;
        else
            fillSpan(painter, std::exchange(joined, box), std::exchange(joinedColour, span.colour), style);
        if (!span.label.isEmpty() && width > metrics.height() &&
            metrics.horizontalAdvance(span.label) + metrics.height() / 2 < width)
            labels.emplace_back(box.adjusted(metrics.height() / 3, 2, 0, 0), span.label);
    }
    fillSpan(painter, joined, joinedColour, style);
    painter.setPen(style.text);
    for (const auto& [box, label] : labels)
        painter.drawText(box, Qt::AlignTop, label);
}

void paintMarker(QPainter& painter, const PlotFrame& frame, const PlotMarker& marker, const PlotStyle& style) {
    const QPointF centre(frame.pixelX(marker.x), frame.pixelY(marker.y));
    if (!std::isfinite(centre.x() + centre.y()) || !frame.area.adjusted(-1, -1, 1, 1).contains(centre))
        return;
    const double line = lineHeight(style);
    painter.setPen(QPen(style.canvas, 1.5));
    painter.setBrush(marker.colour);
    painter.drawEllipse(centre, line / 3, line / 3);
    const double width = QFontMetricsF(style.font).horizontalAdvance(marker.label);
    const bool fitsRight = centre.x() + line + width < frame.area.right();
    const QRectF box(centre.x() + (fitsRight ? line / 2 : -line / 2 - width),
                     std::max(centre.y() - 1.3 * line, frame.area.top()), width, line);
    // On a patch of canvas, so that no line strikes it through.
    if (!marker.label.isEmpty())
        painter.fillRect(box.adjusted(-line / 8, 0, line / 8, 0), style.canvas);
    painter.setPen(marker.colour);
    painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, marker.label);
}

} // namespace

PlotRange Plot::wholeX() const {
    PlotRange extent;
    for (const PlotSeries& line : series)
        extent.include(line.data.xExtent());
    for (const PlotBand& band : bands)
        extent.include(band.low.xExtent());
    return withSpan(
        {std::isnan(xRange.min) ? extent.min : xRange.min, std::isnan(xRange.max) ? extent.max : xRange.max}, 0);
}

PlotStyle PlotStyle::paper() {
    return {Qt::white, {0xd9, 0xdd, 0xe3}, {0x44, 0x4c, 0x58}, theme::font(10), true};
}

std::vector<double> roundTicks(PlotRange range, double most) {
    const double rough = range.span() / std::max(most, 2.0);
    if (!std::isnormal(rough) || rough < std::abs(range.min) * 1e-14)
        return {};
    const double decade = std::pow(10, std::floor(std::log10(rough)));
    const double step = decade * (rough <= decade ? 1 : rough <= 2 * decade ? 2 : rough <= 5 * decade ? 5 : 10);
    std::vector<double> ticks;
    for (auto i = qint64(std::ceil(range.min / step - 1e-9)); double(i) <= range.max / step + 1e-9; ++i)
        ticks.push_back(double(i) * step);
    // One tick alone gives no scale.
    return ticks.size() < 2 ? roundTicks(range, 1.5 * std::max(most, 2.0)) : ticks;
}

PlotFrame layOutPlot(const QRectF& rect, const Plot& plot, const PlotStyle& style, const PlotView& view) {
    const double line = lineHeight(style);
    const QMarginsF aroundAxes(kPlotLeftLines * line, (hasLegend(plot) ? kPlotLegendLines : 0.7) * line,
                               kPlotRightLines * line, (plot.xTitle.isEmpty() ? 1.5 : 2.6) * line);
    QRectF area = rect - (plot.axes ? aroundAxes : QMarginsF(1, 1, 1, 1));
    area.setSize(area.size().expandedTo({1, 1}));
    const PlotRange x = view.x.valid() ? withSpan(view.x, 0) : plot.wholeX();
    return {area, x, yRangeOf(plot, x)};
}

PlotFrame paintPlot(QPainter& painter, const QRectF& rect, const Plot& plot, const PlotStyle& style,
                    const PlotView& view) {
    const PlotFrame frame = layOutPlot(rect, plot, style, view);
    painter.save();
    painter.setFont(style.font);
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.fillRect(rect, style.canvas);
    if (plot.bands.empty() &&
        std::ranges::all_of(plot.series, [](const auto& line) { return line.data.size() == 0; })) {
        painter.setPen(style.text);
        painter.drawText(rect.adjusted(8, 0, -8, 0), Qt::AlignCenter | Qt::TextWordWrap, plot.emptyMessage);
        painter.restore();
        return frame;
    }
    if (plot.axes) {
        paintAxes(painter, rect, frame, plot, style);
        paintLegend(painter, rect, frame, plot, style, view.cursorX);
    }
    painter.setClipRect(frame.area.adjusted(-1, -1, 1, 1).toAlignedRect(), Qt::IntersectClip);
    for (const PlotBand& band : plot.bands)
        paintBand(painter, frame, band, style);
    paintSpans(painter, frame, plot, style);
    if (view.cursorX >= frame.x.min && view.cursorX <= frame.x.max)
        painter.fillRect(QRectF(frame.pixelX(view.cursorX), frame.area.top(), 1, frame.area.height()), style.text);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const PlotSeries& series : plot.series)
        paintSeries(painter, frame, series, style);
    for (const PlotMarker& marker : plot.markers)
        paintMarker(painter, frame, marker, style);
    painter.restore();
    return frame;
}

} // namespace dynoaid
