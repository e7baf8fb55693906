// Which program on this machine may write to a device. The first to ask holds it until that program ends, in any way.
#pragma once

#include <QLocalServer>
#include <QLocalSocket>

#include <map>

namespace dynoaid {

/// A claim is a listening local socket. Unlike a lock file it needs no disk, cannot be left behind by a killed
/// program, and is seen by every user. For one thread, with an event loop.
class DeviceClaims {
public:
    /// Empty if this program holds the device, or now does. Otherwise who holds it.
    QString take(const QString& device);

private:
    struct Claim {
        QLocalServer ours;
        QLocalSocket theirs; ///< Connected for as long as the holder lives.
        QString holder;
        double heldUntilS = 0;
    };

    std::map<QString, Claim> claims_;
};

} // namespace dynoaid
