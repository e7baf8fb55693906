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

    void showIn(const QString& unit, double perUnit, bool variance = false) {
        perUnit_ = perUnit;
        variance_ = variance;
        setSuffix(' ' + unit);
    }

    double shown(double value) const { return (variance_ ? std::sqrt(value) : value) / perUnit_; }

    void stepBy(int steps) override {
        // Three steps to the decade, rounded to one digit, are 1, 2 and 5.
        const double power = std::pow(10, (std::round(3 * std::log10(shown(value()))) + steps) / 3);
        setValue(
            held(singleStep() > 0 ? shown(value()) + steps * singleStep() : QString::number(power, 'g', 1).toDouble()));
        selectAll();
    }

protected:
    QString textFromValue(double value) const override { return QString::number(shown(value), 'g', 5); }
    double valueFromText(const QString& text) const override {
        const QString number = text.endsWith(suffix()) ? text.chopped(suffix().size()) : text;
        // What was only displayed has been rounded, and must not come back as a change.
        if (number == textFromValue(value()))
            return value();
        return held(number.toDouble());
    }
    QValidator::State validate(QString& text, int&) const override {
        turnCommaToPoint(text);
        const double typed = valueFromText(text);
        return typed >= minimum() && typed <= maximum() ? QValidator::Acceptable : QValidator::Intermediate;
    }

private:
    double held(double shown) const { return shown * perUnit_ * (variance_ ? std::abs(shown * perUnit_) : 1); }

    double perUnit_ = 1;
    bool variance_ = false;
};

} // namespace

BrakeForm::BrakeForm(QWidget* parent) : QWidget(parent), rows_(new QFormLayout(this)) {
    rows_->setContentsMargins({});
    rows_->setVerticalSpacing(3);
    rows_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    const QuarterCar car;

    addHeading(tr("Stop"));
    road_ =
        addChoice("road", tr("S&urface"),
                  tr("Of a simulated stop, and for the distance with a locked wheel. The estimate does not use it."),
                  roadTitles(), 0);
    v0_ = addNumber({"v0", tr("&Initial speed"), tr("From which the simulated vehicle brakes."),
                     symbolOf(SpeedUnit::Kmh), 10, kMostBrakeV0Kmh, kDefaultBrakeV0Kmh, 1});
    setPoint_ = addNumber({"setPoint", tr("&Target slip"), tr("What the simulated anti-lock control holds."), "%",
                           kLeastSetPoint, kMostSetPoint, kDefaultSetPoint, 1, 0.01});
    mass_ = addNumber({"mass", tr("True &load"), tr("The mass on the simulated wheel. The estimate has to find it."),
                       "kg", kLeastQuarterMassKg, kMostQuarterMassKg, car.massKg, 10});

    addHeading(tr("Wheel"));
    assumedMass_ =
        addNumber({"assumedMass", tr("&Assumed load"),
                   tr("The mass on this wheel. With the roller a rough guess will do. Without it, it must be right."),
                   "kg", kLeastQuarterMassKg, kMostQuarterMassKg, car.massKg, 10});
    radius_ = addNumber({"radius", tr("Rolling ra&dius"), tr("1 % too much takes one point off the slip."), "mm",
                         kLeastWheelRadiusM, kMostWheelRadiusM, car.radiusM, 1, 0.001});
    inertia_ = addNumber({"inertia", tr("Inertia"), tr("Of the wheel and all that turns with it."), "kg m²",
                          kLeastWheelInertiaKgM2, kMostWheelInertiaKgM2, car.inertiaKgM2, 0.1});

    addHeading(tr("Measurement"));
    estimator_ = addChoice("estimator", tr("&Sensors"),
                           tr("Beside the brake's torque. With the roller's speed, the wheel load is found.\nOn the "
                              "command line these are the estimators \"published\" and \"roller\"."),
                           estimatorTitles(), static_cast<int>(EstimatorKind::Roller));
    r_ = addNumber({"r", tr("&Wheel noise"), tr("The standard deviation of the wheel's measured speed."), "rad/s",
                    kLeastBrakeNoise, kMostBrakeNoise, 1, 0, 1, true});
    rollerR_ = addNumber({"rollerR", tr("Roller &noise"), tr("The standard deviation of the roller's measured speed."),
                          "km/h", kLeastBrakeNoise, kMostBrakeNoise, kDefaultRollerVarianceKmh2, 0, 1, true});
    q_ = addNumber(
        {"q", tr("&Filter response"),
         tr("More follows quick changes, and less gives smoother curves. It scales the filter's process noise."), "%",
         kLeastBrakeNoise, kMostBrakeNoise, 1, 0, 0.01});
    const auto explain = [this] {
        const bool used = setup().estimator.kind == EstimatorKind::Roller;
        enableUnless(rollerR_, used ? QString() : tr("The estimate does not use the roller."));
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
    box->showIn(field.unit, field.perUnit, field.variance);
    // The limits of the filter's settings are too wide to be of help.
    box->setToolTip(field.step == 0 ? field.tip
                                    : tr("%1\nFrom %2 to %3 %4")
                                          .arg(field.tip)
                                          .arg(box->shown(field.least))
                                          .arg(box->shown(field.most))
                                          .arg(field.unit));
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
            .road = kRoads.at(road_->currentIndex()),
            .massKg = mass_->value(),
            .setPoint = setPoint_->value()};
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
