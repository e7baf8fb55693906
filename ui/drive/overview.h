// The whole cycle as a strip, with the part that is done in colour.
#pragma once

#include "core/profile/profile.h"

#include <QPixmap>

namespace dynoaid {

/// The strip is drawn twice when the profile or size changes. A frame then costs two copies, however long the cycle.
class Overview {
public:
    void forget() { ahead_ = {}; }
    void paint(QPainter& painter, const QRect& area, const Profile& profile, double profileTimeS);

private:
    QPixmap done_;
    QPixmap ahead_;
};

} // namespace dynoaid
