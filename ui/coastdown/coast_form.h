// The fields that say what is coasted, against which target, and what the dyno is set to.
#pragma once

#include "core/coastdown/coast_plan.h"

#include <QWidget>

#include <array>

class QComboBox;
class QPushButton;
class QSpinBox;

namespace dynoaid {

class NumberEdit;

class CoastForm : public QWidget {
    Q_OBJECT

public:
    explicit CoastForm(QWidget* parent = nullptr);

    /// These two throw an InputError that names the field which is missing or wrong.
    CoastPlan plan() const;
    /// Empty in a check, where the dyno is set to the target.
    std::optional<RoadLoad> setting() const;

    bool untouched() const;
    /// The mass, the target and the top gate, and the WLTP's starting values as the setting.
    void fillFrom(const Vehicle& vehicle, double massKg);
    void setSetting(const RoadLoad& setting);

    /// The gates are fixed for a series, and all the rest for a coast.
    void setLocked(const QString& whyNotGates, const QString& whyNotRest);

signals:
    void changed();
    void vehicleWanted();

private:
    using LoadFields = std::array<NumberEdit*, 3>;

    CoastPurpose purpose() const;

    QComboBox* purpose_;
    NumberEdit* mass_;
    QSpinBox* top_;
    QPushButton* fromVehicle_;
    LoadFields target_{};
    LoadFields setting_{};
};

} // namespace dynoaid
