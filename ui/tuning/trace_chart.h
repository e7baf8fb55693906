// Lines against time in Qt Charts, thinned to the pixels that there are.
#pragma once

#include "core/tuning/curve.h"
#include "ui/tuning/live_trail.h"

#include <QChartView>

#include <span>

class QLineSeries;
class QValueAxis;

namespace dynoaid {

class TraceChart : public QChartView {
    Q_OBJECT

public:
    explicit TraceChart(QWidget* parent = nullptr);

    /// Returns the line's number. `id` is its object name.
    int addLine(const QString& id, const QColor& colour, double width);
    /// A NaN leaves a gap. An empty name keeps the line out of the legend.
    void setLine(int line, const QString& name, std::span<const double> timeS, std::span<const double> values);

    void setTimeRange(double fromS, double toS);
    /// Covers at least this, and stays as it is for as long as it does so without much waste.
    void setValueRange(double least, double most);
    /// While locked, the value axis stays as it is.
    void setLocked(bool locked) { locked_ = locked; }
    /// Upright lines, each with its text if that is not empty.
    void setMarks(std::vector<TimeMark> marks);
    /// Shows the values at this time beside an upright line. NaN for none.
    void setPointer(double timeS);
    /// The pointer's time, and the value of each named line there.
    QStringList reading() const;
    void setValueTitle(const QString& title);
    /// Shown over the chart, if not empty.
    void setMessage(const QString& message);

signals:
    /// By the wheel or the plus and minus keys. Positive is closer.
    void zoomed(int steps);
    /// By dragging or the arrow keys.
    void panned(double seconds);
    /// By the mouse, or Shift and the arrow keys. NaN when the mouse or the focus leaves.
    void pointedAt(double timeS);

protected:
    void drawForeground(QPainter* painter, const QRectF& area) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    /// Qt Charts cannot break a series, so a line has one for each stretch between gaps.
    struct Line {
        QString id;
        QPen pen;
        std::vector<QLineSeries*> stretches;
        Curve points;
    };

    void alignPlot();
    double spanS() const;
    void drawLegend(QPainter& painter) const;
    double xOf(double timeS) const;
    void drawMarks(QPainter& painter) const;
    void drawPointer(QPainter& painter) const;
    QLineSeries* stretchOf(Line& line, size_t index);

    QValueAxis* time_;
    QValueAxis* value_;
    std::vector<Line> lines_;
    QStringList names_;
    QString message_;
    std::vector<TimeMark> marks_;
    double pointerS_ = kNoValue;
    bool locked_ = false;
    bool tabbedTo_ = false;
    double dragX_ = 0;
    int wheelAngle_ = 0;
};

} // namespace dynoaid
