// What a series of coast-downs is for: its gates, its target and its tolerance.
#pragma once

#include "core/coastdown/road_load.h"
#include "core/vehicle/vehicle.h"

#include <optional>
#include <vector>

namespace dynoaid {

enum class CoastPurpose {
    SetLoad,   ///< The WLTP's iterative method, with the vehicle on the rollers.
    CheckWltp, ///< The empty dyno against its own setting, by Sub-Annex 5, 2.4.3.
    CheckEpa,  ///< The same by 40 CFR 1066.270, through gates of 10 mph.
};

/// Three gates are the fewest that give three coefficients.
inline constexpr int kLeastTopGateKmh = 40;
inline constexpr int kUsualTopGateKmh = 130;
inline constexpr int kMostTopGateKmh = 250;

/// The driver runs up this far above the highest edge, to select neutral and let the driveline settle.
inline constexpr double kRunUpMarginKmh = 10;

struct CoastPlan {
    double massKg = 0; ///< With the rotating parts.
    std::optional<RoadLoad> target;
    CoastPurpose purpose = CoastPurpose::SetLoad;
    double topKmh = kUsualTopGateKmh; ///< No gate has its middle above this.

    double gateWidthKmh() const;
    /// Falling. Each gate lies between two of them, so there is one more than there are gates.
    std::vector<double> edgesKmh() const;
    double runUpKmh() const { return edgesKmh().front() + kRunUpMarginKmh; }
    /// How far the force may lie from a target of this size.
    double toleranceN(double targetN) const;
};

/// The test mass and the WLTP's estimate for the rotating parts. NaN if either mass is not known.
double coastMassKg(const Vehicle& vehicle);
/// The usual one, or the highest that the vehicle can run up to.
int topGateKmh(const Vehicle& vehicle);
/// Empty if it has none.
std::optional<RoadLoad> roadLoadOf(const Vehicle& vehicle);

} // namespace dynoaid
