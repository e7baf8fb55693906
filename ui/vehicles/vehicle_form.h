// A field for each key of a vehicle file.
#pragma once

#include "core/base/error.h"
#include "core/vehicle/vehicle.h"

#include <QMap>
#include <QTabWidget>

#include <array>
#include <functional>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLineEdit;

namespace dynoaid {

class CurveEdit;
class NumberEdit;

class VehicleForm : public QTabWidget {
    Q_OBJECT

public:
    explicit VehicleForm(QWidget* parent = nullptr);

    void setVehicle(const Vehicle& vehicle);
    /// Throws an InputError for whatever a file could not hold.
    Vehicle vehicle() const;
    /// The message of an error about that vehicle, with the fields' labels for the file's keys.
    QString explain(const InputError& error) const;
    void focusName();

signals:
    void edited();

private:
    struct Figure {
        NumberEdit* field;
        std::function<double&(Vehicle&)> of;
    };
    struct Switch {
        QCheckBox* box;
        bool WltpOptions::*member;
    };

    QFormLayout* addPage(const QString& title);
    template <typename Field>
    Field* addField(QFormLayout* form, const char* key, const QString& label, Field* field);
    NumberEdit* addNumber(QFormLayout* form, const char* key, const QString& label, const QString& hint = {});
    QComboBox* addChoice(QFormLayout* form, const char* key, const QString& label, const QStringList& choices);
    void addBasics();
    void addGearbox();
    void addOptions();
    void convertRoadLoad();
    void showWhatApplies();
    void readGears(Gearbox& gearbox) const;

    QString file_;
    bool shownInUs_ = false;        ///< The units of the road load that stands in the fields.
    QMap<QString, QString> labels_; ///< By key.
    std::vector<Figure> figures_;
    std::vector<Switch> switches_;
    QFormLayout* basics_ = nullptr;
    QFormLayout* gearbox_ = nullptr;
    QLineEdit* name_ = nullptr;
    QLineEdit* vin_ = nullptr;
    QComboBox* powertrain_ = nullptr;
    QComboBox* units_ = nullptr;
    std::array<NumberEdit*, 3> roadLoad_{};
    QComboBox* gearing_ = nullptr;
    QLineEdit* rpmPerKmh_ = nullptr;
    QLineEdit* ratios_ = nullptr;
    NumberEdit* axleRatio_ = nullptr;
    QLineEdit* tyre_ = nullptr;
    CurveEdit* curve_ = nullptr;
    QComboBox* class_ = nullptr;
};

} // namespace dynoaid
