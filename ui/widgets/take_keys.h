// Gives a screen the keyboard when it comes into view.
#pragma once

#include <QTabBar>
#include <QTimer>

namespace dynoaid {

/// For its `showEvent`. The keys go to its focus proxy, unless they are turning the window's own tabs.
inline void takeKeys(QWidget* screen) {
    // Afterwards, since the stack of screens moves the focus too.
    QTimer::singleShot(0, screen, [screen] {
        const QWidget* focused = screen->window()->focusWidget();
        if (screen->isVisible() && (!qobject_cast<const QTabBar*>(focused) || screen->isAncestorOf(focused)))
            screen->setFocus();
    });
}

} // namespace dynoaid
