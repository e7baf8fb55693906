// Q and R as an engineer writes them.
#pragma once

#include <QString>

namespace dynoaid {

double toDigits(double value, int digits);
/// With at most so many significant digits: "0.003" and "1000", but "2.5e-6". Empty for NaN.
QString shortText(double value, int digits = 3);

} // namespace dynoaid
