#include "ui/vehicles/vehicle_choice.h"

#include "core/base/error.h"
#include "core/base/output_file.h"
#include "core/vehicle/vehicle_file.h"
#include "core/vehicle/vehicle_folder.h"
#include "ui/widgets/common.h"

#include <QComboBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QLineEdit>

#include <utility>

namespace dynoaid {
namespace {

struct VehicleFigure {
    double Vehicle::*member;
    const char* key;
    const char* label;
};

constexpr std::array<VehicleFigure, 4> kVehicleFigures{
    {{&Vehicle::massKg, "mass_kg", QT_TRANSLATE_NOOP("dynoaid::VehicleChoice", "Test mass, kg")},
     {&Vehicle::f0N, "f0_n", QT_TRANSLATE_NOOP("dynoaid::VehicleChoice", "F0, N")},
     {&Vehicle::f1NPerKmh, "f1_n_per_kmh", QT_TRANSLATE_NOOP("dynoaid::VehicleChoice", "F1, N/(km/h)")},
     {&Vehicle::f2NPerKmh2, "f2_n_per_kmh2", QT_TRANSLATE_NOOP("dynoaid::VehicleChoice", "F2, N/(km/h)²")}}};

} // namespace

VehicleChoice::VehicleChoice(const Vehicle& current, QWidget* parent)
    : QWidget(parent), vehicle_(new QComboBox), forget_(new QPushButton(tr("For&get"))) {
    VehicleList list = listVehicles();
    vehicles_ = std::move(list.vehicles);
    fault_ = list.faults.value(0);
    auto* form = new QFormLayout(this);
    form->setContentsMargins({});
    setFocusProxy(vehicle_);
    vehicle_->setObjectName("vehicleName");
    vehicle_->setEditable(true);
    vehicle_->setInsertPolicy(QComboBox::NoInsert);
    vehicle_->setCompleter(nullptr);
    vehicle_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    vehicle_->lineEdit()->setPlaceholderText(tr("A name, under which the figures are remembered"));
    for (const Vehicle& vehicle : vehicles_)
        vehicle_->addItem(vehicle.name);
    forget_->setObjectName("forgetVehicle");
    forget_->setToolTip(tr("Takes this vehicle off the list"));
    forget_->setAutoDefault(false);
    auto* row = new QHBoxLayout;
    row->addWidget(vehicle_, 1);
    row->addWidget(forget_);
    form->addRow(row);
    for (size_t i = 0; i < figures_.size(); ++i) {
        figures_[i] = new QLineEdit;
        figures_[i]->setObjectName(kVehicleFigures[i].key);
        figures_[i]->setPlaceholderText(i == 0 ? tr("Mass and road load are needed only for ER and EER") : QString());
        form->addRow(tr(kVehicleFigures[i].label), figures_[i]);
    }
    vehicle_->setCurrentIndex(vehicle_->findText(current.name));
    vehicle_->setEditText(current.name);
    recallVehicle();
    showVehicle(current);
    connect(vehicle_, &QComboBox::editTextChanged, this, &VehicleChoice::recallVehicle);
    connect(forget_, &QPushButton::clicked, this, &VehicleChoice::forgetVehicle);
}

void VehicleChoice::showVehicle(const Vehicle& vehicle) {
    for (size_t i = 0; i < figures_.size(); ++i) {
        const double value = vehicle.*kVehicleFigures[i].member;
        figures_[i]->setText(value == 0 ? QString() : QString::number(value, 'g', QLocale::FloatingPointShortest));
    }
}

void VehicleChoice::recallVehicle() {
    const auto known = std::ranges::find(vehicles_, vehicle_->currentText().trimmed(), &Vehicle::name);
    if (known != vehicles_.end())
        showVehicle(*known);
    enableUnless(forget_, known != vehicles_.end() ? QString() : tr("No vehicle of this name is remembered"));
}

void VehicleChoice::forgetVehicle() {
    const QString name = vehicle_->currentText().trimmed();
    std::erase_if(vehicles_, [&](const Vehicle& vehicle) {
        if (vehicle.name == name)
            forgotten_ << vehicle.file;
        return vehicle.name == name;
    });
    vehicle_->removeItem(vehicle_->findText(name));
    vehicle_->setCurrentIndex(-1);
    vehicle_->clearEditText();
    showVehicle({});
}

Vehicle VehicleChoice::typedVehicle() const {
    const QString name = vehicle_->currentText().trimmed();
    const auto known = std::ranges::find(vehicles_, name, &Vehicle::name);
    Vehicle vehicle = known == vehicles_.end() ? Vehicle{name} : *known;
    for (size_t i = 0; i < figures_.size(); ++i) {
        const QString typed = figures_[i]->text().trimmed();
        vehicle.*kVehicleFigures[i].member = 0;
        if (typed.isEmpty())
            continue;
        const double least = i == 0 ? kLeastMassKg : -kMostRoadLoad;
        const double most = i == 0 ? kMostMassKg : kMostRoadLoad;
        bool read = false;
        const double value = vehicle.*kVehicleFigures[i].member = typed.toDouble(&read);
        if (!read || !(value >= least && value <= most)) {
            figures_[i]->setFocus();
            throw InputError(tr("%1: write a number from %2 to %3, with a decimal point and no comma.")
                                 .arg(tr(kVehicleFigures[i].label))
                                 .arg(least)
                                 .arg(most));
        }
    }
    return vehicle;
}

Vehicle VehicleChoice::commit() {
    Vehicle vehicle = typedVehicle();
    for (const QString& file : std::exchange(forgotten_, {}))
        if (!QFile::moveToTrash(file))
            QFile::rename(file, freeFileIn(QFileInfo(file).path(), QFileInfo(file).completeBaseName(), "forgotten"));
    // A file that says the same keeps its comments.
    const auto known = std::ranges::find(vehicles_, vehicle.name, &Vehicle::name);
    if (!vehicle.name.isEmpty() && (known == vehicles_.end() || vehicleToToml(*known) != vehicleToToml(vehicle)))
        saveVehicle(vehicle);
    return vehicle;
}

} // namespace dynoaid
