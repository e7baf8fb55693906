#include "ui/plot/plot_lines.h"

#include <QPainter>

#include <algorithm>

namespace dynoaid {
namespace {

/// A page is zoomed into, so it gets more columns than it has units of width.
constexpr double kPrintColumnsPerUnit = 3;
/// QPainter's fixed-point numbers overflow far outside the picture.
constexpr double kFarthestPixel = 30000;
/// Smoothing the edge of a polygon with more corners than this takes longer than a frame.
constexpr qsizetype kMostSmoothCorners = 800;

/// A line that rises and falls by more than this in all is too slow to stroke, and so dense that it is filled instead.
constexpr double kSolidFromPixels = 14'000;
constexpr int kSolidColumnPixels = 2;
/// A pen of one pixel is several times quicker. With many corners, one that is hardly wider is not worth its time.
constexpr double kHardlyWider = 1.25;

enum class Extreme { Both, Lowest, Highest };

/// The points in view as pixels, with NaN for a gap. A column of many points gives only its extremes.
QPolygonF thinnedPixels(const PlotFrame& frame, const PlotData& data, const PlotStyle& style, Extreme keep) {
    QPolygonF pixels;
    const auto add = [&](double x, double y) {
        pixels << QPointF(std::clamp(frame.pixelX(x), -kFarthestPixel, kFarthestPixel),
                          std::clamp(frame.pixelY(y), -kFarthestPixel, kFarthestPixel));
    };
    if (!data.rising()) {
        for (size_t i = 0; i < data.size(); ++i)
            add(data.x()[i], data.y()[i]);
        return pixels;
    }
    const int columns = std::max(1, int(frame.area.width() * (style.print ? kPrintColumnsPerUnit : 1)));
    add(frame.x.min, data.valueAt(frame.x.min));
    size_t begin = data.indexAt(frame.x.min);
    for (int column = 1; column <= columns; ++column) {
        const size_t end = data.indexAt(frame.x.min + frame.x.span() * column / columns);
        if (end - begin <= 2) {
            for (size_t i = begin; i < end; ++i)
                add(data.x()[i], data.y()[i]);
        } else {
            const PlotRange extent = data.yExtent(begin, end);
            const bool lowFirst =
                keep == Extreme::Both ? !(data.y()[begin] > data.y()[end - 1]) : keep == Extreme::Lowest;
            add(data.x()[begin], lowFirst ? extent.min : extent.max);
            if (keep == Extreme::Both)
                add(data.x()[end - 1], lowFirst ? extent.max : extent.min);
        }
        begin = end;
    }
    add(frame.x.max, data.valueAt(frame.x.max));
    return pixels;
}

bool isGap(const QPointF& pixel) {
    return std::isnan(pixel.y());
}

bool looksSolid(const QPolygonF& pixels) {
    double travel = 0;
    for (qsizetype i = 1; i < pixels.size(); ++i)
        travel += isGap(pixels[i] - pixels[i - 1]) ? 0 : std::abs(pixels[i].y() - pixels[i - 1].y());
    return pixels.size() > kMostSmoothCorners && travel > kSolidFromPixels;
}

/// Fills each column of pixels from the lowest of one line to the highest of another. Unlike a polygon or a stroke,
/// that takes no longer for a jagged line than for a smooth one.
void paintColumns(QPainter& painter, const PlotFrame& frame, const PlotData& low, const PlotData& high,
                  const QColor& colour) {
    const auto row = [&](double y) { return int(std::clamp(frame.pixelY(y), -kFarthestPixel, kFarthestPixel)); };
    for (int column = int(frame.area.left()); column < frame.area.right(); column += kSolidColumnPixels) {
        const PlotRange x{frame.valueX(column), frame.valueX(column + kSolidColumnPixels)};
        PlotRange y = low.yExtent(x);
        if (&high != &low)
            y.include(high.yExtent(x));
        if (y.valid())
            painter.fillRect(QRect(QPoint(column, row(y.max)), QPoint(column + kSolidColumnPixels - 1, row(y.min))),
                             colour);
    }
}

void paintStretch(QPainter& painter, const QPointF* pixels, int count, bool asPath) {
    if (count == 1) {
        painter.drawPoint(*pixels);
    } else if (asPath) {
        painter.drawPolyline(pixels, count);
    } else {
        // Separate lines skip QPainter's stroker, which is many times slower on a jagged path.
        QList<QLineF> lines;
        for (int i = 1; i < count; ++i)
            lines << QLineF(pixels[i - 1], pixels[i]);
        painter.drawLines(lines);
    }
}

} // namespace

void paintSeries(QPainter& painter, const PlotFrame& frame, const PlotSeries& series, const PlotStyle& style) {
    const bool asPath = style.print || series.style != Qt::SolidLine;
    const QPolygonF pixels = thinnedPixels(frame, series.data, style, Extreme::Both);
    const bool crowded = !asPath && series.data.rising() && pixels.size() > kMostSmoothCorners;
    if (crowded && looksSolid(pixels))
        return paintColumns(painter, frame, series.data, series.data, series.colour);
    const double width = crowded && series.width < kHardlyWider ? 1 : series.width;
    painter.setPen(QPen(series.colour, width, series.style, Qt::SquareCap, Qt::RoundJoin));
    for (auto begin = pixels.begin(); begin != pixels.end();) {
        const auto end = std::find_if(begin, pixels.end(), isGap);
        if (end != begin)
            paintStretch(painter, &*begin, int(end - begin), asPath);
        begin = std::find_if_not(end, pixels.end(), isGap);
    }
}

void paintBand(QPainter& painter, const PlotFrame& frame, const PlotBand& band, const PlotStyle& style) {
    QPolygonF outline = thinnedPixels(frame, band.low, style, Extreme::Lowest);
    std::ranges::reverse(outline);
    outline << thinnedPixels(frame, band.high, style, Extreme::Highest);
    outline.removeIf(isGap);
    if (!style.print && looksSolid(outline))
        return paintColumns(painter, frame, band.low, band.high, band.colour);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, outline.size() <= kMostSmoothCorners);
    painter.setPen(Qt::NoPen);
    painter.setBrush(band.colour);
    painter.drawPolygon(outline);
    painter.restore();
}

} // namespace dynoaid
