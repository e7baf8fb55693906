// Numbers as people type them, with a point or a comma, and as a field shows them.
#pragma once

#include <QString>

namespace dynoaid {

/// NaN for a text of blanks. Anything but a finite number is an InputError that speaks of `name`, and so is "1,700",
/// whose comma may as well separate thousands.
double typedNumber(const QString& text, const QString& name);

/// With a point and all the digits that it takes to be read back the same. Empty for NaN.
QString numberText(double value);

} // namespace dynoaid
