#include "app/commands/load_options.h"

#include "core/base/error.h"
#include "core/vehicle/vehicle.h"

#include <cmath>

namespace dynoaid {

std::optional<double> massOption(const Arguments& arguments) {
    const std::optional<double> massKg = arguments.positive("mass");
    if (massKg && (*massKg < kLeastMassKg || *massKg > kMostMassKg))
        throw InputError(QObject::tr("--mass must be from %1 to %2 kg, not \"%3\"")
                             .arg(kLeastMassKg)
                             .arg(kMostMassKg)
                             .arg(arguments.text("mass")));
    return massKg;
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
