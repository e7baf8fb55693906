#include "app/window/arm_button.h"

#include "ui/widgets/ask.h"
#include "ui/widgets/common.h"

#include <QApplication>
#include <QKeyEvent>

namespace dynoaid {

ArmButton::ArmButton(LocalCell& cell) : cell_(cell) {
    setObjectName("armButton");
    setFocusPolicy(Qt::TabFocus);
    // For Enter, since on the Drive screen Space starts a run.
    setAutoDefault(true);
    setMinimumHeight(36);
    hide();
    connect(this, &QPushButton::clicked, this, [this] { cell_.status().armed ? cell_.setArmed(false) : ask(); });
    connect(&cell, &Cell::refreshed, this, &ArmButton::follow);
    connect(&cell, &Cell::channelsChanged, this, [this] { setVisible(!outputs().isEmpty()); });
    qApp->installEventFilter(this);
}

QStringList ArmButton::outputs() const {
    QStringList names;
    for (const Channel& channel : cell_.channels())
        if (channel.kind == ChannelKind::Output)
            names << channel.name;
    return names;
}

void ArmButton::ask() {
    askToConfirm(
        this, tr("Arm the outputs"),
        tr("From now on the bench will drive: %1.\n\nMake sure that nobody is near the rollers. Esc disarms.")
            .arg(outputs().join(", ")),
        tr("&Arm"), "confirmArm", [this] { attempt(this, [this] { cell_.setArmed(true); }); }, QMessageBox::AcceptRole);
}

void ArmButton::follow() {
    const bool armed = cell_.status().armed;
    setText(armed ? tr("OUTPUTS ARMED – Esc disarms") : tr("Arm outputs…"));
    theme::setRole(this, armed ? theme::Role::Danger : theme::Role::Muted);
}

bool ArmButton::eventFilter(QObject* /*watched*/, QEvent* event) {
    // In every window and dialog, and before any shortcut. The key then goes on to its usual work.
    const bool key = event->type() == QEvent::KeyPress || event->type() == QEvent::ShortcutOverride;
    if (key && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape && cell_.engine() &&
        cell_.engine()->worker().status().armed)
        cell_.setArmed(false);
    return false;
}

} // namespace dynoaid
