#include "ui/vehicles/vehicles_dialog.h"

#include "core/vehicle/vehicle_file.h"
#include "core/vehicle/vehicle_folder.h"
#include "ui/vehicles/vehicle_form.h"
#include "ui/vehicles/vehicle_preview.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"

#include <QBoxLayout>
#include <QListWidget>
#include <QMenu>

#include <algorithm>
#include <utility>

namespace dynoaid {

bool VehiclesDialog::Draft::changed() const {
    return vehicleToToml(vehicle) != saved;
}

VehiclesDialog::VehiclesDialog(const Vehicle& current, QWidget* parent)
    : QDialog(parent), list_(new QListWidget), form_(new VehicleForm), preview_(new VehiclePreview),
      problem_(makeLabel()) {
    setObjectName("vehiclesDialog");
    setWindowTitle(tr("Vehicles"));
    form_->setFixedWidth(440);
    problem_->setObjectName("vehicleProblem");
    problem_->setWordWrap(true);
    problem_->setMinimumSize(1, 2 * problem_->fontMetrics().lineSpacing());
    QPushButton* cancel = makeButton(tr("Cancel"), "cancelVehicles", {});
    QPushButton* save =
        makeButton(tr("&Save and use"), "saveVehicles", tr("Saves all changes, and uses the selected vehicle"));
    theme::setRole(save, theme::Role::Primary);
    connect(save, &QPushButton::clicked, this, &VehiclesDialog::accept);
    connect(cancel, &QPushButton::clicked, this, &VehiclesDialog::reject);

    auto* top = new QHBoxLayout;
    top->setSpacing(16);
    top->addLayout(makeList());
    top->addWidget(form_);
    top->addWidget(preview_, 1);
    auto* bottom = new QHBoxLayout;
    bottom->addWidget(problem_, 1);
    for (QPushButton* button : {cancel, save}) {
        button->setAutoDefault(false); // Enter after a figure must not close it.
        bottom->addWidget(button);
    }
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(top, 1);
    layout->addLayout(bottom);
    resize(1240, 670);

    const VehicleList folder = listVehicles();
    int start = -1;
    for (const Vehicle& vehicle : folder.vehicles) {
        if (current.file.isEmpty() ? vehicle.name == current.name : vehicle.file == current.file)
            start = list_->count();
        drafts_.push_back({vehicle, vehicle.file.isEmpty() ? QByteArray() : vehicleToToml(vehicle)});
        list_->addItem(vehicle.name);
    }
    connect(form_, &VehicleForm::edited, this, &VehiclesDialog::takeForm);
    connect(preview_, &VehiclePreview::testChosen, this, &VehiclesDialog::takeForm);
    // Queued, so that the list has finished moving if it must be moved back.
    connect(
        list_, &QListWidget::currentRowChanged, this,
        [this] {
            if (const int row = list_->currentRow(); row != row_)
                select(faulty_ ? row_ : row);
        },
        Qt::QueuedConnection);
    if (start < 0 && (drafts_.empty() || !current.name.isEmpty())) {
        add(current);
        drafts_.back().saved =
            current.file.isEmpty() && !current.name.isEmpty() ? QByteArray() : vehicleToToml(drafts_.back().vehicle);
    } else {
        select(std::max(start, 0));
    }
    if (!folder.faults.isEmpty())
        tell(tr("A file is not listed. %1").arg(folder.faults.front()), true);
}

QLayout* VehiclesDialog::makeList() {
    list_->setObjectName("vehicleList");
    list_->setAccessibleName(tr("Vehicles"));
    list_->setFixedWidth(190);
    list_->setSpacing(2);
    // A click below the names must not hide which one the form shows.
    connect(
        list_, &QListWidget::itemSelectionChanged, this,
        [this] {
            if (list_->currentItem() && list_->selectedItems().isEmpty())
                list_->currentItem()->setSelected(true);
        },
        Qt::QueuedConnection);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* column = new QVBoxLayout;
    column->setSpacing(6);
    column->addWidget(list_, 1);
    const auto addButton = [&](const QString& text, const char* name, const QString& tip, auto action) {
        QPushButton* button = makeButton(text, name, tip);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, action);
        column->addWidget(button);
        return button;
    };
    addButton(tr("&Add"), "addVehicle", tr("A new vehicle"), [this] { add({}); });
    auto* starts = new QMenu(this);
    for (const Vehicle& example : exampleVehicles())
        starts->addAction(example.name, this, [this, example] { startFrom(example); });
    starts->addSeparator();
    starts->addAction(tr("A vehicle &file…"), this, [this] {
        askForFile(this, tr("Open a vehicle"), {}, tr("Vehicles (*.toml)"),
                   [this](const QString& file) { attempt(this, [&] { startFrom(loadVehicle(file)); }); });
    });
    QPushButton* start = makeButton(tr("From an &example"), "exampleVehicle",
                                    tr("A new vehicle with made-up figures to change, or with those of a file"));
    start->setAutoDefault(false);
    start->setMenu(starts);
    start->setStyleSheet("QPushButton::menu-indicator { subcontrol-position: right center; right: 6px; }");
    column->addWidget(start);
    copy_ = addButton(tr("&Copy"), "copyVehicle", tr("A new vehicle with this one's figures"), [this] {
        Vehicle copy = vehicle();
        copy.file.clear();
        copy.vin.clear();
        add(copy);
    });
    remove_ = addButton(tr("&Remove"), "removeVehicle", tr("Its file goes to the trash. Runs keep their own copy."),
                        [this] { remove(); });
    return column;
}

