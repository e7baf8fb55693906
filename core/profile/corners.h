// Thins a trace out to its corners.
#pragma once

#include <span>
#include <vector>

namespace dynoaid {

/// The points that are needed for straight lines to pass within `tolerance` of all the others.
std::vector<bool> cornersOf(std::span<const double> x, std::span<const double> y, double tolerance);

} // namespace dynoaid
