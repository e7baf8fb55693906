// A vehicle as a dyno knows it: its mass and its road load.
#pragma once

#include <QString>

namespace dynoaid {

struct Vehicle {
    QString name;
    double massKg = 0; ///< 0 when only the name is known.
    double f0N = 0;
    double f1NPerKmh = 0; ///< Can be negative.
    double f2NPerKmh2 = 0;

    double roadLoadN(double speedKmh) const { return f0N + (f1NPerKmh + f2NPerKmh2 * speedKmh) * speedKmh; }
};

} // namespace dynoaid
