// Turns the bytes of a TOML file, as people save it, into text that is safe to parse.
#pragma once

#include <QString>

namespace dynoaid {

/// Lines end in "\n" or "\r\n". Throws an InputError, with the cause `notText` for another kind of file.
QString decodeToml(const QByteArray& bytes, const QString& file, const QString& notText);

/// The bytes of a file that is meant to be small. Throws an InputError if it cannot be read, or is larger.
QByteArray readSmallFile(const QString& file, qint64 mostBytes);

} // namespace dynoaid
