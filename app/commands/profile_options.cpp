#include "app/commands/profile_options.h"

#include "core/base/error.h"
#include "core/profile/route.h"
#include "core/vehicle/vehicle_folder.h"

namespace dynoaid {

ProfileContext profileContextOf(const Arguments& arguments, UnknownVehicle unknown) {
    ProfileContext context;
    if (const QString name = arguments.text("vehicle"); unknown == UnknownVehicle::Noted && !name.isEmpty())
        context.vehicle = findVehicle(name).value_or(Vehicle{name});
    else if (unknown == UnknownVehicle::Refused && arguments.has("vehicle"))
        context.vehicle = requireVehicle(arguments.required("vehicle"));
    context.accelMps2 = accelOption(arguments);
    return context;
}

std::optional<double> accelOption(const Arguments& arguments) {
    const std::optional<double> accelMps2 = arguments.number("accel");
    if (accelMps2 && (*accelMps2 < kLeastRouteMps2 || *accelMps2 > kMostRouteMps2))
        throw InputError(QObject::tr("--accel must be from %1 to %2 m/s², not \"%3\"")
                             .arg(kLeastRouteMps2)
                             .arg(kMostRouteMps2)
                             .arg(arguments.text("accel")));
    return accelMps2;
}

QList<QCommandLineOption> profileContextOptions(UnknownVehicle unknown) {
    return {{"vehicle",
             unknown == UnknownVehicle::Noted
                 ? QObject::tr("A vehicle file, a name in your folder of vehicles, or just a name for the record.")
                 : QObject::tr("A vehicle file, or a name in your folder of vehicles."),
             "V"},
            {"accel", QObject::tr("In m/s², for a route: a table of speed against distance."), "A"}};
}

} // namespace dynoaid
