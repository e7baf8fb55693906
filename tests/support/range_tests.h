// Range tests so small that a robot drives them in a moment.
#pragma once

#include "core/profile/library.h"
#include "core/verdict/verdict.h"
#include "tests/support/test.h"

namespace dynoaid::test {

inline Vehicle batteryCar(double kwh) {
    return {.name = "Battery car",
            .massKg = 1500,
            .f0N = 120,
            .f1NPerKmh = 0.4,
            .f2NPerKmh2 = 0.03,
            .powertrain = Powertrain::Electric,
            .ratedPowerKw = 110,
            .topSpeedKmh = 150,
            .batteryKwh = kwh};
}

/// A chain under the WLTP's rules. It may name hill.csv: 100 s and about 1 km, with a phase of each half.
inline Profile chainOf(const QByteArray& rows, const Vehicle& vehicle = {}) {
    static const QString hill = writeFile(
        "hill.csv", "time_s,speed_kmh,phase\n0,0,up\n10,0,\n30,50,\n45,70,\n50,60,down\n70,55,\n94,0,\n100,0,\n");
    return loadProfile(writeFile("chain.csv", "# rules: wltp\n" + QByteArray(rows).replace("hill.csv", hill.toUtf8())),
                       {}, {vehicle});
}

/// The first of that kind. Without one, a finding whose value is NaN and whose outcome is `NotApplied`.
inline Finding findingOf(const Verdict& verdict, Finding::Kind kind) {
    const auto found = std::ranges::find(verdict.findings, kind, &Finding::kind);
    return found == verdict.findings.end() ? Finding{.outcome = Finding::Outcome::NotApplied} : *found;
}

} // namespace dynoaid::test
