#include "ui/runs/test_details_dialog.h"

#include "core/base/error.h"
#include "core/base/output_file.h"
#include "core/base/settings.h"
#include "core/procedure/rules_library.h"
#include "core/vehicle/vehicle_file.h"
#include "core/vehicle/vehicle_folder.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFile>
#include <QFormLayout>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>

namespace dynoaid {
namespace {

struct VehicleFigure {
    double Vehicle::*member;
    const char* key;
    const char* label;
};

constexpr std::array<VehicleFigure, 4> kVehicleFigures{
    {{&Vehicle::massKg, "mass_kg", QT_TRANSLATE_NOOP("dynoaid::TestDetailsDialog", "Test mass, kg")},
     {&Vehicle::f0N, "f0_n", QT_TRANSLATE_NOOP("dynoaid::TestDetailsDialog", "F0, N")},
     {&Vehicle::f1NPerKmh, "f1_n_per_kmh", QT_TRANSLATE_NOOP("dynoaid::TestDetailsDialog", "F1, N/(km/h)")},
     {&Vehicle::f2NPerKmh2, "f2_n_per_kmh2", QT_TRANSLATE_NOOP("dynoaid::TestDetailsDialog", "F2, N/(km/h)²")}}};

QLayout* withButton(QWidget* field, QPushButton* button) {
    button->setAutoDefault(false);
    auto* row = new QHBoxLayout;
    row->addWidget(field, 1);
    row->addWidget(button);
    return row;
}

} // namespace

TestDetailsDialog::TestDetailsDialog(const TestPlan& plan, QWidget* parent)
    : QDialog(parent), plan_(plan), vehicle_(new QComboBox), forget_(new QPushButton(tr("For&get"))),
      driver_(new QLineEdit(plan.driver)), notes_(new QPlainTextEdit(plan.notes)), rules_(new QComboBox),
      limits_(makeLabel({}, theme::Role::Muted)), problem_(makeLabel({}, theme::Role::Bad)) {
    setObjectName("testDetailsDialog");
    setWindowTitle(tr("Test details"));
    setMinimumWidth(620);
    driver_->setObjectName("driverName");
    notes_->setObjectName("notes");
    notes_->setTabChangesFocus(true);
    notes_->setFixedHeight(70);
    notes_->setPlaceholderText(tr("For the report"));
    problem_->setObjectName("detailsProblem");
    problem_->setWordWrap(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    theme::setRole(buttons->button(QDialogButtonBox::Ok), theme::Role::Primary);
    connect(buttons, &QDialogButtonBox::accepted, this, &TestDetailsDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    VehicleList list = listVehicles();
    vehicles_ = std::move(list.vehicles);
    problem_->setText(list.faults.value(0));

    auto* form = new QFormLayout(this);
    form->setSpacing(10);
    addVehicleRows(*form);
    form->addRow(tr("&Driver"), driver_);
    form->addRow(tr("&Notes"), notes_);
    addRulesRows(*form);
    form->addRow(problem_);
    form->addRow(buttons);
}

void TestDetailsDialog::addVehicleRows(QFormLayout& form) {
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
    form.addRow(tr("Vehicle"), withButton(vehicle_, forget_));
    for (size_t i = 0; i < figures_.size(); ++i) {
        figures_[i] = new QLineEdit;
        figures_[i]->setObjectName(kVehicleFigures[i].key);
        figures_[i]->setPlaceholderText(i == 0 ? tr("Mass and road load are needed only for ER and EER") : QString());
        form.addRow(tr(kVehicleFigures[i].label), figures_[i]);
    }
    vehicle_->setCurrentIndex(vehicle_->findText(plan_.vehicle.name));
    vehicle_->setEditText(plan_.vehicle.name);
    recallVehicle();
    showVehicle(plan_.vehicle);
    connect(vehicle_, &QComboBox::editTextChanged, this, &TestDetailsDialog::recallVehicle);
    connect(forget_, &QPushButton::clicked, this, &TestDetailsDialog::forgetVehicle);
}

void TestDetailsDialog::addRulesRows(QFormLayout& form) {
    rules_->setObjectName("ruleSet");
    rules_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    limits_->setWordWrap(true);
    limits_->setAlignment(Qt::AlignTop);
    limits_->setMinimumHeight(5 * limits_->fontMetrics().lineSpacing());
    auto* file = new QPushButton(tr("&File…"));
    file->setObjectName("rulesFile");
    file->setToolTip(tr("A rule set of your own"));
    form.addRow(tr("Rules"), withButton(rules_, file));
    form.addRow(QString(), limits_);
    connect(file, &QPushButton::clicked, this, &TestDetailsDialog::chooseRulesFile);
    connect(rules_, &QComboBox::currentIndexChanged, this, [this](int index) {
        const Rules& rules = ruleSets_.at(size_t(index));
        limits_->setText(citationOf(rules) + '\n' + limitsOf(rules) +
                         (rules.hideBand ? '\n' + tr("The band is hidden from the driver.") : QString()));
    });
    for (const QString& name : builtInRuleNames())
        offerRules(loadRules(name));
    if (const QString own = setting::kRulesFile.text(); QFileInfo::exists(own)) {
        try {
            offerRules(loadRules(own));
        } catch (const InputError& error) {
            problem_->setText(error.message());
        }
    }
    offerRules(plan_.rules);
}

/// Selects them too.
void TestDetailsDialog::offerRules(const Rules& rules) {
    const auto same = [&](const Rules& other) { return other.name == rules.name && other.text == rules.text; };
    if (std::ranges::none_of(ruleSets_, same)) {
        ruleSets_.push_back(rules);
        rules_->addItem(
            (rules.unconfirmed ? tr("%1: %2 (unconfirmed)") : QString("%1: %2")).arg(rules.name, rules.title));
    }
    rules_->setCurrentIndex(int(std::ranges::find_if(ruleSets_, same) - ruleSets_.begin()));
}

void TestDetailsDialog::chooseRulesFile() {
    const auto load = [this](const QString& file) {
        try {
            offerRules(loadRules(file));
            setting::kRulesFile.set(file);
            problem_->clear();
        } catch (const InputError& error) {
            problem_->setText(error.message());
        }
    };
    askForFile(this, tr("A rule set of your own"), setting::kRulesFile.text(), tr("Rule sets (*.toml);;All files (*)"),
               load);
}

void TestDetailsDialog::showVehicle(const Vehicle& vehicle) {
    for (size_t i = 0; i < figures_.size(); ++i) {
        const double value = vehicle.*kVehicleFigures[i].member;
        figures_[i]->setText(value == 0 ? QString() : QString::number(value, 'g', QLocale::FloatingPointShortest));
    }
}

void TestDetailsDialog::recallVehicle() {
    const auto known = std::ranges::find(vehicles_, vehicle_->currentText().trimmed(), &Vehicle::name);
    if (known != vehicles_.end())
        showVehicle(*known);
    enableUnless(forget_, known != vehicles_.end() ? QString() : tr("No vehicle of this name is remembered"));
}

void TestDetailsDialog::forgetVehicle() {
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

Vehicle TestDetailsDialog::typedVehicle() const {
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

void TestDetailsDialog::accept() {
    try {
        plan_.vehicle = typedVehicle();
        for (const QString& file : std::exchange(forgotten_, {}))
            if (!QFile::moveToTrash(file))
                QFile::rename(file,
                              freeFileIn(QFileInfo(file).path(), QFileInfo(file).completeBaseName(), "forgotten"));
        // A file that says the same keeps its comments.
        const auto known = std::ranges::find(vehicles_, plan_.vehicle.name, &Vehicle::name);
        if (!plan_.vehicle.name.isEmpty() &&
            (known == vehicles_.end() || vehicleToToml(*known) != vehicleToToml(plan_.vehicle)))
            saveVehicle(plan_.vehicle);
    } catch (const Error& error) {
        return problem_->setText(error.message());
    }
    plan_.driver = driver_->text().trimmed();
    plan_.notes = notes_->toPlainText().trimmed();
    // A choice holds for every step. Left as it was, each step keeps its own.
    if (const Rules& chosen = ruleSets_.at(size_t(rules_->currentIndex()));
        chosen.name != plan_.rules.name || chosen.text != plan_.rules.text)
        plan_.rules = chosen;
    setting::kLastVehicle.set(plan_.vehicle.name);
    setting::kLastDriver.set(plan_.driver);
    QDialog::accept();
}

void restoreTestDetails(TestPlan& plan) {
    plan.driver = setting::kLastDriver.text();
    for (const Vehicle& vehicle : listVehicles().vehicles)
        if (vehicle.name == setting::kLastVehicle.text())
            plan.vehicle = vehicle;
}

} // namespace dynoaid
