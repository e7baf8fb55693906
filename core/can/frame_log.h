// The latest frames of a bus, for the screens that show them. For any thread.
#pragma once

#include "core/can/can_frame.h"
#include "core/signal/traffic.h"

#include <mutex>
#include <span>
#include <vector>

namespace dynoaid {

class FrameLog final : public Traffic {
public:
    /// Half a second of a full bus.
    static constexpr size_t kKept = 4096;

    void add(std::span<const CanFrame> frames);
    /// Those that are kept and came after the first `seen`, which then counts them too.
    std::vector<CanFrame> since(size_t& seen) const;
    /// The latest frame of each id, as a reply that nobody asked for.
    std::vector<Exchange> recent() const override;

private:
    mutable std::mutex mutex_;
    std::vector<CanFrame> ring_ = std::vector<CanFrame>(kKept);
    size_t count_ = 0;
};

} // namespace dynoaid
