// What a tuning does to a stretch of driving: the curves, their error, the innovations, figures and a hint.
#pragma once

#include "core/base/speed_unit.h"
#include "core/tuning/assessment.h"
#include "ui/tuning/live_trail.h"

#include <QWidget>

#include <array>
#include <memory>
#include <optional>

class QCheckBox;
class QLabel;
class QLayout;

namespace dynoaid {

class TraceChart;

class TuningView : public QWidget {
    Q_OBJECT

public:
    /// The rows from `fromS` on are drawn.
    struct Scene {
        std::shared_ptr<const Stretch> stretch;
        bool referenceIsTrue = false;
        Filtered filtered;
        Curve compared; ///< Empty if there is no second filter.
        QString comparedName;
        std::vector<TimeMark> marks;
        QString restMessage; ///< Shown if the car stands still.
        double fromS = 0;
        double toS = 0;
        double originS = 0; ///< What the time axis calls 0.
        QString message;    ///< Shown if there is nothing to draw.
    };

    explicit TuningView(QWidget* parent = nullptr);

    void setUnit(SpeedUnit unit);
    void showScene(const Scene& scene);
    /// `best` is what the same filter can do.
    void showFigures(double noiseKmh, const Assessment& figures, const Assessment& best,
                     const std::optional<Assessment>& compared);

signals:
    void zoomed(int steps);
    void panned(double seconds);
    void needsScene();
    void rawCursorToggled(bool shown);

private:
    struct Figure {
        QLabel* value = nullptr;
        QLabel* compared = nullptr;
    };

    QWidget* makeFigure(Figure& figure, const QString& id, const QString& title, const QString& meaning);
    QStringList textsOf(const Assessment& figures) const;
    QLayout* makeSwitches();
    std::array<TraceChart*, 3> charts() const { return {speeds_, differences_, innovations_}; }
    /// The part of a curve that is in view, on the time axis and in the unit.
    Curve shown(const Scene& scene, const Curve& curve) const;
    void showSpeeds(const Scene& scene);
    void showDifferences(const Scene& scene);
    void showInnovations(const Scene& scene);

    SpeedUnit unit_ = SpeedUnit::Kmh;
    TraceChart* speeds_;
    TraceChart* differences_;
    TraceChart* innovations_;
    std::array<Figure, 5> figures_;
    QLabel* hint_;
    QCheckBox* lock_ = nullptr;
};

} // namespace dynoaid
