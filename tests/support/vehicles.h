// Made-up vehicles, as their files have them.
#pragma once

#include "core/vehicle/vehicle_file.h"

namespace dynoaid::test {

/// Too weak for the whole WLTC. Its mass, road load and power are those of the gear-shift task force's case 66.
inline constexpr auto kVanFile = R"(name = "Van"
test_mass_kg = 2200
running_order_mass_kg = 1800
road_load = [170, 0.5, 0.057]
rated_power_kw = 63
top_speed_kmh = 140
[gearbox]
idle_rpm = 800
rated_rpm = 3500
rpm_per_kmh = [107.52, 56.64, 37.08, 28, 23]
full_load = [[800, 9], [1500, 33], [2500, 54], [3500, 63], [4300, 50]]
[wltp]
)";

/// That of the example in Regulation (EU) 134/2014, Annex II, Appendix 9. The test mass and the road load are made up.
inline constexpr auto kMotorcycleFile = R"(name = "Motorcycle"
test_mass_kg = 274
running_order_mass_kg = 274
road_load = [24, 0, 0.024]
rated_power_kw = 72
[gearbox]
idle_rpm = 1150
rated_rpm = 11800
rpm_per_kmh = [133.66, 94.91, 76.16, 65.69, 58.85, 54.04]
)";

/// With lines for its table [wltp].
inline Vehicle van(const QByteArray& options = {}) {
    return parseVehicle(kVanFile + options, "van.toml");
}

/// With a piece of its file replaced.
inline Vehicle vanWith(const char* piece, const char* instead) {
    return parseVehicle(QByteArray(kVanFile).replace(piece, instead), "van.toml");
}

inline Vehicle motorcycle() {
    return parseVehicle(kMotorcycleFile, "motorcycle.toml");
}

} // namespace dynoaid::test
