#include "app/commands/profile_options.h"

#include "core/vehicle/vehicle_folder.h"

namespace dynoaid {

ProfileContext profileContextOf(const Arguments& arguments, UnknownVehicle unknown) {
    ProfileContext context;
    if (const QString name = arguments.text("vehicle"); unknown == UnknownVehicle::Noted && !name.isEmpty())
        context.vehicle = findVehicle(name).value_or(Vehicle{name});
    else if (unknown == UnknownVehicle::Refused && arguments.has("vehicle"))
        context.vehicle = requireVehicle(arguments.required("vehicle"));
    return context;
}

QList<QCommandLineOption> profileContextOptions(UnknownVehicle unknown) {
    return {{"vehicle",
             unknown == UnknownVehicle::Noted
                 ? QObject::tr("A vehicle file, a name in your folder of vehicles, or just a name for the record.")
                 : QObject::tr("A vehicle file, or a name in your folder of vehicles."),
             "V"}};
}

} // namespace dynoaid
