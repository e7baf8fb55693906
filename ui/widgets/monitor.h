// Which monitor the driver has.
#pragma once

class QScreen;
class QWidget;

namespace dynoaid {

/// The one that had a full screen last, or else the first that does not show `operators`, if there is such a one.
QScreen* driversMonitor(const QWidget& operators);

} // namespace dynoaid
