// A free recording was driven to no profile, so it is never valid and has no figures but its distance.
#pragma once

#include "core/verdict/verdict.h"

namespace dynoaid {

Finding noProfileFinding();
/// Keeps what was found of the signal, and drops all that rests on the trace.
Verdict withoutTrace(Verdict verdict);

} // namespace dynoaid
