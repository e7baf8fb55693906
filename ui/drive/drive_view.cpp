#include "ui/drive/drive_view.h"

#include "ui/drive/instruments.h"
#include "ui/drive/trace_painter.h"
#include "ui/widgets/theme.h"

#include <QPaintEvent>
#include <QPainter>

namespace dynoaid {
namespace {

/// The trace is painted in every frame, and what stands around it this often.
constexpr double kInstrumentsEveryS = 0.06;

/// All that can change on screen while the trace stands still, to the precision at which it shows.
std::pair<QString, Notice> lookOf(const DriveFrame& frame) {
    QString figures = QString::asprintf(
        "%.2f %.2f %.2f %.2f %.1f %.0f %.0f %.2f %.2f %d %d ", frame.profileTimeS, frame.cursorKmh,
        frame.options.rawCursor ? frame.rawKmh : 0, frame.trend.empty() ? 0 : frame.trend.back().y(), frame.digitsKmh,
        frame.throttlePct, frame.brakePct, frame.range.lowKmh, frame.range.highKmh, frame.armed, frame.showsBand);
    for (const Readout& readout : frame.readouts)
        figures += readout.caption + readout.digits;
    return {figures + frame.banner.text, noticeOf(frame)};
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
        stillLook_ = {};
        frame_ = {};
        maker_ = {};
        hill_ = {};
        nextFrame();
    });
}

void DriveView::setOptions(const DriveOptions& options) {
    if (std::exchange(options_, options) != options)
        stillLook_ = {};
}

void DriveView::showEvent(QShowEvent* /*event*/) {
    nextFrame();
}

void DriveView::nextFrame() {
    if (!isVisible() || window()->isMinimized() || cell_.plan().profile.empty())
        return;
    frame_ = maker_.make(cell_, options_, forOperator_);
    hill_.follow(cell_, frame_.profileTimeS);
    frame_.hint = hint_;
    frame_.coaching = coaching_;
    if (!warning_.isEmpty())
        frame_.banner = {warning_};
    if (frame_.progress.moving()) {
        stillLook_ = {};
        if (std::abs(frame_.nowS - wholeAtS_) < kInstrumentsEveryS)
            return update(parts().trace.toAlignedRect());
    } else if (const auto look = lookOf(frame_); std::exchange(stillLook_, look) == look) {
        return;
    }
    wholeAtS_ = frame_.nowS;
    update();
}

DriveLayout DriveView::parts() const {
    const double scale = std::min(width() / 1900.0, height() / 1000.0);
    const double gap = 18 * scale;
    const QRectF inner = QRectF(rect()).adjusted(28 * scale, 14 * scale, -28 * scale, -gap);
    DriveLayout parts{scale, {inner.topLeft(), QSizeF(inner.width(), 174 * scale)}};
    parts.overview = {inner.left(), inner.bottom() - 88 * scale, inner.width(), 88 * scale};
    QRectF middle(parts.header.bottomLeft(), parts.overview.topRight() - QPointF(0, gap));
    if (HillAhead::wantedFor(cell_.plan().profile)) {
        parts.hill = middle.adjusted(0, middle.height() - 96 * scale, 0, 0);
        middle.setBottom(parts.hill.top() - gap);
    }
    parts.side = middle.adjusted(middle.width() - 210 * scale, 0, 0, 0);
    const bool upwards = frame_.options.upwards;
    parts.plot =
        middle.adjusted(upwards ? 0 : 72 * scale, 0, -parts.side.width() - 1.5 * gap, upwards ? -40 * scale : 0)
            .toRect();
    parts.trace = {QPointF(0, parts.plot.top()), QPointF(parts.plot.right(), middle.bottom())};
    if (!frame_.banner.text.isEmpty()) {
        parts.banner = {parts.overview.topLeft() - QPointF(0, gap / 2), QSizeF(inner.width(), 54 * scale)};
        parts.overview.setTop(parts.banner.bottom() + gap / 3);
    }
    return parts;
}

void DriveView::paintEvent(QPaintEvent* event) {
    QPainter painter(this);
    painter.fillRect(event->rect(), theme::kCanvas);
    if (!frame_.plan)
        return;
    painter.setRenderHint(QPainter::Antialiasing);
    const auto [scale, header, plot, trace, side, banner, overview, hill] = parts();
    if (!trace.toAlignedRect().contains(event->rect())) {
        paintHeader(painter, header, frame_, scale);
        paintSideColumn(painter, side, frame_, scale);
        hill_.paint(painter, hill, frame_.options.unit, scale);
        overview_.paint(painter, overview.toRect(), frame_.plan->profile, frame_.profileTimeS);
        if (!banner.isEmpty())
            paintBanner(painter, banner, frame_.banner, scale);
    }
    const TraceCanvas canvas{painter, frame_, plot, scale};
    paintTrace(canvas);
    paintNotice(canvas);
    emit painted();
}

} // namespace dynoaid
