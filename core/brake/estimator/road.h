// The friction between tyre and road as a function of slip: Burckhardt's curve, in the form of the published model.
#pragma once

#include <QStringList>

#include <array>
#include <cmath>

namespace dynoaid {

struct Road {
    double c1 = 0;
    double c2 = 0;
    double c3 = 0;

    bool operator==(const Road&) const = default;
    double friction(double slip) const { return c1 * (1 - std::exp(-c2 * slip) - c3 * slip); }
    /// The derivative of the friction by the slip.
    double slope(double slip) const { return c1 * (c2 * std::exp(-c2 * slip) - c3); }
};

inline constexpr Road kDryRoad{1.2801, 23.99, 0.52};
inline constexpr Road kWetRoad{0.857, 33.822, 0.347};
inline constexpr Road kSnowRoad{0.1946, 94.129, 0.0646};
inline constexpr std::array kRoads{kDryRoad, kWetRoad, kSnowRoad};

/// In the order of `kRoads`.
inline QStringList roadNames() {
    return {"dry", "wet", "snow"};
}

} // namespace dynoaid
