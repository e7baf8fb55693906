// Shows a brake test: its figures, a line on how far to trust them, and its plots.
#pragma once

#include "ui/brake/brake_plots.h"

class QLabel;
class QStackedLayout;

namespace dynoaid {

class BrakeView : public QWidget {
    Q_OBJECT

public:
    explicit BrakeView(QWidget* parent = nullptr);

    /// While it is `moving` and braking, the operating point is at its end.
    void showTest(std::shared_ptr<const BrakeTest> test, SpeedUnit unit, bool moving);
    /// In place of a trace: what to do to get one.
    void showAdvice(const QString& advice);
    void resetZoom();

private:
    struct Figure {
        QLabel* value = nullptr;
        QLabel* detail = nullptr;
    };
    QWidget* makeFigure(const QString& name, const QString& title, const QString& tip, Figure& figure);
    void showFigures(double timeS);
    void showHealth(bool moving);
    /// The operating point and the nearest stop, at the pointer or else in the middle of a zoom.
    void showInstant();

    std::shared_ptr<const BrakeTest> test_;
    SpeedUnit unit_ = SpeedUnit::Kmh;
    BrakeSummary summary_;

    double usualS_ = kNoValue;
    double pointerS_ = kNoValue;

    QStackedLayout* pages_;
    QLabel* advice_;
    QLabel* health_;
    Figure distance_, mfdd_, locked_, slip_, friction_, mass_;
    PlotWidget* speedPlot_;
    PlotWidget* slipPlot_;
    PlotWidget* frictionPlot_;
    PlotWidget* massPlot_;
    PlotWidget* curvePlot_;
};

} // namespace dynoaid
