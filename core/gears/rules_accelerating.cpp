// Paragraphs 4(a) to 4(c). A rule that works on a copy finds all its places first, and then changes them.
#include "core/gears/rules.h"

#include <algorithm>
#include <limits>

namespace dynoaid::wltp {
namespace {

constexpr int kNoLimit = std::numeric_limits<int>::max() - 1;

/// A gear that has just been engaged, or in which an acceleration begins.
bool isFresh(const Seconds& trace, const PerSecond& g, int t) {
    const bool begins = trace.inAcceleration(t) && !trace.inAcceleration(t - 1);
    return t > 0 && (trace.inAcceleration(t) || trace.is(t, Motion::Level)) &&
           (g[t] > g[t - 1] || (g[t] == g[t - 1] && begins));
}

} // namespace

void limitToOneAboveLowest(Sheet& sheet) {
    PerSecond& g = sheet.gear;
    for (const Stretch& acceleration : sheet.trace.accelerations()) {
        int lowest = kNoLimit;
        for (int t = acceleration.last; t >= acceleration.first; --t) {
            lowest = g[t] >= 2 ? std::min(lowest, g[t]) : lowest;
            g[t] = std::min(g[t], lowest + 1);
        }
    }
}

void limitToRepeatedGear(Sheet& sheet) {
    constexpr int kWindowS = 10;
    const PerSecond g = sheet.gear;
    for (const Stretch& acceleration : sheet.trace.accelerations()) {
        int limit = kNoLimit;
        for (int t = acceleration.last; t >= acceleration.first; --t) {
            for (int before = std::max(acceleration.first, t - kWindowS + 1); before < t; ++before)
                limit = g[t] >= 2 && g[before] == g[t] ? std::min(limit, g[t]) : limit;
            sheet.gear[t] = std::min(g[t], limit);
        }
    }
}

void markDipsAndDrops(Sheet& sheet) {
    const PerSecond& g = sheet.gear;
    for (const auto& [first, last, isLaunch] : sheet.trace.accelerations()) {
        for (int t = std::max(first, 1); t < last; ++t)
            sheet.dip[t] = g[t] >= 2 && g[t - 1] > g[t] && g[t + 1] > g[t];
        if (first > 0)
            sheet.drop[first - 1] = g[first - 1] - g[first] >= 2;
    }
}

void fillDips(Sheet& sheet) {
    constexpr int kHigherForS = 6;
    const PerSecond g = sheet.gear;
    for (int t = 1; t + kHigherForS < sheet.count; ++t) {
        bool alone = sheet.dip[t] && g[t - 1] > g[t];
        for (int next = t + 1; alone && next <= t + kHigherForS; ++next)
            alone = g[next] > g[t];
        if (alone)
            sheet.filledDip[t] = sheet.gear[t] = g[t - 1];
    }
}

void declutchForDrops(Sheet& sheet) {
    PerSecond& g = sheet.gear;
    for (int t = 0; t + 1 < sheet.count; ++t) {
        if (!sheet.drop[t] || g[t] - g[t + 1] < 2)
            continue;
        g[t] = sheet.suppressGear0 ? g[t + 1] : 0;
        sheet.clutchPressed[t] = sheet.clutchPressed[t] || !sheet.suppressGear0;
    }
}

void closeGapOfOneGear(Sheet& sheet) {
    PerSecond& g = sheet.gear;
    for (int t = 1; t + 1 < sheet.count; ++t) {
        if (g[t] == 0 && g[t + 1] > 0 && g[t - 1] == g[t + 1] + 1) {
            g[t] = g[t - 1];
            sheet.clutchPressed[t] = false;
        }
    }
}

void lowerPeakOfOneSecond(Sheet& sheet) {
    const PerSecond g = sheet.gear;
    for (int t = 1; t + 1 < sheet.count; ++t) {
        const int up = g[t] - g[t - 1], down = g[t] - g[t + 1];
        if (up >= 1 && down >= 1 && up + down <= 3 && g[t] - 1 >= std::max(sheet.lowest[t], 1))
            --sheet.gear[t];
    }
}

void holdGearBeforeUpshift(Sheet& sheet) {
    const PerSecond g = sheet.gear;
    const auto isShort = [&](int t) {
        return g[t] < g[t + 1] && sheet.lowest[t + 1] <= g[t] && isFresh(sheet.trace, g, t);
    };
    for (int t = 2; t + 1 < sheet.count; ++t)
        if (isShort(t) && !isShort(t - 1) && g[t - 1] >= g[t - 2])
            sheet.gear[t + 1] = g[t];
}

void holdGearBeforeDownshift(Sheet& sheet) {
    const PerSecond g = sheet.gear;
    const auto isShort = [&](int t) {
        return t >= 2 && g[t + 1] < g[t] && sheet.lowest[t] <= g[t + 1] && g[t - 1] >= g[t - 2] &&
               isFresh(sheet.trace, g, t);
    };
    for (int t = 2; t + 1 < sheet.count; ++t)
        if (isShort(t) && !isShort(t - 1))
            sheet.gear[t + 1] = g[t];
}

void holdGearAsSpeedRises(Sheet& sheet) {
    const PerSecond g = sheet.gear;
    for (int t = 2; t < sheet.count; ++t)
        if (g[t] == g[t - 1] + 1 && g[t - 2] >= g[t - 1] && g[t - 1] >= sheet.lowest[t] && !sheet.dip[t - 1] &&
            sheet.trace.allAre(t - 1, t, Motion::Rising) && !sheet.trace.is(t - 2, Motion::Rising))
            --sheet.gear[t];
}

void skipNoGearInAcceleration(Sheet& sheet) {
    const PerSecond g = sheet.gear;
    for (int t = 1; t < sheet.count; ++t)
        if (g[t] - g[t - 1] >= 2 && g[t - 1] > 0 && g[t] > sheet.lowest[t] && !sheet.dip[t - 1] &&
            sheet.trace.inAcceleration(t))
            --sheet.gear[t];
}

void skipNoGearIntoLevel(Sheet& sheet) {
    constexpr int kLongLevelS = 5;
    PerSecond& g = sheet.gear;
    for (const Stretch& acceleration : sheet.trace.accelerations()) {
        const int t = acceleration.last + 1;
        const int mostStep = sheet.trace.allAre(t, t + kLongLevelS, Motion::Level) ? 2 : 1;
        if (sheet.trace.is(t, Motion::Level) && g[t - 1] > 0 && g[t] > sheet.lowest[t] && g[t] - g[t - 1] > mostStep)
            --g[t];
    }
}

void correctShortGears(Sheet& sheet) {
    // Real vehicles need a handful. Nothing proves that the rules cannot undo each other for ever.
    constexpr int kMostRounds = 200;
    for (int round = 0; round < kMostRounds; ++round) {
        const PerSecond before = sheet.gear;
        lowerPeakOfOneSecond(sheet);
        holdGearBeforeUpshift(sheet);
        holdGearBeforeDownshift(sheet);
        holdGearAsSpeedRises(sheet);
        skipNoGearInAcceleration(sheet);
        skipNoGearIntoLevel(sheet);
        if (sheet.gear == before)
            return;
    }
}

void leaveOutBriefUpshifts(Sheet& sheet) {
    constexpr int kBriefS = 5;
    PerSecond& g = sheet.gear;
    for (int t = 0; t + 2 < sheet.count; ++t) {
        const int step = g[t + 1] - g[t];
        if (g[t] == 0 || g[t + 1] != g[t + 2] || (step != 1 && step != 2))
            continue;
        const int instead = g[t + 1] - 1, latest = std::min(t + 1 + kBriefS, sheet.count - 1);
        int end = t + 1;
        while (end <= latest && (step == 1 ? g[end] > instead : g[end] != instead))
            ++end;
        for (int u = t + 1; u < end && end <= latest; ++u)
            g[u] = std::max(instead, sheet.lowest[u]);
    }
}

} // namespace dynoaid::wltp
