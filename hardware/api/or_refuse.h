// Puts a driver's error at the line of its key in the bench file.
#pragma once

#include "core/base/key_error.h"
#include "hardware/api/device.h"

namespace dynoaid {

/// Runs the action, and refuses the key with the message of any InputError from it. A KeyError names its own key.
template <typename Action>
auto orRefuse(const Keys& keys, const QString& key, const Action& action) {
    try {
        return action();
    } catch (const KeyError& error) {
        keys.refuse(error.key(), error.message());
        throw;
    } catch (const InputError& error) {
        keys.refuse(key, error.message());
        throw;
    }
}

} // namespace dynoaid
