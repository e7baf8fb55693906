// Chooses the vehicle of a test among the user's, and opens the dialog in which they are edited.
#pragma once

#include "core/vehicle/vehicle.h"

#include <QWidget>

class QComboBox;

namespace dynoaid {

class VehicleChoice : public QWidget {
    Q_OBJECT

public:
    enum class Typing { Allowed, Refused };

    explicit VehicleChoice(const Vehicle& current, Typing typing = Typing::Allowed, QWidget* parent = nullptr);

    /// What is wrong with a file in the folder of vehicles, if anything.
    const QString& fault() const { return fault_; }
    /// Without a name if there is none.
    Vehicle vehicle() const;
    /// The same, but a new name gets a file, so that it is offered again. Throws a DeviceError.
    Vehicle commit() const;

signals:
    void changed();

private:
    void refill(const Vehicle& current);
    void edit();

    std::vector<Vehicle> vehicles_; ///< In the order of the list.
    QString fault_;
    QComboBox* list_;
};

} // namespace dynoaid
