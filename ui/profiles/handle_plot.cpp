#include "ui/profiles/handle_plot.h"

#include <QLineF>
#include <QMouseEvent>
#include <QPainter>

#include <cmath>

namespace dynoaid {
namespace {

constexpr double kHandleRadius = 4.5;
constexpr double kHandleReach = 11;
constexpr double kPixelsPerHandle = 7;
/// A hand that drags up strays sideways by less.
constexpr double kStrayPixels = 5;

} // namespace

void HandlePlot::present(Plot plot, std::vector<PlotHandle> handles, int chosenId) {
    if (grip_) {
        plot.xRange = grip_->wholeX;
        plot.yRange = grip_->frame.y;
    }
    handles_ = std::move(handles);
    chosenId_ = chosenId;
    setPlot(std::move(plot));
    if (zoomed() && !grip_) // The whole may have shrunk.
        setXRange(xRange());
}

QPointF HandlePlot::pixelOf(QPointF point) const {
    const PlotFrame frame = presentFrame();
    return {frame.pixelX(point.x()), frame.pixelY(point.y())};
}

std::optional<std::vector<PlotHandle>> HandlePlot::handlesInView() const {
    const PlotFrame frame = presentFrame();
    std::vector<PlotHandle> found;
    for (const PlotHandle& handle : handles_)
        if (handle.at.x() >= frame.x.min && handle.at.x() <= frame.x.max)
            found.push_back({handle.id, {frame.pixelX(handle.at.x()), frame.pixelY(handle.at.y())}});
    if (double(found.size()) * kPixelsPerHandle > frame.area.width())
        return {};
    return found;
}

std::optional<PlotHandle> HandlePlot::handleAt(QPointF pixel) const {
    std::optional<PlotHandle> nearest;
    double reach = kHandleReach;
    for (const PlotHandle& handle : handlesInView().value_or(std::vector<PlotHandle>())) {
        if (const double distance = QLineF(pixel, handle.at).length(); distance < reach) {
            reach = distance;
            nearest = handle;
        }
    }
    return nearest;
}

void HandlePlot::paintEvent(QPaintEvent* event) {
    PlotWidget::paintEvent(event);
    QPainter painter(this);
    const auto handles = handlesInView();
    if (!handles) {
        painter.setPen(theme::kMuted);
        painter.setFont(theme::font(12));
        painter.drawText(rect().adjusted(0, 0, -12, -4), Qt::AlignRight | Qt::AlignBottom,
                         tr("Zoom in to drag points"));
        return;
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(theme::kAccent, 1.5));
    for (const PlotHandle& handle : *handles) {
        painter.setBrush(handle.id == chosenId_ ? theme::kAccent : theme::kCanvas);
        painter.drawEllipse(handle.at, kHandleRadius, kHandleRadius);
    }
}

void HandlePlot::mousePressEvent(QMouseEvent* event) {
    const auto handle = event->button() == Qt::LeftButton ? handleAt(event->position()) : std::nullopt;
    if (!handle)
        return PlotWidget::mousePressEvent(event);
    grip_ = {*handle, event->position(), presentFrame(), plot().wholeX()};
    emit grabbed(handle->id);
}

void HandlePlot::drag(const QMouseEvent& event, bool ended) {
    const QPointF moved = event.position() - grip_->pixel, to = grip_->handle.at + moved;
    grip_->movedX = grip_->movedX || std::abs(moved.x()) > kStrayPixels;
    grip_->movedY = grip_->movedY || std::abs(moved.y()) > kStrayPixels;
    const PlotFrame& frame = grip_->frame;
    const HandleDrag drag{
        grip_->handle.id, grip_->movedX ? frame.valueX(to.x()) : kNoValue,
        grip_->movedY ? frame.y.min + (frame.area.bottom() - to.y()) / frame.area.height() * frame.y.span() : kNoValue,
        event.modifiers().testFlag(Qt::ShiftModifier), ended};
    if (ended)
        grip_.reset();
    emit dragged(drag);
}

void HandlePlot::mouseMoveEvent(QMouseEvent* event) {
    if (grip_)
        return drag(*event, false);
    setCursor(handleAt(event->position()) ? Qt::SizeAllCursor : Qt::ArrowCursor);
    PlotWidget::mouseMoveEvent(event);
}

void HandlePlot::mouseReleaseEvent(QMouseEvent* event) {
    grip_ ? drag(*event, true) : PlotWidget::mouseReleaseEvent(event);
}

} // namespace dynoaid
