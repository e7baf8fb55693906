// Units of measurement: reading them, checking their dimensions and converting between them.
#pragma once

#include <QString>

#include <array>

namespace dynoaid {

/// Powers of m, kg, s, A, K, °C and °F. The scales of temperature are kept apart, because no factor converts them.
struct Dimension {
    std::array<double, 7> powers{};

    bool operator==(const Dimension& other) const;
    Dimension operator*(const Dimension& other) const;
    Dimension operator/(const Dimension& other) const { return *this * other.pow(-1); }
    Dimension pow(double exponent) const;
    bool pure() const { return *this == Dimension{}; }
};

struct Unit {
    double factor = 1; ///< One of it, in SI units.
    Dimension dimension;

    Unit operator*(const Unit& other) const { return {factor * other.factor, dimension * other.dimension}; }
    Unit pow(double exponent) const;
};

/// Reads "km/h", "V*s", "N m", "km^2/h^2" or "(km/h)²". Empty is a pure number. Throws an InputError with the mend.
Unit parseUnit(const QString& text);
/// What a value in `from` is multiplied by to be in `to`. Throws an InputError if they measure different things.
double conversionFactor(const QString& from, const QString& to);

/// A usual unit of the dimension, such as "km/h". Empty for a pure number.
QString usualUnit(const Dimension& dimension);
/// For messages, such as "a speed (km/h)".
QString describe(const Dimension& dimension);

} // namespace dynoaid
