#include "core/brake/brake_trace.h"

#include "core/table/csv_writer.h"

#include <cmath>

namespace dynoaid {

bool hasTruth(const BrakeTrace& trace) {
    return !trace.empty() && !std::isnan(trace.front().truth.speedKmh);
}

void writeBrakeCsv(const BrakeTrace& trace, const QString& file, const BrakeProgress& progress) {
    QStringList header{"time_s",      "est_wheel_rad_s", "est_speed_kmh", "est_slip",        "est_friction",
                       "est_mass_kg", "status",          "mass_seen",     "sd_speed_kmh",    "sd_slip",
                       "sd_friction", "sd_mass_kg",      "wheel_rad_s",   "brake_torque_nm", "roller_kmh"};
    const bool simulated = hasTruth(trace);
    if (simulated)
        header << "speed_kmh"
               << "slip"
               << "friction"
               << "mass_kg"
               << "distance_m";
    CsvWriter csv(file);
    const auto numbers = [&](std::initializer_list<double> values) {
        for (const double value : values)
            csv.number(value);
    };
    csv.header(header);
    size_t rows = 0;
    for (const auto& [sample, estimate, truth] : trace) {
        numbers(
            {sample.timeS, estimate.wheelRadS, estimate.speedKmh, estimate.slip, estimate.friction, estimate.massKg});
        csv.text(nameOf(estimate.status));
        numbers({estimate.massSeen ? 1.0 : 0.0, estimate.speedSdKmh, estimate.slipSd, estimate.frictionSd,
                 estimate.massSdKg, sample.wheelRadS, sample.brakeTorqueNm, sample.rollerKmh});
        if (simulated)
            numbers({truth.speedKmh, truth.slip, truth.friction, truth.massKg, truth.distanceM});
        csv.endRow();
        if (progress && ++rows % kBrakeStepsPerReport == 0)
            progress(static_cast<double>(rows) / static_cast<double>(trace.size()));
    }
    csv.commit();
}

} // namespace dynoaid
