#include "ui/simulator/simulator_input.h"

#include <QAbstractScrollArea>
#include <QAbstractSpinBox>
#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QKeyEvent>

#include <utility>

namespace dynoaid {
namespace {

bool needsArrowKeys(const QWidget* widget) {
    return qobject_cast<const QAbstractScrollArea*>(widget) || qobject_cast<const QAbstractSpinBox*>(widget) ||
           qobject_cast<const QComboBox*>(widget) || widget->inherits("dynoaid::PlotWidget") ||
           qobject_cast<const QDialog*>(widget->window());
}

} // namespace

void SimulatorInput::setControls(const SimControls& controls) {
    controls_ = controls;
    emit changed();
}

void SimulatorInput::setRobot(bool on) {
    if (std::exchange(controls_.robot, on) != on)
        emit changed();
}

void SimulatorInput::setRoaming(bool on) {
    if (std::exchange(controls_.roaming, on) != on)
        emit changed();
}

void SimulatorInput::setActive(bool active) {
    active ? qApp->installEventFilter(this) : qApp->removeEventFilter(this);
}

void SimulatorInput::press(bool up, bool down) {
    up_ = up;
    down_ = down;
    const int key = down ? -1 : up ? 1 : 0;
    // A foot on a pedal takes over from the robot.
    controls_.robot &= key == 0;
    controls_.roaming &= key == 0;
    if (std::exchange(controls_.key, key) != key)
        emit changed();
}

bool SimulatorInput::eventFilter(QObject* watched, QEvent* event) {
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
