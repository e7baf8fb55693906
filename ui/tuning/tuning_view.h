// What a tuning does to a stretch of driving: the curves, the innovations, four figures and a hint.
#pragma once

#include "core/base/speed_unit.h"
#include "core/tuning/assessment.h"
#include "ui/tuning/named_tunings.h"

#include <QWidget>

class QLabel;

namespace dynoaid {

class TraceChart;

class TuningView : public QWidget {
    Q_OBJECT

public:
    /// An estimate per row of the log. The rows from `fromS` on are drawn.
    struct Scene {
        SpeedLog log;
        std::vector<Estimate> filtered;
        QString filteredName;
        std::vector<Estimate> compared; ///< Empty if there is no second filter.
        QString comparedName;
        double fromS = 0;
        double toS = 0;
        double originS = 0; ///< What the time axis calls 0.
        QString message;    ///< Shown if there is nothing to draw.
    };

    explicit TuningView(QWidget* parent = nullptr);

    void setUnit(SpeedUnit unit);
    void showScene(const Scene& scene);
    void showFigures(const Assessment& figures, const std::optional<Assessment>& compared);

signals:
    void zoomed(int steps);
    void panned(double seconds);

private:
    struct Figure {
        QLabel* value = nullptr;
        QLabel* compared = nullptr;
    };

    QWidget* makeFigure(Figure& figure, const QString& id, const QString& title, const QString& meaning);
    QStringList textsOf(const Assessment& figures) const;
    void showSpeeds(const Scene& scene, size_t first, const std::vector<double>& timeS);
    void showInnovations(const Scene& scene, size_t first, const std::vector<double>& timeS);

    SpeedUnit unit_ = SpeedUnit::Kmh;
    TraceChart* speeds_;
    TraceChart* innovations_;
    std::array<Figure, 4> figures_;
    QLabel* hint_;
};

} // namespace dynoaid
