// What the fields of the vehicle form mean, with the regulation's symbols.
#pragma once

#include <QString>

namespace dynoaid {

/// By the key of the file, or the name of the field. Empty for one that needs no words.
QString tipOnVehicleKey(const QString& key);

} // namespace dynoaid
