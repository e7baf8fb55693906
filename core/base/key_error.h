// A wrong value with its key, so that the reader of a file can point at its line.
#pragma once

#include "core/base/error.h"

namespace dynoaid {

class KeyError : public InputError {
public:
    KeyError(QString key, const QString& message) : InputError(message), key_(std::move(key)) {}
    const QString& key() const { return key_; }

private:
    QString key_;
};

} // namespace dynoaid
