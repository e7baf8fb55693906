#include "ui/brake/brake_form.h"

#include "core/base/settings.h"
#include "ui/brake/brake_plots.h"
#include "ui/widgets/common.h"
#include "ui/widgets/number_edit.h"

#include <QComboBox>
#include <QFormLayout>

namespace dynoaid {
namespace {

/// Holds its value in the program's unit, and shows it in the user's without trailing zeros.
class BrakeNumberBox : public NumberBox {
public:
    BrakeNumberBox() {
        setDecimals(9);
        setKeyboardTracking(false);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    }

    void showIn(const QString& unit, double perUnit) {
        perUnit_ = perUnit;
        setSuffix(unit.isEmpty() ? QString() : ' ' + unit);
    }

    void stepBy(int steps) override {
        // Three steps to the decade, rounded to one digit, are 1, 2 and 5.
        const double power = std::pow(10, (std::round(3 * std::log10(value())) + steps) / 3);
        setValue(singleStep() > 0 ? value() + steps * singleStep() * perUnit_
                                  : QString::number(power, 'g', 1).toDouble());
        selectAll();
    }

protected:
    QString textFromValue(double value) const override { return QString::number(value / perUnit_, 'g', 5); }
    double valueFromText(const QString& text) const override {
        const QString number = text.endsWith(suffix()) ? text.chopped(suffix().size()) : text;
        // What was only displayed has been rounded, and must not come back as a change.
        if (number == textFromValue(value()))
            return value();
        return number.toDouble() * perUnit_;
    }
    QValidator::State validate(QString& text, int&) const override {
        turnCommaToPoint(text);
        const double typed = valueFromText(text);
        return typed >= minimum() && typed <= maximum() ? QValidator::Acceptable : QValidator::Intermediate;
    }

private:
    double perUnit_ = 1;
};

} // namespace

BrakeForm::BrakeForm(QWidget* parent) : QWidget(parent), rows_(new QFormLayout(this)) {
    rows_->setContentsMargins({});
    rows_->setVerticalSpacing(3);
    rows_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    const QuarterCar car;

    addHeading(tr("The stop"));
    road_ =
        addChoice("road", tr("R&oad"),
                  tr("The simulated road, and where the locked wheel slides. No estimator is told."), roadTitles(), 0);
    mass_ = addNumber({"mass", tr("True &mass"), tr("On the simulated wheel. No estimator is told."), "kg",
                       kLeastQuarterMassKg, kMostQuarterMassKg, car.massKg, 10});
    setPoint_ = addNumber({"setPoint", tr("Set-&point"), tr("The slip that the controller holds."), "", kLeastSetPoint,
                           kMostSetPoint, kDefaultSetPoint, 0.01});
    v0_ = addNumber({"v0", tr("Start speed"), tr("From which the simulated car brakes."), symbolOf(SpeedUnit::Kmh), 10,
                     kMostBrakeV0Kmh, kDefaultBrakeV0Kmh, 1});
    addHeading(tr("The estimate"));
    estimator_ = addChoice("estimator", tr("&Estimator"),
                           tr("published measures only the wheel. roller measures the roller too, and finds the mass."),
                           estimatorNames(), static_cast<int>(EstimatorKind::Roller));
    assumedMass_ = addNumber({"assumedMass", tr("&Assumed mass"), tr("On this wheel, as the estimator is told."), "kg",
                              kLeastQuarterMassKg, kMostQuarterMassKg, car.massKg, 10});
    radius_ =
        addNumber({"radius", tr("Radius"), tr("The wheel's rolling radius. 1 % too much takes 0.01 off the slip."), "m",
                   kLeastWheelRadiusM, kMostWheelRadiusM, car.radiusM, 0.001});
    inertia_ = addNumber({"inertia", tr("Inertia"), tr("Of the wheel and all that turns with it."), "kg m²",
                          kLeastWheelInertiaKgM2, kMostWheelInertiaKgM2, car.inertiaKgM2, 0.1});
    q_ = addNumber({"q", tr("&Q"), tr("A factor on the model's process noise. More follows faster, less is smoother."),
                    "×", kLeastBrakeNoise, kMostBrakeNoise, 1});
    r_ = addNumber({"r", tr("R, wheel"), tr("The variance of the wheel's measured speed."), "(rad/s)²",
                    kLeastBrakeNoise, kMostBrakeNoise, 1});
    rollerR_ = addNumber({"rollerR", tr("R, roller"), tr("The variance of the roller's measured speed."), "(km/h)²",
                          kLeastBrakeNoise, kMostBrakeNoise, kDefaultRollerVarianceKmh2});

    const auto explain = [this] {
        const bool used = setup().estimator.kind == EstimatorKind::Roller;
        enableUnless(rollerR_, used ? QString() : tr("The published estimator does not measure the roller."));
    };
    connect(estimator_, &QComboBox::currentIndexChanged, this, explain);
    explain();
}

void BrakeForm::addHeading(const QString& title) {
    QLabel* heading = makeLabel(title, theme::Role::Heading);
    heading->setContentsMargins(0, 6, 0, 0);
    rows_->addRow(heading);
}

QComboBox* BrakeForm::addChoice(const QString& name, const QString& label, const QString& tip,
                                const QStringList& choices, int usual) {
    auto* box = new QComboBox;
    box->setObjectName(name);
    box->setToolTip(tip);
    box->addItems(choices);
    box->setCurrentIndex(std::clamp((setting::kBrakeForm / name).value(usual).toInt(), 0, box->count() - 1));
    connect(box, &QComboBox::currentIndexChanged, this, [this, name](int index) {
        (setting::kBrakeForm / name).set(index);
        emit changed();
    });
    resets_.emplace_back([box, usual] { box->setCurrentIndex(usual); });
    rows_->addRow(label, box);
    return box;
}

QDoubleSpinBox* BrakeForm::addNumber(const Field& field) {
    auto* box = new BrakeNumberBox;
    box->setObjectName(field.name);
    box->setToolTip(
        tr("%1\nFrom %2 to %3 %4").arg(field.tip).arg(field.least).arg(field.most).arg(field.unit).trimmed());
    box->showIn(field.unit, 1);
    box->setRange(field.least, field.most);
    box->setSingleStep(field.step);
    const double kept = (setting::kBrakeForm / field.name).value(field.usual).toDouble();
    box->setValue(kept >= field.least && kept <= field.most ? kept : field.usual);
    connect(box, &QDoubleSpinBox::valueChanged, this, [this, name = field.name](double value) {
        (setting::kBrakeForm / name).set(value);
        emit changed();
    });
    resets_.emplace_back([box, usual = field.usual] { box->setValue(usual); });
    rows_->addRow(field.label, box);
    return box;
}

StopSetup BrakeForm::setup() const {
    return {.estimator = {.kind = static_cast<EstimatorKind>(estimator_->currentIndex()),
                          .car = {assumedMass_->value(), radius_->value(), inertia_->value()},
                          .v0Kmh = simulating_ ? std::optional(v0_->value()) : std::nullopt,
                          .q = q_->value(),
                          .r = r_->value(),
                          .rollerR = rollerR_->value()},
            .road = kRoads.at(road()),
            .massKg = mass_->value(),
            .setPoint = setPoint_->value()};
}

int BrakeForm::road() const {
    return road_->currentIndex();
}

void BrakeForm::setSimulating(bool simulating) {
    simulating_ = simulating;
    for (QWidget* box : {mass_, setPoint_, v0_})
        rows_->setRowVisible(box, simulating);
}

void BrakeForm::setUnit(SpeedUnit unit) {
    static_cast<BrakeNumberBox*>(v0_)->showIn(symbolOf(unit), kmhPer(unit));
}

void BrakeForm::restoreDefaults() {
    {
        const QSignalBlocker quiet(this);
        for (const auto& reset : resets_)
            reset();
    }
    emit changed();
}

} // namespace dynoaid
