#include "ui/drive/drive_view.h"

#include "ui/drive/instruments.h"
#include "ui/drive/trace_painter.h"
#include "ui/widgets/theme.h"

#include <QPainter>

namespace dynoaid {
namespace {

/// All that can change on screen while the trace stands still, to the precision at which it shows.
QString lookOf(const DriveFrame& frame) {
    const Notice notice = noticeOf(frame);
    return QString::asprintf("%.2f %.2f %.2f %.1f %.0f %.0f %.2f %.2f %d %d %d %d", frame.profileTimeS, frame.cursorKmh,
                             frame.options.rawCursor ? frame.rawKmh : 0, frame.digitsKmh, frame.throttlePct,
                             frame.brakePct, frame.range.lowKmh, frame.range.highKmh, frame.armed, frame.showsBand,
                             frame.options.upwards, static_cast<int>(frame.options.unit)) +
           notice.title + notice.detail + notice.prompt + frame.warning;
}

} // namespace

DriveView::DriveView(Cell& cell, QWidget* parent) : QWidget(parent), cell_(cell) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setFocusPolicy(Qt::StrongFocus);
    setAccessibleName(tr("Drive"));
    setMinimumSize(640, 360);
    connect(&cell, &Cell::refreshed, this, &DriveView::nextFrame);
    theme::whenSwitched(this, [this] { overview_.forget(); });
    connect(&cell, &Cell::planChanged, this, [this] {
        overview_.forget();
        stillLook_.clear();
        frame_ = {};
        nextFrame();
    });
}

void DriveView::showEvent(QShowEvent* /*event*/) {
    nextFrame();
}

void DriveView::nextFrame() {
    if (!isVisible() || window()->isMinimized() || cell_.plan().profile.empty())
        return;
    frame_ = maker_.make(cell_, options_, forOperator_);
    frame_.hint = hint_;
    frame_.warning = warning_;
    const QString look = frame_.progress.moving() ? QString() : lookOf(frame_);
    if (std::exchange(stillLook_, look) != look || look.isEmpty())
        update();
}

void DriveView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), theme::kCanvas);
    if (!frame_.plan)
        return;
    painter.setRenderHint(QPainter::Antialiasing);
    const double scale = std::min(width() / 1900.0, height() / 1000.0);
    const double margin = 28 * scale;
    const QRectF inner = QRectF(rect()).adjusted(margin, 0.6 * margin, -margin, -0.7 * margin);
    const QRectF header(inner.topLeft(), QSizeF(inner.width(), 186 * scale));
    const QRectF strip(inner.left(), inner.bottom() - 92 * scale, inner.width(), 92 * scale);
    QRectF trace(header.bottomLeft(), strip.topRight() - QPointF(0, 0.7 * margin));
    if (std::ranges::any_of(cell_.channels(),
                            [](const Channel& c) { return c.name == u"throttle" || c.name == u"brake"; })) {
        const QRectF pedals(trace.right() - 180 * scale, trace.top(), 180 * scale, trace.height());
        trace.setRight(pedals.left() - 0.4 * margin);
        paintPedals(painter, pedals, frame_, scale);
    }
    paintHeader(painter, header, frame_, scale);
    paintTrace(painter, trace, frame_, scale);
    overview_.paint(painter, strip.toRect(), frame_.plan->profile, frame_.profileTimeS);
    paintNotice(painter, trace, frame_, scale);
    emit painted();
}

} // namespace dynoaid
