#include "hardware/clock.h"

#include <chrono>

namespace dynoaid {

double monotonicS() {
    static const auto origin = std::chrono::steady_clock::now();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - origin).count();
}

} // namespace dynoaid
