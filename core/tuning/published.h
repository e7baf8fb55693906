// The six tunings of the classic filter that Hou, Bruce-Boye, Kazakov and Zhou published, each for one poll period.
#pragma once

#include "core/filter/filter.h"

#include <array>

namespace dynoaid {

struct PublishedTuning {
    int pollMs = 0;
    Noise noise;

    Tuning tuning() const { return {FilterKind::Classic, noise.q, noise.r}; }
};

inline constexpr std::array<PublishedTuning, 6> kPublishedTunings{{{10, {1e-6, 1e-3}},
                                                                   {20, {1e-5, 1e-3}},
                                                                   {30, {1e-5, 1e-3}},
                                                                   {50, {1e-5, 1e-4}},
                                                                   {70, {1e-5, 1e-4}},
                                                                   {100, {1e-5, 1e-4}}}};

} // namespace dynoaid
