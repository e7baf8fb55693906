// Chooses the vehicle of a test. Vehicles are remembered by name.
#pragma once

#include "core/vehicle/vehicle.h"

#include <QStringList>
#include <QWidget>

#include <array>

class QComboBox;
class QLineEdit;
class QPushButton;

namespace dynoaid {

class VehicleChoice : public QWidget {
    Q_OBJECT

public:
    explicit VehicleChoice(const Vehicle& current, QWidget* parent = nullptr);

    /// What is wrong with a file in the folder of vehicles, if anything.
    const QString& fault() const { return fault_; }
    /// Saves what was typed, and gives the vehicle. Throws an Error.
    Vehicle commit();

private:
    void showVehicle(const Vehicle& vehicle);
    void recallVehicle();
    void forgetVehicle();
    Vehicle typedVehicle() const;

    std::vector<Vehicle> vehicles_;
    QStringList forgotten_; ///< Their files, which go to the trash on `commit`.
    QString fault_;
    QComboBox* vehicle_;
    QPushButton* forget_;
    std::array<QLineEdit*, 4> figures_{}; ///< Mass, F0, F1 and F2.
};

} // namespace dynoaid
