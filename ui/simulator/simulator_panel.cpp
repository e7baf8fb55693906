#include "ui/simulator/simulator_panel.h"

#include "core/sim/car.h"
#include "ui/widgets/common.h"
#include "ui/widgets/number_edit.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QFormLayout>
#include <QKeyEvent>
#include <QSpinBox>

namespace dynoaid {
namespace {

bool needsArrowKeys(const QWidget* widget) {
    return qobject_cast<const QAbstractItemView*>(widget) || qobject_cast<const QAbstractSpinBox*>(widget) ||
           qobject_cast<const QComboBox*>(widget) || widget->inherits("dynoaid::PlotWidget") ||
           qobject_cast<const QDialog*>(widget->window());
}

} // namespace

SimulatorPanel::SimulatorPanel(QWidget* parent) : QWidget(parent) {
    auto* carForm = new QFormLayout;
    auto* car = new QComboBox;
    for (const CarModel& model : carModels())
        car->addItem(tr("%1, %2 kg, %3 kW").arg(model.vehicle.name).arg(model.vehicle.massKg).arg(model.powerW / 1000));
    connect(car, &QComboBox::currentIndexChanged, this, [this](int index) {
        controls_.car = index;
        emit changed();
    });
    car->setToolTip(tr("With a vehicle chosen for the test, the simulator becomes that. This car stands in for what is "
                       "not known of it."));
    carForm->addRow(tr("&Car"), car);

    auto* fault = new QComboBox;
    fault->setObjectName("faultBox");
    fault->addItems({tr("None"), tr("Cable cut"), tr("Coupler silent"), tr("Coupler busy"), tr("Replies in two pieces"),
                     tr("Replies too short"), tr("Replies that stall"), tr("Replies late"), tr("Replies garbled"),
                     tr("Tacho at its rail"), tr("Tacho frozen"), tr("Deaf after connecting"),
                     tr("Wrong transaction numbers"), tr("One register a request"), tr("Writes with function 6 only"),
                     tr("Writes refused"), tr("Watchdog stopped")});
    fault->setMaxVisibleItems(fault->count());
    connect(fault, &QComboBox::currentIndexChanged, this, [this](int index) {
        controls_.fault = static_cast<SimFault>(index);
        emit changed();
    });
    carForm->addRow(tr("&Fault"), fault);
    QLabel* hint =
        makeLabel(tr("A fault lasts until it is set back to None. Up and Down move the pedals."), theme::Role::Muted);
    hint->setWordWrap(true);
    carForm->addRow(hint);

    auto* tachoForm = new QFormLayout;
    addFlaw(tachoForm, tr("Tacho &noise"), "noiseBox", controls_.tacho.noiseKmh, 5, 0.1, tr(" km/h"));
    addFlaw(tachoForm, tr("Ri&pple"), "rippleBox", controls_.tacho.ripplePct, 5, 0.1, tr(" % of the speed"));
    addFlaw(tachoForm, tr("Spi&kes"), "spikesBox", controls_.tacho.spikesPct, 10, 0.05, tr(" % of the samples"));
    auto* bits = new QSpinBox;
    bits->setRange(8, 16);
    bits->setValue(controls_.tacho.bits);
    bits->setSuffix(tr(" bits"));
    connect(bits, &QSpinBox::valueChanged, this, [this](int value) {
        controls_.tacho.bits = value;
        emit changed();
    });
    tachoForm->addRow(tr("Con&verter"), bits);

    auto* layout = new QHBoxLayout(this);
    layout->setSpacing(32);
    layout->addLayout(carForm);
    layout->addLayout(tachoForm);
    layout->addStretch();
}

SimulatorPanel::~SimulatorPanel() {
    qApp->removeEventFilter(this);
}

void SimulatorPanel::addFlaw(QFormLayout* form, const QString& name, const QString& objectName, double& value,
                             double most, double step, const QString& unit) {
    auto* box = new NumberBox;
    box->setObjectName(objectName);
    box->setRange(0, most);
    box->setSingleStep(step);
    box->setValue(value);
    box->setSuffix(unit);
    connect(box, &QDoubleSpinBox::valueChanged, this, [this, &value](double chosen) {
        value = chosen;
        emit changed();
    });
    form->addRow(name, box);
}

void SimulatorPanel::setRobot(bool on) {
    if (std::exchange(controls_.robot, on) != on)
        emit changed();
}

void SimulatorPanel::setRoaming(bool on) {
    if (std::exchange(controls_.roaming, on) != on)
        emit changed();
}

void SimulatorPanel::setActive(bool active) {
    enableUnless(this, active ? QString() : tr("The simulator is not in use"));
    active ? qApp->installEventFilter(this) : qApp->removeEventFilter(this);
}

void SimulatorPanel::press(bool up, bool down) {
    up_ = up;
    down_ = down;
    const int key = down ? -1 : up ? 1 : 0;
    // A foot on a pedal takes over from the robot.
    controls_.robot &= key == 0;
    controls_.roaming &= key == 0;
    if (std::exchange(controls_.key, key) != key)
        emit changed();
}

bool SimulatorPanel::eventFilter(QObject* watched, QEvent* event) {
    // The release of a key would go to another program.
    if (event->type() == QEvent::WindowDeactivate)
        press(false, false);
    if ((event->type() != QEvent::KeyPress && event->type() != QEvent::KeyRelease) || !watched->isWidgetType())
        return false;
    const auto* key = static_cast<QKeyEvent*>(event);
    const bool pressed = event->type() == QEvent::KeyPress;
    if ((key->key() != Qt::Key_Up && key->key() != Qt::Key_Down) || (pressed && QApplication::activePopupWidget()) ||
        (pressed && QApplication::focusWidget() && needsArrowKeys(QApplication::focusWidget())))
        return false;
    if (!key->isAutoRepeat())
        key->key() == Qt::Key_Up ? press(pressed, down_) : press(up_, pressed);
    return pressed;
}

} // namespace dynoaid
