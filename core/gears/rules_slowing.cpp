// Paragraphs 4(d) to 4(f).
#include "core/gears/rules.h"

#include <algorithm>

namespace dynoaid::wltp {
namespace {

/// The gears around a second: j is the one before it, a its own, and b to e those after it. Beyond the trace, -1.
struct Around {
    int j, a, b, c, d, e;
};

int gearOrNone(const Sheet& sheet, int t) {
    return t >= 0 && t < sheet.count ? sheet.gear[t] : -1;
}

Around around(const Sheet& sheet, int t) {
    const auto at = [&](int offset) { return gearOrNone(sheet, t + offset); };
    return {at(-1), at(0), at(1), at(2), at(3), at(4)};
}

void setNoGear(Sheet& sheet, int t, bool clutchPressed) {
    sheet.gear[t] = 0;
    sheet.clutchPressed[t] = clutchPressed;
}

void limitUpshiftInto(Sheet& sheet, const Stretch& deceleration) {
    PerSecond& g = sheet.gear;
    const auto [first, last, isFinal] = deceleration;
    if (first == 0 || last + 2 >= sheet.count)
        return;
    const int before = g[first - 1], top = std::max({g[first], g[first + 1], g[first + 2]});
    if (before == 0 || top <= before || std::min(g[last + 1], g[last + 2]) >= top)
        return;
    for (int t = first; t <= last; ++t)
        g[t] = std::min(g[t], top == before + 1 ? before : before + 1);
    sheet.limited[first] = true;
}

void limitUpshiftsWithin(Sheet& sheet, const Stretch& deceleration) {
    PerSecond& g = sheet.gear;
    int lowest = 0;
    for (int t = deceleration.first; t <= deceleration.last + (deceleration.atRest ? 0 : 1); ++t)
        if (g[t] > 0)
            g[t] = lowest = lowest == 0 ? g[t] : std::min(lowest, g[t]);
}

} // namespace

void shiftNotUpInDeceleration(Sheet& sheet) {
    for (const Stretch& deceleration : sheet.trace.decelerations()) {
        if (sheet.limited[deceleration.first])
            continue;
        limitUpshiftInto(sheet, deceleration);
        limitUpshiftsWithin(sheet, deceleration);
    }
}

void declutchInSecondGear(Sheet& sheet, const Drivetrain& drivetrain) {
    const Seconds& trace = sheet.trace;
    for (const Stretch& deceleration : trace.decelerations()) {
        bool first = true;
        for (int t = deceleration.first; t <= deceleration.last; ++t) {
            if (sheet.gear[t] != 2 || drivetrain.rpm(2, trace.kmh(t)) >= drivetrain.leastRpm(2, trace, t))
                continue;
            // A gear that has been in for no more than 2 s is not worth the clutch's coming back.
            int since = t;
            while (first && gearOrNone(sheet, since - 1) == 2)
                --since;
            for (int u = t - since <= 2 ? since : t; u <= t; ++u)
                sheet.clutchPressed[u] = true;
            first = false;
        }
    }
}

void rollToRestInNeutral(Sheet& sheet, int t) {
    const auto [j, a, b, c, d, e] = around(sheet, t);
    if (sheet.trace.inFinalDeceleration(t) && sheet.trace.allInDeceleration(t - 1, t + 5) && j > a && a == b && b > c &&
        c > d && d > 1 && e <= 1 && sheet.gear[t + 5] <= 1)
        for (int u = t; u <= t + 3; ++u)
            sheet.gear[u] = 0;
}

bool skipShortGear(Sheet& sheet, int t) {
    const auto [j, a, b, c, d, e] = around(sheet, t);
    const Seconds& trace = sheet.trace;
    if (t < 3 || sheet.gear[t - 3] != j || sheet.gear[t - 2] != j || j == a || !trace.allInDeceleration(t - 1, t))
        return false;
    const bool ofOneSecond = a != b && b == c && c == d && trace.allInDeceleration(t - 3, t + 3);
    const bool ofTwoSeconds = a == b && b != c && c == d && d == e && e > 0 && trace.allInDeceleration(t - 3, t + 4);
    const bool twoDown = a == j - 1 && (b == j - 1 || b == j - 2) && c == j - 2 && c > 0;
    const bool furtherDown = (a == j - 1 || a == j - 2) && a >= b && b >= c && c > 0 && c <= j - 3;
    if (!ofOneSecond && !ofTwoSeconds && !twoDown && !furtherDown)
        return false;
    setNoGear(sheet, t, true);
    sheet.gear[t + 1] = c;
    return true;
}

bool suppressGear0(Sheet& sheet, int t) {
    constexpr int kMostStep = 3;
    if (!sheet.suppressGear0 || sheet.gear[t - 1] - sheet.gear[t + 1] > kMostStep)
        return false;
    sheet.gear[t] = sheet.gear[t + 1];
    sheet.clutchPressed[t] = false;
    return true;
}

void skipNextShortGear(Sheet& sheet, int t) {
    const auto [j, a, b, c, d, e] = around(sheet, t);
    if (j <= b + 1 || b != c || (d != c - 1 && d != c - 2) || d < e || e <= 0)
        return;
    if (sheet.highest[t + 1] - d <= 2) {
        sheet.gear[t + 1] = sheet.gear[t + 2] = d;
    } else {
        setNoGear(sheet, t + 1, true);
        sheet.gear[t + 2] = sheet.gear[t + 3] = e;
    }
}

PerSecond restingSeconds(const Sheet& sheet) {
    PerSecond resting(sheet.count + 1, false);
    for (int t = sheet.count - 1; t >= 0; --t)
        resting[t] = sheet.trace.is(t, Motion::Standing) || (sheet.gear[t] == 0 && resting[t + 1]);
    return resting;
}

void skipLastGear(Sheet& sheet, int t, const PerSecond& resting) {
    const auto [j, a, b, c, d, e] = around(sheet, t);
    const Seconds& trace = sheet.trace;
    if (!trace.inFinalDeceleration(t - 1) || !trace.inFinalDeceleration(t) || a == 0 || a == j)
        return;
    if (resting[t + 1] && b != a) {
        setNoGear(sheet, t, false);
    } else if (trace.inFinalDeceleration(t + 1) && resting[t + 2] && a == b && b != c) {
        setNoGear(sheet, t, false);
        setNoGear(sheet, t + 1, false);
    }
}

void stopWithoutFirstGear(Sheet& sheet) {
    for (const auto& [first, last, isFinal] : sheet.trace.decelerations()) {
        if (!isFinal)
            continue;
        for (int t = first + 1; t <= last; ++t)
            sheet.gear[t] = sheet.gear[t] == 1 ? 0 : sheet.gear[t];
        if (first > 0 && sheet.gear[first] == 1 && sheet.gear[first - 1] != 1 && !sheet.clutchPressed[first])
            setNoGear(sheet, first, true);
    }
}

void releaseClutchBeforeNeutral(Sheet& sheet) {
    for (const auto& [first, last, isFinal] : sheet.trace.decelerations())
        for (int t = first; isFinal && t < last; ++t)
            if (sheet.gear[t] == 0 && sheet.gear[t + 1] == 0 && !sheet.clutchPressed[t + 1])
                sheet.clutchPressed[t] = false;
}

void correctDownshifts(Sheet& sheet) {
    const PerSecond resting = restingSeconds(sheet);
    for (const Stretch& deceleration : sheet.trace.decelerations()) {
        for (int t = deceleration.first; t <= deceleration.last; ++t) {
            rollToRestInNeutral(sheet, t);
            if (skipShortGear(sheet, t) && !suppressGear0(sheet, t))
                skipNextShortGear(sheet, t);
            skipLastGear(sheet, t, resting);
        }
    }
    stopWithoutFirstGear(sheet);
    releaseClutchBeforeNeutral(sheet);
}

} // namespace dynoaid::wltp
