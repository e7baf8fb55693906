// A speed against time.
#pragma once

#include "core/base/numbers.h"

#include <algorithm>
#include <vector>

namespace dynoaid {

/// The times never go back. A speed is NaN in a gap.
struct Curve {
    std::vector<double> timeS;
    std::vector<double> kmh;

    void add(double atS, double valueKmh) {
        timeS.push_back(atS);
        kmh.push_back(valueKmh);
    }

    /// On the line between two points. NaN before the first and after the last.
    double at(double atS) const {
        const auto next = size_t(std::ranges::lower_bound(timeS, atS) - timeS.begin());
        if (next < timeS.size() && timeS[next] == atS)
            return kmh[next];
        if (next == 0 || next == timeS.size())
            return kNoValue;
        // Not std::lerp, which may drop a NaN.
        const double share = (atS - timeS[next - 1]) / (timeS[next] - timeS[next - 1]);
        return kmh[next - 1] + share * (kmh[next] - kmh[next - 1]);
    }

    void dropBefore(double atS) {
        const auto count = std::ranges::lower_bound(timeS, atS) - timeS.begin();
        timeS.erase(timeS.begin(), timeS.begin() + count);
        kmh.erase(kmh.begin(), kmh.begin() + count);
    }
};

} // namespace dynoaid
