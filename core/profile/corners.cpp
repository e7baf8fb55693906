#include "core/profile/corners.h"

#include <algorithm>
#include <limits>

namespace dynoaid {

std::vector<bool> cornersOf(std::span<const double> x, std::span<const double> y, double tolerance) {
    constexpr double kAny = std::numeric_limits<double>::infinity();
    std::vector<bool> corners(x.size());
    // The slopes from the last corner that pass near enough to all points since.
    double least = -kAny, most = kAny;
    for (size_t i = 1, last = 0; i < x.size(); ++i) {
        const double slope = (y[i] - y[last]) / (x[i] - x[last]);
        // A standstill begins and ends where it does, whatever the tolerance.
        const bool stopEdge = i > 1 && y[i - 1] == 0 && (y[i - 2] != 0 || y[i] != 0);
        if (slope < least || slope > most || stopEdge) {
            corners[last = i - 1] = true;
            least = -kAny;
            most = kAny;
        }
        least = std::max(least, (y[i] - tolerance - y[last]) / (x[i] - x[last]));
        most = std::min(most, (y[i] + tolerance - y[last]) / (x[i] - x[last]));
    }
    if (!corners.empty())
        corners.front() = corners.back() = true;
    return corners;
}

} // namespace dynoaid
