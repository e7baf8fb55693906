#include "app/commands/profile_options.h"

#include "core/base/error.h"
#include "core/profile/route.h"
#include "core/vehicle/vehicle_folder.h"

#include <QFileInfo>

namespace dynoaid {
namespace {

/// In 1.0 it was only ever a name, and a script may keep some other file under the same.
Vehicle vehicleOrName(const QString& name) {
    try {
        return findVehicle(name).value_or(Vehicle{name});
    } catch (const InputError& error) {
        if (name.endsWith(".toml", Qt::CaseInsensitive) || !QFileInfo(name).isFile())
            throw;
        warn(QObject::tr("warning: --vehicle is only noted as a name, since that file is no vehicle. %1")
                 .arg(error.message()));
        return {name};
    }
}

} // namespace

ProfileContext profileContextOf(const Arguments& arguments, UnknownVehicle unknown) {
    ProfileContext context;
    if (const QString name = arguments.text("vehicle"); unknown == UnknownVehicle::Noted && !name.isEmpty())
        context.vehicle = vehicleOrName(name);
    else if (unknown == UnknownVehicle::Refused && arguments.has("vehicle"))
        context.vehicle = requireVehicle(arguments.required("vehicle"));
    context.accelMps2 = accelOption(arguments);
    return context;
}

std::optional<double> accelOption(const Arguments& arguments) {
    return arguments.within("accel", kLeastRouteMps2, kMostRouteMps2, "m/s²");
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
