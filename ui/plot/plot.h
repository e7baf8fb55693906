// The plot that all screens and the report share: what it shows, how to paint it, and a widget to zoom it in.
#pragma once

#include "ui/plot/plot_data.h"
#include "ui/widgets/theme.h"

#include <QWidget>

namespace dynoaid {

/// Series and bands with a name are in the legend.
struct PlotSeries {
    QString name;
    QColor colour = theme::kAccent;
    PlotData data;
    double width = 1.5;
    Qt::PenStyle style = Qt::SolidLine;
};

/// Filled between two lines that have rising x and no gaps.
struct PlotBand {
    QString name;
    QColor colour = theme::kBand;
    PlotData low;
    PlotData high;
};

/// A stretch of x, shaded over the whole height and never too thin to see. Give it a translucent colour.
struct PlotSpan {
    double from = 0;
    double to = 0;
    QColor colour;
    QString label; ///< Shown where it fits.
};

struct PlotMarker {
    double x = 0;
    double y = 0;
    QColor colour = theme::kWarning;
    QString label;
};

struct Plot {
    QString xTitle; ///< With the unit: "Time, s".
    QString yTitle;
    std::vector<PlotSeries> series; ///< Later ones lie on top.
    std::vector<PlotBand> bands;
    std::vector<PlotSpan> spans;
    std::vector<PlotMarker> markers;
    PlotRange xRange;      ///< The whole of x. By default, that of the data.
    PlotRange yRange;      ///< An end without a value follows the data in view.
    double leastYSpan = 0; ///< Keeps a nearly constant line from being blown up.
    bool axes = true;      ///< Without them the lines fill the rectangle, as in a thumbnail.
    QString emptyMessage;  ///< Shown when there is no point.

    PlotRange wholeX() const;
};

struct PlotStyle {
    QColor canvas = theme::kCanvas; ///< May be transparent.
    QColor grid = theme::kGrid;
    QColor text = theme::kMuted;
    QFont font = theme::font(12);
    bool print = false; ///< Finer lines in whole paths, which are slower to paint.

    static PlotStyle paper();
};

struct PlotView {
    PlotRange x;               ///< By default, the whole.
    double cursorX = kNoValue; ///< A line is drawn here, and the legend gives the values.
};

/// Where the data went: the rectangle inside the axes, and its ranges.
struct PlotFrame {
    QRectF area;
    PlotRange x;
    PlotRange y;

    double pixelX(double value) const { return area.left() + (value - x.min) / x.span() * area.width(); }
    double pixelY(double value) const { return area.bottom() - (value - y.min) / y.span() * area.height(); }
    double valueX(double pixel) const { return x.min + (pixel - area.left()) / area.width() * x.span(); }
};

/// Plots of equal width and font have their areas one above the other.
PlotFrame layOutPlot(const QRectF& rect, const Plot& plot, const PlotStyle& style = {}, const PlotView& view = {});
/// The time it takes depends on the size of the rectangle, not on the number of points.
PlotFrame paintPlot(QPainter& painter, const QRectF& rect, const Plot& plot, const PlotStyle& style = {},
                    const PlotView& view = {});
/// Multiples of 1, 2 or 5 times a power of ten, no more than about `most` of them.
std::vector<double> roundTicks(PlotRange range, double most);

/// The wheel, + and - zoom. Dragging, Left and Right pan. A double click or Home shows the whole.
class PlotWidget : public QWidget {
    Q_OBJECT

public:
    explicit PlotWidget(QWidget* parent = nullptr);

    const Plot& plot() const { return plot_; }
    /// A zoom stays as it is, so this can be called every frame.
    void setPlot(Plot plot);

    /// What is in view.
    PlotRange xRange() const { return zoomed() ? view_.x : plot_.wholeX(); }
    bool zoomed() const { return view_.x.valid(); }
    /// It is kept within the whole.
    void setXRange(PlotRange range);
    void showAll() { setXRange({}); }
    /// From now on both zoom and pan together, and share the line under the pointer.
    void linkX(PlotWidget* other);
    /// Off for a picture that takes neither focus nor the wheel.
    void setInteractive(bool interactive);

    QSize sizeHint() const override { return {480, 240}; }
    QSize minimumSizeHint() const override { return plot_.axes ? QSize(200, 110) : QSize(40, 20); }

signals:
    /// Without values when the whole is shown.
    void xRangeChanged(dynoaid::PlotRange range);
    void cursorMoved(double x);
    void clicked(double x);

protected:
    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    PlotFrame frame() const { return layOutPlot(rect(), plot_, style_, view_); }
    void zoom(double factor, double aroundX);
    void pan(double byX);
    void adoptRange(PlotRange range);
    void setCursorX(double x);

    Plot plot_;
    PlotStyle style_;
    PlotView view_;
    double pressedPixel_ = 0;
    double draggedPixel_ = 0;
};

} // namespace dynoaid