void VehiclesDialog::add(Vehicle vehicle) {
    if (faulty_)
        return;
    const QString stem = vehicle.name.isEmpty() ? tr("New vehicle") : vehicle.name;
    vehicle.name = stem;
    for (int number = 2; !list_->findItems(vehicle.name, Qt::MatchExactly).isEmpty(); ++number)
        vehicle.name = QString("%1 (%2)").arg(stem, QString::number(number));
    list_->addItem(vehicle.name);
    drafts_.push_back({std::move(vehicle)});
    select(list_->count() - 1);
    form_->focusName();
}

void VehiclesDialog::startFrom(Vehicle other) {
    // The blank one of an empty folder has done its job.
    if (!faulty_ && row_ >= 0 && vehicle().file.isEmpty() && !drafts_[size_t(row_)].changed())
        remove();
    other.file.clear();
    add(std::move(other));
}

void VehiclesDialog::remove() {
    removed_ << vehicle().file;
    removed_.removeAll(QString());
    const int row = std::exchange(row_, -1);
    drafts_.erase(drafts_.begin() + row);
    delete list_->takeItem(row);
    select(std::min(row, list_->count() - 1));
}

void VehiclesDialog::select(int row) {
    list_->setCurrentRow(row);
    if (row >= 0 && row == row_)
        return;
    row_ = row;
    form_->setVehicle(vehicle());
    preview_->chooseTestFor(vehicle());
    form_->setEnabled(row >= 0);
    for (QPushButton* button : {copy_, remove_})
        enableUnless(button, row >= 0 ? QString() : tr("There is no vehicle"));
    takeForm();
}

Vehicle VehiclesDialog::vehicle() const {
    return row_ < 0 ? Vehicle() : drafts_[size_t(row_)].vehicle;
}

bool VehiclesDialog::takeForm() {
    faulty_ = row_ >= 0;
    try {
        preview_->clear();
        tell({}, false);
        if (row_ < 0)
            return true;
        Vehicle typed = form_->vehicle();
        if (typed.name != vehicle().name && !list_->findItems(typed.name, Qt::MatchExactly).isEmpty())
            throw InputError(tr("Another vehicle has this name."));
        list_->item(row_)->setText(typed.name);
        drafts_[size_t(row_)].vehicle = std::move(typed);
        faulty_ = false;
        QStringList warnings = preview_->showVehicle(vehicle());
        for (QString& warning : warnings)
            warning = form_->explain(InputError(warning));
        tell(warnings.join(' '), false);
    } catch (const InputError& error) {
        // A vehicle that lacks something for this test may still be saved for others.
        tell(form_->explain(error), faulty_);
    }
    return !faulty_;
}

void VehiclesDialog::tell(const QString& text, bool isFault) {
    problem_->setText(text);
    if (!text.isEmpty())
        theme::setRole(problem_, isFault ? theme::Role::Bad : theme::Role::Warning);
}

void VehiclesDialog::accept() {
    if (!takeForm())
        return;
    try {
        for (; !removed_.isEmpty(); removed_.removeFirst())
            trashVehicle(removed_.front());
        for (Draft& draft : drafts_) {
            if (draft.changed())
                saveVehicle(draft.vehicle);
            draft.saved = vehicleToToml(draft.vehicle);
        }
    } catch (const Error& error) {
        form_->setVehicle(vehicle()); // It may have got a file by now.
        return tell(error.message(), true);
    }
    QDialog::accept();
}

void VehiclesDialog::reject() {
    if (!faulty_ && removed_.isEmpty() && std::ranges::none_of(drafts_, &Draft::changed))
        return QDialog::reject();
    askToConfirm(this, tr("Vehicles"), tr("The changes to the vehicles are not saved."), tr("&Drop them"),
                 "dropVehicleChanges", [this] { QDialog::reject(); });
}

} // namespace dynoaid
