// The plots of a brake test, for the screen and on paper: speeds, torque, slip, friction and mass over time, and the
// friction curve.
#pragma once

#include "core/base/speed_unit.h"
#include "core/brake/brake_test.h"
#include "ui/plot/plot.h"

namespace dynoaid {

struct BrakeColours {
    QColor estimate = theme::kAccent;
    QColor wheel = theme::kCompare;
    QColor truth = theme::kTarget;
    QColor faint = theme::kRaw;
    QColor target = theme::kWarning;
    QColor bad = theme::kBad;

    static BrakeColours paper();
};

/// Only good estimates are drawn as such. Diverged ones are red, on a shaded stretch.
class BrakePlots {
public:
    /// The trace may be a part of the test's. It and the setup must outlive this.
    BrakePlots(const BrakeTrace& trace, const StopSetup& setup, SpeedUnit unit, const BrakeColours& colours = {})
        : trace_(trace), setup_(setup), unit_(unit), colours_(colours) {}

    Plot speed() const;
    Plot torque() const;
    Plot slip() const;
    Plot friction() const;
    Plot mass() const;
    /// The operating point is that of the tenth of a second before `timeS`.
    Plot frictionCurve(double timeS) const;

private:
    Plot overTime(const QString& yTitle, double leastYSpan) const;
    void addEstimate(Plot& plot, double QuarterCarEstimate::*value, double scale, const QString& name) const;
    void addTruth(Plot& plot, double BrakeTruth::*value, double scale = 1) const;
    void addOperatingPoint(Plot& plot, double timeS) const;

    const BrakeTrace& trace_;
    const StopSetup& setup_;
    SpeedUnit unit_;
    BrakeColours colours_;
};

/// In the order of `kRoads`.
QStringList roadTitles();
QString titleOf(const Road& road);
/// In the order of `EstimatorKind`.
QStringList estimatorTitles();

} // namespace dynoaid
