// The two ways in which work fails. Both carry a message for the user, from the parser up to the dialog or exit code.
#pragma once

#include <QObject> // For the `tr` of every message.
#include <QString>

#include <stdexcept>

namespace dynoaid {

class Error : public std::runtime_error {
public:
    explicit Error(const QString& message) : std::runtime_error(message.toStdString()) {}
    QString message() const { return QString::fromUtf8(what()); }
};

/// Something that the user gave is wrong. Exit code 2.
class InputError : public Error {
public:
    using Error::Error;
    InputError(const QString& file, const QString& cause) : Error(file + ": " + cause) {}
    InputError(const QString& file, qint64 line, const QString& cause)
        : Error(QStringLiteral("%1, line %2: %3").arg(file, QString::number(line), cause)) {}
};

/// A device or a disk failed. Exit code 3.
class DeviceError : public Error {
public:
    using Error::Error;
};

inline constexpr qsizetype kLongestQuote = 70;

/// A user's text for a message: in quotes, and cut short if it would swamp the rest.
inline QString inQuotes(const QString& text) {
    return '"' + (text.size() > kLongestQuote ? text.left(kLongestQuote) + "..." : text) + '"';
}

} // namespace dynoaid
