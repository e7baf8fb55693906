// Turns the bytes of a text file into UTF-8.
#pragma once

#include <QString>

namespace dynoaid {

/// Reads UTF-8, UTF-16, UTF-32 and the Windows code pages. Throws an InputError for a file that is not text.
QByteArray decodeText(QByteArray bytes, const QString& file);

} // namespace dynoaid
