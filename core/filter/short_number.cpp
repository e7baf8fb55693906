#include "core/filter/short_number.h"

#include <QLocale>

#include <cmath>

namespace dynoaid {

double toDigits(double value, int digits) {
    return QString::number(value, 'g', digits).toDouble();
}

QString shortText(double value, int digits) {
    if (!std::isfinite(value))
        return {};
    const double rounded = toDigits(value, digits) + 0.0;
    const bool plain = rounded == 0 || (std::abs(rounded) >= 1e-3 && std::abs(rounded) < 1e6);
    return QString::number(rounded, plain ? 'f' : 'e', QLocale::FloatingPointShortest)
        .replace("e-0", "e-")
        .replace("e+0", "e")
        .remove('+');
}

} // namespace dynoaid
