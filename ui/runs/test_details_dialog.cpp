#include "ui/runs/test_details_dialog.h"

#include "core/base/error.h"
#include "core/base/settings.h"
#include "core/procedure/rules_library.h"
#include "core/vehicle/vehicle_folder.h"
#include "ui/runs/detail_fields.h"
#include "ui/vehicles/vehicle_choice.h"
#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"
#include "ui/widgets/explain.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>

#include <array>
#include <utility>

namespace dynoaid {
namespace {

/// These outlast the program.
constexpr std::array kLastingDetails{"test_number", "operator", "lab", "cell"};

/// Empty unless steps of the test have rules of their own.
QString stepRulesRemark(const TestRules& planned, const Rules& chosen) {
    QStringList names;
    for (const auto& [key, own] : planned.ofSteps)
        if (own.text != planned.text)
            names << own.name;
    if (names.isEmpty())
        return {};
    const bool kept = chosen.name == planned.name && chosen.text == planned.text;
    return '\n' + (kept ? TestDetailsDialog::tr("Some steps of this test have rules of their own, and keep them: %1.")
                        : TestDetailsDialog::tr(
                              "This choice holds for every step, also for those with rules of their own: %1."))
                      .arg(names.join(", "));
}

QLayout* withButton(QWidget* field, QPushButton* button) {
    button->setAutoDefault(false);
    auto* row = new QHBoxLayout;
    row->addWidget(field, 1);
    row->addWidget(button);
    return row;
}

} // namespace

TestDetailsDialog::TestDetailsDialog(const TestPlan& plan, QWidget* parent)
    : QDialog(parent), plan_(plan), vehicle_(new VehicleChoice(plan.vehicle)), driver_(new QLineEdit(plan.driver)),
      notes_(new QPlainTextEdit(plan.notes)), rules_(new QComboBox), limits_(makeLabel({}, theme::Role::Muted)),
      problem_(makeLabel({}, theme::Role::Bad)) {
    setObjectName("testDetailsDialog");
    setWindowTitle(tr("Test details"));
    setMinimumWidth(1040);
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

    problem_->setText(vehicle_->fault());

    auto* layout = new QVBoxLayout(this);
    auto* columns = new QHBoxLayout;
    auto* form = new QFormLayout;
    layout->addLayout(columns);
    columns->setSpacing(28);
    columns->addLayout(form, 1);
    form->setSpacing(10);
    form->addRow(tr("&Vehicle"), vehicle_);
    form->addRow(tr("&Driver"), driver_);
    form->addRow(tr("&Notes"), notes_);
    addRulesRows(*form);
    columns->addLayout(makeFurtherRows());
    layout->addWidget(problem_);
    layout->addWidget(buttons);
}

QLayout* TestDetailsDialog::makeFurtherRows() {
    further_ = new DetailFields({"test_number", "operator", "lab", "cell", "vin", "calibrated", "temperature_c",
                                 "pressure_kpa", "humidity_pct"},
                                plan_.details, 1);
    further_->setFixedWidth(380);
    further_->findChild<QLineEdit*>("test_number")->setPlaceholderText(tr("It counts on by itself"));
    further_->findChild<QLineEdit*>("vin")->setPlaceholderText(tr("As the vehicle has it"));
    further_->findChild<QLineEdit*>("calibrated")->setPlaceholderText(tr("As the bench has it, or YYYY-MM-DD"));
    auto* column = new QVBoxLayout;
    column->addWidget(makeLabel(tr("For the record, all optional"), theme::Role::Heading));
    column->addWidget(further_);
    column->addStretch();
    return column;
}

void TestDetailsDialog::addRulesRows(QFormLayout& form) {
    rules_->setObjectName("ruleSet");
    rules_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    limits_->setWordWrap(true);
    limits_->setAlignment(Qt::AlignTop);
    limits_->setObjectName("rulesLimits");
    limits_->setMinimumHeight(7 * limits_->fontMetrics().lineSpacing());
    auto* file = new QPushButton(tr("&File…"));
    file->setObjectName("rulesFile");
    file->setToolTip(tr("A rule set of your own"));
    form.addRow(tr("Rules"), withButton(rules_, file));
    form.addRow(QString(), limits_);
    connect(file, &QPushButton::clicked, this, &TestDetailsDialog::chooseRulesFile);
    connect(rules_, &QComboBox::currentIndexChanged, this, [this](int index) {
        const Rules& rules = ruleSets_.at(size_t(index));
        limits_->setText(citationOf(rules) + '\n' + limitsOf(rules) +
                         (rules.hideBand ? '\n' + tr("The band is hidden from the driver.") : QString()) +
                         stepRulesRemark(plan_.rules, rules));
        limits_->setToolTip(glossaryTip(limits_->text()));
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

void TestDetailsDialog::accept() {
    try {
        const QMap<QString, QString> changes = further_->changes();
        const QString lastVehicle = std::exchange(plan_.vehicle, vehicle_->commit()).name;
        // A VIN that was typed for one vehicle must not go on record for the next.
        if (plan_.vehicle.name != lastVehicle)
            plan_.details.remove("vin");
        plan_.details.insert(changes);
        plan_.details.removeIf([](const auto& detail) { return detail.value().isEmpty(); });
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
    rememberDetails(plan_.details);
    QDialog::accept();
}

void rememberDetails(const QMap<QString, QString>& details) {
    for (const char* key : kLastingDetails)
        (setting::kLastDetails / key).set(details.value(key));
}

void restoreTestDetails(TestPlan& plan) {
    for (const char* key : kLastingDetails)
        if (const QString value = (setting::kLastDetails / key).text(); !value.isEmpty())
            plan.details[key] = value;
    plan.driver = setting::kLastDriver.text();
    for (const Vehicle& vehicle : listVehicles().vehicles)
        if (vehicle.name == setting::kLastVehicle.text())
            plan.vehicle = vehicle;
}

} // namespace dynoaid
