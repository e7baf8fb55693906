// What the driver of a coast-down sees: what to do now, the speed, and the gates that it rolls through.
#pragma once

#include "core/base/speed_unit.h"
#include "core/coastdown/coast_finder.h"
#include "core/coastdown/coast_series.h"
#include "ui/widgets/theme.h"

#include <QWidget>

#include <memory>

namespace dynoaid {

struct CoastGuidance {
    QString order; ///< A few words, to be read from the driver's seat.
    QString detail;
    theme::Role role = theme::Role::Title; ///< Or Good, Warning or Bad.
    double speedKmh = kNoValue;
    SpeedUnit unit = SpeedUnit::Kmh;
    std::vector<double> edgesKmh;
    std::vector<Gate> passed;
};

/// `finder` is null while no test is under way. `setting` is what the dyno is set to now. The speed is left to the
/// caller.
CoastGuidance guidanceOf(const CoastSeries& series, const CoastFinder* finder, const std::optional<RoadLoad>& setting,
                         SpeedUnit unit);

/// As a window of its own it closes on Esc, F11 or a double click.
class CoastGuide : public QWidget {
public:
    explicit CoastGuide(QWidget* parent = nullptr);

    const CoastGuidance& guidance() const { return guidance_; }
    void setGuidance(CoastGuidance guidance);

    /// Shows the same on the driver's monitor too.
    void setFullScreen(bool on);
    bool hasFullScreen() const { return twin_ && twin_->isVisible(); }

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    void paintGates(QPainter& painter, const QRectF& rect, double scale) const;

    CoastGuidance guidance_;
    std::unique_ptr<CoastGuide> twin_;
};

} // namespace dynoaid
