#include "app/commands/load_options.h"

#include "core/base/error.h"
#include "core/vehicle/vehicle.h"

#include <cmath>

namespace dynoaid {

std::optional<double> massOption(const Arguments& arguments) {
    return arguments.within("mass", kLeastMassKg, kMostMassKg, "kg");
}

std::optional<std::array<double, 3>> roadLoadOption(const Arguments& arguments, const QString& option) {
    if (!arguments.has(option))
        return {};
    const QStringList parts = arguments.text(option).split(',');
    std::array<double, 3> load{};
    for (size_t i = 0; i < load.size(); ++i) {
        bool read = false;
        load[i] = parts.value(qsizetype(i)).toDouble(&read);
        if (!read || !(std::abs(load[i]) <= kMostRoadLoad) || parts.size() != std::ssize(load))
            throw InputError(
                QObject::tr(
                    "--%1 must be three numbers in N, N/(km/h) and N/(km/h)^2, such as 150,0.5,0.035, not \"%2\"")
                    .arg(option, arguments.text(option)));
    }
    return load;
}

QString reportOption(const Arguments& arguments) {
    QString report = arguments.has("pdf") ? arguments.output("pdf") : QString();
    if (report == "-")
        throw InputError(QObject::tr("--pdf needs the name of a file, since the result takes standard output"));
    return report;
}

} // namespace dynoaid
