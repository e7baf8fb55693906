// A small map of lag against tremble: each filter from calm to quick, and where this tuning stands.
#pragma once

#include "core/base/speed_unit.h"
#include "core/tuning/survey.h"

#include <QWidget>

#include <memory>
#include <optional>

namespace dynoaid {

class TuningMap : public QWidget {
    Q_OBJECT
public:
    explicit TuningMap(QWidget* parent = nullptr);

    void setUnit(SpeedUnit unit);
    void showSurvey(std::shared_ptr<const Survey> survey, const Assessment& own,
                    const std::optional<Assessment>& compared);
    /// Nothing for figures without a lag.
    std::optional<QPointF> placeOf(const Assessment& figures) const;

signals:
    /// By a click on its dot.
    void chosen(const dynoaid::Tuning& tuning);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    QRectF plotArea() const;
    double xOf(double lagS) const;
    double yOf(double trembleKmh) const;
    const Trial* trialNear(QPointF point) const;
    void paintAxes(QPainter& painter) const;

    SpeedUnit unit_ = SpeedUnit::Kmh;
    std::shared_ptr<const Survey> survey_;
    Assessment own_;
    std::optional<Assessment> compared_;
};

} // namespace dynoaid
