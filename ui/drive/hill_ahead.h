// The road around the vehicle in profile, for a route that has gradients.
#pragma once

#include "core/profile/route_place.h"
#include "ui/cell/cell.h"

#include <QRectF>

class QPainter;

namespace dynoaid {

class HillAhead {
public:
    /// Whether the test has such a route at all, so that the screen keeps one layout throughout.
    static bool wantedFor(const Profile& profile);

    /// Once a frame.
    void follow(const Cell& cell, double profileTimeS);
    /// Such as "+4 %", and "-2 % in 350 m". The second is empty if no change is near, and both are outside a route.
    QString hereText() const;
    QString nextText(SpeedUnit unit) const;
    /// NaN outside a route.
    double placeM() const { return place_.placeM(); }

    void paint(QPainter& painter, const QRectF& rect, SpeedUnit unit, double scale) const;

private:
    RoutePlace place_;
    std::shared_ptr<const Cycle> route_; ///< Null in any other cycle.
};

} // namespace dynoaid
