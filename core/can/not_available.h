// Which raw values of a signal are no measurement, but say that there is none.
#pragma once

#include "core/can/dbc.h"

#include <optional>

namespace dynoaid {

/// From the texts that the DBC file gives to values, and by the rule of J1939.
QList<RawRange> notAvailableValues(const DbcSignal& signal, bool j1939);

/// Of a text such as "254, 0xFF", "250 to 255" or "none". Empty if it is no such text, or exceeds the field.
std::optional<QList<RawRange>> parseRawRanges(const QString& text, const BitField& bits);

} // namespace dynoaid
