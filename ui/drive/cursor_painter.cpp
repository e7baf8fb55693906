#include "ui/drive/cursor_painter.h"

#include "ui/drive/itinerary.h"
#include "ui/drive/lettering.h"
#include "ui/widgets/theme.h"

#include <QObject>

#include <cmath>

namespace dynoaid {
namespace {

/// A km/h on the gauge, in pixels at 1080p. In a window of 1280x720, 0.2 km/h is then more than 4 of its pixels.
constexpr double kGaugePerKmh = 40;
/// The bar under the countdown runs out over so long.
constexpr double kMoveOffBarS = 5;

/// The speed less the target. Its scale is the same under all rules, and no part of it stands out.
void paintGauge(const TraceCanvas& canvas) {
    const DriveFrame& frame = canvas.frame;
    QPainter& painter = canvas.painter;
    const double unitKmh = kmhPer(frame.options.unit);
    const int units = frame.options.unit == SpeedUnit::Mph ? 2 : 3;
    const double reach = canvas.px(units * unitKmh * kGaugePerKmh);
    const double targetKmh = canvas.profile().speedAt(frame.profileTimeS);
    const QSizeF upright(canvas.px(48), 2 * reach + canvas.px(canvas.upwards() ? 100 : 72));
    const QRectF box = canvas.boxAround(canvas.place(frame.profileTimeS, targetKmh) -
                                            canvas.later() * canvas.px(canvas.upwards() ? 76 : 96),
                                        canvas.upwards() ? upright.transposed() : upright);
    drawRounded(painter, box, canvas.px(10), theme::kPanel);
    // On whole pixels, so that its parts keep together as it moves.
    const QPointF zero = box.topLeft().toPoint() + QPointF(box.width(), box.height()).toPoint() / 2;
    const auto bar = [&](double from, double to, double width, const QColor& colour) {
        const QPointF side = canvas.later() * canvas.px(width / 2);
        painter.fillRect(QRectF(zero + canvas.faster() * from - side, zero + canvas.faster() * to + side).normalized(),
                         colour);
    };
    const Lettering label{scaledFont(20, canvas.scale), theme::kMuted};
    for (const int side : {-1, 1}) {
        for (int unit = 1; unit <= units; ++unit) {
            const double at = std::round(side * reach * unit / units);
            bar(at, at + 1, 28, theme::kRaw);
        }
        label.draw(painter,
                   zero + canvas.faster() * side * (reach + canvas.px(canvas.upwards() ? 27 : 19)) +
                       QPointF(0, 0.36 * label.pixels),
                   (side > 0 ? "+" : "−") + QString::number(units), Qt::AlignHCenter);
    }
    const double off = std::clamp(canvas.px((frame.cursorKmh - targetKmh) * kGaugePerKmh), -reach, reach);
    const QColor colour = frame.outside == 0 ? theme::kAccent : theme::kBad;
    bar(0, off, 16, colour);
    bar(-canvas.px(2), canvas.px(2), 48, theme::kTarget);
    bar(off - canvas.px(2.5), off + canvas.px(2.5), 34, colour);
}

/// Behind the cursor, where the rising trace will not be. With its words and its unit it cannot be taken for a gear.
void paintMoveOff(const TraceCanvas& canvas, double leftS) {
    const QPointF offset =
        canvas.upwards() ? canvas.faster() * 430 - canvas.later() * 76 : canvas.faster() * 110 - canvas.later() * 248;
    const QRectF box = canvas.boxAround(canvas.place(canvas.frame.profileTimeS, 0) + offset * canvas.scale,
                                        QSizeF(208, 128) * canvas.scale);
    drawRounded(canvas.painter, box, canvas.px(12), theme::kPanel);
    Lettering{scaledFont(24, canvas.scale), theme::kMuted}.draw(
        canvas.painter, {box.center().x(), box.top() + canvas.px(34)}, QObject::tr("Move off in"), Qt::AlignHCenter);
    Lettering{scaledFont(62, canvas.scale), theme::kText, QFont::DemiBold}.draw(
        canvas.painter, {box.center().x(), box.top() + canvas.px(96)}, waitText(leftS), Qt::AlignHCenter);
    drawBar(canvas.painter,
            QRectF(box.left() + canvas.px(16), box.bottom() - canvas.px(19), box.width() - canvas.px(32), canvas.px(8)),
            leftS / kMoveOffBarS, leftS < kMoveOffBarS ? theme::kAccent : theme::kRaw);
}

void paintTrend(const TraceCanvas& canvas, const QColor& colour) {
    QPolygonF line;
    for (const QPointF& point : canvas.frame.trend)
        line << canvas.place(point.x(), point.y());
    canvas.stroke(line, canvas.px(5), colour);
    canvas.painter.setPen(QPen(colour, canvas.px(3)));
    canvas.painter.setBrush(theme::kCanvas);
    canvas.painter.drawEllipse(line.back(), canvas.px(6), canvas.px(6));
}

} // namespace

void paintCursor(const TraceCanvas& canvas) {
    const DriveFrame& frame = canvas.frame;
    if (const double leftS = frame.itinerary->untilMoveOffS(frame.profileTimeS);
        frame.progress.state == RunState::Running && leftS > 0)
        paintMoveOff(canvas, leftS);
    if (std::isnan(frame.cursorKmh))
        return;
    if (frame.options.gauge && frame.progress.underWay())
        paintGauge(canvas);
    QPainter& painter = canvas.painter;
    const QPointF at = canvas.place(frame.profileTimeS, frame.cursorKmh);
    const QPointF later = canvas.later() * canvas.scale;
    if (frame.options.rawCursor && std::isfinite(frame.rawKmh)) {
        const QPointF raw = canvas.place(frame.profileTimeS, frame.rawKmh);
        canvas.stroke(QPolygonF({raw + later * 64, raw + later * 112}), canvas.px(6), theme::kWarning);
    }
    const QColor colour = frame.outside == 0 ? theme::kAccent : theme::kBad;
    canvas.stroke(QPolygonF({at - later * 20, at - later * 44}), canvas.px(5), colour);
    if (frame.trend.empty())
        canvas.stroke(QPolygonF({at + later * 20, at + later * 44}), canvas.px(5), colour);
    else
        paintTrend(canvas, colour);
    if (frame.outside == 0) {
        painter.setPen(QPen(colour, canvas.px(5)));
        painter.setBrush(Qt::NoBrush);
        painter.drawEllipse(at, canvas.px(18), canvas.px(18));
    } else {
        // Out of the band it turns into an arrow that points the way back.
        const QPointF back = canvas.faster() * canvas.scale * -frame.outside;
        painter.setPen(Qt::NoPen);
        painter.setBrush(colour);
        painter.drawPolygon(QPolygonF({at + back * 38, at - back * 18 + later * 32, at - back * 18 - later * 32}));
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(frame.outside == 0 ? colour : theme::kCanvas);
    painter.drawEllipse(at, canvas.px(7), canvas.px(7));
}

} // namespace dynoaid
