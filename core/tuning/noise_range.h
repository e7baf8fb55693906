// How far the sliders for Q and R reach. The filters are tested at every corner of this.
#pragma once

#include "core/filter/filter.h"

namespace dynoaid {

struct NoiseRange {
    Noise least;
    Noise most;
};

constexpr NoiseRange noiseRangeOf(FilterKind kind) {
    return kind == FilterKind::Predictive ? NoiseRange{{1e-4, 1e-6}, {1e3, 1e2}} : NoiseRange{{1e-9, 1e-6}, {1e2, 1e2}};
}

} // namespace dynoaid
