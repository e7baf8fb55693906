#include "core/profile/free_drive.h"

#include "core/profile/events.h"

#include <QObject>

namespace dynoaid {

Profile freeDrive(double durationS) {
    Cycle cycle{{.name = kFreeDriveName.toString(), .title = QObject::tr("Free recording")}, {0, durationS}, {0, 0}};
    tidyEvents(cycle);
    return profileOf(std::move(cycle));
}

} // namespace dynoaid
