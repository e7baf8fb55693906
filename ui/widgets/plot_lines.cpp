#include "ui/widgets/plot_lines.h"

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
    painter.setPen(QPen(series.colour, series.width, series.style, Qt::SquareCap, Qt::RoundJoin));
    const QPolygonF pixels = thinnedPixels(frame, series.data, style, Extreme::Both);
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
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, outline.size() <= kMostSmoothCorners);
    painter.setPen(Qt::NoPen);
    painter.setBrush(band.colour);
    painter.drawPolygon(outline);
    painter.restore();
}

} // namespace dynoaid
