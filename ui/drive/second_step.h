// An action that must be asked for twice, so that no slip of the finger sets it off.
#pragma once

#include "core/base/numbers.h"

namespace dynoaid {

class SecondStep {
public:
    /// Whether it has been asked for once, and waits for the second time.
    bool asked(double nowS) const { return nowS >= askedS_ && nowS < askedS_ + kWithinS; }
    /// True if this is that second time.
    bool confirms(double nowS) const { return asked(nowS) && nowS > askedS_ + kNotBeforeS; }
    void ask(double nowS) { askedS_ = nowS; }
    void forget() { askedS_ = kNoValue; }

private:
    /// A double click or a bouncing key is quicker.
    static constexpr double kNotBeforeS = 0.4;
    static constexpr double kWithinS = 4;

    double askedS_ = kNoValue;
};

} // namespace dynoaid
