// Keeps listening to a bus: it opens the adapter, and opens it again when it was lost.
#pragma once

#include "core/can/frame_log.h"
#include "hardware/can/can_link.h"
#include "hardware/can/virtual_hub.h"

#include <functional>
#include <memory>

namespace dynoaid {

/// For one thread, which has an event loop.
class CanReceiver final : private CanLinkListener {
public:
    using Heard = std::function<void(std::span<const CanFrame>)>;
    using Remarked = std::function<void(const QString&)>;

    /// The adapter must have passed `checkCanAdapter`. It is not touched before `tend`.
    explicit CanReceiver(CanAdapter adapter, Heard heard = {}, Remarked remarked = {});

    /// Call it several times a second, but not from `heard`.
    void tend();
    /// Why the adapter cannot be used. Empty while it is open, though the bus may be silent.
    const QString& fault() const { return fault_; }
    /// What to check, if no frame has come for a while. Empty otherwise.
    QString silence() const;
    const CanAdapter& adapter() const { return adapter_; }
    const std::shared_ptr<FrameLog>& log() const { return log_; }

private:
    void heard(std::span<const CanFrame> frames) override;
    void lost(const QString& cause) override;
    void remarked(const QString& text) override;

    const CanAdapter adapter_;
    Heard heard_;
    Remarked remarked_;
    std::shared_ptr<FrameLog> log_ = std::make_shared<FrameLog>();
    QString fault_;
    double triedS_;
    double heardS_ = 0; ///< Or when the adapter came.
    VirtualCanHub hub_;
    std::unique_ptr<CanLink> link_;
};

} // namespace dynoaid
