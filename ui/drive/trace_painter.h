// The middle of the Drive screen: the trace with its band, cues, the driven line and the cursor.
#pragma once

#include "ui/drive/frame.h"

#include <QRectF>

class QPainter;

namespace dynoaid {

/// `scale` is 1 on a full 1080p screen. The area includes the labels of the speed axis.
void paintTrace(QPainter& painter, const QRectF& area, const DriveFrame& frame, double scale);

} // namespace dynoaid
