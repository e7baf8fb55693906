#include "core/vehicle/gearing.h"

#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace dynoaid {
namespace {

constexpr double kNPerLbf = 4.4482216152605;
constexpr std::array kMetricPerUs{kNPerLbf, kNPerLbf / kKmhPerMph, kNPerLbf / kKmhPerMph / kKmhPerMph};

} // namespace

double rollingCircumferenceMm(const QString& tyre) {
    constexpr double kRollingPerDiameter = 3.05, kMmPerInch = 25.4;
    // With what a sidewall has around it, as in "LT215/65 R16C 109T".
    static const QRegularExpression kSize(
        R"(^[A-Z]{0,2}\s*(\d{2,3})\s*/\s*(\d{2,3})\s*(?:Z?R|[-/BD ])\s*(\d\d(?:[.,]5)?)(?![\d.,]))",
        QRegularExpression::CaseInsensitiveOption);
    const QRegularExpressionMatch size = kSize.match(tyre.trimmed());
    if (!size.hasMatch())
        return kNoValue;
    const double wallMm = size.captured(1).toDouble() * size.captured(2).toDouble() / 100;
    return std::round(kRollingPerDiameter * (2 * wallMm + kMmPerInch * size.captured(3).replace(',', '.').toDouble()));
}

std::vector<double> rpmPerKmhOf(const Gearbox& gearbox) {
    const double circumferenceMm = rollingCircumferenceMm(gearbox.tyre);
    std::vector<double> gears = gearbox.ratios;
    for (double& gear : gears)
        gear *= gearbox.axleRatio * 60'000 / (kKmhPerMps * circumferenceMm);
    return gears;
}

double powerKwAt(const std::vector<FullLoadPoint>& curve, double rpm) {
    const auto above = std::ranges::upper_bound(curve, rpm, {}, &FullLoadPoint::rpm);
    if (above == curve.begin() || above == curve.end())
        return (above == curve.begin() ? curve.front() : curve.back()).powerKw;
    const FullLoadPoint& below = above[-1];
    return below.powerKw + (above->powerKw - below.powerKw) * (rpm - below.rpm) / (above->rpm - below.rpm);
}

double powerNeededKw(const Vehicle& vehicle, double kmh, double mps2) {
    constexpr double kWithRotatingMass = 1.03;
    return (vehicle.roadLoadN(kmh) + kWithRotatingMass * vehicle.massKg * mps2) * kmh / 3600;
}

std::array<double, 3> inUsUnits(std::array<double, 3> load) {
    constexpr int kTypedDigits = 13; // Fewer than the conversion there and back leaves whole.
    for (size_t i = 0; i < load.size(); ++i)
        load.at(i) = QString::number(load.at(i) / kMetricPerUs.at(i), 'g', kTypedDigits).toDouble();
    return load;
}

std::array<double, 3> givenRoadLoad(const Vehicle& vehicle) {
    const std::array load{vehicle.f0N, vehicle.f1NPerKmh, vehicle.f2NPerKmh2};
    return vehicle.usRoadLoad ? inUsUnits(load) : load;
}

void giveRoadLoad(Vehicle& vehicle, const std::array<double, 3>& load, bool us) {
    const auto metric = [&](size_t i) { return load.at(i) * (us ? kMetricPerUs.at(i) : 1); };
    vehicle.f0N = metric(0);
    vehicle.f1NPerKmh = metric(1);
    vehicle.f2NPerKmh2 = metric(2);
    vehicle.usRoadLoad = us;
}

} // namespace dynoaid
