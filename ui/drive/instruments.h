// What stands around the trace: digits, phase and time, pedals, and the notice of what to do next.
#pragma once

#include "ui/drive/frame.h"

#include <QColor>
#include <QRectF>

class QPainter;

namespace dynoaid {

/// `scale` is 1 on a full 1080p screen.
void paintHeader(QPainter& painter, const QRectF& area, const DriveFrame& frame, double scale);
void paintPedals(QPainter& painter, const QRectF& area, const DriveFrame& frame, double scale);
/// Over the trace, clear of the cursor.
void paintNotice(QPainter& painter, const QRectF& trace, const DriveFrame& frame, double scale);

struct Notice {
    QString title;
    QString detail;
    QColor colour;
    QString prompt; ///< The key to press.
};

/// Empty while there is nothing to do but drive.
Notice noticeOf(const DriveFrame& frame);

} // namespace dynoaid
