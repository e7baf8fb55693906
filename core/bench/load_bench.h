// Reads and checks a bench file.
#pragma once

#include "core/bus/bench.h"

namespace dynoaid {

/// Both throw an InputError with file, line, channel and the likely mend.
Bench loadBench(const QString& file);
Bench parseBench(const QByteArray& text, const QString& file);

} // namespace dynoaid
