// What a device was last asked and what it said, for someone who looks for a fault in the wiring or the bench file.
#pragma once

#include <QString>

#include <vector>

namespace dynoaid {

struct Exchange {
    double timeS = 0; ///< Of the request.
    double tookS = 0;
    QByteArray sent;
    QByteArray received;
    QString asked;    ///< What `sent` means.
    QString answered; ///< What `received` means, or why it is no answer.
    bool failed = false;
};

class Traffic {
public:
    virtual ~Traffic() = default;
    /// Oldest first: the latest exchanges, and before them the latest that failed. From any thread.
    virtual std::vector<Exchange> recent() const = 0;
};

} // namespace dynoaid
