// The middle value, which spikes do not move.
#pragma once

#include "core/numbers.h"

#include <algorithm>
#include <vector>

namespace dynoaid {

/// NaN if there are no values. None of them may be NaN.
inline double medianOf(std::vector<double> values) {
    if (values.empty())
        return kNoValue;
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle);
    return *middle;
}

} // namespace dynoaid
