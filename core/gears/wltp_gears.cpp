#include "core/gears/wltp_gears.h"

#include "core/gears/rules.h"
#include "core/vehicle/vehicle_needs.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

void checkEndOfStart(const Vehicle& vehicle, const wltp::Seconds& trace) {
    constexpr int kLowPhaseS = 589;
    const double untilS = vehicle.wltp.startUntilS;
    if (untilS > std::min(kLowPhaseS, trace.count() - 1) || (untilS >= 0 && trace.kmh(int(untilS)) > 0))
        throw vehicleError(vehicle, "start_until_s",
                           QObject::tr("\"start_until_s\" must be a second of the low phase in which the vehicle "
                                       "stands. Move it to one, up to %1 s.")
                               .arg(kLowPhaseS));
}

} // namespace

QStringList chooseWltpGears(const Vehicle& vehicle, const std::vector<double>& speedKmh, Tailoring& made) {
    const wltp::Drivetrain drivetrain(vehicle, std::ranges::max(speedKmh));
    wltp::Sheet sheet{wltp::Seconds(speedKmh)};
    sheet.suppressGear0 = vehicle.wltp.suppressGear0;
    checkEndOfStart(vehicle, sheet.trace);
    chooseHighestPossibleGears(sheet, drivetrain);
    launchInFirstGear(sheet);
    delaySecondGear(sheet, drivetrain);
    correctGears(sheet, drivetrain);

    double sum = 0, movingS = 0;
    for (int t = 0; t < sheet.count; ++t) {
        made.gears.push_back({sheet.gear[t], clutchAt(sheet, drivetrain, t)});
        if (!sheet.trace.is(t, wltp::Motion::Standing)) {
            sum += sheet.gear[t];
            ++movingS;
        }
    }
    made.meanGear = std::round(sum / movingS * 1e4) / 1e4;
    made.topSpeedKmh = drivetrain.topSpeedKmh();
    made.topGear = drivetrain.topGear();
    return drivetrain.warnings();
}

} // namespace dynoaid
