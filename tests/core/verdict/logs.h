// Logs made to measure.
#pragma once

#include "core/analysis/verdict_text.h"
#include "core/procedure/rules_library.h"
#include "tests/support/made_run.h"
#include "tests/support/test.h"

namespace dynoaid::test {

/// The trace with an error, from `fromS` to `toS` of the profile's time, on a clock that is `laterS` ahead.
inline void addDrive(SpeedLog& log, const Profile& profile, double fromS, double toS, double laterS, double rateHz = 10,
                     const std::function<double(double)>& errorKmh = {}) {
    for (qint64 row = std::llround(fromS * rateHz); row <= std::llround(toS * rateHz); ++row) {
        const double timeS = double(row) / rateHz;
        log.timeS.push_back(timeS + laterS);
        log.rawKmh.push_back(profile.speedAt(timeS) + (errorKmh ? errorKmh(timeS) : 0));
    }
}

inline SpeedLog logOf(const Profile& profile, const std::function<double(double)>& errorKmh = {}, double rateHz = 10) {
    SpeedLog log;
    addDrive(log, profile, 0, profile.durationS(), 0, rateHz, errorKmh);
    return log;
}

inline Verdict verdictOn(const SpeedLog& log, const Profile& profile, const QString& rules = "general") {
    return judgeLog(log, "log.csv", {.profile = profile, .rules = loadRules(rules)}).verdict;
}

} // namespace dynoaid::test
