#include "ui/simulator/simulator_panel.h"

#include "core/sim/car.h"
#include "ui/simulator/simulator_input.h"
#include "ui/widgets/common.h"
#include "ui/widgets/number_edit.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QFormLayout>
#include <QFrame>

namespace dynoaid {
namespace {

constexpr int kSimulatorCardWidth = 400;

/// Calls `set` with the controls and the new value, whenever the field's `signal` gives one.
template <class Field, class Value, class Set>
void steerBy(Field* field, void (Field::*signal)(Value), SimulatorInput& input, Set set) {
    QObject::connect(field, signal, &input, [&input, set](Value value) {
        SimControls controls = input.controls();
        set(controls, value);
        input.setControls(controls);
    });
}

QFormLayout* addSimulatorCard(QBoxLayout& row, const QString& title, const QString& hint) {
    auto* card = new QFrame;
    theme::setRole(card, theme::Role::Card);
    card->setFixedWidth(kSimulatorCardWidth);
    row.addWidget(card);
    auto* form = new QFormLayout(card);
    form->setContentsMargins(14, 12, 14, 14);
    form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    form->addRow(makeLabel(title, theme::Role::Heading));
    QLabel* explanation = makeLabel(hint, theme::Role::Muted);
    explanation->setWordWrap(true);
    form->addRow(explanation);
    return form;
}

} // namespace

SimulatorPanel::SimulatorPanel(SimulatorInput& input, QWidget* parent) : QWidget(parent) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 8, 0, 0);
    auto* row = new QHBoxLayout;
    row->setSpacing(10);
    layout->addLayout(row);
    layout->addStretch();

    auto* car = new QComboBox;
    for (const CarModel& model : carModels())
        car->addItem(tr("%1, %2 kg, %3 kW").arg(model.vehicle.name).arg(model.vehicle.massKg).arg(model.powerW / 1000));
    steerBy(car, &QComboBox::currentIndexChanged, input,
            [](SimControls& controls, int index) { controls.car = index; });
    addSimulatorCard(*row, tr("Car"),
                     tr("The simulator becomes the vehicle that is chosen for the test. This car stands in for what is "
                        "not known of it."))
        ->addRow(tr("&Car"), car);

    QFormLayout* tacho =
        addSimulatorCard(*row, tr("Tacho"), tr("The flaws of the speed signal, which the filter has to cope with."));
    using Flaws = decltype(SimControls::tacho);
    const auto addFlaw = [&](const QString& label, const char* name, double Flaws::*flaw, double most, double step,
                             const QString& unit) {
        auto* box = new NumberBox;
        box->setObjectName(name);
        box->setRange(0, most);
        box->setSingleStep(step);
        box->setValue(input.controls().tacho.*flaw);
        box->setSuffix(unit);
        steerBy<QDoubleSpinBox>(box, &QDoubleSpinBox::valueChanged, input,
                                [flaw](SimControls& controls, double value) { controls.tacho.*flaw = value; });
        tacho->addRow(label, box);
    };
    addFlaw(tr("&Noise"), "noiseBox", &Flaws::noiseKmh, 5, 0.1, tr(" km/h"));
    addFlaw(tr("Ri&pple"), "rippleBox", &Flaws::ripplePct, 5, 0.1, tr(" % of the speed"));
    addFlaw(tr("Spi&kes"), "spikesBox", &Flaws::spikesPct, 10, 0.05, tr(" % of the samples"));
    auto* bits = new QSpinBox;
    bits->setRange(8, 16);
    bits->setValue(input.controls().tacho.bits);
    bits->setSuffix(tr(" bits"));
    bits->setToolTip(tr("Of the converter that turns the tacho's voltage into a number"));
    steerBy(bits, &QSpinBox::valueChanged, input,
            [](SimControls& controls, int value) { controls.tacho.bits = value; });
    tacho->addRow(tr("Re&solution"), bits);

    auto* fault = new QComboBox;
    fault->setObjectName("faultBox");
    fault->addItems({tr("None"), tr("Cable cut"), tr("Coupler silent"), tr("Coupler busy"), tr("Replies in two pieces"),
                     tr("Replies too short"), tr("Replies that stall"), tr("Replies late"), tr("Replies garbled"),
                     tr("Tacho at its rail"), tr("Tacho frozen"), tr("Deaf after connecting"),
                     tr("Wrong transaction numbers"), tr("One register a request"), tr("Writes with function 6 only"),
                     tr("Writes refused"), tr("Watchdog stopped")});
    fault->setMaxVisibleItems(fault->count());
    steerBy(fault, &QComboBox::currentIndexChanged, input,
            [](SimControls& controls, int index) { controls.fault = static_cast<SimFault>(index); });
    addSimulatorCard(*row, tr("Faults"),
                     tr("To see what the driver would see. A fault lasts until it is set back to None."))
        ->addRow(tr("&Fault"), fault);
    row->addStretch();
}

} // namespace dynoaid
