// The clock of all samples. It is monotonic, so the wall clock, time zones and locales cannot touch the data.
#pragma once

namespace dynoaid {

/// Seconds since the program first asked.
double monotonicS();

} // namespace dynoaid
