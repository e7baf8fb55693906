// What a vehicle's figures come to: its class and downscaling, its trace with the gears, and its full-load curve.
#pragma once

#include "core/profile/profile.h"
#include "core/vehicle/vehicle.h"
#include "ui/plot/plot.h"

class QComboBox;
class QLabel;

namespace dynoaid {

/// The gear of every second, as steps. Without series if the test prescribes none.
Plot gearPlot(const Profile& profile);

class VehiclePreview : public QWidget {
    Q_OBJECT

public:
    explicit VehiclePreview(QWidget* parent = nullptr);

    /// The WMTC of its class for what is as light as a motorcycle, and otherwise the WLTC. It emits nothing.
    void chooseTestFor(const Vehicle& vehicle);
    /// Returns warnings. Throws an InputError if the test cannot be worked out, with the curve shown all the same.
    QStringList showVehicle(const Vehicle& vehicle);
    /// Takes away what no longer belongs to the figures.
    void clear();

signals:
    void testChosen();

private:
    void showCurve(const Vehicle& vehicle);
    void showTest(const Profile& profile);

    QComboBox* test_;
    QLabel* title_;
    QLabel* figures_;
    PlotWidget* speeds_;
    PlotWidget* gears_;
    PlotWidget* curve_;
};

} // namespace dynoaid
