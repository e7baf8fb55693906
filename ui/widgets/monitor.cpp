#include "ui/widgets/monitor.h"

#include "core/base/settings.h"

#include <QGuiApplication>
#include <QScreen>
#include <QWidget>

#include <algorithm>

namespace dynoaid {

QScreen* driversMonitor(const QWidget& operators) {
    QList<QScreen*> screens = QGuiApplication::screens();
    if (screens.size() > 1)
        screens.removeOne(operators.screen());
    const auto remembered = std::ranges::find(screens, setting::kDriveMonitor.text(), &QScreen::name);
    return remembered != screens.end() ? *remembered : screens.front();
}

} // namespace dynoaid
