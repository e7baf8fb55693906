// One try at listening through an adapter. No link can send a frame.
#pragma once

#include "core/can/can_frame.h"

#include <span>

namespace dynoaid {

/// A link calls these from the event loop or from its constructor. They must not delete it.
class CanLinkListener {
public:
    virtual ~CanLinkListener() = default;
    /// Their times are on the clock of `monotonicS`.
    virtual void heard(std::span<const CanFrame> frames) = 0;
    /// The link is of no more use.
    virtual void lost(const QString& cause) = 0;
    /// Something is amiss, but frames may still come.
    virtual void remarked(const QString& text) = 0;
};

class CanLink {
public:
    virtual ~CanLink() = default;
    /// Whether a long silence may be the link's own fault, so that a new one is worth a try.
    virtual bool mayBeDeaf() const = 0;
};

} // namespace dynoaid
