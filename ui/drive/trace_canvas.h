// The plot of the Drive screen as its painters see it: times and speeds, whichever way the trace runs.
#pragma once

#include "ui/drive/frame.h"

#include <QPainter>

namespace dynoaid {

struct TraceCanvas {
    QPainter& painter;
    const DriveFrame& frame;
    QRectF plot;
    double scale; ///< 1 on a full 1080p screen.

    const Profile& profile() const { return frame.plan->profile; }
    bool upwards() const { return frame.options.upwards; }
    double fromS() const { return frame.profileTimeS - frame.options.behindS(); }
    double toS() const { return frame.profileTimeS + frame.options.aheadS; }
    double px(double at1080) const { return at1080 * scale; }

    /// A pixel's step towards later times, and one towards higher speeds.
    QPointF later() const { return upwards() ? QPointF(0, -1) : QPointF(1, 0); }
    QPointF faster() const { return upwards() ? QPointF(1, 0) : QPointF(0, -1); }
    /// A size's extent in those two directions.
    double along(QSizeF size) const { return upwards() ? size.height() : size.width(); }
    double across(QSizeF size) const { return upwards() ? size.width() : size.height(); }
    double pixelsPerS() const { return along(plot.size()) / (toS() - fromS()); }

    QPointF place(double timeS, double kmh) const {
        return plot.bottomLeft() + later() * (timeS - fromS()) * pixelsPerS() +
               faster() * (kmh - frame.range.lowKmh) / frame.range.spanKmh() * across(plot.size());
    }

    /// A box of that size around `centre`, moved across the trace as far as it takes to be inside the plot.
    QRectF boxAround(QPointF centre, QSizeF size) const;
    /// A line across the plot at one time.
    void rule(double timeS, double width, const QColor& colour) const;
    void stroke(const QPolygonF& line, double width, const QColor& colour) const;
};

} // namespace dynoaid
