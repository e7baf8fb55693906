#include "ui/vehicles/vehicle_choice.h"

#include "core/vehicle/vehicle_folder.h"
#include "ui/vehicles/vehicles_dialog.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLineEdit>

#include <algorithm>

namespace dynoaid {

VehicleChoice::VehicleChoice(const Vehicle& current, Typing typing, QWidget* parent)
    : QWidget(parent), list_(new QComboBox) {
    list_->setObjectName("vehicleName");
    list_->setAccessibleName(tr("Vehicle"));
    list_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    if (typing == Typing::Allowed) {
        list_->setEditable(true);
        list_->setInsertPolicy(QComboBox::NoInsert);
        list_->setCompleter(nullptr);
        list_->lineEdit()->setPlaceholderText(tr("One of yours, or just a name"));
    }
    QPushButton* open =
        makeButton(tr("V&ehicles…"), "editVehicles", tr("Adds and edits vehicles: mass, road load, power and gears"));
    open->setAutoDefault(false);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(list_, 1);
    row->addWidget(open);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    setFocusProxy(list_);
    setFocusPolicy(list_->focusPolicy()); // Or a label's mnemonic would not lead here.
    refill(current);
    connect(list_, &QComboBox::currentTextChanged, this, &VehicleChoice::changed);
    connect(open, &QPushButton::clicked, this, &VehicleChoice::edit);
}

void VehicleChoice::refill(const Vehicle& current) {
    const QSignalBlocker quiet(list_);
    VehicleList folder = listVehicles();
    fault_ = folder.faults.value(0);
    vehicles_ = std::move(folder.vehicles);
    if (!list_->isEditable())
        vehicles_.emplace(vehicles_.begin());
    const auto isCurrent = [&](const Vehicle& one) {
        return current.file.isEmpty() ? one.name == current.name : one.file == current.file;
    };
    if (!current.name.isEmpty() && std::ranges::none_of(vehicles_, isCurrent))
        vehicles_.push_back(current);
    list_->clear();
    for (const Vehicle& one : vehicles_)
        list_->addItem(one.name.isEmpty() ? tr("None") : one.name);
    const auto found = std::ranges::find_if(vehicles_, isCurrent);
    list_->setCurrentIndex(found == vehicles_.end() ? -1 : int(found - vehicles_.begin()));
}

Vehicle VehicleChoice::vehicle() const {
    const QString name = list_->currentText().trimmed();
    const int row = list_->itemText(list_->currentIndex()) == name ? list_->currentIndex() : list_->findText(name);
    return row < 0 ? Vehicle{name} : vehicles_[size_t(row)];
}

Vehicle VehicleChoice::commit() const {
    Vehicle chosen = vehicle();
    if (!chosen.name.isEmpty() && chosen.file.isEmpty())
        saveVehicle(chosen);
    return chosen;
}

void VehicleChoice::edit() {
    auto* dialog = new VehiclesDialog(vehicle(), this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog] {
        refill(dialog->vehicle());
        emit changed();
    });
    dialog->open();
}

} // namespace dynoaid
