// What stands around the trace: digits, the gear, what comes next, the place in the test, readouts and pedals.
#pragma once

#include "ui/drive/frame.h"

#include <QRectF>

class QPainter;

namespace dynoaid {

/// `scale` is 1 on a full 1080p screen.
void paintHeader(QPainter& painter, const QRectF& area, const DriveFrame& frame, double scale);
/// The readouts from the top, and the pedals at the foot.
void paintSideColumn(QPainter& painter, const QRectF& area, const DriveFrame& frame, double scale);

/// Such as "Phase 1 of 4: WLTC class 3b", or "Cycle 1 of 2, preconditioning: US06".
QString placeInTest(const Profile& profile, double timeS);

} // namespace dynoaid
