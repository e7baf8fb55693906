// What the Drive screen tells the driver in words: the card that says what to do, and the banner under the trace.
#pragma once

#include "ui/drive/trace_canvas.h"

#include <QColor>

namespace dynoaid {

struct Notice {
    QString title;
    QString detail;
    QColor colour;
    QString prompt;                           ///< The key to press.
    QList<std::pair<QString, QString>> facts; ///< What the next run is to be, by name.
    QStringList warnings;

    bool operator==(const Notice&) const = default;
};

/// Empty while there is nothing to do but drive.
Notice noticeOf(const DriveFrame& frame);

/// On the plot, where it hides the least of the trace.
void paintNotice(const TraceCanvas& canvas);
void paintBanner(QPainter& painter, const QRectF& area, const Banner& banner, double scale);

} // namespace dynoaid
