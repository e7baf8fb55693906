// Lines against time in Qt Charts, thinned to the pixels that there are.
#pragma once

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
    void setTitles(const QString& time, const QString& value);
    /// Shown over the chart, if not empty.
    void setMessage(const QString& message);

signals:
    /// By the wheel or the plus and minus keys. Positive is closer.
    void zoomed(int steps);
    /// By dragging or the arrow keys.
    void panned(double seconds);

protected:
    void drawForeground(QPainter* painter, const QRectF& area) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    /// Qt Charts cannot break a series, so a line has one for each stretch between gaps.
    struct Line {
        QString id;
        QPen pen;
        std::vector<QLineSeries*> stretches;
    };

    void alignPlot();
    QLineSeries* stretchOf(Line& line, size_t index);

    QValueAxis* time_;
    QValueAxis* value_;
    std::vector<Line> lines_;
    QStringList names_;
    QString message_;
    double dragX_ = 0;
    int wheelAngle_ = 0;
};

} // namespace dynoaid
