#include "ui/drive/trace_painter.h"

#include "core/profile/free_drive.h"
#include "ui/drive/cursor_painter.h"
#include "ui/drive/lettering.h"
#include "ui/drive/trace_marks.h"
#include "ui/widgets/theme.h"

#include <cmath>
#include <utility>

namespace dynoaid {
namespace {

/// The band, and a profile with more points than that, are drawn at such steps of the profile's time.
constexpr double kTraceStepS = 0.1;

/// Leaves out the points that lie on the straight line between their neighbours.
void appendCorner(QPolygonF& line, QPointF point) {
    if (const qsizetype n = line.size(); n >= 2) {
        const QPointF before = line[n - 1] - line[n - 2];
        const QPointF after = point - line[n - 1];
        if (std::abs(before.x() * after.y() - before.y() * after.x()) < 1e-3)
            line.removeLast();
    }
    line << point;
}

QColor fineGridColour() {
    return theme::mixed(theme::kCanvas, theme::kGrid, 0.45F);
}

/// Every other line fades as they close up, so that none comes or goes at a stroke while the axis zooms.
void paintSpeedGrid(const TraceCanvas& canvas) {
    const DriveFrame& frame = canvas.frame;
    const double kmh = kmhPer(frame.options.unit);
    const double pixelsPerUnit = canvas.across(canvas.plot.size()) / frame.range.spanKmh() * kmh;
    const double leastApart = canvas.px(canvas.upwards() ? 76 : 46);
    int step = 5;
    while (step * pixelsPerUnit < leastApart)
        step *= 2;
    // In a few steps, since each shade of a label is a picture to keep.
    const float minorShown = std::min(std::ceil(float(step * pixelsPerUnit / leastApart - 1) * 16) / 4, 1.0F);
    const QRect plot = canvas.plot.toRect();
    const int first = std::max(static_cast<int>(std::ceil(frame.range.lowKmh / kmh / step)), 0);
    for (int value = first * step; value * kmh < frame.range.highKmh; value += step) {
        const bool major = value % (2 * step) == 0;
        const float shown = major ? 1 : minorShown;
        const Lettering label{scaledFont(28, canvas.scale), theme::mixed(theme::kCanvas, theme::kMuted, shown)};
        const QPoint at = canvas.place(canvas.fromS(), value * kmh).toPoint();
        canvas.painter.fillRect(canvas.upwards() ? QRect(at.x(), plot.top(), 1, plot.height())
                                                 : QRect(plot.left(), at.y(), plot.width(), 1),
                                theme::mixed(theme::kCanvas, theme::kGrid, shown));
        if (canvas.upwards() && at.x() > plot.left() + canvas.px(16) && at.x() < plot.right() - canvas.px(24))
            label.draw(canvas.painter, {double(at.x()), plot.bottom() + canvas.px(34)}, QString::number(value),
                       Qt::AlignHCenter);
        if (!canvas.upwards() && at.y() > plot.top() + canvas.px(12) && at.y() < plot.bottom() - canvas.px(12))
            label.draw(canvas.painter, {plot.left() - canvas.px(16), at.y() + 0.36 * label.pixels},
                       QString::number(value), Qt::AlignRight);
    }
}

template <typename Visit>
void forEachStepInView(const TraceCanvas& canvas, double stepS, Visit visit) {
    for (auto n = static_cast<qint64>(std::floor(canvas.fromS() / stepS)); double(n - 1) * stepS < canvas.toS(); ++n)
        visit(double(n) * stepS);
}

void paintToleranceBand(const TraceCanvas& canvas) {
    QPolygonF high;
    QPolygonF low;
    forEachStepInView(canvas, kTraceStepS, [&](double timeS) {
        const Band band = bandAt(canvas.profile(), canvas.frame.plan->rules, timeS);
        appendCorner(high, canvas.place(timeS, band.highKmh));
        appendCorner(low, canvas.place(timeS, band.lowKmh));
    });
    QPolygonF outline = high;
    std::copy(low.rbegin(), low.rend(), std::back_inserter(outline));
    // The smooth edges cover the steps of the quick fill.
    QPainter& painter = canvas.painter;
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::kBand);
    painter.drawPolygon(outline);
    painter.setRenderHint(QPainter::Antialiasing, true);
    for (const QPolygonF& edge : {high, low})
        canvas.stroke(edge, std::max(canvas.px(2.5), 2.0), theme::mixed(theme::kBand, theme::kAccent, 0.3F));
}

QPolygonF targetLine(const TraceCanvas& canvas) {
    const Profile& profile = canvas.profile();
    const double fromS = canvas.fromS();
    const double toS = canvas.toS();
    QPolygonF line;
    const auto append = [&](double timeS) { appendCorner(line, canvas.place(timeS, profile.speedAt(timeS))); };
    int points = 0;
    profile.forEachPoint(fromS, toS, [&](double, double) { ++points; });
    if (points > (toS - fromS) / kTraceStepS) {
        forEachStepInView(canvas, kTraceStepS, append);
        return line;
    }
    append(fromS);
    profile.forEachPoint(fromS, toS, [&](double timeS, double kmh) { appendCorner(line, canvas.place(timeS, kmh)); });
    append(toS);
    return line;
}

void paintDriven(const TraceCanvas& canvas) {
    QPolygonF line;
    for (const QPointF& point : canvas.frame.driven) {
        if (std::isfinite(point.y()))
            line << canvas.place(point.x(), point.y());
        else
            canvas.stroke(std::exchange(line, {}), canvas.px(5), theme::kAccent);
    }
    canvas.stroke(line, canvas.px(5), theme::kAccent);
}

} // namespace

void paintTrace(const TraceCanvas& canvas) {
    constexpr double kTimeGridS = 5;
    paintSpeedGrid(canvas);
    canvas.painter.setClipRect(canvas.plot.toRect());
    forEachStepInView(canvas, kTimeGridS, [&](double timeS) { canvas.rule(timeS, 1, fineGridColour()); });
    if (canvas.frame.showsBand)
        paintToleranceBand(canvas);
    canvas.rule(canvas.frame.profileTimeS, canvas.px(3), theme::kRaw);
    const TraceMarks marks(canvas);
    marks.paintPlates();
    if (!isFree(canvas.profile()))
        canvas.stroke(targetLine(canvas), canvas.px(5), theme::kTarget);
    paintDriven(canvas);
    marks.paintDots();
    paintCursor(canvas);
    canvas.painter.setClipping(false);
}

} // namespace dynoaid
