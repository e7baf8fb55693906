#include "hardware/os/clock.h"

#include <chrono>

namespace dynoaid {

double monotonicS() {
    // A whole second, so that a grid on this clock is also one on the steady clock, to which the frames keep.
    static const auto origin = std::chrono::floor<std::chrono::seconds>(std::chrono::steady_clock::now());
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - origin).count();
}

} // namespace dynoaid
