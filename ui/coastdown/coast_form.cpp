#include "ui/coastdown/coast_form.h"

#include "core/base/error.h"
#include "core/coastdown/coast_text.h"
#include "ui/widgets/common.h"
#include "ui/widgets/number_edit.h"

#include <QComboBox>
#include <QFormLayout>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <QVBoxLayout>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

std::optional<RoadLoad> loadInFields(const std::array<NumberEdit*, 3>& fields, const QString& incomplete) {
    const std::array values{fields[0]->value(), fields[1]->value(), fields[2]->value()};
    if (std::ranges::all_of(values, [](double value) { return std::isnan(value); }))
        return {};
    if (!std::ranges::all_of(values, [](double value) { return std::abs(value) <= kMostRoadLoad; }))
        throw InputError(incomplete.arg(kMostRoadLoad));
    return RoadLoad{values[0], values[1], values[2]};
}

void putInFields(const std::array<NumberEdit*, 3>& fields, const QStringList& texts) {
    for (size_t i = 0; i < fields.size(); ++i)
        fields.at(i)->setValue(texts.isEmpty() ? kNoValue : texts[qsizetype(i)].toDouble());
}

} // namespace

CoastForm::CoastForm(QWidget* parent)
    : QWidget(parent), purpose_(new QComboBox), mass_(new NumberEdit(tr("The mass"))), top_(new QSpinBox),
      fromVehicle_(makeButton(
          tr("From the &vehicle"), "fromVehicle",
          tr("Takes the mass and the target from the vehicle that is chosen under Details on the Drive screen."))) {
    purpose_->setObjectName("purpose");
    purpose_->setAccessibleName(tr("Purpose"));
    purpose_->setToolTip(tr("WLTP: the Worldwide harmonised Light vehicles Test Procedure\nEPA: the US Environmental "
                            "Protection Agency, by 40 CFR 1066.270"));
    purpose_->addItems(
        {tr("Set the road load (WLTP)"), tr("Check the empty dyno (WLTP)"), tr("Check the empty dyno (EPA)")});
    mass_->setObjectName("mass");
    mass_->setToolTip(tr("What the dyno simulates, and the vehicle's rotating parts"));
    top_->setObjectName("topGate");
    top_->setToolTip(
        tr("The middle of the highest gate. A gate is a stretch of 10 km/h, or 10 mph for the EPA, that is timed."));
    top_->setRange(kLeastTopGateKmh, kMostTopGateKmh);
    top_->setSingleStep(10);
    top_->setValue(kUsualTopGateKmh);
    top_->setSuffix(tr(" km/h"));
    auto* figures = new QFormLayout;
    figures->addRow(tr("&Mass, kg"), mass_);
    figures->addRow(tr("Top &gate"), top_);

    auto* loads = new QGridLayout;
    loads->addWidget(makeLabel(tr("Target"), theme::Role::Heading), 0, 1);
    loads->addWidget(makeLabel(tr("Dyno is set to"), theme::Role::Heading), 0, 2);
    const QStringList letters{"A", "B", "C"};
    for (int i = 0; i < letters.size(); ++i) {
        QLabel* label = makeLabel(coefficientLabels().at(i));
        label->setToolTip(roadLoadFormula());
        loads->addWidget(label, i + 1, 0);
    }
    const auto addColumn = [&](LoadFields& fields, int column, const QString& name, const QString& objectName) {
        for (int i = 0; i < letters.size(); ++i) {
            auto* field = fields.at(size_t(i)) = new NumberEdit(name.arg(letters[i]));
            field->setObjectName(objectName + letters[i]);
            field->setAccessibleName(name.arg(letters[i]));
            field->setToolTip(name.arg(letters[i]) + ". " + roadLoadFormula());
            loads->addWidget(field, i + 1, column);
            connect(field, &QLineEdit::editingFinished, this, &CoastForm::changed);
        }
    };
    addColumn(target_, 1, tr("%1 of the target"), "target");
    addColumn(setting_, 2, tr("%1 of the dyno's setting"), "setting");

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(10);
    layout->addWidget(purpose_);
    layout->addLayout(figures);
    layout->addLayout(loads);
    layout->addWidget(fromVehicle_);

    connect(purpose_, &QComboBox::currentIndexChanged, this, &CoastForm::changed);
    connect(mass_, &QLineEdit::editingFinished, this, &CoastForm::changed);
    connect(top_, &QSpinBox::valueChanged, this, &CoastForm::changed);
    connect(fromVehicle_, &QPushButton::clicked, this, &CoastForm::vehicleWanted);
}

CoastPurpose CoastForm::purpose() const {
    return CoastPurpose(purpose_->currentIndex());
}

CoastPlan CoastForm::plan() const {
    const double massKg = mass_->value();
    if (!(massKg >= kLeastMassKg && massKg <= kMostMassKg))
        throw InputError(
            tr("Give the mass with the rotating parts, from %1 to %2 kg.").arg(kLeastMassKg).arg(kMostMassKg));
    const CoastPlan plan{massKg,
                         loadInFields(target_, tr("The target needs A, B and C, each of at most %1, or none of them.")),
                         purpose(), double(top_->value())};
    if (!plan.target && plan.purpose != CoastPurpose::SetLoad)
        throw InputError(tr("A check needs a target: the load that the dyno is set to."));
    return plan;
}

std::optional<RoadLoad> CoastForm::setting() const {
    if (purpose() != CoastPurpose::SetLoad)
        return {};
    return loadInFields(setting_, tr("The dyno's setting needs A, B and C, each of at most %1, or none of them."));
}

bool CoastForm::untouched() const {
    return std::ranges::all_of(findChildren<QLineEdit*>(Qt::FindDirectChildrenOnly),
                               [](const QLineEdit* field) { return field->text().isEmpty(); });
}

void CoastForm::fillFrom(const Vehicle& vehicle, double massKg) {
    const std::optional<RoadLoad> target = roadLoadOf(vehicle);
    mass_->setValue(std::round(massKg * 10) / 10);
    putInFields(target_, target ? coefficientsOf(*target) : QStringList());
    putInFields(setting_, target ? coefficientsOf(startingSetting(*target)) : QStringList());
    if (top_->isEnabled()) {
        const QSignalBlocker quiet(top_);
        top_->setValue(topGateKmh(vehicle));
    }
    emit changed();
}

void CoastForm::setSetting(const RoadLoad& setting) {
    putInFields(setting_, coefficientsOf(setting));
    emit changed();
}

void CoastForm::setLocked(const QString& whyNotGates, const QString& whyNotRest) {
    enableUnless(purpose_, whyNotGates);
    enableUnless(top_, whyNotGates);
    enableUnless(mass_, whyNotRest);
    enableUnless(fromVehicle_, whyNotRest);
    for (NumberEdit* field : target_)
        enableUnless(field, whyNotRest);
    for (NumberEdit* field : setting_)
        enableUnless(field,
                     purpose() == CoastPurpose::SetLoad ? whyNotRest : tr("In a check, the dyno is set to the target"));
}

} // namespace dynoaid
