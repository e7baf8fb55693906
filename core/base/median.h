// The middle value, which spikes do not move.
#pragma once

#include "core/base/numbers.h"

#include <algorithm>
#include <span>
#include <vector>

namespace dynoaid {

/// The upper of two middle values, and NaN if there are none. None of them may be NaN. It reorders them.
inline double medianInPlace(std::span<double> values) {
    if (values.empty())
        return kNoValue;
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle);
    return *middle;
}

inline double medianOf(std::vector<double> values) {
    return medianInPlace(values);
}

} // namespace dynoaid
