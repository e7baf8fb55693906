#include "ui/plot/plot.h"

#include <QApplication>
#include <QPainter>
#include <QWheelEvent>

#include <algorithm>

namespace dynoaid {
namespace {

constexpr double kZoomPerStep = 1.4;
constexpr double kPanPerStep = 0.15;
/// As a share of the whole: 30 ms of 8 hours.
constexpr double kDeepestZoom = 1e-6;

void takeThemeInUse(Plot& plot) {
    const auto recolour = [](auto& parts) {
        for (auto& part : parts)
            part.colour = theme::inUse(part.colour);
    };
    recolour(plot.series);
    recolour(plot.bands);
    recolour(plot.spans);
    recolour(plot.markers);
}

} // namespace

PlotWidget::PlotWidget(QWidget* parent) : QWidget(parent) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setInteractive(true);
    theme::whenSwitched(this, [this] {
        style_ = {};
        takeThemeInUse(plot_);
    });
}

void PlotWidget::setPlot(Plot plot) {
    const bool resizes = plot.axes != plot_.axes;
    plot_ = std::move(plot);
    takeThemeInUse(plot_);
    if (resizes)
        updateGeometry();
    update();
}

void PlotWidget::setInteractive(bool interactive) {
    setFocusPolicy(interactive ? Qt::StrongFocus : Qt::NoFocus);
    setMouseTracking(interactive);
    setAttribute(Qt::WA_TransparentForMouseEvents, !interactive);
    setAccessibleDescription(interactive ? tr("Plus and minus zoom, Left and Right pan, Home shows all") : QString());
}

void PlotWidget::setXRange(PlotRange range) {
    const PlotRange whole = plot_.wholeX();
    if (!range.valid() || range.span() >= whole.span()) {
        adoptRange({});
        return;
    }
    const double span = std::max(range.span(), whole.span() * kDeepestZoom);
    const double from = std::max(whole.min, std::min(range.min, whole.max - span));
    adoptRange({from, from + span});
}

void PlotWidget::adoptRange(PlotRange range) {
    if (range == view_.x || (!range.valid() && !zoomed()))
        return;
    view_.x = range;
    update();
    emit xRangeChanged(range);
}

void PlotWidget::setCursorX(double x) {
    if (x == view_.cursorX || (std::isnan(x) && std::isnan(view_.cursorX)))
        return;
    view_.cursorX = x;
    update();
    emit cursorMoved(x);
}

void PlotWidget::linkX(PlotWidget* other) {
    for (const auto& [from, to] : {std::pair{this, other}, {other, this}}) {
        connect(from, &PlotWidget::xRangeChanged, to, &PlotWidget::adoptRange);
        connect(from, &PlotWidget::cursorMoved, to, &PlotWidget::setCursorX);
    }
}

void PlotWidget::zoom(double factor, double aroundX) {
    const PlotRange x = xRange();
    factor = std::min(factor, x.span() / (plot_.wholeX().span() * kDeepestZoom));
    setXRange({aroundX - (aroundX - x.min) / factor, aroundX + (x.max - aroundX) / factor});
}

void PlotWidget::pan(double byX) {
    if (zoomed())
        setXRange({view_.x.min + byX, view_.x.max + byX});
}

void PlotWidget::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    paintPlot(painter, rect(), plot_, style_, view_);
    if (hasFocus()) {
        painter.setPen(theme::kAccent.darker());
        painter.drawRect(rect().adjusted(0, 0, -1, -1));
    }
}

void PlotWidget::wheelEvent(QWheelEvent* event) {
    const QPointF steps = QPointF(event->angleDelta()) / QWheelEvent::DefaultDeltasPerStep;
    if (std::abs(steps.x()) > std::abs(steps.y()))
        pan(-steps.x() * kPanPerStep * xRange().span());
    else
        zoom(std::pow(kZoomPerStep, steps.y()), frame().valueX(event->position().x()));
}

void PlotWidget::mousePressEvent(QMouseEvent* event) {
    pressedPixel_ = draggedPixel_ = event->position().x();
}

void PlotWidget::mouseMoveEvent(QMouseEvent* event) {
    const double pixel = event->position().x();
    if (event->buttons() & Qt::LeftButton) {
        const PlotFrame before = frame();
        pan(before.valueX(draggedPixel_) - before.valueX(pixel));
        draggedPixel_ = pixel;
    }
    setCursorX(frame().valueX(pixel));
}

void PlotWidget::mouseReleaseEvent(QMouseEvent* event) {
    const double pixel = event->position().x();
    if (event->button() == Qt::LeftButton && std::abs(pixel - pressedPixel_) < QApplication::startDragDistance())
        emit clicked(frame().valueX(pixel));
}

void PlotWidget::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    pressedPixel_ = kNoValue;
    showAll();
}

void PlotWidget::leaveEvent(QEvent* /*event*/) {
    setCursorX(kNoValue);
}

void PlotWidget::keyPressEvent(QKeyEvent* event) {
    const PlotRange x = xRange();
    const int key = event->key();
    if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus)
        zoom(key == Qt::Key_Minus ? 1 / kZoomPerStep : kZoomPerStep, (x.min + x.max) / 2);
    else if (key == Qt::Key_Left || key == Qt::Key_Right)
        pan((key == Qt::Key_Left ? -kPanPerStep : kPanPerStep) * x.span());
    else if (key == Qt::Key_Home)
        showAll();
    else
        QWidget::keyPressEvent(event);
}

} // namespace dynoaid
